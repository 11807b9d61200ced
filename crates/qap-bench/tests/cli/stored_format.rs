//! `tests/format-1` is a folder in version 1 of the stored format. Every release must open it as it is.

use crate::sandbox::Sandbox;

const MANIFEST: &str = include_str!("../format-1/manifest.json");
const RUNS: &str = include_str!("../format-1/runs.csv");

fn with_folder(manifest: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old/manifest.json", manifest);
    sandbox.write("old/runs.csv", RUNS);
    sandbox
}

#[test]
fn version_1_is_reported_and_resumed() {
    let sandbox = with_folder(MANIFEST);
    sandbox.run("report old");
    assert_eq!(sandbox.column("old/summary.csv", "runs"), ["2"]);
    assert_eq!(sandbox.read("old/runs.csv"), RUNS);
    let before = sandbox.runs("old");
    sandbox.run("--instance nug12 --iterations 10 --runs 3 --allow-mixed --out old");
    assert_eq!(sandbox.runs("old")[..2], before);
    let is_traced: Vec<_> =
        sandbox.column("old/runs.csv", "trace").iter().map(|trace| !trace.is_empty()).collect();
    assert_eq!(is_traced, [false, false, true]);
    assert_eq!(sandbox.column("old/summary.csv", "runs"), ["3"]);
}

#[test]
fn a_later_version_is_refused() {
    let manifest = MANIFEST.replace("\"format_version\": 1", "\"format_version\": 999");
    with_folder(&manifest).refuses("report old", &["manifest.json", "version is 999"]);
}

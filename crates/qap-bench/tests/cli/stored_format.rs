//! `tests/format-1` has an experiment and its folder in version 1. Every release must open them as they are.

use crate::sandbox::Sandbox;

const EXPERIMENT: &str = include_str!("../format-1/experiment.toml");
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
    let counts = || ["runs", "failed"].map(|heading| sandbox.column("old/summary.csv", heading));
    assert_eq!(counts(), [["2", "0"], ["0", "2"]]);
    assert_eq!(sandbox.read("old/runs.csv"), RUNS);

    sandbox.write("experiment.toml", EXPERIMENT);
    sandbox.run("--experiment experiment.toml --runs 3 --allow-mixed --out old");
    assert!(sandbox.read("old/runs.csv").starts_with(RUNS));
    assert_eq!(counts(), [["3", "0"], ["0", "3"]]);
}

#[test]
fn a_later_version_is_refused() {
    let manifest = MANIFEST.replace("\"format_version\": 1", "\"format_version\": 999");
    with_folder(&manifest).refuses("report old", &["manifest.json", "version is 999"]);
}

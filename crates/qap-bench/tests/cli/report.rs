use std::fs;

use crate::sandbox::{Sandbox, assert_mentions};

const QUICK: &str = "--instance nug12 --runs 4 --iterations 10";

#[test]
fn the_tables_are_rebuilt_from_the_records() {
    let sandbox = Sandbox::new();
    let printed = sandbox.run(&format!("{QUICK} --out out")).stdout;
    let tables = sandbox.read("out/tables.md");
    fs::remove_file(sandbox.path("out/tables.md")).unwrap();
    assert_eq!(sandbox.run("report out").stdout, printed);
    assert_eq!(sandbox.read("out/tables.md"), tables);
}

#[test]
fn missing_runs_are_named() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --shard 1/4 --out part"));
    let output = sandbox.run("report part");
    assert_mentions(&output.stderr, &["nug12 sa-ts: runs 1, 3-4 are missing"]);
    assert_mentions(&output.stdout, &["1 of 4"]);
}

#[test]
fn different_experiments_and_conflicting_runs_are_not_merged() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --out a"));
    sandbox.run(&format!("{QUICK} --seed 2 --out b"));
    sandbox.refuses("report a b", &["another experiment", "seed"]);

    let row = &sandbox.csv("a/runs.csv")[0];
    let reversed = row["permutation"].rsplit(' ').collect::<Vec<_>>().join(" ");
    let altered = sandbox.read("a/runs.csv").replace(&row["permutation"], &reversed);
    sandbox.write("c/runs.csv", altered);
    sandbox.write("c/manifest.json", sandbox.read("a/manifest.json"));
    sandbox.refuses("report a c", &["conflict", &format!("nug12 sa-ts run {}", row["run"])]);
}

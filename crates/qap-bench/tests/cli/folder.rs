use std::fs::File;

use crate::sandbox::Sandbox;

const QUICK: &str = "--instance nug12 --runs 2 --iterations 10";

#[test]
fn without_out_each_experiment_gets_a_new_folder() {
    let sandbox = Sandbox::new();
    sandbox.run(QUICK);
    sandbox.run(QUICK);
    assert_eq!(sandbox.runs("results/local/001"), sandbox.runs("results/local/002"));
}

#[test]
fn another_experiment_is_replaced_only_by_force() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --out out"));
    let before = sandbox.read("out/runs.csv");
    for change in
        ["--seed 2", "--time-limit 9", "--instance had12", "--algorithm grasp", "--stop-at-best-known"]
    {
        sandbox.refuses(&format!("{QUICK} {change} --out out"), &["another experiment", "--force"]);
    }
    assert_eq!(sandbox.read("out/runs.csv"), before);

    sandbox.run(&format!("{QUICK} --algorithm grasp --out out --force"));
    assert_eq!(sandbox.column("out/runs.csv", "algorithm"), ["grasp"; 2]);
}

#[test]
fn other_files_are_never_removed() {
    let sandbox = Sandbox::new();
    sandbox.write("out/thesis.tex", "mine");
    sandbox.refuses(&format!("{QUICK} --out out"), &["other files", "--force"]);
    assert_eq!(sandbox.path("out").read_dir().unwrap().count(), 1);
    sandbox.run(&format!("{QUICK} --out out --force"));
    assert_eq!(sandbox.read("out/thesis.tex"), "mine");
}

#[test]
fn force_removes_our_stale_plots_and_no_others() {
    let sandbox = Sandbox::new();
    let plots = || sandbox.path("out/plots").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let shows_nug12 = || plots().any(|name| name.to_string_lossy().contains("nug12"));
    sandbox.write("out/plots/mine.svg", "mine");
    sandbox.run(&format!("{QUICK} --out out --force"));
    assert!(shows_nug12());
    sandbox.run("--instance had12 --runs 2 --iterations 10 --out out --force");
    assert!(!shows_nug12());
    assert_eq!(sandbox.read("out/plots/mine.svg"), "mine");
}

#[test]
fn a_folder_in_use_is_refused_even_by_force() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --out out"));
    let held = File::open(sandbox.path("out/runs.csv")).unwrap();
    held.lock().unwrap();
    sandbox.refuses(&format!("{QUICK} --out out --force"), &["in use"]);
    held.unlock().unwrap();
    assert_eq!(sandbox.runs("out").len(), 2);
}

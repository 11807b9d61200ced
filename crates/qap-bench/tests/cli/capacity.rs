//! Problems with capacities.

use crate::sandbox::{Sandbox, assert_mentions};

/// Its best layout puts the first and the third facility in the first location, and costs 31.
const TINY: &str = "3 2 2\n0 1 4\n1 0 0\n4 0 0\n0 5\n5 0\n1 9\n2 3\n7 1\n2 2 1\n3 2\n";

#[test]
fn a_gqap_file_is_run_stored_and_opened_again() {
    let sandbox = Sandbox::new();
    sandbox.write("study/tiny.gqap", TINY);
    let run = "--instance study/tiny.gqap --runs 2 --iterations 200 --out out --algorithm";
    sandbox.refuses(&format!("{run} tabu"), &["tabu does not apply"]);
    sandbox.run(&format!("{run} auto,sa-ts"));
    sandbox.run("report out");
    assert_eq!(sandbox.column("out/summary.csv", "average"), ["31", "31"]);
    assert_eq!(sandbox.column("out/runs.csv", "permutation"), ["1 2 1"; 4]);
}

#[test]
fn a_run_that_finds_no_layout_is_a_failure_and_a_shortfall_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.gqap", TINY);
    sandbox.write("five.csv", "from,to\na,b\nb,c\nc,d\nd,e\n");
    let experiment = |problem: &str| {
        sandbox.write(
            "e.toml",
            format!("runs = 1\niterations = 50\nalgorithms.auto.algorithm = 'auto'\n[problems.p]\n{problem}"),
        );
    };
    experiment("instance = 'tiny.gqap'\ncapacity = 2");
    sandbox.refuses("--experiment e.toml --out out", &["1 short"]);
    experiment(
        "flow = 'five.csv'\ntopology = 'line:2'\ncapacity = 3\napart = ['a=b', 'b=c', 'c=d', 'd=e', 'e=a']",
    );
    sandbox.run("--experiment e.toml --out out");
    assert_mentions(&sandbox.column("out/runs.csv", "failure")[0], &["found no layout"]);
}

#[test]
fn an_experiment_may_state_an_imbalance() {
    let sandbox = Sandbox::new();
    sandbox.write("chain.csv", "from,to\na,b\nb,c\nc,d\nd,e\ne,f\n");
    let problem = "[problems.p]\nflow = 'chain.csv'\ntopology = 'line:3'\nimbalance = 50.5";
    sandbox.write(
        "e.toml",
        format!("runs = 1\niterations = 200\nalgorithms.auto.algorithm = 'auto'\n{problem}"),
    );
    sandbox.run("--experiment e.toml --out out");
    assert_eq!(sandbox.column("out/runs.csv", "cost"), ["1"]);
}

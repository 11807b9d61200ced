use crate::sandbox::Sandbox;

const QUICK: &str = "--suite rou --iterations 100";

#[test]
fn a_log_cut_anywhere_is_completed() {
    let sandbox = Sandbox::new();
    let command = format!("{QUICK} --runs 2 --out out");
    sandbox.run(&command);
    let (whole, runs) = (sandbox.read("out/runs.csv"), sandbox.runs("out"));
    for length in [0, 10, whole.len() / 2, whole.len() - 2, whole.len() - 1, whole.len()] {
        let cut = &whole[..length];
        sandbox.write("out/runs.csv", cut);
        sandbox.run(&command);
        assert_eq!(sandbox.runs("out"), runs);
        assert!(sandbox.read("out/runs.csv").starts_with(&cut[..cut.rfind('\n').unwrap_or(0)]));
    }
}

#[test]
fn more_runs_extend_a_series_and_fewer_lose_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --runs 4 --out whole"));
    sandbox.run(&format!("{QUICK} --runs 2 --out grown"));
    let first = sandbox.read("grown/runs.csv");
    sandbox.run(&format!("{QUICK} --runs 4 --out grown"));
    sandbox.run(&format!("{QUICK} --runs 1 --out grown"));
    assert!(sandbox.read("grown/runs.csv").starts_with(&first));
    assert_eq!(sandbox.runs("grown"), sandbox.runs("whole"));
    assert_eq!(sandbox.column("grown/summary.csv", "runs"), ["4"; 3]);
}

#[test]
fn damage_before_the_last_line_is_located_and_left_alone() {
    let sandbox = Sandbox::new();
    let command = format!("{QUICK} --runs 1 --threads 1 --out out");
    sandbox.run(&command);
    let damaged = sandbox.read("out/runs.csv").replace("rou15,sa-ts,1", "rou15,sa-ts,x");
    sandbox.write("out/runs.csv", &damaged);
    sandbox.refuses(&command, &["runs.csv", "line 3"]);
    assert_eq!(sandbox.read("out/runs.csv"), damaged);
}

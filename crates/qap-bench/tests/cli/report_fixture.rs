//! A result folder whose runs ended as a test dictates.

use crate::sandbox::{Sandbox, TWO_FACILITIES};

/// Reports, in `out`, on algorithms `a` and `b` and on instances `p` and `q`, whose best-known cost is 100.
///
/// Each series has up to `runs` outcomes. One is a trace such as `"1:120 2:100"`, a bare cost for a run
/// without a trace, or else the reason of a failure. Every run lasts 10 s. Returns the standard output.
pub fn report(sandbox: &Sandbox, runs: usize, series: &[(&str, &str, &[&str])]) -> String {
    for name in ["p.dat", "q.dat"] {
        sandbox.write(name, format!("2 100\n{TWO_FACILITIES}"));
    }
    let algorithms = "[algorithms.a]\nalgorithm = 'grasp'\n[algorithms.b]\nalgorithm = 'grasp'";
    sandbox.write("e.toml", format!("instances = ['p.dat', 'q.dat']\n{algorithms}"));
    sandbox.run(&format!("--experiment e.toml --runs {runs} --iterations 1 --out out"));

    let mut file = sandbox.read("out/runs.csv").lines().next().unwrap().to_owned() + "\n";
    for [instance, algorithm, run, seed, ..] in sandbox.runs("out") {
        let outcomes = series.iter().find(|(i, a, _)| *i == instance && *a == algorithm);
        if let Some(outcome) = outcomes.and_then(|series| series.2.get(run.parse::<usize>().unwrap() - 1)) {
            file += &format!("{instance},{algorithm},{run},{seed},{}\n", cells(outcome));
        }
    }
    sandbox.write("out/runs.csv", file);
    sandbox.run("report out").stdout
}

fn cells(outcome: &str) -> String {
    match outcome.rsplit(' ').next().unwrap().split_once(':') {
        Some((seconds, cost)) => format!("{cost},1,10,{seconds},1 2,,{outcome}"),
        None if outcome.parse::<i64>().is_ok() => format!("{outcome},1,10,5,1 2,,"),
        None => format!(",,10,,,{outcome},"),
    }
}

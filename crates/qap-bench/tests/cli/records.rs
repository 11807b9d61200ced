use std::collections::HashSet;

use crate::sandbox::Sandbox;

#[test]
fn each_permutation_has_its_cost_and_the_summary_follows() {
    let sandbox = Sandbox::new();
    sandbox.run("--instance tai20a --runs 4 --iterations 20 --out out");
    let problem = qap_instances::find("tai20a").unwrap().problem();
    let mut costs = Vec::new();
    for row in sandbox.csv("out/runs.csv") {
        let assignment: Vec<_> =
            row["permutation"].split(' ').map(|l| l.parse::<usize>().unwrap() - 1).collect();
        let cost = problem.cost(&assignment).unwrap();
        assert_eq!(row["cost"], cost.to_string());
        costs.push(cost as f64);
    }
    let (average, best) = (costs.iter().sum::<f64>() / 4.0, costs.into_iter().fold(f64::MAX, f64::min));
    let gap = |cost| 100.0 * (cost - 703_482.0) / 703_482.0;
    let summary = &sandbox.csv("out/summary.csv")[0];
    for (column, value) in [("average", average), ("best", best), ("phi1", gap(average)), ("phi2", gap(best))]
    {
        assert!((summary[column].parse::<f64>().unwrap() - value).abs() < 1e-5, "{column}");
    }
}

#[test]
fn runs_depend_on_neither_threads_nor_company() {
    let sandbox = Sandbox::new();
    sandbox.run("--instance rou15 --runs 5 --iterations 200 --threads 1 --out alone");
    sandbox.run("--suite rou --runs 5 --iterations 200 --threads 3 --out together");
    sandbox.run("--instance rou15 --runs 5 --iterations 200 --seed 18446744073709551615 --out other");
    assert_eq!(sandbox.runs("alone"), sandbox.runs("together")[5..10]);
    let seeds = ["together/runs.csv", "other/runs.csv"].map(|file| sandbox.column(file, "seed"));
    assert_eq!(seeds.iter().flatten().collect::<HashSet<_>>().len(), 20);
}

#[test]
fn a_trace_falls_to_the_cost_of_its_run() {
    let sandbox = Sandbox::new();
    sandbox
        .run("--instance tai30a --algorithm sa-ts,tabu,tempering,auto --runs 1 --iterations 500 --out out");
    for row in sandbox.csv("out/runs.csv") {
        let steps: Vec<_> = row["trace"].split(' ').map(|step| step.split_once(':').unwrap()).collect();
        let costs: Vec<i64> = steps.iter().map(|(_, cost)| cost.parse().unwrap()).collect();
        assert!((2..=100).contains(&costs.len()) && costs.is_sorted_by(|a, b| a > b), "{costs:?}");
        let (seconds, cost) = steps[steps.len() - 1];
        assert_eq!((seconds.parse::<f64>(), cost), (row["seconds_to_best"].parse(), row["cost"].as_str()));
    }
}

#[test]
fn the_longest_runs_go_first() {
    let sandbox = Sandbox::new();
    sandbox.run("--suite rou --runs 1 --iterations 10 --threads 1 --out out");
    assert_eq!(sandbox.column("out/runs.csv", "instance"), ["rou20", "rou15", "rou12"]);
}

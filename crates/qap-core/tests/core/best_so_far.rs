//! On every route, the callbacks get ever better layouts with their true costs.

use std::sync::Mutex;

use qap_core::{
    Capacities, Matrix, Problem, Progress, Proof, ProofStatus, Solver, SparseMatrix, SparseProblem,
};

/// A scrambled ring with chords.
fn flows(n: usize) -> SparseMatrix {
    let pairs = (0..n).flat_map(|i| [1, 5].map(|step| (i * 7 % n, (i + step) * 7 % n, (1 + i % 3) as f64)));
    SparseMatrix::new(n, n, pairs).unwrap()
}

fn with_capacities(n: usize) -> SparseProblem {
    let capacities = Capacities::new(vec![1.0; n], vec![(n / 4 + 1) as f64; 4]).unwrap();
    SparseProblem::with_capacities(flows(n), "line:4".parse().unwrap(), capacities).unwrap()
}

#[test]
fn each_report_has_a_better_layout_and_the_last_is_the_result() {
    let one_to_one = |n, locations: &str| SparseProblem::new(flows(n), locations.parse().unwrap()).unwrap();
    let problems = [
        one_to_one(9, "grid:4x3").maximize(true),
        one_to_one(200, "grid:15x14"),
        one_to_one(600, "grid:25x25"),
        with_capacities(12).apart(2, 3).unwrap(),
        with_capacities(90).maximize(true),
    ];
    for (problem, threads) in problems.iter().flat_map(|problem| [(problem, 1), (problem, 2)]) {
        let (problem, seen) = (problem.clone().fix(0, 3).unwrap(), Mutex::new(Vec::new()));
        let report = |best: &Progress<f64>, layout: &[usize]| {
            assert_eq!((problem.cost(layout), layout[0]), (Ok(best.cost), 3));
            seen.lock().unwrap().push(if problem.maximizes() { -best.cost } else { best.cost });
        };
        let solver = Solver::new("auto".parse().unwrap()).threads(threads).iterations(3_000).prove(true);
        let cost = solver.on_best(&report).solve_sparse(&problem).unwrap().cost;
        let seen = seen.into_inner().unwrap();
        assert!(seen.is_sorted_by(|earlier, later| earlier > later), "{seen:?}");
        assert_eq!(seen.last().map(|last| last.abs()), Some(cost));
    }
}

#[test]
fn a_proof_with_capacities_reports_its_status() {
    let seen = Mutex::new(Vec::new());
    let report = |status: &ProofStatus<f64>| seen.lock().unwrap().push(*status);
    let solver = Solver::new("auto".parse().unwrap()).until_proved(Proof::default().on_status(&report));
    let optimum = solver.solve_sparse(&with_capacities(12)).unwrap().cost;
    let seen = seen.into_inner().unwrap();
    assert!(!seen.is_empty() && seen.iter().all(|status| (status.bound..=status.cost).contains(&optimum)));
}

#[test]
fn a_rule_that_no_search_would_honour_is_refused() {
    let square = || Matrix::from_fn(3, 3, |i, j| (i + j) as i64);
    let problem =
        Problem::new(square(), square()).unwrap().with_rule(qap_core::Rule::Together(0, 1)).unwrap();
    let error = Solver::new("auto".parse().unwrap()).solve(&problem).unwrap_err();
    assert!(error.to_string().contains("together and apart need capacities"), "{error}");
}

//! One huge entry, written for "never", must not blind a search.

use std::sync::Mutex;

use qap_core::{Matrix, Problem, Progress, Solver, SparseMatrix, SparseProblem, StopReason};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Flows, distances and linear costs. The one at `index` has the outlier, where it can be avoided.
fn problem(index: usize, outlier: f64) -> Problem<f64> {
    let mut random = Pcg64Mcg::seed_from_u64(1);
    let mut unit = || (random.next_u64() >> 11) as f64 / (1_u64 << 53) as f64;
    let mut matrix = |own: usize| {
        Matrix::from_fn(20, 20, |i, j| match (unit(), unit()) {
            _ if own == index && i + j == 1 => outlier,
            (value, chance) => value * f64::from(own == index || chance < 0.3),
        })
    };
    Problem::new(matrix(0), matrix(1)).unwrap().with_linear(matrix(2)).unwrap()
}

fn solver(name: &str) -> Solver<'static, f64> {
    Solver::new(name.parse().unwrap()).iterations(20_000)
}

#[test]
fn an_outlier_in_any_matrix_blinds_no_method() {
    let methods = [
        ("auto", 1.001),
        ("tabu", 1.001),
        ("memetic", 1.001),
        ("ants", 1.001),
        ("tempering", 1.2),
        ("sa-ts", 1.2),
        ("2opt", 1.2),
        ("faq", 1.2),
        ("grasp", 1.2),
    ];
    for index in 0..3 {
        for (name, tolerance) in methods {
            let solver = solver(name)
                .iterations(if matches!(name, "faq" | "grasp") { 300 } else { 20_000 })
                .polish(false);
            let [modest, large, huge] =
                [1e4, 1e9, 1e18].map(|outlier| solver.solve(&problem(index, outlier)).unwrap().cost);
            assert!(
                large.max(huge) < tolerance * modest,
                "{name}, matrix {index}: {large} and {huge} for {modest}"
            );
        }
    }
}

#[test]
fn progress_targets_and_bounds_are_in_the_true_numbers() {
    let (problem, costs) = (problem(1, 1e18), Mutex::new(Vec::new()));
    let report = |best: &Progress<f64>| costs.lock().unwrap().push(best.cost);
    let outcome = solver("tabu").on_progress(&report).solve(&problem).unwrap();
    let costs = costs.into_inner().unwrap();
    assert!(costs.is_sorted_by(|earlier, later| earlier > later) && costs.last() == Some(&outcome.cost));
    let halfway = solver("tabu").polish(false).target(costs[costs.len() / 2]).solve(&problem).unwrap();
    assert_eq!((halfway.cost, halfway.stop), (costs[costs.len() / 2], StopReason::Target));
    assert!(solver("auto").iterations(100).prove(true).solve(&problem).unwrap().bound <= Some(outcome.cost));
}

#[test]
fn large_flows_do_not_blind_the_sparse_searches() {
    let (side, n) = (40, 1_600);
    let shuffled = |node: usize| node * 777 % n;
    // A triangulated grid, in which some edges have the given weight.
    let problem = |heavy: f64| {
        let steps = (0..n).flat_map(|node| [1, side, side + 1].map(|step| (node, step)));
        let edges = steps.filter(|&(node, step)| node + step < n && (step == side || node % side + 1 < side));
        let weight = |node: usize, step| {
            if step == 1 && node.is_multiple_of(83) { heavy } else { 1.0 + (node % 3) as f64 }
        };
        let flows = edges.map(|(node, step)| (shuffled(node), shuffled(node + step), weight(node, step)));
        SparseProblem::new(SparseMatrix::new(n, n, flows).unwrap(), "grid:40x40".parse().unwrap()).unwrap()
    };
    let [modest, large, huge] = [4.0, 1e9, 1e18].map(|heavy| {
        let outcome = solver("auto").iterations(5_000).solve_sparse(&problem(heavy)).unwrap();
        assert_eq!(problem(heavy).cost(&outcome.assignment), Ok(outcome.cost));
        assert!(heavy < 5.0 || outcome.cost < 20.5 * heavy, "a heavy edge is stretched");
        problem(4.0).cost(&outcome.assignment).unwrap()
    });
    assert!(large.max(huge) < 1.15 * modest, "{large} and {huge} for {modest}");
}

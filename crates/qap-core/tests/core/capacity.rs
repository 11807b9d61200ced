//! Thresholds on generated problems with capacities, under iteration budgets.

use qap_core::{Capacities, Distances, Matrix, Solver, SparseMatrix, SparseProblem};

use crate::random::{draws, shuffled};

fn equidistant(flows: Vec<(usize, usize, f64)>, sizes: Vec<f64>, limits: Vec<f64>) -> SparseProblem {
    let (n, distances) = (sizes.len(), format!("tree:{}:1", limits.len()).parse().unwrap());
    let (flow, capacities) =
        (SparseMatrix::new(n, n, flows).unwrap(), Capacities::new(sizes, limits).unwrap());
    SparseProblem::with_capacities(flow, distances, capacities).unwrap()
}

/// After Cordeau, Gaudioso, Laporte and Moccia (INFORMS J. Computing 18, 2006): every number is drawn at random. The
/// capacities are the loads of a random assignment, with 5% to spare.
fn tight(n: usize, m: usize, seed: u64) -> SparseProblem {
    let mut below = draws(seed);
    let mut matrix = |rows: usize, columns: usize, bound| {
        let entries = Vec::from_iter(
            (0..rows * columns).map(|cell| (cell / columns, cell % columns, below(bound) as f64)),
        );
        SparseMatrix::new(rows, columns, entries).unwrap()
    };
    let (flow, linear) = (matrix(n, n, 100), matrix(n, m, 100_000));
    let distance = Matrix::from_fn(m, m, |l, k| if l == k { 0.0 } else { 1.0 + below(100) as f64 });
    let (sizes, mut limits) = (Vec::from_iter((0..n).map(|_| 1.0 + below(100) as f64)), vec![0.0; m]);
    sizes.iter().for_each(|size| limits[below(m)] += size / 0.95);
    let capacities = Capacities::new(sizes, limits.into_iter().map(f64::ceil).collect()).unwrap();
    SparseProblem::with_capacities(flow, Distances::table(distance).unwrap(), capacities)
        .unwrap()
        .with_linear(linear)
        .unwrap()
}

fn solver(name: &str, iterations: u64) -> Solver<'static, f64> {
    Solver::new(name.parse().unwrap()).iterations(iterations)
}

#[test]
fn twelve_facilities_in_five_locations_are_proved_and_auto_finds_that_optimum() {
    for seed in 1..=8 {
        let problem = tight(12, 5, seed);
        let proved = solver("sa-ts", 100).prove(true).solve_sparse(&problem).unwrap();
        assert!(proved.optimal, "seed {seed}");
        assert_eq!(
            solver("auto", 20_000).target(proved.cost).solve_sparse(&problem).unwrap().cost,
            proved.cost
        );
    }
}

#[test]
fn runs_on_tight_problems_agree_and_sa_ts_is_not_far_behind() {
    for seed in 1..=3 {
        let problem = tight(30, 8, seed);
        let cost = |name, run| solver(name, 40_000).seed(run).solve_sparse(&problem).unwrap().cost;
        let costs = [1, 2, 3].map(|run| cost("auto", run));
        assert_eq!(costs, [costs[0]; 3], "seed {seed}");
        assert!((costs[0]..1.15 * costs[0]).contains(&cost("sa-ts", 1)), "seed {seed}");
    }
}

#[test]
fn two_hundred_guests_find_their_planted_tables() {
    for seed in 1..=5 {
        let mut below = draws(seed);
        let guests = shuffled(200, &mut below);
        let mut ties = Vec::new();
        for (a, b) in (0..200).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if below(100) < if a / 8 == b / 8 { 70 } else { 3 } {
                ties.push((guests[a], guests[b], 1.0 + below(5) as f64));
            }
        }
        let mut problem = equidistant(ties, vec![1.0; 200], vec![8.0; 25]).fix(guests[0], 0).unwrap();
        for first in (0..80).step_by(8) {
            problem = problem
                .together(guests[first], guests[first + 1])
                .unwrap()
                .apart(guests[first], guests[first + 8])
                .unwrap();
        }
        let mut tables = vec![0; 200];
        (0..200).for_each(|seat| tables[guests[seat]] = seat / 8);
        let planted = problem.cost(&tables).unwrap();
        assert!(
            solver("auto", 60_000).seed(seed).target(planted).solve_sparse(&problem).unwrap().cost <= planted,
            "seed {seed}"
        );
    }
}

#[test]
fn a_grid_of_tasks_is_cut_about_as_well_as_into_squares_and_threads_repeat() {
    let (side, tasks) = (60, shuffled(3_600, &mut draws(1)));
    let steps = (0..3_600).flat_map(|node| [(node, 1), (node, side)]);
    let edges = steps.filter(|&(node, step)| node + step < 3_600 && (step == side || node % side + 1 < side));
    let traffic = edges.map(|(node, step)| (tasks[node], tasks[node + step], 1.0)).collect();
    let problem = equidistant(traffic, vec![1.0; 3_600], vec![105.0; 36]);
    let run = || solver("auto", 300_000).threads(2).solve_sparse(&problem).unwrap();
    let (found, squares) = (run(), 600.0);
    assert!(found.cost <= 1.15 * squares, "{}", found.cost);
    assert_eq!(problem.capacities().unwrap().overloaded(&found.assignment), [0; 0]);
    assert_eq!(run().assignment, found.assignment);
}

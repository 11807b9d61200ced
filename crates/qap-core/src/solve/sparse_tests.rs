//! The sparse path on problems small enough to enumerate, which `auto` itself would send down the dense one.

use super::{best::Best, settings::Settings, sparse};
use crate::{
    Distances, Matrix, Metric, SparseMatrix, SparseProblem,
    engine::{Clock, Random},
    testing::{assignments, shuffled},
};

const LOCATIONS: usize = 6;

fn sparse_matrix(rows: usize, columns: usize, least: f64, random: &mut Random) -> SparseMatrix {
    let entry = |_| (random.below(rows), random.below(columns), least + random.below(12) as f64 / 4.0);
    SparseMatrix::new(rows, columns, Vec::from_iter((0..2 * rows).map(entry))).unwrap()
}

fn distances(kind: usize, random: &mut Random) -> Distances {
    let points =
        Vec::from_iter((0..LOCATIONS).map(|_| [random.below(5) as f64, random.below(5) as f64, 0.0]));
    let values = Vec::from_iter((0..LOCATIONS * LOCATIONS).map(|_| random.below(9) as f64));
    let symmetric = |i: usize, j: usize| if i == j { 0.0 } else { values[i.min(j) * LOCATIONS + i.max(j)] };
    match kind {
        0..4 => ["grid:3x2", "torus:3x2", "line:6", "tree:2x3:1,5"][kind].parse(),
        4 => Distances::points(points, Metric::Manhattan),
        5 => Distances::points(points, Metric::Euclidean),
        6 => Distances::table(Matrix::from_fn(LOCATIONS, LOCATIONS, symmetric)),
        _ => Distances::graph(sparse_matrix(LOCATIONS, LOCATIONS, 1.0, random)),
    }
    .unwrap()
}

/// Each of spare locations, negative flows, linear costs, move costs, rules and maximising comes in some cases.
fn problem(case: usize, random: &mut Random) -> SparseProblem {
    let facilities = LOCATIONS - random.below(3);
    let flow = sparse_matrix(facilities, facilities, if random.below(4) == 0 { -1.0 } else { 0.25 }, random);
    let mut problem =
        SparseProblem::new(flow, distances(case % 8, random)).unwrap().maximize(random.below(4) == 0);
    let order = shuffled(LOCATIONS, random);
    if random.below(3) == 0 {
        problem = problem.with_linear(sparse_matrix(facilities, LOCATIONS, -1.0, random)).unwrap();
    }
    if random.below(4) == 0 {
        problem = problem.with_move_cost(&order[..facilities], 0.5).unwrap();
    }
    if random.below(3) == 0 {
        problem = problem
            .fix(0, order[0])
            .and_then(|problem| problem.forbid(1, order[1])?.allow(2, &order[..4]))
            .unwrap();
    }
    problem
}

#[test]
fn tiny_problems_reach_the_enumerated_optimum() {
    let random = &mut Random::new(1);
    for case in 0..240 {
        let problem = problem(case, random);
        let (dense, sign) = (problem.to_dense().unwrap(), if problem.maximizes() { -1.0 } else { 1.0 });
        let is_allowed = |assignment: &Vec<usize>| {
            assignment.iter().enumerate().all(|(i, &location)| problem.allows(i, location))
        };
        let mut least = f64::INFINITY;
        for assignment in assignments(problem.facilities(), LOCATIONS).into_iter().filter(is_allowed) {
            let cost = problem.cost(&assignment).unwrap();
            assert!((cost - dense.cost(&assignment).unwrap()).abs() < 1e-9, "case {case}");
            least = least.min(sign * cost);
        }
        // In matching, an iteration here is only six proposals.
        let budget = if case % 8 == 7 { 40_000 } else { 1_000 };
        let settings =
            Settings { iterations: Some(budget), prove: true, ..Settings::new("auto".parse().unwrap()) };
        let outcome =
            sparse::solve(&settings, &problem, &Best::new(&settings, problem.maximizes(), Clock::start()))
                .unwrap();
        assert!(is_allowed(&outcome.assignment), "case {case}");
        assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost), "case {case}");
        assert!(sign * outcome.cost < least + 1e-9, "case {case}: {} for {least}", outcome.cost);
        assert!(sign * outcome.bound.unwrap() <= least, "case {case}");
    }
}

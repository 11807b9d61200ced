//! Every algorithm on small problems of every shape.

use super::{Algorithm, Random};
use crate::{
    Matrix, Problem, Solver,
    testing::{Shape, assignments, with_kinds},
};

#[test]
fn the_strong_searches_agree_with_enumeration() {
    let random = &mut Random::new(1);
    for shape in Shape::all() {
        for (n, entries) in [(2, 5), (3, 1), (4, 99), (6, 1 << 24), (7, 9)] {
            let base = shape.problem(n, entries, entries, random);
            for problem in [with_kinds(&base, &[n / 2, n - n / 2]), base] {
                let optimum = assignments(n, n).iter().map(|at| problem.cost(at).unwrap()).min().unwrap();
                for name in ["tabu", "tempering", "memetic", "auto"] {
                    let outcome =
                        Solver::new(name.parse().unwrap()).iterations(8_000).solve(&problem).unwrap();
                    assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
                    assert_eq!(outcome.cost, optimum, "{name}, {shape:?}, n = {n}");
                }
            }
        }
    }
}

#[test]
fn a_flat_landscape_does_not_hang_a_search() {
    let ring = Matrix::from_fn(9, 9, |i, j| i64::from((i + 1) % 9 == j));
    // Each row sums alike, and the distance depends on where a flow starts alone.
    let problem = Problem::new(ring, Matrix::from_fn(9, 9, |k, _| k as i64)).unwrap();
    for name in Algorithm::NAMES {
        assert_eq!(Solver::new(name.parse().unwrap()).iterations(5_000).solve(&problem).unwrap().cost, 36);
    }
}

//! Every algorithm on small problems of every shape.

use super::{Algorithm, Faq};
use crate::{
    Matrix, Problem, Solver,
    engine::Random,
    testing::{Shape, assignments, shuffled, with_kinds},
};

#[test]
fn the_strong_searches_agree_with_enumeration() {
    let random = &mut Random::new(1);
    for shape in Shape::all() {
        for (n, entries) in [(2, 5), (3, 1), (4, 99), (6, 1 << 24), (7, 9)] {
            let base = shape.problem(n, entries, entries, random);
            for problem in [with_kinds(&base, &[n / 2, n - n / 2]), base] {
                let optimum = assignments(n, n).iter().map(|at| problem.cost(at).unwrap()).min().unwrap();
                for name in ["tabu", "tempering", "memetic", "ants", "auto"] {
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

/// A random graph, negated, and a shuffled copy of it; and the cost of matching every edge.
fn shuffled_graph(n: usize, random: &mut Random) -> (Problem, i64) {
    let edges = Matrix::from_fn(n, n, |_, _| i64::from(random.below(10) == 0));
    let (order, edge) =
        (shuffled(n, random), |i: usize, j: usize| if i == j { 0 } else { edges[(i.min(j), i.max(j))] });
    let flow = Matrix::from_fn(n, n, |i, j| -edge(i, j));
    let optimum = flow.values().iter().sum();
    (Problem::new(flow, Matrix::from_fn(n, n, |k, l| edge(order[k], order[l]))).unwrap(), optimum)
}

#[test]
fn faq_and_auto_match_shuffled_graphs_at_once() {
    let random = &mut Random::new(2);
    for _ in 0..3 {
        let (problem, optimum) = shuffled_graph(200, random);
        let cost =
            |name: &str| Solver::new(name.parse().unwrap()).iterations(60).solve(&problem).unwrap().cost;
        assert_eq!((cost("faq"), cost("auto")), (optimum, optimum));
        assert!(cost("tabu") > optimum / 2);
    }
}

#[test]
fn auto_walks_on_from_a_failed_match() {
    let random = &mut Random::new(5);
    let (first, second) = (shuffled_graph(300, random).0, shuffled_graph(300, random).0);
    let unrelated = Problem::new(first.flow().clone(), second.distance().clone()).unwrap();
    let cost = |name: &str, iterations| {
        Solver::new(name.parse().unwrap()).iterations(iterations).solve(&unrelated).unwrap().cost
    };
    // Costs are negative. With a descent alone after FAQ, `auto` gains under 1%.
    assert!(cost("auto", 10_000) < cost("faq", 30) * 102 / 100);
}

#[test]
fn faq_refuses_a_bad_start() {
    let problem = Shape::all().next().unwrap().problem(4, 9, 9, &mut Random::new(3));
    for (n, share, cause) in
        [(4, 0.3, "doubly stochastic"), (4, f64::NAN, "doubly stochastic"), (2, 0.5, "2 rows")]
    {
        let faq = Faq { start: Some(Matrix::from_fn(n, n, |_, _| share)), ..Faq::default() };
        assert!(Solver::new(Algorithm::Faq(faq)).solve(&problem).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn two_opt_follows_the_plain_descent() {
    let random = &mut Random::new(4);
    for shape in Shape::all() {
        let (problem, start) = (shape.problem(9, 99, 99, random), shuffled(9, random));
        let (mut at, mut examined) = (start.clone(), 0);
        let pairs = || (0..9).flat_map(|i| (i..9).map(move |j| (i, j)));
        while let Some((i, j)) =
            pairs().inspect(|_| examined += 1).find(|&(i, j)| problem.swap_delta(&at, i, j).unwrap() < 0)
        {
            at.swap(i, j);
        }
        let outcome = Solver::new("2opt".parse().unwrap()).start(&start).solve(&problem).unwrap();
        assert_eq!((outcome.assignment, outcome.iterations), (at, examined));
    }
}

#[test]
fn tabu_reaches_a_planted_optimum_whose_deltas_overflow_a_rounded_table() {
    let random = &mut Random::new(6);
    for n in [40, 150] {
        let drawn = Matrix::from_fn(n, n, |_, _| random.below(1_000) as i64);
        let flow = Matrix::from_fn(n, n, |i, j| if i == j { 0 } else { drawn[(i.min(j), i.max(j))] });
        let problem = Problem::new(flow.clone(), Matrix::from_fn(n, n, |k, l| -flow[(k, l)])).unwrap();
        let (optimum, mut start) = (Vec::from_iter(0..n), Vec::from_iter(0..n));
        random.shuffle(&mut start[..n / 2]);
        let solver = Solver::new("tabu".parse().unwrap()).start(&start).iterations(110 * n as u64);
        assert_eq!(solver.solve(&problem).unwrap().assignment, optimum);
    }
}

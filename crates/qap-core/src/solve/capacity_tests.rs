//! Solves with capacities, against enumeration.

use std::sync::Mutex;

use crate::{
    Algorithm, Error, Progress, Solver, SparseProblem, StopReason,
    engine::Random,
    exact::capacity::{self, Control, Leaves},
    kernel::Lengths,
    model::Packing,
    testing::problem_with_capacities,
};

/// The capacities are checked here in plain sums, which these sizes leave within 10⁻⁹.
fn is_feasible(problem: &SparseProblem, assignment: &[usize]) -> bool {
    let capacities = problem.capacities().unwrap();
    let load = |at| {
        assignment
            .iter()
            .zip(capacities.sizes())
            .filter(|(l, _)| **l == at)
            .map(|(_, size)| size)
            .sum::<f64>()
    };
    (0..problem.locations()).all(|at| load(at) <= capacities.limits()[at] + 1e-9)
        && assignment.iter().enumerate().all(|(facility, &at)| problem.allows(facility, at))
        && problem.rules.pairs(crate::Rule::Together).all(|[a, b]| assignment[a] == assignment[b])
        && problem.rules.pairs(crate::Rule::Apart).all(|[a, b]| assignment[a] != assignment[b])
}

fn optimum(problem: &SparseProblem) -> Option<f64> {
    let (n, m) = (problem.facilities() as u32, problem.locations());
    let assignments = (0..m.pow(n)).map(|code| Vec::from_iter((0..n).map(|digit| code / m.pow(digit) % m)));
    let costs = assignments.filter(|all| is_feasible(problem, all)).map(|all| problem.cost(&all).unwrap());
    costs.reduce(if problem.maximizes() { f64::max } else { f64::min })
}

fn problems(seed: u64, count: usize) -> impl Iterator<Item = (SparseProblem, Option<f64>)> {
    let mut random = Random::new(seed);
    (0..count).map(move |round| {
        let problem = problem_with_capacities(1 + round % 7, 1 + round / 7 % 4, &mut random);
        let optimum = optimum(&problem);
        (problem, optimum)
    })
}

fn is_near(cost: f64, other: f64) -> bool {
    (cost - other).abs() < 1e-9
}

#[test]
fn a_proof_gives_the_optimum_or_shows_that_there_is_no_layout() {
    let mut counts = [0; 3];
    for (problem, optimum) in problems(1, 1_500) {
        let costs = Mutex::new(Vec::new());
        let report = |best: &Progress<f64>| costs.lock().unwrap().push(best.cost);
        let solver = Solver::new("auto".parse().unwrap()).iterations(1).prove(true).on_progress(&report);
        match (solver.solve_sparse(&problem), optimum) {
            (Ok(found), Some(optimum)) => {
                assert!(
                    is_near(found.cost, optimum) && is_feasible(&problem, &found.assignment),
                    "{problem:?}"
                );
                assert_eq!(
                    (found.optimal, found.bound, found.stop),
                    (true, Some(found.cost), StopReason::Optimal)
                );
                let costs = costs.into_inner().unwrap();
                assert!(
                    costs.is_sorted_by(|a, b| (a < b) == problem.maximizes() && a != b)
                        && costs.last() == Some(&found.cost),
                    "{costs:?} before {}",
                    found.cost
                );
                counts[0] += 1;
            }
            (Err(Error::Infeasible(_)), None) => {
                counts[1 + usize::from(problem.feasible_assignment() == Err(Error::NotFound))] += 1
            }
            other => panic!("{other:?} for {problem:?}"),
        }
    }
    assert!(counts[0] > 500 && counts[1] > 100 && counts[2] > 0, "{counts:?}");
}

#[test]
fn the_searches_alone_return_only_feasible_layouts_and_auto_the_best() {
    for (problem, optimum) in problems(2, 400) {
        for name in ["auto", "sa-ts"] {
            let solver =
                Solver::new(name.parse().unwrap()).iterations(if name == "auto" { 5_000 } else { 1_500 });
            match (solver.solve_sparse(&problem), optimum) {
                (Ok(found), Some(optimum)) => {
                    assert!(is_feasible(&problem, &found.assignment), "{name} on {problem:?}");
                    assert_eq!(problem.cost(&found.assignment), Ok(found.cost));
                    assert!(
                        name == "sa-ts" || is_near(found.cost, optimum),
                        "{} for {optimum} on {problem:?}",
                        found.cost
                    );
                    assert!(if problem.maximizes() {
                        problem.bound() >= optimum
                    } else {
                        problem.bound() <= optimum
                    });
                }
                (Err(Error::NotFound), Some(_)) if name == "sa-ts" => {}
                (Err(Error::NotFound | Error::Infeasible(_)), None) => {}
                other => panic!("{name}: {other:?} for {problem:?}"),
            }
        }
    }
}

struct Unlimited;

impl Control for Unlimited {
    fn go_on(&mut self, _: u64, _: f64) -> bool {
        true
    }
}

impl Leaves for f64 {
    fn best_cost(&self) -> f64 {
        *self
    }
    fn visit(&mut self, _: &[u32], cost: f64) {
        *self = self.min(cost);
    }
}

#[test]
fn branch_and_bound_needs_no_first_layout() {
    for (problem, optimum) in problems(3, 600) {
        let Ok(packing) = Packing::of(&problem, problem.capacities().unwrap()) else { continue };
        let (lengths, mut least) = (Lengths::of_terms(&packing, &|| false).unwrap(), f64::INFINITY);
        capacity::branch_and_bound(&problem, &packing, &lengths, &mut Unlimited, &mut least).unwrap();
        let found = least.is_finite().then_some(if problem.maximizes() { -least } else { least });
        assert!(found.zip(optimum).map_or(found == optimum, |(a, b)| is_near(a, b)), "{problem:?}");
    }
}

#[test]
fn other_algorithms_say_that_they_do_not_apply() {
    let problem = problem_with_capacities(4, 2, &mut Random::new(1));
    for name in Algorithm::NAMES.iter().filter(|name| !["auto", "sa-ts"].contains(name)) {
        let error = Solver::new(name.parse().unwrap()).solve_sparse(&problem).unwrap_err();
        assert!(error.to_string().starts_with(&format!("{name} does not apply")), "{error}");
    }
}

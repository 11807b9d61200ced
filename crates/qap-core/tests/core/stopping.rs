//! What every algorithm promises about stopping and progress.

use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use qap_core::{Algorithm, Matrix, Problem, Progress, SaTs, Solver, StopReason};

fn problem(n: usize) -> Problem {
    let scrambled = |salt| Matrix::from_fn(n, n, |i, j| ((i * i * 7 + j * 13 + i * j * salt) % 97) as i64);
    Problem::new(scrambled(3), scrambled(5)).unwrap()
}

fn solvers() -> impl Iterator<Item = Solver<'static>> {
    Algorithm::NAMES.iter().map(|name| Solver::new(name.parse().unwrap()))
}

#[test]
fn an_iteration_budget_is_spent_exactly() {
    let problem = problem(20);
    for solver in solvers() {
        for budget in [0, 1, 77] {
            let outcome = solver.clone().iterations(budget).solve(&problem).unwrap();
            assert_eq!((outcome.iterations, outcome.stop), (budget, StopReason::Iterations));
            assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
        }
    }
}

#[test]
fn sa_ts_has_the_budget_of_table_1() {
    let outcome = Solver::new(Algorithm::SaTs(SaTs::default())).solve(&problem(3)).unwrap();
    assert_eq!(outcome.iterations, 900 * 300);
}

#[test]
fn even_no_time_gives_an_assignment() {
    let problem = problem(20);
    for (solver, name) in solvers().zip(Algorithm::NAMES) {
        // A descent may be over before a longer limit is.
        for limit in [0, if *name == "2opt" { 0 } else { 5 }].map(Duration::from_millis) {
            let outcome = solver.clone().time_limit(limit).solve(&problem).unwrap();
            assert_eq!(outcome.stop, StopReason::Time);
            assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
        }
    }
}

#[test]
fn no_time_to_set_up_gives_the_start_or_a_feasible_assignment() {
    let n = 1_300;
    let problem = problem(n).fix(0, 7).unwrap().forbid(1, 1).unwrap();
    let start = Vec::from_iter((0..n).map(|facility| (facility + 7) % n));
    for solver in solvers().map(|solver| solver.time_limit(Duration::ZERO).prove(true)) {
        let outcome = solver.solve(&problem).unwrap();
        assert_eq!((problem.cost(&outcome.assignment), outcome.stop), (Ok(outcome.cost), StopReason::Time));
        assert!((0..n).all(|facility| problem.allows(facility, outcome.assignment[facility])));
        assert_eq!(solver.start(&start).solve(&problem).unwrap().assignment, start);
    }
}

#[test]
fn a_target_ends_the_same_search_early() {
    let problem = problem(20);
    for solver in solvers() {
        let short = solver.clone().iterations(50).solve(&problem).unwrap();
        let targeted = solver.iterations(5_000).target(short.cost).solve(&problem).unwrap();
        assert_eq!((targeted.assignment, targeted.stop), (short.assignment, StopReason::Target));
        assert!(targeted.iterations <= 50);
    }
}

#[test]
fn progress_reports_each_new_best_and_may_cancel() {
    let problem = problem(20);
    for solver in solvers() {
        let (flag, costs) = (AtomicBool::new(false), Mutex::new(Vec::new()));
        let report = |progress: &Progress| {
            let mut costs = costs.lock().unwrap();
            costs.push(progress.cost);
            flag.store(costs.len() >= 2, Ordering::Relaxed);
        };
        let outcome =
            solver.iterations(100_000).interrupt_on(&flag).on_progress(&report).solve(&problem).unwrap();
        let costs = costs.into_inner().unwrap();
        assert_eq!(outcome.stop, StopReason::Interrupted);
        assert!(costs.is_sorted_by(|earlier, later| earlier > later));
        assert_eq!(costs.last(), Some(&outcome.cost));
    }
}

#[test]
fn the_smallest_problems_are_solved() {
    for solver in solvers() {
        let single = solver.solve(&problem(1)).unwrap();
        assert_eq!((single.assignment, single.stop), (vec![0], StopReason::Finished));
        for n in [2, 3] {
            let outcome = solver.clone().iterations(500).solve(&problem(n)).unwrap();
            assert_eq!(problem(n).cost(&outcome.assignment), Ok(outcome.cost));
        }
    }
}

#[test]
fn a_bad_parameter_is_named() {
    let mut settings = SaTs::default();
    settings.cooling = f64::NAN;
    let error = Solver::new(Algorithm::SaTs(settings)).solve(&problem(3)).unwrap_err();
    assert_eq!(error.to_string(), "cooling is NaN, but must be above 0 and at most 1");
    assert!("anneal".parse::<Algorithm>().unwrap_err().to_string().contains("sa-ts"));
}

#[test]
fn threads_share_the_budget_and_repeat_exactly() {
    let problem = problem(40);
    for solver in solvers() {
        let solver = solver.threads(3).iterations(601);
        let full = solver.solve(&problem).unwrap();
        assert_eq!((full.iterations, problem.cost(&full.assignment)), (601, Ok(full.cost)));
        for solver in [solver.clone(), solver.clone().target(full.cost + full.cost / 100)] {
            let essence = || {
                solver.solve(&problem).map(|outcome| (outcome.assignment, outcome.iterations, outcome.stop))
            };
            let first = essence();
            assert!((0..4).all(|_| essence() == first));
        }
        assert!(solver.threads(0).solve(&problem).is_err());
    }
}

#[test]
fn threads_that_share_a_population_repeat_exactly() {
    let grid = Matrix::from_fn(30, 30, |k, l| ((k / 6).abs_diff(l / 6) + (k % 6).abs_diff(l % 6)) as i64);
    let large = Matrix::from_fn(60, 60, |k, l| ((k / 6).abs_diff(l / 6) + (k % 6).abs_diff(l % 6)) as i64);
    for (name, distance, threads) in [("memetic", large.clone(), 2), ("auto", large, 3), ("auto", grid, 10)] {
        let problem = Problem::new(problem(distance.rows()).flow().clone(), distance).unwrap();
        let solver = Solver::new(name.parse().unwrap()).threads(threads).iterations(40_000 * threads as u64);
        let essence = |solver: &Solver| {
            solver.solve(&problem).map(|found| (found.assignment, found.cost, found.iterations))
        };
        let full = essence(&solver).unwrap();
        let targeted = solver.clone().target(full.1);
        assert_eq!((essence(&solver), essence(&targeted)), (Ok(full), essence(&targeted)));
    }
}

#[test]
fn interactive_limits_yield_to_any_budget() {
    let (small, large, seconds) = (problem(20), problem(300), |limit| Some(Duration::from_secs(limit)));
    let solver = Solver::new("auto".parse().unwrap()).interactive(true);
    assert_eq!((solver.time_limit_for(&small), solver.time_limit_for(&large)), (seconds(10), seconds(30)));
    assert_eq!(solver.clone().time_limit(Duration::from_secs(2)).time_limit_for(&large), seconds(2));
    assert_eq!(solver.clone().iterations(5).time_limit_for(&large), None);
    assert_eq!(solver.clone().interactive(false).time_limit_for(&large), None);
    assert_eq!(solver.solve(&small).unwrap().stop, StopReason::Stalled);
}

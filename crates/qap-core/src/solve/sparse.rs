//! A solve on the sparse path.

use super::{best::Best, capacity, settings::Settings, sparse_run::search};
use crate::{Error, Outcome, SparseProblem, algorithms::SparseAuto, model::assignment};

/// The share of the budget for the searches for graphs, where they see only an approximation of the problem.
const APPROXIMATION_SHARE: f64 = 0.6;

/// For a problem without capacities.
pub(super) fn solve(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    best: &Best<f64>,
) -> Result<Outcome<f64>, Error> {
    if !problem.is_basic() {
        return by_way_of_approximation(settings, problem, best);
    }
    let start = match &settings.start {
        Some(start) => problem.check_feasible(start).map(|()| start.clone())?,
        None => problem.feasible_assignment()?,
    };
    let start = assignment::with_spare_locations(start, problem.locations());
    search(settings, problem, Some(&start), best, SparseAuto::new, SparseAuto::run)
}

/// The search with capacities takes every term and rule. It goes on from what the searches for graphs make of an
/// approximation, unless that would be far off: if moves are capped, or trips from a depot count.
fn by_way_of_approximation(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    best: &Best<f64>,
) -> Result<Outcome<f64>, Error> {
    problem.check_rules()?;
    let (mut rest, mut guess, mut spent) = (settings.clone(), None, 0);
    if problem.rules.cap().is_none() && problem.trips.is_empty() {
        let own = Settings {
            start: settings.start.clone(),
            iterations: settings
                .budget(problem.size())
                .map(|budget| (budget as f64 * APPROXIMATION_SHARE) as u64),
            time_limit: settings.time_limit.map(|limit| limit.mul_f64(APPROXIMATION_SHARE)),
            target: None,
            ..settings.in_decimals()
        };
        let found =
            solve(&own, &problem.basic_approximation(), &Best::new(&own, problem.maximizes(), best.clock))?;
        best.end_stage(found.iterations);
        rest.iterations =
            settings.budget(problem.size()).map(|budget| budget.saturating_sub(found.iterations));
        (guess, spent) = (Some(found.assignment), found.iterations);
    }
    let problem = problem.with_room_for_one();
    let capacities = problem.capacities().expect("it was just given some");
    let last = capacity::solve(&rest, &problem, capacities, guess.as_deref(), best)?;
    Ok(Outcome { iterations: spent + last.iterations, ..last })
}

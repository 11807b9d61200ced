//! Runs a method on a sparse problem, on one thread or several.

use std::{thread, time::Duration};

use super::{best::Best, restate::with_smaller_flows, settings::Settings};
use crate::{
    Error, Outcome, Progress, SparseProblem, StopReason,
    engine::{Monitor, Random, Shared, SparseSearch, StopRules, best_of_threads, cost_of_rank, rank},
    model::Interrupted,
};

/// Each thread has its own copy of the search's data, so together they hold about this many locations and flows.
const SIZE_OF_ALL_THREADS: usize = 30_000_000;
/// With capacities, a thread needs this many times as much memory for each.
const WEIGHT_OF_CAPACITIES: usize = 5;
/// About the time that it takes to cost and keep a last assignment, for each location and flow.
const TIME_TO_FINISH: Duration = Duration::from_nanos(60);

/// Runs the method that `prepare` gives on each thread. Fails with [`Error::NotFound`] if there is no start and the
/// method finds no assignment.
pub(super) fn search<M: Sync>(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    start: Option<&[usize]>,
    best: &Best<f64>,
    prepare: impl FnOnce(&SparseProblem, Interrupted) -> Option<M>,
    run: impl Fn(&M, &mut SparseSearch) -> Option<()> + Sync,
) -> Result<Outcome<f64>, Error> {
    let sign = problem.sign();
    let size = problem.size() + problem.flow_count();
    let time_to_finish = TIME_TO_FINISH * size as u32;
    // A very short time limit leaves no time for the bound.
    let bound = settings.time_limit.is_none_or(|limit| limit > 10 * time_to_finish).then(|| problem.bound());

    // Huge flows would mislead the searches for graphs. They then get a copy, and each of their finds is costed again.
    let copy = bound.filter(|_| problem.capacities().is_none()).and_then(|_| with_smaller_flows(problem));
    let searched = copy.as_ref().unwrap_or(problem);
    let true_rank = |cost, assignment: &[usize]| {
        if copy.is_some() { rank(sign * problem.cost_of_valid(assignment)) } else { cost }
    };
    let true_cost = |cost, assignment: &[usize]| sign * cost_of_rank(true_rank(cost, assignment)) + 0.0;

    // Beside an outlier, the rounded cost meets the bound long before the other flows do.
    let goals = [settings.target, bound.filter(|_| copy.is_none())].into_iter().flatten();
    let good_enough = goals.map(|goal| rank(sign * goal)).max();
    let on_copy_bound = copy.as_ref().map(|copy| rank(sign * copy.bound()));
    let target = |cost, assignment: &[usize]| {
        Some(cost) <= on_copy_bound || good_enough.is_some_and(|goal| true_rank(cost, assignment) <= goal)
    };
    let on_progress = |progress: &Progress, assignment: &[usize]| {
        best.offer(progress.map(|cost| true_cost(cost, assignment)), &assignment[..problem.facilities()]);
    };
    let rules = StopRules {
        clock: best.clock,
        iterations: settings.budget(problem.size()),
        round_length: None,
        time_limit: settings.time_limit.map(|limit| limit.saturating_sub(time_to_finish)),
        patience: settings.patience,
        time_elsewhere: Duration::ZERO,
        target: Some(&target),
        cancel: settings.cancel,
        on_progress: Some(&on_progress),
    };
    let shared = Shared::new(rules, thread_count(settings, problem, size));
    let start = start.map(|start| (rank(sign * searched.cost_of_valid(start)), start));
    let method = prepare(searched, &|| shared.interruption().is_some());
    let found = best_of_threads(&shared, |thread| {
        let (random, monitor) =
            (Random::for_thread(settings.seed, thread), Monitor::new(&shared, thread, None));
        let mut search = SparseSearch { problem: searched, random, monitor };
        start.into_iter().for_each(|(cost, start)| search.monitor.offer(cost, start));
        if let Some(method) = method.as_ref().filter(|_| !search.monitor.has_stopped()) {
            run(method, &mut search);
        }
        search.monitor.finish()
    })?;

    if found.assignment.is_empty() {
        return Err(Error::NotFound);
    }
    let last = (true_cost(found.cost, &found.assignment), found.assignment);
    // What is best by the numbers of a copy need not be best by the true ones.
    let earlier = best.cost().filter(|&cost| copy.is_some() && best.is_better(cost, last.0));
    let (cost, mut assignment) = earlier.and_then(|cost| Some((cost, best.assignment()?))).unwrap_or(last);
    assignment.truncate(problem.facilities());
    let is_on_bound = bound == Some(cost) && on_copy_bound.is_none_or(|bound| found.cost <= bound);
    let stop = match found.stop {
        StopReason::Target if is_on_bound && settings.prove => StopReason::Optimal,
        StopReason::Target if settings.target.is_none_or(|target| sign * cost > sign * target) => {
            StopReason::Finished
        }
        stop => stop,
    };
    let (bound, optimal) = (bound.filter(|_| settings.prove), is_on_bound && settings.prove);
    Ok(Outcome { bound, optimal, iterations: found.iterations, ..best.outcome(assignment, cost, stop) })
}

/// Against the clock, threads beyond the cores would only repeat each other's set-up. An iteration budget must give one
/// answer on every machine, so there the cores do not count.
fn thread_count(settings: &Settings<f64>, problem: &SparseProblem, size: usize) -> usize {
    let is_timed = settings.budget(problem.size()).is_none();
    let cores = thread::available_parallelism().ok().filter(|_| is_timed).map_or(usize::MAX, usize::from);
    let weight = if problem.capacities().is_some() { WEIGHT_OF_CAPACITIES } else { 1 };
    settings.threads.min(cores).min(SIZE_OF_ALL_THREADS / weight / size).max(1)
}

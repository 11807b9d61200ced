//! One run of one of our own algorithms.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use anyhow::{Result, ensure};
use qap_core::{Algorithm, Progress, StopReason};
use qap_io::{Answer, AnyProblem, ErrorKind};
use qap_text::printable;

use super::trace::{Trace, seconds};
use super::{Assignment, Entry, Failure, Record};
use crate::cost::{Cost, rounded};
use crate::experiment::{Instance, TimeLimit, explained, options_for};
use crate::plan::{Run, Series};

/// A cancelled run has no entry.
pub fn solve(algorithm: &Algorithm, series: &Series, run: Run, cancel: &AtomicBool) -> Result<Option<Entry>> {
    let Instance { facts, problem } = series.instance;
    let trace = Mutex::new(Trace::new(facts.goal()));
    let observe = |best: &Progress<Cost>, _: &[usize]| {
        trace.lock().unwrap_or_else(PoisonError::into_inner).offer(best.elapsed, best.cost.simplest());
    };
    let target = |cost| match problem.problem {
        AnyProblem::Integer(_) => rounded(cost),
        _ => facts.goal().decimal_target(cost).into(),
    };
    let mut options = options_for(algorithm);
    options.seed = run.seed;
    options.iterations = series.iterations;
    options.time_limit = series.time_limit.map(TimeLimit::duration);
    options.target = series.target.map(target);
    options.cancel = Some(cancel);
    options.on_best = Some(&observe);

    let (instance, algorithm, started) = (facts.name.clone(), series.label.to_owned(), Instant::now());
    let Run { number: run, seed, .. } = run;
    let (assignment, blocks, reported, search) = match problem.solve(&options) {
        Ok(Answer { assignment, blocks, search: Some(search), .. })
            if search.outcome.stop != StopReason::Interrupted =>
        {
            (assignment, blocks, search.outcome.cost.simplest(), search)
        }
        Err(error) if error.kind != ErrorKind::NotFound => return Err(explained(error)),
        Err(error) if !cancel.load(Ordering::Relaxed) => {
            let reason = printable(&explained(error).to_string().replace("\n ", ""));
            let seconds = seconds(started.elapsed());
            return Ok(Some(Entry::Failed(Failure { instance, algorithm, run, seed, seconds, reason })));
        }
        _ => return Ok(None),
    };
    let (cost, assignment) = match blocks {
        Some(blocks) => (
            problem.evaluate_blocks(&blocks)?.cost,
            Assignment::Blocks(qap_io::blocks_as_csv(&problem.facilities, &blocks)),
        ),
        None => (problem.problem.cost(&assignment)?, Assignment::Listed(assignment)),
    };
    let cost = cost.simplest();
    ensure!(cost == reported, "the solver reported cost {reported}, but its solution costs {cost}");

    let mut trace = trace.into_inner().unwrap_or_else(PoisonError::into_inner);
    // Only a stated problem can have been rounded for the search.
    let is_beyond = trace.best().is_some_and(|best| facts.goal().improves(best.cost, cost));
    ensure!(facts.problem.is_some() || !is_beyond, "the solver reported progress beyond its solution");
    Ok(Some(Entry::Solved(Record {
        instance,
        algorithm,
        run,
        seed,
        cost,
        iterations: search.outcome.iterations,
        seconds: seconds(search.outcome.elapsed),
        seconds_to_best: trace.end_at(search.outcome.time_to_best, cost),
        assignment,
        trace: trace.thinned(),
    })))
}

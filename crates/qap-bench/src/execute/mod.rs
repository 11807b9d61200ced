//! Carries out planned runs side by side, and records each as it ends.

mod estimate;
mod progress;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use qap_core::{Solver, StopReason};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::plan::{Plan, Run, Series};
use crate::store::{Folder, Record};
use progress::Progress;

enum Event {
    Started(Run),
    /// A cancelled run has no record.
    Ended(Run, Result<Option<Record>>),
}

/// Works through the plan until it is done, a run cannot be recorded, or `cancel` is set.
pub fn execute(plan: &Plan, threads: usize, cancel: &AtomicBool, folder: &mut Folder) -> Result<()> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().context("cannot start the threads")?;
    let mut progress = Progress::new(plan, folder.results(), threads);
    let (sender, events) = mpsc::channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| work(plan, cancel, &sender));
        record(plan, events, &mut progress, folder).inspect_err(|_| cancel.store(true, Ordering::Relaxed))
    })?;
    folder.sync()
}

fn work(plan: &Plan, cancel: &AtomicBool, events: &Sender<Event>) {
    // `par_bridge` hands the runs out in order, where `par_iter` would split them into ranges.
    let runs = plan.runs.iter().take_while(|_| !cancel.load(Ordering::Relaxed)).par_bridge();
    // Sending fails only once the recorder has given up, and that reports the cause.
    let _ = runs.try_for_each(|&run| {
        events.send(Event::Started(run)).ok()?;
        events.send(Event::Ended(run, solve(&plan.series[run.series], run, cancel))).ok()
    });
}

fn record(plan: &Plan, events: Receiver<Event>, progress: &mut Progress, folder: &mut Folder) -> Result<()> {
    loop {
        match events.recv_timeout(progress::REFRESH) {
            Ok(Event::Started(run)) => progress.started(run),
            Ok(Event::Ended(run, result)) => {
                let series = &plan.series[run.series];
                let facts = &series.instance.facts;
                let place = || format!("{} {} run {}", facts.name, series.label, run.number);
                let Some(record) = result.with_context(place)? else { continue };
                if let Some(best_known) = facts.best_known.filter(|&best_known| record.cost < best_known) {
                    let path = folder.save_solution(&record)?;
                    progress.note(&format!(
                        "{}: cost {} is below the best known, {best_known}; saved as {}",
                        place(),
                        record.cost,
                        path.display()
                    ));
                }
                progress.finished(run, &record);
                folder.record(record)?;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        progress.refresh();
    }
}

fn solve(series: &Series, run: Run, cancel: &AtomicBool) -> Result<Option<Record>> {
    let mut solver = Solver::new(series.algorithm.clone()).seed(run.seed).cancel_on(cancel);
    if let Some(iterations) = series.iterations {
        solver = solver.iterations(iterations);
    }
    if let Some(limit) = series.time_limit {
        solver = solver.time_limit(limit.duration());
    }
    if let Some(target) = series.target {
        solver = solver.target(target);
    }
    let outcome = solver.solve(&series.instance.problem)?;
    if matches!(outcome.stop, StopReason::Cancelled) {
        return Ok(None);
    }
    let cost = series.instance.problem.cost(&outcome.assignment)?;
    ensure!(cost == outcome.cost, "the solver reported cost {}, but its solution costs {cost}", outcome.cost);
    let seconds = |time: Duration| time.as_micros() as f64 / 1e6;
    Ok(Some(Record {
        instance: series.instance.facts.name.clone(),
        algorithm: series.label.to_owned(),
        run: run.number,
        seed: run.seed,
        cost,
        iterations: outcome.iterations,
        seconds: seconds(outcome.elapsed),
        seconds_to_best: seconds(outcome.time_to_best),
        permutation: outcome.assignment,
    }))
}

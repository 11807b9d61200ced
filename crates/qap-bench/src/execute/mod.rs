//! Carries out planned runs side by side, and records each as it ends.

mod built_in;
mod estimate;
mod external;
mod progress;
mod trace;

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};

use anyhow::{Context, Result};
use rayon::iter::{ParallelBridge, ParallelIterator};

pub use external::supervisor;

use crate::experiment::Method;
use crate::plan::{Plan, Run};
use crate::store::{Entry, Folder};
use external::InstanceFiles;
use progress::Progress;

enum Event {
    Started(Run),
    /// A cancelled run has no entry.
    Ended(Run, Result<Option<Entry>>),
}

/// Works through the plan until it is done, a run cannot be recorded, or `cancel` is set.
pub fn execute(plan: &Plan, threads: usize, cancel: &AtomicBool, folder: &mut Folder) -> Result<()> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().context("cannot start the threads")?;
    let files = &InstanceFiles::write(plan, folder.path())?;
    let mut progress = Progress::new(plan, folder.results(), threads);
    let (sender, events) = mpsc::channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| work(plan, files, cancel, &sender));
        record(plan, events, &mut progress, folder).inspect_err(|_| cancel.store(true, Ordering::Relaxed))
    })?;
    folder.sync()
}

fn work(plan: &Plan, files: &InstanceFiles, cancel: &AtomicBool, events: &Sender<Event>) {
    // `par_bridge` hands the runs out in order, where `par_iter` would split them into ranges.
    let runs = plan.runs.iter().take_while(|_| !cancel.load(Ordering::Relaxed)).par_bridge();
    // Sending fails only once the recorder has given up, and that reports the cause.
    let _ = runs.try_for_each(|&run| {
        events.send(Event::Started(run)).ok()?;
        let series = &plan.series[run.series];
        let result = match series.method {
            Method::BuiltIn(algorithm) => built_in::solve(algorithm, series, run, cancel),
            Method::External(program) => external::solve(program, files.of(series), series, run, cancel),
        };
        events.send(Event::Ended(run, result)).ok()
    });
}

fn record(plan: &Plan, events: Receiver<Event>, progress: &mut Progress, folder: &mut Folder) -> Result<()> {
    // Only the first failure of a series is noted, as the others are usually alike.
    let mut failing = HashSet::new();
    loop {
        match events.recv_timeout(progress::REFRESH) {
            Ok(Event::Started(run)) => progress.started(run),
            Ok(Event::Ended(run, result)) => {
                let series = &plan.series[run.series];
                let facts = &series.instance.facts;
                let place = || format!("{} {} run {}", facts.name, series.label, run.number);
                let Some(entry) = result.with_context(place)? else { continue };
                if let Some(failure) = entry.failure()
                    && failing.insert(run.series)
                {
                    progress.note(&format!("{} failed: {}", place(), failure.reason));
                }
                if let Some((record, best_known)) = entry.record().zip(facts.best_known)
                    && record.cost < best_known
                {
                    let path = folder.save_solution(record)?;
                    progress.note(&format!(
                        "{}: cost {} is below the best known, {best_known}; saved as {}",
                        place(),
                        record.cost,
                        path.display()
                    ));
                }
                progress.finished(run, &entry);
                folder.record(entry)?;
            }
            Err(RecvTimeoutError::Timeout) => folder.sync_if_due()?,
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        progress.refresh();
    }
}

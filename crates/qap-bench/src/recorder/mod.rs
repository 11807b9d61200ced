//! Records each run in the result folder as it ends, and shows the progress.

mod estimate;
mod progress;

use std::collections::HashSet;
use std::sync::mpsc::{Receiver, RecvTimeoutError};

use anyhow::{Context, Result};

use crate::cost;
use crate::execute::Event;
use crate::plan::Plan;
use crate::store::Folder;
use progress::Progress;

/// Returns once the last run is on the disk, or a run cannot be recorded.
pub fn record(plan: &Plan, threads: usize, events: Receiver<Event>, folder: &mut Folder) -> Result<()> {
    let mut progress = Progress::new(plan, folder.results(), threads);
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
                    && facts.goal().beats(record.cost, best_known)
                {
                    let path = folder.save_solution(record)?;
                    let side = if record.cost < best_known { "below" } else { "above" };
                    progress.note(&format!(
                        "{}: cost {} is {side} the best known, {best_known:#}; saved as {}",
                        place(),
                        cost::shown(record.cost),
                        path.display()
                    ));
                }
                progress.finished(run, &entry);
                folder.record(entry)?;
            }
            Err(RecvTimeoutError::Timeout) => folder.sync_if_due()?,
            Err(RecvTimeoutError::Disconnected) => return folder.sync(),
        }
        progress.refresh();
    }
}

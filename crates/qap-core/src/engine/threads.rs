//! Runs one search on each thread, and picks the result.

use std::{panic, thread};

use super::Shared;
use crate::{Error, Outcome, StopReason};

/// Calls `search` with the number of each thread, side by side.
pub(crate) fn best_of_threads(
    shared: &Shared,
    search: impl Fn(usize) -> Outcome + Sync,
) -> Result<Outcome, Error> {
    Ok(winner(side_by_side(shared, search)?, shared))
}

/// Retires a thread from the exchange and the meetings when it ends, even by a panic.
struct Running<'a>(&'a Shared<'a>, usize);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.exchange.retire(self.1);
        self.0.meeting.retire();
    }
}

fn side_by_side(shared: &Shared, search: impl Fn(usize) -> Outcome + Sync) -> Result<Vec<Outcome>, Error> {
    let threads = shared.threads;
    let search = |running: Running| search(running.1);
    // Those that never start are retired too.
    let mut all = Vec::from_iter((0..threads).map(|thread| Running(shared, thread)));
    thread::scope(|scope| {
        let search = &search;
        let spawn = |running| thread::Builder::new().spawn_scoped(scope, move || search(running));
        let first = all.remove(0);
        let others: Result<Vec<_>, _> = all.into_iter().map(spawn).collect();
        let others =
            others.map_err(|error| Error::Setting(format!("cannot start {threads} threads: {error}")))?;
        let mut outcomes = vec![search(first)];
        outcomes.extend(
            others.into_iter().map(|other| other.join().unwrap_or_else(|panic| panic::resume_unwind(panic))),
        );
        Ok(outcomes)
    })
}

/// The thread that met the target in the fewest iterations, or else the one with the best cost.
fn winner(mut outcomes: Vec<Outcome>, shared: &Shared) -> Outcome {
    // A thread may have run further before it heard that another had met the target.
    let counted = |(thread, outcome): (usize, &Outcome)| outcome.iterations.min(shared.allowance(thread));
    let iterations = outcomes.iter().enumerate().map(counted).sum();
    let interrupted = outcomes
        .iter()
        .map(|outcome| outcome.stop)
        .find(|stop| matches!(stop, StopReason::Time | StopReason::Interrupted | StopReason::Stalled));
    outcomes.sort_by_key(|outcome| {
        (if outcome.stop == StopReason::Target { outcome.iterations } else { u64::MAX }, outcome.cost)
    });
    let best = outcomes.swap_remove(0);
    let stop = interrupted.filter(|_| best.stop != StopReason::Target).unwrap_or(best.stop);
    Outcome { iterations, stop, ..best }
}

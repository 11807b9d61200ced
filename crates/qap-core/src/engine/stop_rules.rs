//! The rules that end a search.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use super::Clock;
use crate::Progress;

/// Whether a cost and its assignment are good enough to stop at.
type Target<'a> = &'a (dyn Fn(i64, &[usize]) -> bool + Sync);

/// Takes a new best, and its assignment.
type OnProgress<'a> = &'a (dyn Fn(&Progress, &[usize]) + Sync);

/// When to stop, and whom to tell of progress. By default, nothing stops a search, and its time counts from now.
#[derive(Clone, Copy, Default)]
pub(crate) struct StopRules<'a> {
    pub clock: Clock,
    pub iterations: Option<u64>,
    /// The iterations of this round, if the search goes on in rounds. They stop it as a budget does, but it cannot plan by them.
    pub round_length: Option<u64>,
    pub time_limit: Option<Duration>,
    pub patience: Option<Duration>,
    /// The time that went to other work, and so does not lengthen the patience.
    pub time_elsewhere: Duration,
    pub target: Option<Target<'a>>,
    pub cancel: Option<&'a AtomicBool>,
    pub on_progress: Option<OnProgress<'a>>,
}

impl StopRules<'_> {
    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Relaxed))
    }
}

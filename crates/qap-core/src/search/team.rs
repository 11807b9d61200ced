//! What the threads of one solve share: the rules, the clock and the best cost.

use std::{
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use super::{Progress, StopReason};

/// When to stop, and whom to tell of progress.
#[derive(Clone, Copy, Default)]
pub(super) struct Rules<'a> {
    pub iterations: Option<u64>,
    pub time_limit: Option<Duration>,
    pub target: Option<i64>,
    pub cancel: Option<&'a AtomicBool>,
    pub on_progress: Option<&'a (dyn Fn(&Progress) + Sync)>,
}

pub(super) struct Team<'a> {
    pub rules: Rules<'a>,
    pub threads: usize,
    started: Instant,
    /// The fewest iterations in which a thread met the target. The others go on that far, so that
    /// the winner does not depend on which thread ran faster.
    finish_line: AtomicU64,
    reported: Mutex<Option<i64>>,
}

impl<'a> Team<'a> {
    pub fn start(rules: Rules<'a>, threads: usize) -> Self {
        Self {
            rules,
            threads,
            started: Instant::now(),
            finish_line: AtomicU64::new(u64::MAX),
            reported: Mutex::new(None),
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// How many iterations a thread may make: its share of the budget, up to the finish line.
    pub fn allowance(&self, thread: usize) -> u64 {
        let (thread, threads) = (thread as u64, self.threads as u64);
        let share =
            self.rules.iterations.map(|budget| budget / threads + u64::from(thread < budget % threads));
        share.unwrap_or(u64::MAX).min(self.finish_line.load(Relaxed))
    }

    pub fn meets_target(&self, cost: i64) -> bool {
        self.rules.target.is_some_and(|target| cost <= target)
    }

    /// Takes note of one thread's new best.
    pub fn announce(&self, cost: i64, iterations: u64, elapsed: Duration) {
        if self.meets_target(cost) {
            self.finish_line.fetch_min(iterations, Relaxed);
        }
        if let Some(report) = self.rules.on_progress {
            let mut reported = self.reported.lock().unwrap_or_else(PoisonError::into_inner);
            if reported.is_none_or(|best| cost < best) {
                *reported = Some(cost);
                report(&Progress { cost, iterations: iterations * self.threads as u64, elapsed });
            }
        }
    }

    pub fn interruption(&self) -> Option<StopReason> {
        if self.rules.cancel.is_some_and(|flag| flag.load(Relaxed)) {
            return Some(StopReason::Cancelled);
        }
        self.rules.time_limit.filter(|&limit| self.elapsed() >= limit).map(|_| StopReason::Time)
    }
}

//! Counts iterations, keeps the best assignment and decides when to stop.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use super::{Outcome, Progress, StopReason};

/// The clock costs more than a fast iteration, so it is read about this often.
const CHECK_PERIOD: Duration = Duration::from_micros(100);

/// When to stop, and whom to tell of progress.
#[derive(Clone, Copy, Default)]
pub(super) struct Rules<'a> {
    pub iterations: Option<u64>,
    pub time_limit: Option<Duration>,
    pub target: Option<i64>,
    pub cancel: Option<&'a AtomicBool>,
    pub on_progress: Option<&'a (dyn Fn(&Progress) + Sync)>,
}

pub(super) struct Monitor<'a> {
    rules: Rules<'a>,
    started: Instant,
    iterations: u64,
    next_check: u64,
    check_interval: u64,
    last_check: Duration,
    best: Vec<usize>,
    best_cost: i64,
    time_to_best: Duration,
}

impl<'a> Monitor<'a> {
    pub fn start(rules: Rules<'a>) -> Self {
        Self {
            rules,
            started: Instant::now(),
            iterations: 0,
            next_check: 0,
            check_interval: 1,
            last_check: Duration::ZERO,
            best: Vec::new(),
            best_cost: i64::MAX,
            time_to_best: Duration::ZERO,
        }
    }

    /// Counts one more iteration, or returns false if the search must stop instead.
    #[inline]
    pub fn next_iteration(&mut self) -> bool {
        let go_on = self.iterations < self.next_check || self.check();
        self.iterations += u64::from(go_on);
        go_on
    }

    /// Keeps the assignment if it is the best so far.
    #[inline]
    pub fn offer(&mut self, cost: i64, assignment: &[usize]) {
        if cost < self.best_cost {
            self.improve(cost, assignment);
        }
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn best(&self) -> &[usize] {
        &self.best
    }

    /// Whether a long step should be given up, because time ran out or the solve was cancelled.
    pub fn interrupted(&self) -> bool {
        self.interruption().is_some()
    }

    pub fn finish(self) -> Outcome {
        Outcome {
            stop: self.stop_reason().unwrap_or(StopReason::Finished),
            elapsed: self.started.elapsed(),
            assignment: self.best,
            cost: self.best_cost,
            iterations: self.iterations,
            time_to_best: self.time_to_best,
        }
    }

    #[cold]
    fn improve(&mut self, cost: i64, assignment: &[usize]) {
        assignment.clone_into(&mut self.best);
        self.best_cost = cost;
        self.time_to_best = self.started.elapsed();
        // The target may be met now, or the callback may cancel.
        self.next_check = self.iterations;
        if let Some(report) = self.rules.on_progress {
            report(&Progress { cost, iterations: self.iterations, elapsed: self.time_to_best });
        }
    }

    #[cold]
    fn check(&mut self) -> bool {
        if self.stop_reason().is_some() {
            return false;
        }
        let now = self.started.elapsed();
        let early = now.saturating_sub(self.last_check) < CHECK_PERIOD;
        self.check_interval =
            if early { self.check_interval * 2 } else { self.check_interval / 2 }.clamp(1, 1024);
        self.last_check = now;
        self.next_check =
            (self.iterations + self.check_interval).min(self.rules.iterations.unwrap_or(u64::MAX));
        true
    }

    fn stop_reason(&self) -> Option<StopReason> {
        if !self.best.is_empty() && self.rules.target.is_some_and(|target| self.best_cost <= target) {
            return Some(StopReason::Target);
        }
        let spent = self.rules.iterations.is_some_and(|budget| self.iterations >= budget);
        self.interruption().or(spent.then_some(StopReason::Iterations))
    }

    fn interruption(&self) -> Option<StopReason> {
        if self.rules.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(StopReason::Cancelled);
        }
        self.rules.time_limit.filter(|&limit| self.started.elapsed() >= limit).map(|_| StopReason::Time)
    }
}

//! What the threads of one solve share: the rules, the clock, the best cost and their messages.

use std::{
    sync::atomic::{AtomicI64, AtomicU64, Ordering::Relaxed},
    time::Duration,
};

use super::{StopRules, exchange::Exchange, meeting::Meeting};
use crate::{Progress, StopReason};

pub(crate) struct Shared<'a> {
    rules: StopRules<'a>,
    pub threads: usize,
    pub(super) exchange: Exchange,
    pub(super) meeting: Meeting,
    /// The fewest iterations in which a thread met the target. The others go on that far, so that
    /// the winner does not depend on which thread ran faster.
    target_iterations: AtomicU64,
    best_cost: AtomicI64,
    /// When that was found, in microseconds.
    improved: AtomicU64,
}

impl<'a> Shared<'a> {
    pub fn new(rules: StopRules<'a>, threads: usize) -> Self {
        Self {
            rules,
            threads,
            exchange: Exchange::new(threads),
            meeting: Meeting::new(threads),
            target_iterations: u64::MAX.into(),
            best_cost: i64::MAX.into(),
            improved: 0.into(),
        }
    }

    /// Rules for a side search on another problem, which is interrupted when this one is.
    pub fn side_rules(&self) -> StopRules<'a> {
        let time_limit = self.rules.time_limit.map(|limit| limit.saturating_sub(self.elapsed()));
        StopRules { time_limit, cancel: self.rules.cancel, ..StopRules::default() }
    }

    pub fn elapsed(&self) -> Duration {
        self.rules.clock.elapsed()
    }

    /// The share of its budget that a thread has used.
    ///
    /// An iteration budget must give one answer, so the clock counts beside it only once it is clear that
    /// time will end the search.
    pub fn share_used(&self, thread: usize, iterations: u64) -> f64 {
        let end = self.rules.time_limit.into_iter().chain(self.stalls_at()).min();
        let of_time = end.map_or(0.0, |end| self.elapsed().div_duration_f64(end));
        match self.budget_of(thread).map(|budget| iterations as f64 / budget.max(1) as f64) {
            Some(of_iterations) if of_time < 0.2 + 2.0 * of_iterations => of_iterations,
            _ => of_time,
        }
    }

    /// Whether only a limit on time or iterations will end the search, so that a search can plan for its end.
    pub fn has_fixed_budget(&self) -> bool {
        let StopRules { iterations, round_length, time_limit, patience, .. } = self.rules;
        patience.is_none() && round_length.is_none() && (time_limit.is_some() || iterations.is_some())
    }

    pub fn has_iteration_budget(&self) -> bool {
        self.rules.iterations.is_some()
    }

    pub fn budget_of(&self, thread: usize) -> Option<u64> {
        let (thread, threads) = (thread as u64, self.threads as u64);
        let budget = self.rules.iterations.into_iter().chain(self.rules.round_length).min();
        budget.map(|budget| budget / threads + u64::from(thread < budget % threads))
    }

    /// How many iterations a thread may make: its share of the budget, but no more than another took
    /// to meet the target.
    pub fn allowance(&self, thread: usize) -> u64 {
        self.budget_of(thread).unwrap_or(u64::MAX).min(self.target_iterations.load(Relaxed))
    }

    /// Takes note of one thread's new best, and returns whether it meets the target.
    pub fn announce(&self, cost: i64, assignment: &[usize], iterations: u64, elapsed: Duration) -> bool {
        if cost < self.best_cost.fetch_min(cost, Relaxed) {
            self.improved.store(elapsed.as_micros() as u64, Relaxed);
            if let Some(report) = self.rules.on_progress {
                report(&Progress { cost, iterations: iterations * self.threads as u64, elapsed }, assignment);
            }
        }
        let met = self.rules.target.is_some_and(|meets| meets(cost, assignment));
        if met {
            self.target_iterations.fetch_min(iterations, Relaxed);
        }
        met
    }

    pub fn has_stalled(&self) -> bool {
        self.stalls_at().is_some_and(|end| self.elapsed() > end)
    }

    /// When the patience runs out, unless something improves before. It lasts until a first assignment is found.
    fn stalls_at(&self) -> Option<Duration> {
        let improved = Duration::from_micros(self.improved.load(Relaxed));
        let patience = self.rules.patience.filter(|_| self.best_cost.load(Relaxed) < i64::MAX);
        patience.map(|patience| {
            improved.saturating_add(patience.max(3 * improved.saturating_sub(self.rules.time_elsewhere)))
        })
    }

    pub fn interruption(&self) -> Option<StopReason> {
        if self.rules.is_cancelled() {
            return Some(StopReason::Interrupted);
        }
        self.rules.time_limit.filter(|&limit| self.elapsed() >= limit).map(|_| StopReason::Time)
    }
}

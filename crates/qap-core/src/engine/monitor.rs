//! Counts one thread's iterations, keeps its best assignment and tells it when to stop.

use std::{sync::Arc, time::Duration};

use super::{ExactBest, Message, Report, Shared, StopRules, Topic};
use crate::{Outcome, StopReason};

/// The clock costs more than a fast iteration, so it is read about this often.
const CHECK_PERIOD: Duration = Duration::from_micros(100);

/// A message is read once its reader is this many iterations past its sender, and also this share of all so far.
/// With less, threads would often wait for each other.
const LEAST_DELAY: u64 = 5_000;
const DELAY_ONE_IN: u64 = 50;

pub(crate) struct Monitor<'a> {
    shared: &'a Shared<'a>,
    thread: usize,
    iterations: u64,
    next_check: u64,
    check_interval: u64,
    last_check: Duration,
    best: Vec<usize>,
    best_cost: i64,
    /// The true costs, if the problem searched is a copy with other numbers.
    exact_best: Option<ExactBest<'a>>,
    time_to_best: Duration,
    on_target: bool,
    /// Whether it stopped because another thread met the target. That depends on timing, so its last offer must not win.
    is_overtaken: bool,
}

impl<'a> Monitor<'a> {
    pub fn new(shared: &'a Shared<'a>, thread: usize, exact_best: Option<ExactBest<'a>>) -> Self {
        Self {
            exact_best,
            shared,
            thread,
            iterations: 0,
            next_check: 0,
            check_interval: 1,
            last_check: Duration::ZERO,
            best: Vec::new(),
            best_cost: i64::MAX,
            time_to_best: Duration::ZERO,
            on_target: false,
            is_overtaken: false,
        }
    }

    /// Counts one more iteration, or returns `None` if the search must stop instead.
    #[inline]
    pub fn next_iteration(&mut self) -> Option<()> {
        if self.iterations >= self.next_check {
            self.check()?;
        }
        self.iterations += 1;
        Some(())
    }

    /// Counts iterations for work that is worth nothing unless it is finished. Only an interruption stops such work,
    /// so it may go on past an iteration budget.
    pub fn count(&mut self, iterations: u64) -> Option<()> {
        self.iterations =
            (self.iterations + iterations).min(self.shared.allowance(self.thread).max(self.iterations));
        (!self.interrupted()).then_some(())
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

    /// The share of the budget that is used, for a search that paces itself. It reads the clock.
    pub fn share_used(&self) -> f64 {
        self.shared.share_used(self.thread, self.iterations)
    }

    /// The same, if the budget is fixed: no patience can end the search sooner.
    pub fn share_of_fixed_budget(&self) -> Option<f64> {
        self.shared.has_fixed_budget().then(|| self.share_used())
    }

    pub fn has_iteration_budget(&self) -> bool {
        self.shared.has_iteration_budget()
    }

    pub fn elapsed(&self) -> Duration {
        self.shared.elapsed()
    }

    pub fn side_rules(&self) -> StopRules<'a> {
        self.shared.side_rules()
    }

    pub fn best_cost(&self) -> i64 {
        self.best_cost
    }

    pub fn best(&self) -> &[usize] {
        &self.best
    }

    /// Whether a long step should be given up, because time ran out or the solve was cancelled.
    pub fn interrupted(&self) -> bool {
        self.shared.interruption().is_some()
    }

    pub fn has_stopped(&self) -> bool {
        self.stop_reason().is_some()
    }

    pub fn is_first_thread(&self) -> bool {
        self.thread == 0
    }

    /// This thread's number, and how many there are.
    pub fn place_in_team(&self) -> [usize; 2] {
        [self.thread, self.shared.threads]
    }

    /// Waits for all the threads that still run, and returns what each reports, in their order. They leave with the
    /// same count of iterations.
    pub fn meet(&mut self, cost: f64, values: Vec<u32>) -> Arc<[Report]> {
        let (thread, iterations, share_used) = (self.thread, self.iterations, self.share_used());
        let reports = self.shared.meeting.attend(Report { thread, iterations, share_used, cost, values });
        self.count(reports.iter().map(|report| report.iterations).max().unwrap_or(iterations) - iterations);
        reports
    }

    /// Tells the other threads of its team.
    pub fn send(&self, topic: Topic, message: impl Fn() -> Message) {
        self.shared.exchange.send(self.thread, self.iterations, topic, message);
    }

    /// The messages that are due, for which it may have to wait.
    pub fn receive(&self, topic: Topic) -> Vec<Message> {
        let horizon = self.iterations.saturating_sub(LEAST_DELAY + self.iterations / DELAY_ONE_IN);
        self.shared.exchange.report_count(self.thread, self.iterations);
        self.shared.exchange.receive(self.thread, horizon, topic, &|| self.interrupted())
    }

    pub fn finish(self) -> Outcome {
        let stop = self.stop_reason().unwrap_or(StopReason::Finished);
        let (cost, assignment) = self
            .exact_best
            .map_or((self.best_cost, self.best), |exact_best| (exact_best.best_cost, exact_best.best));
        Outcome {
            iterations: self.iterations,
            time_to_best: self.time_to_best,
            ..Outcome::new(assignment, cost, stop)
        }
    }

    #[cold]
    fn improve(&mut self, cost: i64, assignment: &[usize]) {
        let true_cost = self
            .exact_best
            .as_mut()
            .map_or(Some(cost), |exact_best| exact_best.offer(&self.best, assignment));
        assignment.clone_into(&mut self.best);
        self.best_cost = cost;
        let Some(cost) = true_cost.filter(|_| !self.is_overtaken) else { return };
        self.time_to_best = self.shared.elapsed();
        self.on_target = self.shared.announce(cost, assignment, self.iterations, self.time_to_best);
        // The target may be met now, or the callback may have cancelled.
        self.next_check = self.iterations;
    }

    #[cold]
    fn check(&mut self) -> Option<()> {
        if let Some(reason) = self.stop_reason() {
            let has_budget = self.shared.budget_of(self.thread).is_none_or(|budget| self.iterations < budget);
            self.is_overtaken = reason == StopReason::Iterations && has_budget;
            return None;
        }
        self.shared.exchange.report_count(self.thread, self.iterations);
        let now = self.shared.elapsed();
        let early = now.saturating_sub(self.last_check) < CHECK_PERIOD;
        self.check_interval =
            if early { self.check_interval * 2 } else { self.check_interval / 2 }.clamp(1, 1024);
        self.last_check = now;
        self.next_check = (self.iterations + self.check_interval).min(self.shared.allowance(self.thread));
        Some(())
    }

    fn stop_reason(&self) -> Option<StopReason> {
        if self.on_target {
            return Some(StopReason::Target);
        }
        let spent = self.iterations >= self.shared.allowance(self.thread);
        let stalled = || (self.iterations > 0 && self.shared.has_stalled()).then_some(StopReason::Stalled);
        self.shared.interruption().or(spent.then_some(StopReason::Iterations)).or_else(stalled)
    }
}

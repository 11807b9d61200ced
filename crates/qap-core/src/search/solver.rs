use std::{sync::atomic::AtomicBool, time::Duration};

use super::{
    Algorithm, Outcome, Progress,
    monitor::{Monitor, Rules},
    random::Random,
};
use crate::{Error, Problem, Simd};

/// An algorithm, a seed and the rules for stopping.
///
/// The first rule that is met ends the solve. With neither an iteration budget nor a time limit,
/// the budget is [`Algorithm::default_iterations`]. Unless time or cancellation ends it, the same
/// settings give the same assignment on every machine.
#[derive(Clone)]
#[must_use]
pub struct Solver<'a> {
    algorithm: Algorithm,
    seed: u64,
    rules: Rules<'a>,
}

/// What an algorithm works with.
pub(super) struct Search<'a> {
    pub problem: &'a Problem,
    pub simd: Simd,
    pub random: Random,
    pub monitor: Monitor<'a>,
}

impl<'a> Solver<'a> {
    /// A solver with seed 1 and the algorithm's default budget.
    pub fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, seed: 1, rules: Rules::default() }
    }

    /// Sets the seed of all random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Stops after this many iterations.
    pub fn iterations(mut self, budget: u64) -> Self {
        self.rules.iterations = Some(budget);
        self
    }

    /// Stops after this much wall-clock time, set-up included.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.rules.time_limit = Some(limit);
        self
    }

    /// Stops at a cost this good or better. The target does not steer the search.
    pub fn target(mut self, cost: i64) -> Self {
        self.rules.target = Some(cost);
        self
    }

    /// Stops soon after `flag` is set, with the best assignment so far.
    pub fn cancel_on(mut self, flag: &'a AtomicBool) -> Self {
        self.rules.cancel = Some(flag);
        self
    }

    /// Calls `report` with each new best cost.
    pub fn on_progress(mut self, report: &'a (dyn Fn(&Progress) + Sync)) -> Self {
        self.rules.on_progress = Some(report);
        self
    }

    /// Searches until a rule is met. Fails only on a bad setting, and then at once.
    pub fn solve(&self, problem: &Problem) -> Result<Outcome, Error> {
        self.algorithm.validate()?;
        let mut rules = self.rules;
        if rules.time_limit.is_none() {
            rules.iterations.get_or_insert(self.algorithm.default_iterations(problem.size()));
        }
        let (simd, random) = (Simd::detect()?, Random::new(self.seed));
        let mut search = Search { problem, simd, random, monitor: Monitor::start(rules) };
        match problem.size() {
            1 => search.offer(&[0]),
            _ => self.algorithm.run(&mut search),
        }
        Ok(search.monitor.finish())
    }
}

impl Search<'_> {
    /// Costs an assignment in O(n²), and keeps it if it is the best so far.
    pub fn offer(&mut self, assignment: &[usize]) {
        self.monitor.offer(self.problem.cost_of_valid(assignment), assignment);
    }
}

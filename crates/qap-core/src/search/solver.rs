use std::{sync::atomic::AtomicBool, thread, time::Duration};

use super::{
    Algorithm, Outcome, Progress, StopReason,
    arrangement::Arrangement,
    context::Search,
    monitor::Monitor,
    random::Random,
    team::{Rules, Team},
};
use crate::{Error, Problem, Simd, kernel::Kernel};

/// The most threads that one solve may use.
pub const MAX_THREADS: usize = 1024;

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
    threads: usize,
    rules: Rules<'a>,
}

impl<'a> Solver<'a> {
    /// A solver with seed 1, one thread and the algorithm's default budget.
    pub fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, seed: 1, threads: 1, rules: Rules::default() }
    }

    /// Sets the seed of all random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Runs this many searches side by side, and keeps the best. They share the iteration budget.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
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

    /// Calls `report` with each new best cost, from any of the solve's threads but one at a time.
    pub fn on_progress(mut self, report: &'a (dyn Fn(&Progress) + Sync)) -> Self {
        self.rules.on_progress = Some(report);
        self
    }

    /// Searches until a rule is met. Fails only on a bad setting, and then at once.
    pub fn solve(&self, problem: &Problem) -> Result<Outcome, Error> {
        self.algorithm.validate()?;
        if !(1..=MAX_THREADS).contains(&self.threads) {
            return Err(Error::Setting(format!(
                "threads is {}, but must be from 1 to {MAX_THREADS}",
                self.threads
            )));
        }
        let (simd, method, mut rules) = (Simd::detect()?, self.algorithm.method(), self.rules);
        if rules.time_limit.is_none() {
            rules.iterations.get_or_insert(method.default_iterations(problem.size()));
        }
        let team = Team::start(rules, self.threads);
        let arrangement =
            if method.rearranges() { Arrangement::new(problem) } else { Arrangement::unchanged(problem) };
        let (problem, kinds) = (&*arrangement.problem, &arrangement.kinds);
        let kernel = &Kernel::new(problem, kinds, simd);
        let outcomes = side_by_side(self.threads, |thread| {
            let (random, monitor) = (Random::for_thread(self.seed, thread), Monitor::new(&team, thread));
            let mut search = Search { problem, kinds, kernel, random, monitor };
            // With a single kind, every assignment costs the same.
            if kinds.end(0) < problem.size() {
                method.run(&mut search);
            }
            search.ensure_start();
            search.monitor.finish()
        })?;
        let outcome = winner(outcomes, &team);
        Ok(Outcome { assignment: arrangement.restore(&outcome.assignment), ..outcome })
    }
}

fn side_by_side(threads: usize, search: impl Fn(usize) -> Outcome + Sync) -> Result<Vec<Outcome>, Error> {
    thread::scope(|scope| {
        let search = &search;
        let spawn = |thread| thread::Builder::new().spawn_scoped(scope, move || search(thread));
        let others: Result<Vec<_>, _> = (1..threads).map(spawn).collect();
        let others =
            others.map_err(|error| Error::Setting(format!("cannot start {threads} threads: {error}")))?;
        let mut outcomes = vec![search(0)];
        outcomes.extend(
            others
                .into_iter()
                .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        );
        Ok(outcomes)
    })
}

/// The thread that met the target in the fewest iterations, or else the one with the best cost.
fn winner(mut outcomes: Vec<Outcome>, team: &Team) -> Outcome {
    // A thread may have run past the finish line before it was drawn.
    let counted = |(thread, outcome): (usize, &Outcome)| outcome.iterations.min(team.allowance(thread));
    let iterations = outcomes.iter().enumerate().map(counted).sum();
    let interrupted = outcomes
        .iter()
        .map(|outcome| outcome.stop)
        .find(|stop| matches!(stop, StopReason::Time | StopReason::Cancelled));
    outcomes.sort_by_key(|outcome| {
        (if outcome.stop == StopReason::Target { outcome.iterations } else { u64::MAX }, outcome.cost)
    });
    let best = outcomes.swap_remove(0);
    let stop = interrupted.filter(|_| best.stop != StopReason::Target).unwrap_or(best.stop);
    Outcome { iterations, stop, elapsed: team.elapsed(), ..best }
}

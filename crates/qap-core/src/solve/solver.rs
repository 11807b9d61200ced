use std::{sync::atomic::AtomicBool, time::Duration};

use super::{
    best::Best,
    blocks::{self, ReportWithBlocks},
    path,
    proof_settings::Proof,
    settings::{ReportWithLayout, Settings},
};
use crate::{
    Algorithm, Block, Error, Number, Outcome, Problem, Progress, Site, SparseProblem, engine::Clock,
};

/// An algorithm, a seed and the rules for stopping.
///
/// The first rule that is met ends the solve. With neither an iteration budget nor a time limit,
/// the budget is [`Algorithm::default_iterations`]. Unless time or an interruption ends it, the same
/// settings give the same assignment on every machine. Bounds are always valid, but their last digits may differ, and so
/// may which of several optima branch and bound finds where the search has missed them.
///
/// A problem in `f64` is searched in integers, then [polished](Self::polish) in its own numbers.
#[derive(Clone)]
#[must_use]
pub struct Solver<'a, N = i64>(Settings<'a, N>);

impl<'a, N: Number> Solver<'a, N> {
    /// A solver with seed 1, one thread and the algorithm's default budget.
    pub fn new(algorithm: Algorithm) -> Self {
        Self(Settings::new(algorithm))
    }

    /// Sets the seed of all random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.0.seed = seed;
        self
    }

    /// Searches on this many threads, which share the iteration budget. Those of `auto` and `memetic` share a population too.
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.threads = threads;
        self
    }

    /// Starts from this assignment, which must honour the constraints. The outcome is never worse.
    pub fn start(mut self, assignment: &[usize]) -> Self {
        self.0.start = Some(assignment.to_vec());
        self
    }

    /// Spends part of the budget on a bound and, for a small problem, on a proof of optimality by
    /// branch and bound. A proof ends the solve.
    pub fn prove(mut self, prove: bool) -> Self {
        (self.0.prove, self.0.proof) = (prove, self.0.proof.filter(|_| prove));
        self
    }

    /// Runs branch and bound on all the threads until it has a proof, or until the time limit, the target or an
    /// interruption ends it with the best bound so far.
    ///
    /// The algorithm only finds the first assignment, within the iteration budget and a fifth of the time limit.
    /// `iterations(0)` turns it off. Facilities times locations may be up to 65,536, and locations up to 2,000. With capacities, up to 40 facilities are
    /// proved on one thread, without checkpoints or shards.
    pub fn until_proved(mut self, proof: Proof<'a, N>) -> Self {
        (self.0.prove, self.0.proof) = (true, Some(proof));
        self
    }

    /// Ends with swaps until no allowed one improves the result, or the time limit is reached.
    /// By default, this is done for a problem in `f64` and with [`Self::prove`].
    pub fn polish(mut self, polish: bool) -> Self {
        self.0.polish = Some(polish);
        self
    }

    /// Stops after this many iterations.
    pub fn iterations(mut self, budget: u64) -> Self {
        self.0.iterations = Some(budget);
        self
    }

    /// Stops after this much wall-clock time, set-up included. If that is too short to set up a
    /// large problem, the outcome is the start, or else some assignment that honours the constraints.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.0.time_limit = Some(limit);
        self
    }

    /// Stops when nothing has improved for this long, nor for three times as long as the best took to find.
    pub fn patience(mut self, patience: Duration) -> Self {
        self.0.patience = Some(patience);
        self
    }

    /// Sets whether a solve with neither an iteration budget nor a time limit gets limits that suit
    /// a person who waits, in place of its algorithm's budget: 10 to 60 s by size and, unless there
    /// is a target or a patience, a patience that ends easy problems early.
    pub fn interactive(mut self, interactive: bool) -> Self {
        self.0.interactive = interactive;
        self
    }

    /// The time limit that a solve of this problem would have.
    pub fn time_limit_for(&self, problem: &Problem<N>) -> Option<Duration> {
        self.0.with_limits_for(problem.locations()).time_limit
    }

    /// Stops at a cost this good or better. The target does not steer the search.
    pub fn target(mut self, cost: N) -> Self {
        self.0.target = Some(cost);
        self
    }

    /// Stops soon after `flag` is set, with the best assignment so far.
    pub fn interrupt_on(mut self, flag: &'a AtomicBool) -> Self {
        self.0.cancel = Some(flag);
        self
    }

    /// Calls `report` with each new best cost, from any of the solve's threads but one at a time.
    pub fn on_progress(mut self, report: &'a (dyn Fn(&Progress<N>) + Sync)) -> Self {
        self.0.on_progress = Some(report);
        self
    }

    /// Calls `report` as [`Self::on_progress`] does, and also gives it the assignment that has that cost.
    pub fn on_best(mut self, report: ReportWithLayout<'a, N>) -> Self {
        self.0.on_best = Some(report);
        self
    }

    /// Searches until a rule for stopping is met. Fails at once on a bad setting, or on placements that cannot be met.
    /// With rules on distances or a cap on moves, it may also fail after its search, with [`Error::NotFound`] or
    /// [`Error::Infeasible`].
    pub fn solve(&self, problem: &Problem<N>) -> Result<Outcome<N>, Error> {
        self.0.validate()?;
        let settings = &self.0.with_limits_for(problem.locations());
        path::solve_dense(settings, problem, &Best::new(settings, problem.maximizes(), Clock::start()))
    }
}

impl Solver<'_, f64> {
    /// [`Self::solve`] for a sparse problem. Beyond [`MAX_SIZE`](crate::MAX_SIZE) locations, the algorithm must be `auto`.
    ///
    /// Large sparse problems, in either form, get searches of their own. These cool over the whole budget, so a longer
    /// run does not continue a shorter one. They are not polished, and [`Self::prove`] gives them a quick bound only.
    ///
    /// With capacities, the algorithm must be `auto` or `sa-ts`, and a small problem gets a proof. The solve fails with
    /// [`Error::Infeasible`] if it shows that no assignment fits, and with [`Error::NotFound`] if it only finds none.
    pub fn solve_sparse(&self, problem: &SparseProblem) -> Result<Outcome<f64>, Error> {
        self.0.validate()?;
        let settings = &self.0.with_limits_for(problem.size());
        path::solve_sparse(settings, problem, &Best::new(settings, problem.maximizes(), Clock::start()))
    }

    /// Lays out departments of unequal size, with the flows and the rules on distances of `problem`, and refuses any other
    /// part of it. The `start` may break rules. `report` gets each new best.
    #[doc(hidden)]
    pub fn solve_blocks(
        &self,
        problem: &SparseProblem,
        site: &Site,
        start: Option<&[Block]>,
        report: ReportWithBlocks,
    ) -> Result<(Outcome<f64>, Vec<Block>), Error> {
        self.0.validate()?;
        blocks::solve(&blocks::with_limits(&self.0, site), (problem, site), start, report)
    }

    /// The time limit that [`Self::solve_blocks`] would have on this site.
    #[doc(hidden)]
    pub fn time_limit_for_blocks(&self, site: &Site) -> Option<Duration> {
        blocks::with_limits(&self.0, site).time_limit
    }

    /// [`Self::time_limit_for`] a sparse problem.
    pub fn time_limit_for_sparse(&self, problem: &SparseProblem) -> Option<Duration> {
        self.0.with_limits_for(problem.size()).time_limit
    }
}

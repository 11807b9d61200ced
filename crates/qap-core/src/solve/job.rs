//! The state of one solve on full matrices, and the steps that change it.

use std::time::Duration;

use super::{
    best::Best,
    deadline::Deadline,
    polish::polish,
    restate::{Reduction, with_smaller_outliers},
    run::Run,
    settings::Settings,
    sparse,
};
use crate::{
    Error, MAX_COST, Number, Outcome, Problem, Progress, Shortfall, Simd, SparseProblem, StopReason,
    engine::StopRules,
    exact::{Instance, Node, root_bound},
};

/// The least time that the bound takes for each cell of a matrix.
const BOUND_PER_CELL: Duration = Duration::from_nanos(15);
/// Up to this many facilities, a decimal cost is reported by the plain formula. Otherwise its last digits may differ from that.
const QUICK_TO_COST: usize = 64;

/// Costs and assignments here are the reduced problem's.
pub(super) struct Job<'a, N> {
    pub settings: &'a Settings<'a, N>,
    pub original: &'a Problem<N>,
    pub reduction: Reduction<'a, N>,
    /// What the searches get in place of the reduced problem, if that has outliers. Its costs mean nothing else.
    without_outliers: Option<Problem>,
    pub simd: Simd,
    pub deadline: Deadline<'a>,
    /// The iteration budget: the solver's, or else its algorithm's default.
    pub budget: Option<u64>,
    pub iterations: u64,
    pub nodes: u64,
    pub time_on_relaxations: Duration,
    /// The reduced form of the best assignment, from which the next step goes on.
    pub incumbent: Option<(i64, Vec<usize>)>,
    pub bound: Option<i64>,
    best: &'a Best<'a, N>,
}

impl<'a, N: Number> Job<'a, N> {
    /// `feasible` is the start, or else any assignment with each facility at an allowed location.
    pub fn new(
        settings: &'a Settings<'a, N>,
        original: &'a Problem<N>,
        reduction: Reduction<'a, N>,
        feasible: &[usize],
        best: &'a Best<'a, N>,
    ) -> Result<Self, Error> {
        let deadline = best.deadline(original.locations());
        settings.algorithm.validate_size(reduction.problem.size())?;
        let start = (settings.start.is_some() || reduction.has_penalties).then(|| reduction.reduce(feasible));
        let interrupted = deadline.for_step();
        let copy = (reduction.error > 0).then(|| with_smaller_outliers(original, &interrupted)).flatten();
        let of_copy =
            copy.as_ref().and_then(|copy| Reduction::new(copy, feasible, &interrupted)).transpose()?;
        Ok(Self {
            without_outliers: of_copy.map(|reduction| reduction.problem.into_owned()),
            settings,
            original,
            simd: Simd::detect()?,
            deadline,
            budget: settings.budget(original.locations()),
            iterations: 0,
            nodes: 0,
            time_on_relaxations: Duration::ZERO,
            incumbent: start.map(|start| (reduction.problem.cost_of_valid(&start), start)),
            bound: None,
            best,
            reduction,
        })
    }

    /// What bounds and proofs take. `problem` is the reduced problem, or a copy of it.
    pub fn instance<'b>(&self, problem: &'b Problem) -> Instance<'b> {
        let (linear, reduction) = (problem.linear(), &self.reduction);
        let (facilities, allowed) = (reduction.real_facilities(), reduction.allowed());
        Instance {
            terms: &problem.terms,
            rules: &problem.penalties,
            linear,
            facilities,
            allowed,
            is_exact: reduction.error == 0,
            simd: self.simd,
        }
    }

    /// The layout matters more than the bound, so this gets at most a tenth of the time, or as much work as the search.
    pub fn lower_bound(&self) -> Option<i64> {
        let (real, n) = (self.reduction.real_facilities(), self.reduction.problem.size());
        let budget =
            self.budget.filter(|_| self.settings.proof.is_none()).map(|budget| budget.saturating_add(1_000));
        if budget.is_some_and(|budget| budget < (real * n / 10) as u64) {
            return None;
        }
        let end = self.deadline.for_search().map(|limit| limit.min(self.elapsed() + limit / 10));
        let has_time_for = |work: Duration| end.is_none_or(|end| self.elapsed() + work <= end);
        has_time_for(BOUND_PER_CELL * (n * n) as u32).then_some(())?;
        let interrupted = || self.is_cancelled() || !has_time_for(Duration::ZERO);
        let can_afford = |work: u64| {
            has_time_for(Duration::from_nanos(work))
                && budget.is_none_or(|budget| work / (20 * n as u64 + 1_000) <= budget)
        };
        let instance = self.instance(&self.reduction.problem);
        root_bound(&instance, &interrupted, &can_afford).map(|bound| instance.next_cost(bound))
    }

    /// The bound of a whole tree that has these nodes left.
    pub fn bound_of(&self, instance: &Instance, open: &[Node]) -> Option<i64> {
        let least =
            open.iter().map(|node| node.bound).chain(self.incumbent.as_ref().map(|best| best.0)).min();
        least.filter(|&least| least > -MAX_COST).map(|least| instance.next_cost(least)).max(self.bound)
    }

    pub fn raise_bound(&mut self, instance: &Instance, open: &[Node]) {
        self.bound = self.bound_of(instance, open);
    }

    pub fn search(&mut self, iterations: Option<u64>) -> Result<StopReason, Error> {
        if self.original.rules.cap().is_some() {
            return self.search_near_today(iterations);
        }
        let settings = self.settings;
        let reduced_cost = |cost, assignment: &[usize]| {
            if self.without_outliers.is_some() {
                self.reduction.problem.cost_of_valid(assignment)
            } else {
                cost
            }
        };
        let target = |cost, assignment: &[usize]| {
            self.is_bound(cost)
                || settings.target.is_some() && self.meets_target(reduced_cost(cost, assignment), assignment)
        };
        let on_progress = |progress: &Progress, assignment: &[usize]| {
            self.report(
                Progress { iterations: self.iterations + progress.iterations, ..*progress },
                assignment,
            )
        };
        let rules = StopRules {
            iterations,
            round_length: None,
            time_limit: self.deadline.for_search().map(|limit| limit - self.time_to_polish(limit / 4)),
            patience: settings.patience,
            time_elsewhere: self.time_on_relaxations,
            target: if settings.target.is_some() || self.bound.is_some() { Some(&target) } else { None },
            cancel: settings.cancel,
            on_progress: if self.best.is_watched() { Some(&on_progress) } else { None },
            clock: self.best.clock,
        };
        let start = self.incumbent.as_ref().map(|(_, assignment)| &assignment[..]);
        let run = Run {
            algorithm: &settings.algorithm,
            seed: settings.seed,
            threads: settings.threads,
            simd: self.simd,
            start,
            may_round: !N::IS_INTEGER,
            rules,
        };
        let problem = self.without_outliers.as_ref().unwrap_or(&self.reduction.problem);
        let Some(found) = run.on(problem, &self.deadline.for_step()).transpose()? else {
            return Ok(self.deadline.reason());
        };
        let cost = reduced_cost(found.cost, &found.assignment);
        self.iterations += found.iterations;
        self.offer(cost, &found.assignment, found.time_to_best);
        Ok(found.stop)
    }

    /// Only the search with capacities can count moves, so it gets a copy of the problem.
    fn search_near_today(&mut self, iterations: Option<u64>) -> Result<StopReason, Error> {
        let Some(copy) = SparseProblem::from_dense(self.original, false, false, &self.deadline.for_step())
        else {
            return Ok(self.deadline.reason());
        };
        let report = |progress: &Progress<f64>, assignment: &[usize]| {
            let progress = Progress { iterations: self.iterations + progress.iterations, ..*progress };
            self.best.offer(progress.map(|_| self.original.cost_of_valid(assignment)), assignment);
        };
        let own = Settings {
            start: self.has_layout().then(|| self.best_assignment()),
            iterations,
            time_limit: self.deadline.for_search(),
            prove: false,
            on_best: Some(&report),
            ..self.settings.in_decimals()
        };
        match sparse::solve(&own, &copy?, &Best::new(&own, self.original.maximizes(), self.best.clock)) {
            Ok(found) => {
                self.iterations += found.iterations;
                self.offer_original(&found.assignment);
                Ok(found.stop)
            }
            Err(Error::NotFound) if self.deadline.for_step()() => Ok(self.deadline.reason()),
            Err(Error::NotFound) => {
                self.iterations += iterations.unwrap_or(0);
                Ok(StopReason::Iterations)
            }
            Err(error) => Err(error),
        }
    }

    /// Whether it has an assignment that breaks no rule.
    pub fn has_layout(&self) -> bool {
        self.incumbent.as_ref().is_some_and(|&(cost, _)| !self.reduction.is_penalised(cost))
    }

    /// A polish is the last chance to mend a rule on a distance. It cannot count moves.
    pub fn polishes(&self) -> bool {
        let (is_rough, rules) = (self.reduction.error > 0 || !N::IS_INTEGER, &self.original.rules);
        let must_mend = rules.limits_distances() && !self.has_layout();
        rules.cap().is_none()
            && (must_mend || self.settings.polish.unwrap_or(self.settings.prove || is_rough))
    }

    /// A rough estimate. A polish builds one field. If the numbers were rounded, it also makes about n slow swaps.
    fn time_to_polish(&self, most: Duration) -> Duration {
        let (real, n) = (self.reduction.real_facilities() as u64, self.reduction.problem.size() as u64);
        let fields = if self.reduction.error > 0 { 8 } else { 1 };
        let time = Duration::from_nanos(fields * real * real * n / 3);
        // Building the field takes at least an eighth of the estimate, and with less time a polish does nothing.
        if self.polishes() && time / 8 <= most { time.min(most) } else { Duration::ZERO }
    }

    pub fn polish(&mut self) {
        let interrupted = self.deadline.for_step();
        let polished = self
            .incumbent
            .as_ref()
            .and_then(|(_, best)| polish(&self.reduction, best, self.simd, &interrupted));
        if let Some((cost, assignment)) = polished {
            self.offer(cost, &assignment, self.elapsed());
        }
    }

    /// Keeps an assignment if it is the best so far in the original's numbers.
    pub fn offer(&mut self, cost: i64, assignment: &[usize], found_at: Duration) {
        if self
            .incumbent
            .as_ref()
            .is_none_or(|(least, best)| self.reduction.improves((*least, best), (cost, assignment)))
        {
            self.incumbent = Some((cost, assignment.to_vec()));
            self.report(Progress { cost, iterations: self.iterations, elapsed: found_at }, assignment);
        }
    }

    /// [`Self::offer`] for an assignment of the original that has each facility at an allowed location.
    pub fn offer_original(&mut self, assignment: &[usize]) {
        let reduced = self.reduction.reduce(assignment);
        self.offer(self.reduction.problem.cost_of_valid(&reduced), &reduced, self.elapsed());
    }

    fn report(&self, progress: Progress, assignment: &[usize]) {
        let assignment = self.reduction.restore(assignment);
        // With such rules, the start may break one, and so may what improves on it.
        if !self.reduction.problem.penalties.is_empty() && self.original.check_feasible(&assignment).is_err()
        {
            return;
        }
        let is_costed_anew =
            self.without_outliers.is_some() || !N::IS_INTEGER && assignment.len() <= QUICK_TO_COST;
        let restore = |cost| match is_costed_anew {
            true => self.original.cost_of_valid(&assignment),
            false => self.reduction.restore_cost(cost),
        };
        self.best.offer(progress.map(restore), &assignment);
    }

    pub fn meets_target(&self, cost: i64, assignment: &[usize]) -> bool {
        let Self { original, reduction, .. } = self;
        self.settings.target.is_some_and(|target| {
            let meets = |cost| !original.is_better(target, cost);
            !reduction.is_penalised(cost)
                && meets(reduction.restore_cost(cost - reduction.error))
                && (reduction.error == 0 || meets(original.cost_of_valid(&reduction.restore(assignment))))
        })
    }

    fn is_bound(&self, cost: i64) -> bool {
        self.reduction.error == 0 && self.bound == Some(cost) && !self.reduction.is_penalised(cost)
    }

    pub fn is_on_bound(&self) -> bool {
        self.incumbent.as_ref().is_some_and(|&(cost, _)| self.is_bound(cost))
    }

    pub fn elapsed(&self) -> Duration {
        self.deadline.clock.elapsed()
    }

    pub fn is_cancelled(&self) -> bool {
        self.deadline.is_cancelled()
    }

    /// In the original's numbering.
    pub fn best_assignment(&self) -> Vec<usize> {
        self.reduction.restore(self.incumbent.as_ref().map_or(&[], |(_, best)| best))
    }

    /// The best cost and a reduced bound, in the original's numbers.
    pub fn cost_and_bound(&self, bound: Option<i64>) -> (N, Option<N>) {
        let cost = self.original.cost_of_valid(&self.best_assignment());
        let bound = bound.map(|bound| self.reduction.restore_bound(bound));
        (cost, bound.map(|bound| if self.original.is_better(cost, bound) { cost } else { bound }))
    }

    pub fn outcome(&self, stop: StopReason) -> Result<Outcome<N>, Error> {
        if !self.has_layout() {
            let is_proved =
                stop == StopReason::Optimal || self.bound.is_some_and(|it| self.reduction.is_penalised(it));
            return Err(if is_proved {
                Error::Infeasible(Shortfall::of_all(self.original.facilities()))
            } else {
                Error::NotFound
            });
        }
        let (cost, bound) = self.cost_and_bound(self.bound);
        let optimal = stop == StopReason::Optimal || self.is_on_bound();
        let stop = if optimal && stop != StopReason::Interrupted { StopReason::Optimal } else { stop };
        let (bound, iterations, nodes) =
            (if optimal { Some(cost) } else { bound }, self.iterations, self.nodes);
        Ok(Outcome {
            bound,
            optimal,
            iterations,
            nodes,
            ..self.best.outcome(self.best_assignment(), cost, stop)
        })
    }
}

//! Solves, proves or evaluates a labelled problem.

use std::time::Duration;

use qap_core::{Checkpoint, Number, Outcome, Progress, Proof, ProofStatus, Simd, Solver, StopReason};

use super::options::Options;
use super::proof_files::ProofFiles;
use super::record::{Answer, Search};
use crate::any_problem::AnyProblem;
use crate::cost::Cost;
use crate::file;
use crate::message::{Error, Message, named};
use crate::problem::Labelled;

impl Labelled {
    /// Searches for the best layout, from the start if there is one.
    pub fn solve(&self, options: &Options) -> Result<Answer<'_>, Error> {
        self.search(options, false)
    }

    /// Searches until the layout is proved optimal, or until a limit ends that with the best bound so far.
    pub fn prove(&self, options: &Options) -> Result<Answer<'_>, Error> {
        self.search(options, true)
    }

    /// Costs a layout, and names the rules that it breaks.
    pub fn evaluate(&self, assignment: &[usize]) -> Result<Answer<'_>, Error> {
        if self.has_blocks() {
            return Err(Error::refusal(
                "a layout of areas or lengths is a block for each, and no assignment",
            ));
        }
        let cost = self.problem.cost(assignment).map_err(Error::refusal)?;
        Ok(Answer::new(self, assignment.to_vec(), cost, None))
    }

    /// Fails if a search would fail at once, because the rules cannot be met or the start breaks them.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), Error> {
        self.check_rules()
            .and_then(|()| self.check_start_blocks())
            .and_then(|()| self.usable_start())
            .map(drop)
    }

    /// The time limit that [`Self::solve`] would have.
    #[doc(hidden)]
    pub fn time_limit(&self, options: &Options) -> Option<Duration> {
        if let Some(site) = &self.site {
            return options.solver().time_limit_for_blocks(site);
        }
        match &self.problem {
            AnyProblem::Integer(problem) => options.solver().time_limit_for(problem),
            AnyProblem::Decimal(problem) => options.solver().time_limit_for(problem),
            AnyProblem::Sparse(problem) => options.solver().time_limit_for_sparse(problem),
        }
    }

    /// The start, unless it breaks rules.
    fn usable_start(&self) -> Result<Option<&[usize]>, Error> {
        let Some(start) = self.start.as_deref() else { return Ok(None) };
        let broken = self.broken_constraints(start);
        if self.has_usable_start() {
            return Ok(broken.is_empty().then_some(start));
        }
        // That no layout exists is the deeper cause.
        self.check_rules()?;
        let file = self.request.start.as_deref().map(file::name);
        let name = file.map_or(named("start"), |file| format!("the start, {file},"));
        Err(Error::refusal(format!("{name} breaks constraints:{}", Message::listed(&broken).0)))
    }

    fn search(&self, options: &Options, is_proof: bool) -> Result<Answer<'_>, Error> {
        if let Some(parts) = self.with_site() {
            return self.search_blocks(parts, options, is_proof);
        }
        let (start, target) = (self.usable_start()?, options.target.map(Cost::to_f64));
        let job = Job { options, start, is_proof };
        let outcome = match &self.problem {
            AnyProblem::Integer(problem) => {
                let target = options.target.map(|cost| whole_target(cost, problem.maximizes()));
                job.run(target, Cost::Integer, |solver| solver.solve(problem))
            }
            AnyProblem::Decimal(problem) => job.run(target, Cost::Decimal, |solver| solver.solve(problem)),
            AnyProblem::Sparse(problem) => job.run(target, Cost::Decimal, |it| it.solve_sparse(problem)),
        };
        let explained = |error| self.explained(&error);
        let mut outcome = outcome.map_err(explained)?;
        self.check_passable(&mut outcome, is_proof && options.proof_files.is_some_and(ProofFiles::is_shard))?;
        let (assignment, cost, simd) =
            (outcome.assignment.clone(), outcome.cost, Simd::detect().map_err(explained)?);
        let start_cost = start.map(|start| self.problem.cost(start)).transpose().map_err(explained)?;
        let (algorithm, seed, threads) = (options.algorithm.name(), options.seed, options.thread_count());
        let search = Search { outcome, start_cost, algorithm, seed, threads, simd, is_proof };
        Ok(Answer::new(self, assignment, cost, Some(search)))
    }

    /// To the solver, an infinite distance is only a very long one, so its best layout may cross one.
    fn check_passable(&self, outcome: &mut Outcome<Cost>, is_shard: bool) -> Result<(), Error> {
        let broken = Message::listed(&self.broken_constraints(&outcome.assignment)).0;
        if broken.is_empty() {
            Ok(())
        } else if is_shard && matches!(outcome.stop, StopReason::Finished | StopReason::Optimal) {
            // A shard has done its job even so. Only the merge can say whether another layout exists.
            (outcome.bound, outcome.optimal, outcome.stop) = (None, false, StopReason::Finished);
            Ok(())
        } else if outcome.optimal {
            let cause = "every layout has a flow between locations with no way between them";
            Err(Error::refusal(format!("{cause}, such as:{broken}")))
        } else {
            let cause = "the search found no layout in which every flow can pass";
            Err(Error::not_found(format!("{cause}. In its best:{broken}")))
        }
    }
}

struct Job<'a> {
    options: &'a Options<'a>,
    start: Option<&'a [usize]>,
    is_proof: bool,
}

impl Job<'_> {
    /// Sets up a solver in the problem's kind of number, and gives it to `solve`.
    fn run<N: Number>(
        &self,
        target: Option<N>,
        cost: fn(N) -> Cost,
        solve: impl FnOnce(&Solver<N>) -> Result<Outcome<N>, qap_core::Error>,
    ) -> Result<Outcome<Cost>, qap_core::Error> {
        let &Options { on_best, on_status, proof_files, .. } = self.options;
        let best = |best: &Progress<N>, layout: &[usize]| {
            on_best.iter().for_each(|report| report(&best.map(cost), layout))
        };
        let status = |status: &ProofStatus<N>| on_status.iter().for_each(|report| report(&status.map(cost)));
        let save = |checkpoint: &Checkpoint| proof_files.iter().for_each(|files| files.save(checkpoint));
        let mut solver = target.into_iter().fold(self.options.solver(), Solver::target);
        solver = self.start.into_iter().fold(solver, Solver::start);
        if on_best.is_some() {
            solver = solver.on_best(&best);
        }
        if self.is_proof {
            let proof = proof_files.map_or_else(Proof::default, |files| files.proof(&save));
            solver = solver.until_proved(proof.on_status(&status));
        }
        Ok(solve(&solver)?.map(cost))
    }
}

/// Where costs are whole, a decimal target stands for the nearest whole cost that meets it.
fn whole_target(target: Cost, maximize: bool) -> i64 {
    let decimal = target.to_f64();
    target.whole().unwrap_or(if maximize { decimal.ceil() } else { decimal.floor() } as i64)
}

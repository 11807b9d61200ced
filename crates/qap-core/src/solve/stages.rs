//! The order of a solve's stages.

use super::{best::Best, job::Job, proof, proof_settings::Proof, restate::Reduction, settings::Settings};
use crate::{Error, Number, Outcome, Problem, StopReason};

/// Beyond this many free facilities, branch and bound is not tried.
pub(super) const PROVABLE: usize = 40;
/// The iterations for each location of the short search that gives branch and bound a cost to beat.
const OPENING: u64 = 1_000;
/// The share of a proof's time limit that may go to that search.
const SEARCH_SHARE: f64 = 0.2;

/// `feasible` is the start, or else any assignment with each facility at an allowed location.
pub(super) fn solve<N: Number>(
    settings: &Settings<N>,
    problem: &Problem<N>,
    feasible: &[usize],
    best: &Best<N>,
) -> Result<Outcome<N>, Error> {
    let interrupted = best.deadline(problem.locations()).for_step();
    let reduction = Reduction::new(problem, feasible, &interrupted).transpose()?;
    let Some(reduction) = reduction.filter(|_| !interrupted()) else {
        return without_search(problem, feasible, best);
    };
    let mut job = Job::new(settings, problem, reduction, feasible, best)?;
    let mut stop = None;
    if job.settings.prove {
        job.bound = job.lower_bound();
        stop = try_to_prove(&mut job)?;
    }
    let stop = match stop {
        Some(stop) => stop,
        None => job.search(job.budget.map(|budget| budget - job.iterations))?,
    };
    if job.incumbent.is_none() {
        return without_search(problem, feasible, best);
    }
    if job.polishes() && stop != StopReason::Optimal && !job.is_on_bound() {
        job.polish();
    }
    job.outcome(stop)
}

/// The stages of a solve that runs until it has a proof. Its set-up is never given up, as a checkpoint needs it.
pub(super) fn prove<N: Number>(
    settings: &Settings<N>,
    proof: &Proof<N>,
    problem: &Problem<N>,
    feasible: &[usize],
    best: &Best<N>,
) -> Result<Outcome<N>, Error> {
    let reduction = Reduction::new(problem, feasible, &|| false).expect("nothing interrupts it")?;
    let mut job = Job::new(settings, problem, reduction, feasible, best)?;
    job.offer_original(feasible);
    job.bound = job.lower_bound();
    let search = |job: &mut Job<N>| {
        let deadline = job.deadline;
        job.deadline = deadline.with_share_of_limit(SEARCH_SHARE);
        let iterations =
            settings.iterations.unwrap_or(settings.algorithm.default_iterations(problem.locations()));
        let searched = if iterations > 0 { job.search(Some(iterations)).map(drop) } else { Ok(()) };
        job.deadline = deadline;
        searched
    };
    let stop = match proof.merged {
        Some(parts) => proof::merge(&mut job, parts)?,
        None => proof::run(&mut job, proof, search)?,
    };
    job.outcome(stop)
}

/// The outcome of a solve whose set-up was given up.
pub(super) fn without_search<N: Number>(
    problem: &Problem<N>,
    feasible: &[usize],
    best: &Best<N>,
) -> Result<Outcome<N>, Error> {
    problem.check_feasible(feasible).map_err(|_| Error::NotFound)?;
    let cost = problem.cost_of_valid(feasible);
    best.offer_now(cost, feasible);
    Ok(best.outcome(feasible.to_vec(), cost, best.deadline(problem.locations()).reason()))
}

/// Returns a reason if the solve is over.
fn try_to_prove<N: Number>(job: &mut Job<N>) -> Result<Option<StopReason>, Error> {
    let real = job.reduction.real_facilities();
    if real > PROVABLE || proof::check_size(real, job.reduction.problem.size()).is_err() {
        return Ok(None);
    }
    let opening = OPENING * job.reduction.problem.size() as u64;
    let stop = job.search(Some(opening.min(job.budget.unwrap_or(u64::MAX))))?;
    // On a slow machine the opening may stall before its end, which must not cost a small problem its proof.
    let stalled = (stop == StopReason::Stalled).then_some(stop);
    if !matches!(stop, StopReason::Iterations | StopReason::Finished | StopReason::Stalled) {
        return Ok(Some(stop));
    }
    Ok(proof::attempt(job).map(|()| StopReason::Optimal).or(stalled))
}

//! Takes a problem along its route, and converts it between the dense and the sparse form on the way.

use std::time::Duration;

use super::{
    best::Best,
    capacity,
    free_part::FreePart,
    plan::{Held, Route, may_drop_capacities, route},
    settings::Settings,
    sparse, stages,
};
use crate::{
    Algorithm, Error, Number, Outcome, Problem, Progress, SparseProblem, StopReason, analysis::SparseForm,
    model::assignment,
};

pub(super) fn solve_sparse(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    best: &Best<f64>,
) -> Result<Outcome<f64>, Error> {
    if let Some(plain) = may_drop_capacities(settings, problem).then(|| problem.one_to_one()).flatten() {
        return solve_sparse(settings, &plain, best)
            .map_err(|error| capacity::conflict_as_shortfall(error, problem));
    }
    let is_search = matches!(settings.algorithm, Algorithm::Auto(_)) && settings.proof.is_none();
    if let Some(part) = (is_search && problem.capacities().is_none()).then(|| FreePart::of(problem)).flatten()
    {
        return part.solve(settings, best, solve_sparse);
    }
    let interrupted = best.deadline(problem.locations()).for_step();
    match (route(settings, Held::Sparse(problem), &interrupted)?, problem.capacities()) {
        (Route::Capacity, Some(capacities)) => capacity::solve(settings, problem, capacities, None, best),
        (Route::Sparse, _) => sparse::solve(settings, problem, best),
        (Route::Proof, _) => solve_dense(settings, &problem.to_dense()?, best),
        _ => match problem.to_dense_unless(&interrupted).transpose()?.filter(|_| !interrupted()) {
            Some(dense) => solve_dense(settings, &dense, best),
            // Given no time, the sparse path returns its start.
            None => {
                let at_once = Settings { time_limit: Some(Duration::ZERO), ..settings.clone() };
                sparse::solve(&at_once, problem, best)
            }
        },
    }
}

pub(super) fn solve_dense<N: Number>(
    settings: &Settings<N>,
    problem: &Problem<N>,
    best: &Best<N>,
) -> Result<Outcome<N>, Error> {
    let interrupted = best.deadline(problem.locations()).for_step();
    let feasible = feasible_start(settings, problem)?;
    let form = match (route(settings, Held::Dense(problem), &interrupted)?, &settings.proof) {
        (Route::Proof, Some(proof)) => {
            return stages::prove(settings, proof, problem, &feasible, best);
        }
        (Route::SparseFirst(form), _) => form,
        _ => return stages::solve(settings, problem, &feasible, best),
    };
    let copy = SparseProblem::from_dense(problem, form.is_exchanged, form.is_matching, &interrupted);
    let Some(copy) = copy.transpose()? else {
        return stages::without_search(problem, &feasible, best);
    };
    let first = match on_sparse_copy(settings, copy, form, best) {
        Err(Error::NotFound) => return stages::solve(settings, problem, &feasible, best),
        first => first?,
    };
    if form.share == 1.0
        || !matches!(first.stop, StopReason::Time | StopReason::Iterations | StopReason::Stalled)
    {
        return Ok(first);
    }
    best.end_stage(first.iterations);
    let rest = Settings {
        start: Some(first.assignment.clone()),
        iterations: settings.budget(problem.locations()).map(|budget| budget - first.iterations),
        ..settings.clone()
    };
    let second = stages::solve(&rest, problem, &first.assignment, best)?;
    Ok(Outcome { iterations: first.iterations + second.iterations, ..second })
}

/// The start, or else any assignment with each facility at an allowed location.
fn feasible_start<N: Number>(settings: &Settings<N>, problem: &Problem<N>) -> Result<Vec<usize>, Error> {
    let Some(start) = &settings.start else {
        let guess = problem.first_guess()?;
        return Ok(problem.first_feasible(guess.clone()).unwrap_or(guess));
    };
    // A conflict among the constraints is the deeper cause.
    problem.check_feasible(start).or_else(|error| problem.check_rules().and(Err(error)))?;
    Ok(start.clone())
}

fn on_sparse_copy<N: Number>(
    settings: &Settings<N>,
    problem: SparseProblem,
    form: SparseForm,
    best: &Best<N>,
) -> Result<Outcome<N>, Error> {
    let translate = |assignment: &[usize]| {
        if form.is_exchanged { assignment::inverse(assignment) } else { assignment.to_vec() }
    };
    let report = |progress: &Progress<f64>, assignment: &[usize]| {
        best.offer(progress.map(N::from_f64), &translate(assignment));
    };
    let own = Settings {
        start: settings.start.as_deref().map(translate),
        iterations: settings
            .budget(problem.locations())
            .map(|budget| ((budget as f64 * form.share) as u64).min(budget)),
        time_limit: settings.time_limit.map(|limit| limit.mul_f64(form.share)),
        on_best: Some(&report),
        ..settings.in_decimals()
    };
    let found = sparse::solve(&own, &problem, &Best::new(&own, problem.maximizes(), best.clock))?;
    Ok(Outcome { assignment: translate(&found.assignment), ..found.map(N::from_f64) })
}

//! Which searches get a problem, and which rules each of them honours.

use super::{proof, settings::Settings, stages::PROVABLE};
use crate::{
    Algorithm, Capacities, Error, MAX_SIZE, Number, Problem, Rule, Rules, SparseProblem,
    analysis::{SparseForm, mapping_share, matching_share, weighty_count},
    model::{Form, Interrupted},
};

/// A problem in the form in which it is held.
#[derive(Clone, Copy)]
pub(super) enum Held<'a, N> {
    Dense(&'a Problem<N>),
    Sparse(&'a SparseProblem),
}

#[derive(Clone, Copy)]
pub(super) enum Route {
    /// The searches on full matrices. A sparse problem is converted, and then routed again.
    Dense,
    /// Branch and bound on full matrices, until it is done.
    Proof,
    /// The searches for large graphs. If the problem has more terms or rules than they take, the search with capacities
    /// goes on from their result, with room for one facility at each location.
    Sparse,
    /// The searches for large graphs get a sparse copy and a share of the budget. The dense searches then go on from there.
    SparseFirst(SparseForm),
    /// The searches, and the branch and bound, for locations that hold several facilities.
    Capacity,
}

/// The first part of a problem that an algorithm cannot honour. `auto` honours all.
fn unsupported_part(algorithm: &Algorithm, rules: &Rules, terms: usize) -> Option<&'static str> {
    let (is_faq, capacities) = (matches!(algorithm, Algorithm::Faq(_)), rules.capacities());
    let parts = [
        (rules.cap().is_some(), "a cap on moves"),
        (is_faq && terms > 1, "several terms with different distances"),
        (is_faq && rules.limits_distances(), "rules on distances"),
        (capacities.is_some() && rules.limits_distances(), "rules on distances together with capacities"),
        (capacities.is_some_and(|capacities| !capacities.are_plain()), "least loads or several resources"),
    ];
    parts
        .into_iter()
        .find(|&(is_there, _)| is_there && !matches!(algorithm, Algorithm::Auto(_)))
        .map(|part| part.1)
}

/// Fails if the searches that the problem needs cannot run with these settings, or would ignore a rule.
pub(super) fn route<N: Number>(
    settings: &Settings<N>,
    problem: Held<N>,
    interrupted: Interrupted,
) -> Result<Route, Error> {
    let (rules, terms, facilities, locations) = match problem {
        Held::Dense(it) => (it.rules(), it.terms().len(), it.facilities(), it.locations()),
        Held::Sparse(it) => (it.rules(), it.terms().len(), it.facilities(), it.locations()),
    };
    if let Some(part) = unsupported_part(&settings.algorithm, rules, terms) {
        return Err(Error::Setting(format!("{} cannot honour {part}; use auto", settings.algorithm.name())));
    } else if rules.capacities().is_none()
        && rules.others.iter().any(|rule| matches!(rule, Rule::Together(..) | Rule::Apart(..)))
    {
        return Err(Error::Setting("together and apart need capacities".into()));
    }
    // With a cap on moves, full matrices serve only for a proof.
    let is_capped = rules.cap().is_some() && facilities > PROVABLE;
    let is_auto = matches!(settings.algorithm, Algorithm::Auto(_));
    Ok(match problem {
        _ if rules.capacities().is_some() => Route::Capacity,
        _ if settings.proof.is_some() => proof::check_size(facilities, locations).map(|()| Route::Proof)?,
        Held::Sparse(problem)
            if is_auto && (locations > MAX_SIZE || is_capped || needs_no_table(problem)) =>
        {
            Route::Sparse
        }
        Held::Sparse(_) if locations > MAX_SIZE => {
            let name = settings.algorithm.name();
            return Err(Error::Setting(format!(
                "{name} needs full matrices, which are limited to {MAX_SIZE} locations, but there are {locations}; use auto"
            )));
        }
        Held::Dense(problem) if is_auto && !interrupted() => {
            SparseForm::of(problem).map_or(Route::Dense, Route::SparseFirst)
        }
        _ => Route::Dense,
    })
}

/// Whether capacities that hold one facility each may be left to the searches without capacities. `sa-ts` keeps its own
/// search with plain ones, so that its seeded results stay as they are.
pub(super) fn may_drop_capacities(settings: &Settings<f64>, problem: &SparseProblem) -> bool {
    match settings.proof {
        Some(_) => proof::check_size(problem.facilities(), problem.locations()).is_ok(),
        None => {
            let is_plain =
                problem.capacities().is_some_and(Capacities::are_plain) && !problem.rules.limits_distances();
            !(is_plain && matches!(settings.algorithm, Algorithm::SaTs(_)))
        }
    }
}

/// Whether its distances are computed, and the dense searches would get none of the budget.
fn needs_no_table(problem: &SparseProblem) -> bool {
    let (locations, facilities) = (problem.locations(), problem.facilities());
    let pairs = (locations as f64).powi(2);
    problem.terms().all(|(flow, distances)| {
        let share = match distances.form() {
            Form::Table(_) => 0.0,
            Form::Graph(_) => matching_share(locations, facilities, flow.count() as f64 / pairs),
            _ => mapping_share(
                locations,
                facilities,
                weighty_count(flow.entries().map(|entry| entry.2)) / pairs,
                true,
            ),
        };
        share == 1.0
    })
}

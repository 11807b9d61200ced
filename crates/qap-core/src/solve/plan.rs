//! Which searches get a problem, and which rules each of them honours.

use super::{proof, settings::Settings};
use crate::{
    Algorithm, Error, MAX_SIZE, Number, Problem, Rule, SparseProblem,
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
    /// The searches for large graphs.
    Sparse,
    /// The searches for large graphs get a sparse copy and a share of the budget. The dense searches then go on from there.
    SparseFirst(SparseForm),
    /// The searches, and the branch and bound, for locations that hold several facilities.
    Capacity,
}

impl Route {
    fn honours(self, rule: &Rule) -> bool {
        match rule {
            Rule::Allow(..) | Rule::Forbid(..) => true,
            Rule::Together(..) | Rule::Apart(..) => matches!(self, Self::Capacity),
        }
    }
}

/// Fails if the searches that the problem needs cannot run with these settings, or would ignore a rule.
pub(super) fn route<N: Number>(
    settings: &Settings<N>,
    problem: Held<N>,
    interrupted: Interrupted,
) -> Result<Route, Error> {
    let (rules, facilities, locations) = match problem {
        Held::Dense(problem) => (problem.rules(), problem.facilities(), problem.locations()),
        Held::Sparse(problem) => (problem.rules(), problem.facilities(), problem.locations()),
    };
    let is_auto = matches!(settings.algorithm, Algorithm::Auto(_));
    let route = match problem {
        _ if rules.capacities().is_some() => Route::Capacity,
        _ if settings.proof.is_some() => proof::check_size(facilities, locations).map(|()| Route::Proof)?,
        Held::Sparse(problem) if is_auto && (locations > MAX_SIZE || needs_no_table(problem)) => {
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
    };
    match rules.others.iter().find(|rule| !route.honours(rule)) {
        Some(rule) => Err(Error::Setting(format!("no search for this problem honours the rule {rule:?}"))),
        None => Ok(route),
    }
}

/// Whether capacities that hold one facility each may be left to the searches without capacities. `sa-ts` keeps its own
/// search with them, so that its seeded results stay as they are.
pub(super) fn may_drop_capacities(settings: &Settings<f64>, problem: &SparseProblem) -> bool {
    match settings.proof {
        Some(_) => proof::check_size(problem.facilities(), problem.locations()).is_ok(),
        None => !matches!(settings.algorithm, Algorithm::SaTs(_)),
    }
}

/// Whether its distances are computed, and the dense searches would get none of the budget.
fn needs_no_table(problem: &SparseProblem) -> bool {
    let (flow, locations, facilities) = (problem.flow(), problem.locations(), problem.facilities());
    let pairs = (locations as f64).powi(2);
    let share = match problem.distances().form() {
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
}

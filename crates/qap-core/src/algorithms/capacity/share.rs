//! How `auto` shares its budget between the multilevel method and the annealing of items, which goes on after it.

use crate::{
    SparseProblem,
    algorithms::multilevel::FirstRound,
    analysis::ramp,
    model::{Form, Items},
};

/// The multilevel method gets nothing with the first number of items, and can get all with the second.
const ITEMS: [f64; 2] = [60.0, 600.0];
/// It gets at most this much if the problem has costs or rules that it ignores or only approximates.
const ROUGH_SHARE: f64 = 0.4;
/// On a graph with no small cuts nearly every node is on a border, and exchanges of items do better. They take up to
/// this part of the multilevel method's share.
const MOST_FOR_EXCHANGES: f64 = 0.6;
/// That part grows from nothing to all as the share of the flow that is cut rises between these,
const CUT_SHARES: [f64; 2] = [0.35, 0.65];
/// and as the share of the budget that the first round took falls between these.
const FIRST_ROUNDS: [f64; 2] = [0.1, 0.025];

/// The most that the multilevel method gets. It brings neighbours together, so it gets nothing where that is not the aim.
pub(super) fn planned(problem: &SparseProblem, items: &Items) -> f64 {
    let (distances, m) = (&items.terms[0].distances, problem.locations());
    let links = || items.terms[0].all_links().iter();
    let attracts = distances.attracts() && links().map(|link| link.sent).sum::<f64>() > 0.0;
    // The multilevel method ignores today's layout, so it would break a cap on moves. It also ignores trips.
    let is_unsuited = items.max_moves.is_some() || !problem.trips.is_empty();
    if m < 2 || !attracts || is_unsuited || matches!(distances.form(), Form::Graph(_)) {
        return 0.0;
    }
    let is_uneven = |at: usize| {
        distances.between(at, at) != 0.0 || distances.between(at, at / 2) != distances.between(at / 2, at)
    };
    let is_rough = problem.has_linear_costs()
        || items.terms.len() > 1
        || items.loads.len() > 1
        || !items.spacings.is_empty()
        || links().any(|link| link.sent + link.received < 0.0)
        || (0..items.len()).any(|item| items.only_places(item).is_some_and(|places| places.len() > 1))
        || (0..m).any(is_uneven);
    ramp(items.len() as f64, ITEMS) * if is_rough { ROUGH_SHARE } else { 1.0 }
}

/// What it gets, once its first round has shown what kind of graph this is.
pub(super) fn revised(planned: f64, first: FirstRound) -> f64 {
    planned
        * (1.0
            - MOST_FOR_EXCHANGES * ramp(first.cut_share, CUT_SHARES) * ramp(first.share_used, FIRST_ROUNDS))
}

//! How `auto` shares its budget between the multilevel method and the annealing of items, which goes on after it.

use crate::{
    SparseProblem,
    algorithms::multilevel::FirstRound,
    analysis::ramp,
    model::{Form, Items},
};

/// The multilevel method gets nothing with the first number of items, and can get all with the second.
const ITEMS: [f64; 2] = [60.0, 600.0];
/// It gets at most this much if it sees the problem only roughly.
const ROUGH_SHARE: f64 = 0.4;
/// A graph with no small cuts has no borders to speak of, and exchanges of items do better on it. They get up to this part of its share:
/// the more, the more of the flow is cut, and the less of the budget the first partition took.
const MOST_FOR_EXCHANGES: f64 = 0.6;
const CUT_SHARES: [f64; 2] = [0.35, 0.65];
const FIRST_ROUNDS: [f64; 2] = [0.1, 0.025];

/// The most that the multilevel method gets. It brings neighbours together, so it gets nothing where that is not the aim.
pub(super) fn planned(problem: &SparseProblem, items: &Items) -> f64 {
    let (distances, m) = (&items.terms[0].distances, problem.locations());
    let links = || items.terms[0].all_links().iter();
    let attracts = distances.attracts() && links().map(|link| link.sent).sum::<f64>() > 0.0;
    // It would begin afresh in spite of a cap on moves, and it does not see trips.
    let is_blind = items.max_moves.is_some() || !problem.trips.is_empty();
    if m < 2 || !attracts || is_blind || matches!(distances.form(), Form::Graph(_)) {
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

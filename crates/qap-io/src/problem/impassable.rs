//! An infinite distance, which no flow may cross, as a number that a solver can take.

use anyhow::{Result, ensure};

use crate::any_problem::AnyProblem;
use crate::numbers::Numbers;

/// qap-core takes numbers up to 1e140, so a stand-in stops growing once it reaches a tenth of that.
const LONGEST_STAND_IN: f64 = 1e139;

/// Replaces each infinite distance with one so long that any layout which uses it is worse than any
/// which does not. Takes the flows and the distances of each term. Returns that stand-in, if one was needed.
pub fn replace(
    terms: &mut [[Numbers; 2]],
    linear: Option<&Numbers>,
    other_costs: f64,
    maximize: bool,
) -> Result<Option<f64>> {
    let has_infinity = |distance: &Numbers| matches!(distance, Numbers::Decimals(it) if it.values().iter().any(|value| value.is_infinite()));
    let with_infinity = Vec::from_iter(terms.iter().filter(|[_, distance]| has_infinity(distance)));
    if with_infinity.is_empty() {
        return Ok(None);
    }
    let flows = || with_infinity.iter().flat_map(|[flow, _]| flow.entries()).map(|entry| entry.2);
    let are_negative = flows().any(|amount| amount < 0.0);
    ensure!(
        !are_negative || flows().all(|amount| amount < 0.0),
        "some locations have no way between them, which needs flows of one sign, but some are negative; give a long distance instead"
    );
    let mut largest_linear = vec![0.0; terms[0][0].shape()[0]];
    for (facility, _, cost) in linear.iter().flat_map(|linear| linear.entries()) {
        largest_linear[facility] = cost.abs().max(largest_linear[facility]);
    }
    let linear_costs: f64 = largest_linear.iter().sum();
    let (mut longest, mut travel) = (0.0, 0.0);
    for [flow, distance] in &*terms {
        let own = distance
            .entries()
            .map(|entry| entry.2.abs())
            .filter(|length| length.is_finite())
            .fold(0.0, f64::max);
        (longest, travel) =
            (own.max(longest), travel + flow.entries().map(|entry| entry.2.abs()).sum::<f64>() * own);
    }
    // No two layouts without an infinite distance differ by more than this. The lightest flow must outweigh it.
    let spread = 2.0 * (travel + linear_costs + other_costs);
    let needed = longest.max(spread / flows().map(f64::abs).fold(f64::MAX, f64::min));
    let stand_in =
        tenfold_until(1.0, |length| length > needed) * if are_negative == maximize { 1.0 } else { -1.0 };
    for [_, distance] in terms {
        if let Numbers::Decimals(table) = distance {
            *table = table.map(|length| if length.is_finite() { length } else { stand_in });
        }
    }
    Ok(Some(stand_in))
}

/// The new stand-in of a problem that has one, once it is to `maximize` or not, and `moves` is the most that its moves cost.
/// A checkpoint holds the stand-in, so neither this formula nor that of [`replace`] may change.
pub fn adapted(problem: &AnyProblem, maximize: bool, moves: f64) -> Option<f64> {
    let old = problem.rules().impassable()?;
    let flows = (0..problem.terms()).flat_map(|term| problem.flows_of(term));
    let least_flow = flows.fold(f64::MAX, |least, entry| entry.2.abs().min(least));
    let length = tenfold_until(old.abs(), |length| length >= old.abs() + moves / least_flow);
    Some(length.copysign(if maximize == problem.maximizes() { old } else { -old }))
}

/// A power of ten keeps decimals exact.
fn tenfold_until(mut length: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    while !is_enough(length) && length < LONGEST_STAND_IN {
        length *= 10.0;
    }
    length
}

/// The pairs of facilities whose flow crosses an infinite distance.
pub fn crossings(problem: &AnyProblem, assignment: &[usize]) -> Vec<(usize, usize)> {
    let Some(stand_in) = problem.rules().impassable() else { return Vec::new() };
    let of_term = |term| {
        let pairs = problem.flows_of(term).map(|(from, to, _)| (from, to));
        pairs.filter(move |&(from, to)| {
            problem.distance_of(term, assignment[from], assignment[to]) == stand_in
        })
    };
    (0..problem.terms()).flat_map(of_term).collect()
}

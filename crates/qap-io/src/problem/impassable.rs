//! An infinite distance, which no flow may cross, as a number that a solver can take.

use anyhow::{Result, ensure};
use qap_core::Matrix;

use crate::any_problem::AnyProblem;
use crate::numbers::Numbers;

/// Replaces each infinite distance with one so long that any layout which uses it is worse than any
/// which does not. Returns that stand-in, if one was needed.
pub fn replace(
    distance: &mut Matrix<f64>,
    flow: &Numbers,
    linear: Option<&Numbers>,
    other_costs: f64,
    maximize: bool,
) -> Result<Option<f64>> {
    if distance.values().iter().all(|value| value.is_finite()) {
        return Ok(None);
    }
    let flows = || flow.entries().map(|entry| entry.2);
    let are_negative = flows().any(|amount| amount < 0.0);
    ensure!(
        !are_negative || flows().all(|amount| amount < 0.0),
        "some locations have no way between them, which needs flows of one sign, but some are negative; give a long distance instead"
    );
    let mut largest_rents = vec![0.0; flow.shape()[0]];
    for (facility, _, rent) in linear.iter().flat_map(|linear| linear.entries()) {
        largest_rents[facility] = rent.abs().max(largest_rents[facility]);
    }
    let rents: f64 = largest_rents.iter().sum();
    let longest = distance
        .values()
        .iter()
        .filter(|value| value.is_finite())
        .fold(0.0, |most, value| value.abs().max(most));
    let spread = 2.0 * (flows().map(f64::abs).sum::<f64>() * longest + rents + other_costs);
    let needed = longest.max(spread / flows().map(f64::abs).fold(f64::MAX, f64::min));
    let stand_in =
        tenfold_until(1.0, |length| length > needed) * if are_negative == maximize { 1.0 } else { -1.0 };
    *distance = distance.map(|length| if length.is_finite() { length } else { stand_in });
    Ok(Some(stand_in))
}

/// The stand-in that a problem needs once it gets another direction, or moves that may cost this much in all.
/// A checkpoint holds the stand-in, so neither this formula nor that of [`replace`] may change.
pub fn adapted(problem: &AnyProblem, maximize: bool, moves: f64) -> Option<f64> {
    let old = problem.rules().impassable()?;
    let least_flow = problem.flows().fold(f64::MAX, |least, entry| entry.2.abs().min(least));
    let length = tenfold_until(old.abs(), |length| length >= old.abs() + moves / least_flow);
    Some(length.copysign(if maximize == problem.maximizes() { old } else { -old }))
}

/// A power of ten keeps decimals exact.
fn tenfold_until(mut length: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    while !is_enough(length) && length < 1e139 {
        length *= 10.0;
    }
    length
}

/// The pairs of facilities whose flow crosses an infinite distance.
pub fn crossings(problem: &AnyProblem, assignment: &[usize]) -> Vec<(usize, usize)> {
    let Some(stand_in) = problem.rules().impassable() else { return Vec::new() };
    let pairs = problem.flows().map(|(from, to, _)| (from, to));
    pairs.filter(|&(from, to)| problem.distance(assignment[from], assignment[to]) == stand_in).collect()
}

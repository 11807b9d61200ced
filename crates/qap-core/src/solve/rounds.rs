//! A search on full matrices with rules on distances. It may break them at a price, which changes between its rounds.
//!
//! The problem's own penalties are so high that a search could not cross from one feasible layout to another by way of
//! an infeasible one, and they would need the widest lanes.

use super::run::Run;
use crate::{
    Error, Outcome, Problem, Progress, StopReason,
    engine::{Prices, StopRules},
    kernel::Interrupted,
};

/// The iterations of the first round, for each location.
const FIRST_ROUND: u64 = 200;
/// How many times as long the next round is: first if this one's prices were too low, and second if they were not.
const GROWTH: [f64; 2] = [1.5, 8.0];
/// The first price, as a share of what a typical swap of the rule's facilities costs.
const FIRST_PRICE: f64 = 1.0;
/// The price of a broken rule grows by this share.
const PRICE_RISE: f64 = 2.0;

impl Run<'_> {
    /// Needs a start.
    pub fn in_rounds(&self, problem: &Problem, interrupted: Interrupted) -> Option<Result<Outcome, Error>> {
        let (mut start, mut length) = (self.start?.to_vec(), FIRST_ROUND * problem.size() as u64);
        let (mut prices, mut earlier): (_, Option<Outcome>) = (first_prices(problem, &start), None);
        loop {
            let spent = earlier.as_ref().map_or(0, |earlier| earlier.iterations);
            let left = self.rules.iterations.map(|budget| budget - spent);
            let report = |progress: &Progress, found: &[usize]| {
                let progress = Progress { iterations: spent + progress.iterations, ..*progress };
                self.rules.on_progress.iter().for_each(|report| report(&progress, found));
            };
            let on_progress = self.rules.on_progress.and(Some(&report as _));
            let rules = StopRules { iterations: left, round_length: Some(length), on_progress, ..self.rules };
            let seed = self.seed.wrapping_add(spent << 32);
            let (found, broken) = match (Run { seed, start: Some(&start), rules, ..*self }).at_prices(
                problem,
                &prices,
                interrupted,
            ) {
                Some(Ok(round)) => round,
                Some(Err(error)) => return Some(Err(error)),
                None => {
                    return earlier
                        .map(|earlier| Ok(Outcome { stop: self.reason_for_interruption(), ..earlier }));
                }
            };
            let time_to_best =
                earlier.filter(|it| it.cost == found.cost).map_or(found.time_to_best, |it| it.time_to_best);
            let outcome = Outcome { iterations: spent + found.iterations, time_to_best, ..found };

            let mut rules = problem.penalties.pairs.iter().enumerate();
            let was_too_cheap = rules.any(|(index, rule)| broken[index] && prices[index] < rule.price as f64);
            let goes_on = match outcome.stop {
                StopReason::Iterations => left.is_none_or(|left| length < left),
                StopReason::Finished | StopReason::Stalled => was_too_cheap,
                _ => false,
            };
            if !goes_on {
                return Some(Ok(outcome));
            }
            prices.adjust(|rule| broken[rule], 0.0, PRICE_RISE);
            length = (length as f64 * GROWTH[usize::from(!was_too_cheap)]) as u64;
            (start, earlier) = (outcome.assignment.clone(), Some(outcome));
        }
    }

    fn reason_for_interruption(&self) -> StopReason {
        if self.rules.is_cancelled() { StopReason::Interrupted } else { StopReason::Time }
    }
}

fn first_prices(problem: &Problem, assignment: &[usize]) -> Prices {
    let n = problem.size();
    let typical = |facility: usize| {
        let deltas = (0..n)
            .step_by(n.div_ceil(32))
            .filter_map(|other| problem.swap_delta(assignment, facility, other).ok());
        let mut sizes = Vec::from_iter(deltas.map(i64::abs).filter(|&size| size > 0));
        sizes.sort_unstable();
        sizes.get(sizes.len() / 2).map_or(1.0, |&size| size as f64)
    };
    let prices = problem
        .penalties
        .pairs
        .iter()
        .map(|rule| typical(rule.facilities[0]).max(typical(rule.facilities[1])));
    prices.map(|price| FIRST_PRICE * price).collect()
}

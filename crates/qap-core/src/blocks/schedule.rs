//! Shares the budget among annealing runs. A *generation* begins with fresh runs, and turns ever more to *reheats*: runs
//! that begin part way down the schedule, from one of its best results. A long search has several generations,
//! since reheats soon fill a pool with copies of one layout.

use super::{
    annealing::{Annealing, Chain},
    search::BlockSearch,
};
use crate::engine::Random;

/// The changes for each department in the first of the quick runs, which only look for some layout to give if the search
/// is stopped. They get no more than this share of the budget.
const QUICK_SWEEPS: f64 = 200.0;
const QUICK_SHARE: f64 = 0.1;
/// Where on the schedule they begin.
const QUICK_FROM: f64 = 0.7;
/// Fresh runs become rarer, and end at this share of a generation.
const FRESH_UNTIL: f64 = 0.75;
/// The runs of the first generation, and how much each later one grows.
const FIRST_RUNS: f64 = 48.0;
const GROWTH: f64 = 1.08;
/// From this share of the budget, the best of earlier generations is reheated too.
const CLOSING: f64 = 0.9;
/// Reheats choose among this many of the best results at first, and take only the best at the end.
const POOL: f64 = 12.0;
/// Where on the schedule a reheat may begin, and where a run from a guess does.
const REHEATS: [f64; 2] = [0.15, 0.7];
const FROM_GUESS: f64 = 0.35;
/// Low first prices let the flows shape a layout, and high ones keep it near the rules. Fresh runs try the whole range.
const FIRST_PRICES: [f64; 2] = [0.6, 10.0];
/// A run that the budget would cut short ends at this share of it. The rest goes to fine changes of the best.
const END: f64 = 0.995;
/// Where on the schedule those last reheats begin.
const FINAL_FROM: f64 = 0.97;

pub(super) fn run<C: Chain>(
    guess: Option<C>,
    fresh: impl Fn(&mut Random) -> C,
    search: &mut BlockSearch,
) -> Option<()> {
    let (n, [low, high], mut pool) = (search.plant.free as f64, FIRST_PRICES, Vec::<C>::new());
    let mut quick =
        Annealing { from: QUICK_FROM, price: Some(high), changes: QUICK_SWEEPS * n, until: QUICK_SHARE };
    while pool.is_empty() && quick.changes < C::usual_length(n) && search.monitor.share_used() < QUICK_SHARE {
        pool.extend(quick.run(guess.clone().unwrap_or_else(|| fresh(&mut search.random)), search)?);
        quick.changes *= 2.0;
    }

    let (mut guess, mut earlier_best, mut runs, mut is_first) = (guess, None::<C>, FIRST_RUNS, true);
    loop {
        let begun = search.monitor.share_used().min(CLOSING);
        for run in 0..runs as usize {
            let (used, random) = (search.monitor.share_used(), &mut search.random);
            let progress = (run as f64 / runs).max((used - begun) / (1.0 - begun)).min(1.0);
            pool.extend(earlier_best.take_if(|_| used > CLOSING));
            pool.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
            pool.dedup_by(|a, b| (a.cost() - b.cost()).abs() <= 1e-5 * b.cost().abs());
            pool.truncate(libm::pow(POOL, 1.0 - progress).ceil() as usize);

            let until = if used < END { END } else { 1.0 };
            let annealing = |from: f64, price| Annealing {
                from,
                price,
                changes: C::usual_length(n) * (1.0 - from),
                until,
            };
            let is_fresh =
                is_first || pool.is_empty() || used < CLOSING && random.unit() * FRESH_UNTIL > progress;
            let parent = (!is_fresh).then(|| random.below(pool.len()));
            let (annealing, chain) = if let Some(guess) = guess.take() {
                (annealing(FROM_GUESS, Some(2.0 * low)), guess)
            } else if let Some(rank) = parent {
                let from = if used < END {
                    REHEATS[0] + random.unit() * (REHEATS[1] - REHEATS[0])
                } else {
                    FINAL_FROM
                };
                (annealing(from, None), pool[rank].clone())
            } else {
                let share = if is_first { 0.0 } else { random.unit() };
                (annealing(0.0, Some(low * libm::pow(high / low, share * share))), fresh(random))
            };
            match (annealing.run(chain, search)?, parent) {
                (Some(child), Some(rank)) if child.cost() < pool[rank].cost() => pool[rank] = child,
                (Some(result), None) => pool.push(result),
                _ => {}
            }
            is_first = false;
        }
        earlier_best = pool.drain(..).chain(earlier_best).min_by(|a, b| a.cost().total_cmp(&b.cost()));
        runs *= GROWTH;
    }
}

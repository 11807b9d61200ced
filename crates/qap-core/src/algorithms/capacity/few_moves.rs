//! Annealing near today's layout, where moves have a cost or a cap.
//!
//! An item has so many places to go that any useful temperature would move nearly all items, and few would return.
//! Each move therefore pays a toll that falls with the temperature. The items that gain the most move first, and are
//! annealed among themselves, while the others stay.

use super::{
    anneal::{Annealing, Find, Round},
    auto::NEARLY_SPENT,
    chain::Chain,
    instance::Instance,
};
use crate::{
    algorithms::pace::Effort,
    engine::{Random, SparseSearch},
};

const FIRST_SWEEPS: f64 = 30.0;
const GROWTH: f64 = 3.0;
/// Where other searches follow, this one gets no more than this share of the budget, and attempts of this length.
const SHARE_BEFORE_AFRESH: f64 = 0.2;
const MOST_SWEEPS_BEFORE_AFRESH: f64 = 1_000.0;
/// The shifts that are tried for each item, to see what it might gain.
const PROBES: usize = 8;
/// The toll falls from this share of the greatest gain, to this share of the gain of a typical item that moves.
const FIRST_TOLL: f64 = 0.2;
const LAST_TOLL: f64 = 0.02;
/// Every second attempt starts hotter, since the gains of shifts may be far below those of swaps.
const HOT_TOLL: f64 = 2.0;
/// The share of the time for which a location is overloaded, at first.
const OVERLOADED: f64 = 0.02;

/// Makes attempts of growing length from today's layout. They take the whole budget, unless a layout that moves nearly
/// everything could be the better one. It then returns after a small part, for the other searches to begin afresh.
pub(super) fn run(instance: Instance, search: &mut SparseSearch) -> Option<()> {
    let problem = search.problem;
    let sign = problem.sign();
    // About the least that a layout could cost which moves half of the facilities.
    let least_cost_afresh = sign
        * (problem.bound() + problem.rules().move_cost().unwrap_or(0.0) * problem.facilities() as f64 / 2.0);
    let (mut sweeps, mut last_share) = (FIRST_SWEEPS, 0.0);
    for first_toll in [FIRST_TOLL, HOT_TOLL].into_iter().cycle() {
        let (used, may_begin_afresh) = (
            search.monitor.share_used(),
            instance.packing.items.max_moves.is_none()
                && (search.monitor.best().is_empty() || least_cost_afresh < search.best_cost()),
        );
        let until = if may_begin_afresh { SHARE_BEFORE_AFRESH } else { 1.0 };
        if may_begin_afresh && (used + GROWTH * last_share >= until || sweeps > MOST_SWEEPS_BEFORE_AFRESH) {
            return Some(());
        }
        // An attempt that the budget would cut short is stretched or shrunk to end with it.
        let is_last = (1.0 + GROWTH) * GROWTH * last_share > until - used && used < NEARLY_SPENT;
        let (first_toll, effort) = match is_last {
            true => (FIRST_TOLL, Effort { until, sweeps: f64::INFINITY }),
            false => (first_toll, Effort { until, sweeps }),
        };
        anneal(instance, first_toll, effort, search)?;
        (sweeps, last_share) = (sweeps * GROWTH, search.monitor.share_used() - used);
    }
    None
}

fn anneal(instance: Instance, first_toll: f64, effort: Effort, search: &mut SparseSearch) -> Option<Find> {
    let (packing, price) = (instance.packing, search.problem.rules().move_cost().map_or(0.0, f64::abs));
    let (n, m) = (packing.items.len(), packing.locations());
    let mut chain = Chain::new(instance, &packing.items, &packing.limits, packing.first_layout());
    let mut gains = gains(&chain, instance, price, &mut search.random);
    chain.proposals.favoured = in_proportion(&gains);
    gains.sort_by(|a, b| b.total_cmp(a));
    let typical = chain.typical_change(&mut search.random);
    let (greatest, movers) = (gains[0].max(typical), packing.items.max_moves.map_or(n, |most| most as usize));
    chain.set_prices(greatest);

    // At this ratio of its cost to the temperature, about one move that gains nothing is made at any time.
    let toll_per_temperature = libm::log(n as f64 * m as f64 + 2.0);
    let least = gains[movers.min(n - 1) / 2].max(price).max(1e-3 * typical);
    let (first, last) =
        (first_toll * greatest / toll_per_temperature, LAST_TOLL * least / toll_per_temperature);
    let cool = |chain: &mut Chain, round: &Round, _| {
        let temperature = round.between(first, last);
        chain.pricing.toll = (toll_per_temperature * temperature - price).max(0.0) * (1.0 - round.progress);
        chain.pricing.cap.raise_to(toll_per_temperature * temperature);
        temperature
    };
    chain.pricing.toll = (toll_per_temperature * first - price).max(0.0);
    Annealing { temperature: first, overloaded: OVERLOADED, instance: Some(instance), effort }
        .run(&mut chain, cool, search)
}

/// The most that each item would save by one of a few shifts, apart from the `price` of moving.
fn gains(chain: &Chain, instance: Instance, price: f64, random: &mut Random) -> Vec<f64> {
    let (items, layout) = (&instance.packing.items, chain.costs.layout());
    let of_item = |item: usize| {
        let targets = (0..PROBES)
            .map(|_| chain.proposals.target::<false>(item, random.bits(), layout, &chain.occupancy));
        let moves = |target| (items.moves(item, target) - items.moves(item, layout[item] as usize)) as f64;
        targets
            .map(|target| price * moves(target) - chain.costs.shift_delta(item, target))
            .fold(0.0, f64::max)
    };
    (0..items.len()).map(of_item).collect()
}

/// A list of as many items as there are, in which each occurs in proportion to its gain.
fn in_proportion(gains: &[f64]) -> Vec<u32> {
    let (each, mut sum, mut list) = (gains.iter().sum::<f64>() / gains.len() as f64, 0.0, Vec::new());
    for (item, gain) in (0..).zip(gains) {
        sum += if each > 0.0 { gain / each } else { 1.0 };
        list.resize(sum.round() as usize, item);
    }
    list
}

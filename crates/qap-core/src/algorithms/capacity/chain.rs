//! Metropolis steps that exchange a few items between two locations. Any limit, rule on a pair or cap on moves may be
//! broken, at a price.

use super::{instance::Instance, pricing::Pricing, proposals::Proposals};
use crate::{
    engine::Random,
    kernel::{Costs, Occupancy},
    model::{Items, Packing},
};

/// The most items that one move exchanges between two locations.
const LARGEST_EXCHANGE: usize = 6;
/// A move counts as uphill only if it adds more than this share of the temperature.
const LEAST_CLIMB: f64 = 0.01;
/// How many random shifts are costed to find a typical change.
const SAMPLED_SHIFTS: usize = 128;

pub(super) struct Chain<'a> {
    items: &'a Items,
    packing: &'a Packing,
    pub costs: Costs<'a>,
    pub occupancy: Occupancy<'a>,
    /// Without the prices.
    cost: f64,
    pub pricing: Pricing,
    pub proposals: Proposals<'a>,
    /// For each kind, the load that the exchange under way takes to its target.
    carried: Vec<i64>,
    /// The best feasible layout so far, and the items that may have moved since.
    best: Vec<u32>,
    pub best_cost: f64,
    moved: Vec<u32>,
}

/// What some steps did.
#[derive(Default)]
pub(super) struct Tally {
    pub tried: u32,
    /// The moves that were taken although they made things worse.
    pub climbed: u32,
}

impl<'a> Chain<'a> {
    /// The items may be clusters of those of the instance, and the limits may be wider than its own.
    pub fn new(instance: Instance<'a>, items: &'a Items, limits: &[Vec<i64>], layout: Vec<u32>) -> Self {
        let (occupancy, costs) =
            (Occupancy::new(items, limits, &layout), Costs::new(items, instance.lengths, layout.clone()));
        let cost = costs.total();
        Self {
            items,
            packing: instance.packing,
            best_cost: if occupancy.is_feasible() { cost } else { f64::INFINITY },
            costs,
            occupancy,
            cost,
            pricing: Pricing::new(items, instance.packing, 1.0),
            proposals: Proposals::new(instance, items),
            carried: vec![0; limits.len()],
            best: layout,
            moved: Vec::new(),
        }
    }

    /// The best feasible layout, if there was one.
    pub fn best(&self) -> Option<&[u32]> {
        self.best_cost.is_finite().then_some(&self.best)
    }

    /// The median change of a shift, if any changes the cost.
    pub fn typical_change(&self, random: &mut Random) -> f64 {
        let (n, m) = (self.items.len(), self.packing.locations());
        let changes =
            (0..SAMPLED_SHIFTS).map(|_| self.costs.shift_delta(random.below(n), random.below(m)).abs());
        let mut changes = Vec::from_iter(changes.filter(|change| change.is_normal()));
        changes.sort_by(f64::total_cmp);
        changes.get(changes.len() / 2).copied().unwrap_or(1.0)
    }

    /// Sets the first prices, so that breaking a rule costs about this much.
    pub fn set_prices(&mut self, typical: f64) {
        self.pricing = Pricing::new(self.items, self.packing, typical);
    }

    /// See [`Pricing::adjust`].
    pub fn adjust_prices(&mut self, share: f64, speed: f64) {
        self.pricing.adjust(self.items, self.costs.layout(), &self.occupancy, share, speed);
        self.proposals.survey(self.costs.layout(), &self.occupancy, self.packing.resources);
    }

    /// Clears the rounding errors of the running cost.
    pub fn recount(&mut self) {
        self.cost = self.costs.total();
    }

    /// Some items each try to move to another location.
    pub fn steps(&mut self, count: usize, temperature: f64, random: &mut Random, tally: &mut Tally) {
        match self.carried.len() == 1 && !self.items.have_homes() && !self.proposals.has_nearby() {
            true => self.steps_for::<true>(count, temperature, random, tally),
            false => self.steps_for::<false>(count, temperature, random, tally),
        }
    }

    /// Most problems are `PLAIN`: they have one kind of load, no layout of today, and no use for nearby locations. Their
    /// loop is a third faster for being compiled separately.
    fn steps_for<const PLAIN: bool>(
        &mut self,
        count: usize,
        temperature: f64,
        random: &mut Random,
        tally: &mut Tally,
    ) {
        let quantiles = Random::exponential_quantiles();
        for _ in 0..count {
            let (item, bits, layout) = (self.proposals.next_item(random), random.bits(), self.costs.layout());
            let target = self.proposals.target::<PLAIN>(item, bits, layout, &self.occupancy);
            if target == layout[item] as usize {
                continue;
            }
            tally.tried += 1;
            let threshold = temperature * f64::from(quantiles[Random::quantile_index(bits)]);
            let Some(change) = self.try_exchange::<PLAIN>(item, target, threshold, random) else { continue };
            tally.climbed += u32::from(change > LEAST_CLIMB * temperature);
            if self.cost < self.best_cost && self.occupancy.is_feasible() {
                self.keep_as_best();
            }
        }
    }

    /// Shifts an item. While only the price of a limit or of a rule on a pair stands in the way, another item of the two
    /// locations joins the move. Returns the change, with prices, if one such exchange is under the threshold.
    #[inline]
    fn try_exchange<const PLAIN: bool>(
        &mut self,
        first: usize,
        target: usize,
        threshold: f64,
        random: &mut Random,
    ) -> Option<f64> {
        let (items, layout) = (self.items, self.costs.layout());
        let source = layout[first] as usize;
        let (mut moved, mut from, mut to) = ([first; LARGEST_EXCHANGE], source, target);
        let (mut delta, mut price_of_pairs, mut moves, mut price_of_moves) = (0.0, 0.0, 0, 0.0);
        let (mut single_load, rooms) = ([0], self.occupancy.rooms());
        let (carried, rooms) =
            if PLAIN { (&mut single_load[..], &rooms[..1]) } else { (&mut self.carried[..], rooms) };
        for count in 0..LARGEST_EXCHANGE {
            if count > 0 {
                let members = self.occupancy.members(from);
                let other = *members.get(random.below(members.len()))? as usize;
                moved[count] = Some(other).filter(|other| !moved[..count].contains(other))?;
            }
            let (item, others) = (moved[count], &moved[..count]);
            delta += self.costs.shift_delta(item, to);
            delta += others
                .iter()
                .map(|&other| self.costs.interaction(other, item, [source, target]))
                .sum::<f64>();
            if !items.partners(item).is_empty() {
                let changes = self.occupancy.changes_of_joining(layout, others, item, to);
                price_of_pairs +=
                    changes.map(|(rule, change)| self.pricing.pairs[rule] * change as f64).sum::<f64>();
            }
            if !PLAIN && items.have_homes() {
                moves += items.moves(item, to) - items.moves(item, from);
                price_of_moves = self.pricing.of_moves(self.occupancy.moves_left, moves);
            }
            // The change in the prices of limits, in two parts: `too_much` would fall if less load went to the target,
            // and `too_little` if more did. `saved` adds up only those prices that the exchange lowers.
            let (mut too_much, mut too_little, mut saved) = (0.0, 0.0, price_of_pairs.min(0.0));
            for (kind, (carried, rooms)) in carried.iter_mut().zip(rooms).enumerate() {
                let load = items.loads[kind][item];
                *carried = if count > 0 { *carried } else { 0 } + if to == target { load } else { -load };
                let at_source = self.pricing.of_load(kind, source, rooms[source], -*carried);
                let at_target = self.pricing.of_load(kind, target, rooms[target], *carried);
                let is_capacity = PLAIN || kind < self.packing.resources;
                too_much += if is_capacity { at_target } else { at_source };
                too_little += if is_capacity { at_source } else { at_target };
                saved += at_source.min(0.0) + at_target.min(0.0);
            }
            // Give up if the items so far fail the threshold even without the prices that they add. That loses little: a
            // good exchange can nearly always be built in an order in which every step passes this test.
            if delta + price_of_moves + saved >= threshold {
                return None;
            }
            let change = delta + price_of_moves + price_of_pairs + (too_much + too_little);
            if change < threshold {
                for &item in &moved[..=count] {
                    self.shift(item, source + target - self.costs.layout()[item] as usize);
                }
                self.cost += delta;
                return Some(change);
            }
            // The next item goes in the direction that mends the dearer of the two faults.
            (from, to) = if too_little > too_much && count > 0 { (source, target) } else { (target, source) };
        }
        None
    }

    #[inline]
    fn shift(&mut self, item: usize, target: usize) {
        self.occupancy.shift(self.costs.layout(), item, target);
        self.costs.shift(item, target);
        if self.moved.len() < self.best.len() {
            self.moved.push(item as u32);
        }
    }

    fn keep_as_best(&mut self) {
        let layout = self.costs.layout();
        if self.moved.len() < self.best.len() {
            self.moved.iter().for_each(|&item| self.best[item as usize] = layout[item as usize]);
        } else {
            self.best.copy_from_slice(layout);
        }
        self.moved.clear();
        self.best_cost = self.cost;
    }
}

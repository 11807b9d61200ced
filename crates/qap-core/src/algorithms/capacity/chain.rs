//! Metropolis steps that exchange a few items between two locations. Capacities and `apart` rules may be broken, at a price.

use crate::{
    engine::Random,
    kernel::{Costs, Lengths, Occupancy},
    model::Items,
};

/// Keeps prices finite where no layout is feasible.
const HIGHEST_PRICE: f64 = 1e290;
/// The most items that one move exchanges between two locations.
const LARGEST_EXCHANGE: usize = 6;
/// The surcharge, as a share of the mean size.
const SURCHARGE: f64 = 0.13;
/// No price falls below this share of the mean. A location that no one wants would otherwise become so cheap that its
/// first overload lasted long.
const LEAST_PRICE: f64 = 0.2;

pub(super) struct Chain<'a> {
    items: &'a Items,
    pub costs: Costs<'a>,
    pub occupancy: Occupancy<'a>,
    /// Without the prices.
    cost: f64,
    /// For each unit of overload at each location, and for each clash.
    prices: Vec<f64>,
    clash_price: f64,
    /// Any overload counts as this much more, or slight ones would need prices that stop every other.
    surcharge: i64,
    roomiest: usize,
    /// Of 256 proposals, how many go to the location of a neighbour.
    local_share: u64,
    next_item: usize,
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
    pub fn new(items: &'a Items, lengths: &'a Lengths, limits: &[i64], layout: Vec<u32>) -> Self {
        let (n, m) = (items.len(), limits.len());
        let (occupancy, costs) =
            (Occupancy::new(items, limits, &layout), Costs::new(items, lengths, layout.clone()));
        let (cost, mean_size) = (costs.total(), (items.sizes.iter().sum::<i64>() / n as i64).max(1));
        // Only a neighbour that draws an item is worth following.
        let flow: f64 = (0..n).flat_map(|item| items.links(item)).map(|link| link.sent).sum();
        let is_local = (flow > 0.0) == lengths.attracts && items.mean_degree() < 0.5 * n as f64;
        Self {
            items,
            best_cost: if occupancy.is_feasible() { cost } else { f64::INFINITY },
            costs,
            occupancy,
            cost,
            prices: vec![0.0; m],
            clash_price: 0.0,
            surcharge: (SURCHARGE * mean_size as f64) as i64,
            roomiest: 0,
            local_share: if is_local { 230 } else { 0 },
            next_item: 0,
            best: layout,
            moved: Vec::new(),
        }
    }

    /// The best feasible layout, if there was one.
    pub fn best(&self) -> Option<&[u32]> {
        self.best_cost.is_finite().then_some(&self.best)
    }

    /// The median change of a shift, if any changes the cost. It also sets the first prices.
    pub fn calibrate(&mut self, random: &mut Random) -> f64 {
        let (n, m) = (self.items.len(), self.prices.len());
        let changes = (0..128).map(|_| self.costs.shift_delta(random.below(n), random.below(m)).abs());
        let mut changes = Vec::from_iter(changes.filter(|change| change.is_normal()));
        changes.sort_by(f64::total_cmp);
        let typical = changes.get(changes.len() / 2).copied().unwrap_or(1.0);
        let mean_size = (self.items.sizes.iter().sum::<i64>() as f64 / n as f64).max(1.0);
        self.prices.fill(0.7 * typical / mean_size);
        self.clash_price = typical;
        typical
    }

    /// Raises the price of whatever is broken and lowers the others, so that each is broken `share` of the time.
    pub fn adjust_prices(&mut self, share: f64, speed: f64) {
        let adjusted = |price: f64, is_broken: bool| {
            let factor = if is_broken { 1.0 + speed } else { 1.0 - speed * share };
            (price * factor).clamp(f64::MIN_POSITIVE, HIGHEST_PRICE)
        };
        let rooms = self.occupancy.rooms();
        self.prices.iter_mut().zip(rooms).for_each(|(price, &room)| *price = adjusted(*price, room < 0));
        let floor = LEAST_PRICE * self.prices.iter().sum::<f64>() / rooms.len() as f64;
        self.prices.iter_mut().for_each(|price| *price = price.max(floor));
        self.clash_price = adjusted(self.clash_price, self.occupancy.clashes > 0);
        self.roomiest = (0..rooms.len()).max_by_key(|&location| rooms[location]).unwrap_or(0);
    }

    /// Clears the rounding errors of the running cost.
    pub fn recount(&mut self) {
        self.cost = self.costs.total();
    }

    /// The next items in turn each try to move to some other location.
    pub fn steps(&mut self, count: usize, temperature: f64, random: &mut Random, tally: &mut Tally) {
        let (items, rises, locations) = (self.items, Random::exponential_quantiles(), self.prices.len());
        for _ in 0..count {
            let (item, bits) = (self.next_item, random.bits());
            self.next_item = if item + 1 == items.len() { 0 } else { item + 1 };
            let pick =
                |shift: u32, count: usize| (((bits >> shift & 0x7F_FFFF) * count as u64) >> 23) as usize;
            let (layout, links) = (self.costs.layout(), items.links(item));
            let (home, places) = (layout[item] as usize, items.only_places(item).unwrap_or_default());
            let target = match bits & 0xFF {
                ..128 if !places.is_empty() => places[pick(8, places.len())].0 as usize,
                kind if kind < self.local_share && !links.is_empty() => {
                    layout[links[pick(8, links.len())].to as usize] as usize
                }
                248.. if self.occupancy.rooms()[home] < 0 => self.roomiest,
                _ => pick(8, locations),
            };
            if target == home {
                continue;
            }
            tally.tried += 1;
            let threshold = temperature * f64::from(rises[(bits >> 54) as usize]);
            let Some(change) = self.try_exchange(item, target, threshold, random) else { continue };
            tally.climbed += u32::from(change > 0.01 * temperature);
            if self.cost < self.best_cost && self.occupancy.is_feasible() {
                self.keep_as_best();
            }
        }
    }

    /// Shifts an item. While only the price of a location's overload or of a clash stands in the way, an item from there
    /// joins the move, in the other direction. Returns the change, with prices, if one such exchange is under the threshold.
    #[inline]
    fn try_exchange(
        &mut self,
        first: usize,
        target: usize,
        threshold: f64,
        random: &mut Random,
    ) -> Option<f64> {
        let (items, layout) = (self.items, self.costs.layout());
        let home = layout[first] as usize;
        let (mut moved, mut from, mut to) = ([first; LARGEST_EXCHANGE], home, target);
        let (mut delta, mut size, mut clashes) = (0.0, 0, 0);
        for count in 0..LARGEST_EXCHANGE {
            if count > 0 {
                let members = self.occupancy.members(from);
                let other = *members.get(random.below(members.len()))? as usize;
                moved[count] = Some(other).filter(|other| !moved[..count].contains(other))?;
            }
            let (item, others) = (moved[count], &moved[..count]);
            delta += self.costs.shift_delta(item, to);
            delta +=
                others.iter().map(|&other| self.costs.interaction(other, item, [home, target])).sum::<f64>();
            size += if to == target { items.sizes[item] } else { -items.sizes[item] };
            if !items.apart[item].is_empty() {
                clashes += self.occupancy.clashes_of_joining(layout, others, item, to);
            }
            let (at_home, at_target) = (self.penalty(home, -size), self.penalty(target, size));
            let at_clashes = self.clash_price * clashes as f64;
            // An exchange that pays nearly always has an order in which each part does, but for the new prices.
            if delta + at_home.min(0.0) + at_target.min(0.0) + at_clashes.min(0.0) >= threshold {
                return None;
            }
            let change = delta + at_home + at_target + at_clashes;
            if change < threshold {
                for &item in &moved[..=count] {
                    self.shift(item, home + target - self.costs.layout()[item] as usize);
                }
                self.cost += delta;
                return Some(change);
            }
            (from, to) = if at_home > at_target && count > 0 { (home, target) } else { (target, home) };
        }
        None
    }

    /// What so much more load would add to the price of a location's overload.
    #[inline]
    fn penalty(&self, location: usize, load: i64) -> f64 {
        let overload = |room: i64| if room < 0 { self.surcharge - room } else { 0 };
        let room = self.occupancy.rooms()[location];
        self.prices[location] * (overload(room - load) - overload(room)) as f64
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

//! What the chain pays for each limit and rule that it breaks.

use std::iter::repeat_n;

use crate::{
    engine::{HIGHEST_PRICE, Prices},
    kernel::Occupancy,
    model::{Items, Packing},
};

/// [`LoadPrices::surcharge`], as a share of the mean size.
const SURCHARGE: f64 = 0.13;
/// At first, an overload by one item of the mean size costs this share of a typical change.
const FIRST_PRICE: f64 = 0.7;
/// No price falls below this share of the mean of its kind. A location that no one wants would otherwise become so
/// cheap that its first overload lasted long.
const LEAST_PRICE: f64 = 0.2;
/// Each move beyond the cap costs this share more than the one before, since far from the cap the way back is long.
const STEEPNESS_OF_CAP: f64 = 0.25;

pub(super) struct Pricing {
    /// For each kind of load.
    loads: Vec<LoadPrices>,
    /// For each rule on a pair.
    pub pairs: Prices,
    /// One price, for the first move beyond the cap.
    pub cap: Prices,
    /// An extra price for every move from today's layout, within the cap or beyond it.
    pub toll: f64,
    /// With one item at each location, an overload leads nowhere that a swap does not.
    allows_overloads: bool,
}

struct LoadPrices {
    /// For each unit beyond the limit, at each location.
    prices: Prices,
    /// Is added to any excess. Otherwise a price high enough to end a slight excess would forbid all larger ones.
    surcharge: i64,
}

impl Pricing {
    /// `typical` is about what it should cost at first to break a rule.
    pub fn new(items: &Items, packing: &Packing, typical: f64) -> Self {
        let allows_overloads = !packing.is_one_to_one;
        let of_kind = |loads: &Vec<i64>| {
            let count = loads.iter().filter(|&&load| load != 0).count().max(1);
            let mean = (loads.iter().sum::<i64>().abs() as f64 / count as f64).max(1.0);
            let price = if allows_overloads { FIRST_PRICE * typical / mean } else { HIGHEST_PRICE };
            LoadPrices {
                prices: repeat_n(price, packing.locations()).collect(),
                surcharge: (SURCHARGE * mean) as i64,
            }
        };
        Self {
            loads: items.loads.iter().map(of_kind).collect(),
            pairs: repeat_n(typical, items.spacings.len()).collect(),
            cap: repeat_n(typical, 1).collect(),
            toll: 0.0,
            allows_overloads,
        }
    }

    /// Aims for each location to break a limit `share` of the time, and for no more broken rules on pairs than that makes.
    pub fn adjust(&mut self, items: &Items, layout: &[u32], occupancy: &Occupancy, share: f64, speed: f64) {
        let (kinds, m) = (self.loads.len(), occupancy.rooms()[0].len());
        for (LoadPrices { prices, .. }, rooms) in
            self.loads.iter_mut().zip(occupancy.rooms()).filter(|_| self.allows_overloads)
        {
            prices.adjust(|location| rooms[location] < 0, share / kinds as f64, speed);
            prices.raise_to(LEAST_PRICE * prices.mean());
        }
        let of_pairs = share * (m as f64 / items.spacings.len() as f64).min(1.0);
        self.pairs.adjust(|rule| occupancy.clashes > 0 && items.is_broken(rule, layout), of_pairs, speed);
        self.pairs.raise_to(LEAST_PRICE * self.pairs.mean());
        self.cap.adjust(|_| occupancy.moves_left < 0, (share * m as f64).min(1.0), speed);
    }

    /// What so much more load of one kind would add, at a location with this room.
    #[inline]
    pub fn of_load(&self, kind: usize, location: usize, room: i64, load: i64) -> f64 {
        let LoadPrices { prices, surcharge } = &self.loads[kind];
        let excess = |room: i64| if room < 0 { surcharge - room } else { 0 };
        prices[location] * (excess(room - load) - excess(room)) as f64
    }

    /// What so many more moves would add, when the cap has `left` to spare.
    #[inline]
    pub fn of_moves(&self, left: i64, moves: i64) -> f64 {
        let beyond = |left: i64| (-left).max(0) as f64;
        let steep = |excess: f64| excess * (1.0 + STEEPNESS_OF_CAP * (excess - 1.0) / 2.0);
        self.toll * moves as f64 + self.cap[0] * (steep(beyond(left - moves)) - steep(beyond(left)))
    }
}

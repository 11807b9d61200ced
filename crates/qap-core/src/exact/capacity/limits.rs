//! The rooms and the moves that are left, as items are placed and taken back.

use crate::model::{Items, Packing};

pub(super) struct Limits<'a> {
    items: &'a Items,
    /// For each kind of load and each location.
    rooms: Vec<Vec<i64>>,
    /// For each kind that is a minimum, the total size of the items not yet placed. For a capacity it is zero.
    supply: Vec<i64>,
    /// How many of the kinds are capacities. They come first.
    capacities: usize,
    pub moves_left: Option<i64>,
}

impl<'a> Limits<'a> {
    pub fn new(packing: &'a Packing) -> Self {
        let (items, rooms) = (&packing.items, packing.limits.clone());
        let supply = items.loads.iter().map(|loads| loads.iter().map(|&load| (-load).max(0)).sum()).collect();
        Self { items, rooms, supply, capacities: packing.resources, moves_left: items.max_moves }
    }

    #[inline]
    pub fn has_room(&self, item: usize, location: usize) -> bool {
        self.rooms[..self.capacities]
            .iter()
            .zip(&self.items.loads)
            .all(|(rooms, loads)| rooms[location] >= loads[item])
    }

    /// The least of an item's costs at the locations that have room for it.
    #[inline]
    pub fn least(&self, item: usize, costs: &[f64]) -> f64 {
        let lesser = |least: f64, cost: f64| if cost < least { cost } else { least };
        if self.capacities > 1 {
            return (0..costs.len())
                .filter(|&at| self.has_room(item, at))
                .map(|at| costs[at])
                .fold(f64::INFINITY, lesser);
        }
        let size = self.items.sizes()[item];
        costs
            .iter()
            .zip(&self.rooms[0])
            .filter(|(_, room)| **room >= size)
            .map(|(&cost, _)| cost)
            .fold(f64::INFINITY, lesser)
    }

    /// Places an item if `sign` is 1, and takes it back if it is −1.
    #[inline]
    pub fn add(&mut self, item: usize, location: usize, sign: i64) {
        for ((rooms, supply), loads) in self.rooms.iter_mut().zip(&mut self.supply).zip(&self.items.loads) {
            rooms[location] -= sign * loads[item];
            *supply += sign * loads[item].min(0);
        }
        self.moves_left.iter_mut().for_each(|left| *left -= sign * self.items.moves(item, location));
    }

    /// Whether the items not yet placed could still make up every minimum, if they could be split.
    #[inline]
    pub fn may_be_met(&self) -> bool {
        let lack = |rooms: &[i64]| rooms.iter().fold(0, |sum: i64, &room| sum.saturating_add((-room).max(0)));
        self.rooms
            .iter()
            .zip(&self.supply)
            .skip(self.capacities)
            .all(|(rooms, &supply)| lack(rooms) <= supply)
    }
}

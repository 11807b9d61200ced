//! The current layout of the paper's search, with a memory of the best swaps of layouts that it has been at.
//!
//! The search mostly steps out from its best layout and straight back, so most questions have been asked before.
//! The swap table, which is slow to move, is brought up to date only for a new one.

use crate::{
    engine::Random,
    kernel::{Interrupted, Pair, SwapTable},
};

/// The memory holds about this many swaps.
const REMEMBERED_SWAPS: usize = 1 << 17;
const UNKNOWN: u16 = u16::MAX;

pub(super) struct Walk {
    assignment: Vec<usize>,
    cost: i64,
    /// The sum, over the facilities, of the facility's key times its location's. With 128 bits, two layouts
    /// never share one in practice.
    hash: u128,
    keys: Vec<[u128; 2]>,
    table: Box<dyn SwapTable>,
    lag: Lag,
    /// Each layout has one place in the memory, from which a later one may oust it.
    hashes: Vec<u128>,
    /// For each place, each facility's best partner and the delta of that swap.
    partners: Vec<u16>,
    deltas: Vec<i64>,
    /// Where the current layout's partners and deltas begin.
    row: usize,
}

/// How far the table is behind the walk.
#[derive(Clone, Copy)]
enum Lag {
    None,
    OneSwap(Pair),
    More,
}

impl Walk {
    pub fn new(table: Box<dyn SwapTable>) -> Self {
        let (n, mut random) = (table.assignment().len(), Random::new(0));
        let places = (REMEMBERED_SWAPS / n).clamp(1, n * n);
        let mut key = || u128::from(random.bits()) << 64 | u128::from(random.bits());
        let mut walk = Self {
            assignment: table.assignment().to_vec(),
            cost: 0,
            hash: 0,
            keys: (0..n).map(|_| [key(), key()]).collect(),
            table,
            lag: Lag::None,
            hashes: vec![0; places],
            partners: vec![UNKNOWN; places * n],
            deltas: vec![0; places * n],
            row: 0,
        };
        walk.join_table();
        walk
    }

    pub fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    pub fn cost(&self) -> i64 {
        self.cost
    }

    /// As [`SwapTable::best_partner`].
    #[inline]
    pub fn best_partner(&mut self, facility: usize) -> (usize, i64) {
        match self.partners[self.row + facility] {
            UNKNOWN => self.ask_table(facility),
            partner => (partner.into(), self.deltas[self.row + facility]),
        }
    }

    /// Makes a swap whose delta is known.
    #[inline]
    pub fn swap(&mut self, (first, second): Pair, delta: i64) {
        let difference =
            |side: usize, a: usize, b: usize| self.keys[a][side].wrapping_sub(self.keys[b][side]);
        let of_locations = difference(1, self.assignment[second], self.assignment[first]);
        self.hash = self.hash.wrapping_add(difference(0, first, second).wrapping_mul(of_locations));
        self.assignment.swap(first, second);
        self.cost += delta;
        let pair = (first.min(second), first.max(second));
        self.lag = match self.lag {
            Lag::None => Lag::OneSwap(pair),
            Lag::OneSwap(last) if last == pair => Lag::None,
            _ => Lag::More,
        };
        self.find_row();
    }

    /// Reaches `goal`, or stops on the way if interrupted.
    pub fn move_to(&mut self, goal: &[usize], interrupted: Interrupted) {
        self.table.move_to(goal, interrupted);
        self.join_table();
    }

    fn join_table(&mut self) {
        self.assignment.copy_from_slice(self.table.assignment());
        (self.cost, self.lag) = (self.table.cost(), Lag::None);
        let placements = self.keys.iter().zip(&self.assignment);
        self.hash = placements
            .map(|(own, &location)| own[0].wrapping_mul(self.keys[location][1]))
            .fold(0, u128::wrapping_add);
        self.find_row();
    }

    #[inline]
    fn find_row(&mut self) {
        // The high bits of a product are the best mixed.
        let place = (((self.hash >> 64) * self.hashes.len() as u128) >> 64) as usize;
        let n = self.assignment.len();
        self.row = place * n;
        if self.hashes[place] != self.hash {
            self.hashes[place] = self.hash;
            self.partners[self.row..][..n].fill(UNKNOWN);
        }
    }

    #[inline]
    fn ask_table(&mut self, facility: usize) -> (usize, i64) {
        match self.lag {
            Lag::None => {}
            Lag::OneSwap(pair) => self.table.swap(pair),
            Lag::More => self.table.move_to(&self.assignment, &|| false),
        }
        self.lag = Lag::None;
        let (partner, delta) = self.table.best_partner(facility);
        (self.partners[self.row + facility], self.deltas[self.row + facility]) = (partner as u16, delta);
        (partner, delta)
    }
}

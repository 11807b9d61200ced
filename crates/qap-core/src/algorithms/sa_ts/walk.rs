//! The current layout of the paper's search, with a memory of the best swaps of layouts that it has been at.
//!
//! The search mostly steps out from its best layout and straight back, so it often needs a facility's best swap in a layout
//! where it has found that before. The swap table is slow to update, so it is updated only when the memory lacks the answer.

use std::hint::select_unpredictable;

use crate::{
    engine::Random,
    kernel::{Interrupted, Pair, SwapTable},
};

/// The memory holds about this many swaps.
const REMEMBERED_SWAPS: usize = 1 << 17;

pub(super) struct Walk {
    assignment: Vec<usize>,
    cost: i64,
    /// A random key for each facility, and one for each location.
    keys: Vec<[u128; 2]>,
    /// The sum, over the facilities, of the facility's key times its location's. Its high bits are the best mixed: the
    /// highest choose the layout's row of the memory, and the next 64 are its `id`.
    hash: u128,
    id: u64,
    /// The `id` of the layout that last used each row.
    last_ids: Vec<u64>,
    /// A row has one swap for each facility. A last row serves every layout on its first visit: most are never seen
    /// again, and one row stays in the processor's cache.
    swaps: Vec<BestSwap>,
    /// Where the current layout's row begins.
    row: usize,
    table: Box<dyn SwapTable>,
    /// How many swaps the table is behind, at most, and the last of them.
    lag: usize,
    last_swap: Pair,
}

#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(2))]
struct BestSwap {
    /// Of the layout in which it is the best.
    id: u64,
    delta: i64,
    partner: u16,
}

impl Walk {
    pub fn new(table: Box<dyn SwapTable>) -> Self {
        let (n, mut random) = (table.assignment().len(), Random::new(0));
        let rows = (REMEMBERED_SWAPS / n).clamp(1, n * n);
        let mut key = || u128::from(random.bits()) << 64 | u128::from(random.bits());
        let mut walk = Self {
            assignment: vec![0; n],
            cost: 0,
            keys: (0..n).map(|_| [key(), key()]).collect(),
            hash: 0,
            id: 0,
            last_ids: vec![0; rows],
            swaps: vec![BestSwap::default(); (rows + 1) * n],
            row: 0,
            table,
            lag: 0,
            last_swap: (0, 0),
        };
        walk.copy_from_table();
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
        let known = &mut self.swaps[self.row + facility];
        if { known.id } == self.id {
            return (known.partner.into(), known.delta);
        }
        match self.lag {
            0 => {}
            1 => self.table.swap(self.last_swap),
            _ => self.table.move_to(&self.assignment, &|| false),
        }
        self.lag = 0;
        let (partner, delta) = self.table.best_partner(facility);
        *known = BestSwap { id: self.id, delta, partner: partner as u16 };
        (partner, delta)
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
        let is_back_at_table = (self.lag == 1) & (self.last_swap.0 == pair.0) & (self.last_swap.1 == pair.1);
        (self.lag, self.last_swap) = (select_unpredictable(is_back_at_table, 0, self.lag + 1), pair);
        self.find_row();
    }

    /// Reaches `goal`, or stops on the way if interrupted.
    pub fn move_to(&mut self, goal: &[usize], interrupted: Interrupted) {
        self.table.move_to(goal, interrupted);
        self.copy_from_table();
    }

    fn copy_from_table(&mut self) {
        self.assignment.copy_from_slice(self.table.assignment());
        (self.cost, self.lag) = (self.table.cost(), 0);
        let placements = self.keys.iter().zip(&self.assignment);
        self.hash = placements
            .map(|(own, &location)| own[0].wrapping_mul(self.keys[location][1]))
            .fold(0, u128::wrapping_add);
        self.find_row();
    }

    #[inline]
    fn find_row(&mut self) {
        let rows = self.last_ids.len();
        let own_row = (((self.hash >> 96) as u64 * rows as u64) >> 32) as usize;
        self.id = (self.hash >> 32) as u64;
        let has_come_again = std::mem::replace(&mut self.last_ids[own_row], self.id) == self.id;
        self.row = self.assignment.len() * select_unpredictable(has_come_again, own_row, rows);
    }
}

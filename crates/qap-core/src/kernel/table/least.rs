//! Finds the least delta while a pass goes over the table.

use super::triangle::{Group, UNROLL};
use crate::kernel::{
    integer::Integer,
    lanes::{LANES, Lanes},
};

/// For each lane, the least delta so far and the group of rows where it was first seen.
pub(super) struct Least<'a, L: Lanes> {
    lanes: L,
    h: &'a [L::Cell],
    deltas: L::Vector,
    places: L::Vector,
}

impl<'a, L: Lanes> Least<'a, L> {
    #[inline(always)]
    pub fn new(lanes: L, h: &'a [L::Cell]) -> Self {
        Self { lanes, h, deltas: lanes.splat(L::Cell::MAX), places: lanes.splat(L::Cell::default()) }
    }

    #[inline(always)]
    pub fn visit(&mut self, Group { block, first_row, rows }: Group<L>) {
        let (lanes, h) = (self.lanes, &self.h[first_row..first_row + UNROLL]);
        let mut least = lanes.sub(rows[0], lanes.splat(h[0]));
        for index in 1..UNROLL {
            least = lanes.min(least, lanes.sub(rows[index], lanes.splat(h[index])));
        }
        let deltas = lanes.sub(least, lanes.load(&self.h.as_chunks().0[block]));
        let place = lanes.splat(L::Cell::wrap((block << 16 | first_row) as i64));
        self.places = lanes.if_less(deltas, self.deltas, place, self.places);
        self.deltas = lanes.min(deltas, self.deltas);
    }

    /// The least delta, its column, and the first row of its group.
    #[inline(always)]
    pub fn result(&self) -> (L::Cell, usize, usize) {
        let lanes = self.lanes;
        let least = lanes.least(self.deltas);
        let lane = lanes.at_most(self.deltas, lanes.splat(least)).trailing_zeros() as usize % LANES;
        let place = lanes.store(self.places)[lane].into() as usize;
        (least, (place >> 16) * LANES + lane, place & 0xFFFF)
    }
}

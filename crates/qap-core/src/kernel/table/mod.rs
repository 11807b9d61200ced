//! The swap table: the delta of every swap, kept current with one matrix–vector product and one
//! pass over a triangle.

mod matrices;
mod term;
mod triangle;
mod update;

use std::{hint::select_unpredictable, sync::Arc};

pub(super) use matrices::Matrices;
use term::Term;
use triangle::Triangle;

use super::{
    Interrupted, Layout, Pair, SwapTable,
    integer::Integer,
    lanes::{Aligned, Lanes, blocks, blocks_mut, zeros},
};

/// A cell is its swap's delta plus [`Integer::OFFSET`], which makes it negative. A ban flips its sign bit.
pub(super) struct Table<L: Lanes<N>, const N: usize, const WAYS: usize> {
    lanes: L,
    /// Deltas are sums over the terms, so each updates the same cells.
    terms: Vec<Term<L, N, WAYS>>,
    padding: usize,
    slots: usize,
    unit: i64,
    assignment: Vec<usize>,
    /// The assignment by slot. Padding points past the last location, where distances are zero.
    locations: Aligned<u16>,
    cost: i64,
    cells: Triangle<L, N>,
    /// One cell for each slot, as the last scan left it.
    scanned: Aligned<L::Cell>,
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> Table<L, N, WAYS> {
    pub fn new(
        lanes: L,
        matrices: &[Arc<Matrices<L, N, WAYS>>],
        assignment: &[usize],
        cost: i64,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let Matrices { padding, slots, stride, unit, .. } = *matrices[0];
        let mut locations = zeros(stride);
        locations.fill(stride as u16 - 1);
        for (slot, &location) in locations[padding..].iter_mut().zip(assignment) {
            *slot = location as u16;
        }
        let mut table = Self {
            lanes,
            terms: matrices.iter().map(Term::new).collect(),
            padding,
            slots,
            unit,
            assignment: assignment.to_vec(),
            locations,
            cost,
            cells: Triangle::new(lanes, slots, padding, L::Cell::OFFSET),
            scanned: zeros(slots),
        };
        for slot in padding..slots {
            if interrupted() {
                return None;
            }
            for term in &mut table.terms {
                lanes.run(
                    #[inline(always)]
                    || term.fill_in(lanes, &table.locations, slot, &mut table.cells),
                );
            }
        }
        Some(table)
    }

    /// Runs `work` with the number of blocks. Loop overhead would dominate a small table, so
    /// there the number is a constant.
    #[inline(always)]
    #[rustfmt::skip]
    fn run<R>(&mut self, work: impl FnOnce(&mut Self, usize) -> R) -> R {
        let (lanes, unroll) = (self.lanes, L::UNROLL_SMALL && WAYS == 1);
        match self.slots / N {
            1 if unroll => lanes.run(#[inline(always)] move || work(self, 1)),
            2 if unroll => lanes.run(#[inline(always)] move || work(self, 2)),
            3 if unroll => lanes.run(#[inline(always)] move || work(self, 3)),
            4 if unroll => lanes.run(#[inline(always)] move || work(self, 4)),
            count => lanes.run(#[inline(always)] move || work(self, count)),
        }
    }

    #[inline(always)]
    fn slots(&self, (first, second): Pair) -> [usize; 2] {
        [first + self.padding, second + self.padding]
    }

    #[inline(always)]
    fn delta_in(&self, cell: L::Cell) -> i64 {
        self.unit * (cell | L::Cell::SIGN).minus(L::Cell::OFFSET).into()
    }

    /// Makes a swap, and finds the best next one if asked. One copy serves both, to halve the time to compile.
    #[inline(never)]
    fn swap_and(&mut self, pair: Pair, finds_best: bool) -> Option<Pair> {
        self.run(
            #[inline(always)]
            move |table, count| {
                table.apply(pair, count, finds_best);
                if finds_best { table.locate(count) } else { None }
            },
        )
    }

    /// Makes a swap, and if asked leaves the least cell of each column in `scanned`.
    #[inline(always)]
    fn apply(&mut self, pair: Pair, count: usize, finds_least: bool) {
        let [r, s] = self.slots(pair);
        // Under a `PenalisedTable`, which keeps its own cost, this one drifts.
        self.cost = self.cost.wrapping_add(self.delta_in(self.cells.get(r, s)));
        self.assignment.swap(pair.0, pair.1);
        self.locations.swap(r, s);
        // The last term's pass sees the final cells.
        for term in &mut self.terms {
            term.follow(
                self.lanes,
                &self.locations,
                [r, s],
                &mut self.cells,
                blocks_mut(&mut self.scanned, count),
                finds_least,
            );
        }
    }

    /// The first slot with the least of the scanned cells, and that cell.
    #[inline(always)]
    fn least_scanned(&self, count: usize) -> (usize, L::Cell) {
        let (lanes, scanned) = (self.lanes, blocks(&self.scanned, count));
        let mut least = lanes.load(&scanned[0]);
        for cells in &scanned[1..] {
            least = lanes.min(least, lanes.load(cells));
        }
        let (least, mut slot) = (lanes.least(least), 0);
        for (block, cells) in scanned.iter().enumerate().rev() {
            let found = lanes.equal(lanes.load(cells), lanes.splat(least));
            slot = select_unpredictable(found != 0, block * N + found.trailing_zeros() as usize, slot);
        }
        (slot, least)
    }

    /// The best pair, once `scanned` has the least cell of each column.
    #[inline(always)]
    fn locate(&self, count: usize) -> Option<Pair> {
        let ((column, least), padding) = (self.least_scanned(count), self.padding);
        let row = self.cells.find_in_column(column, least).filter(|_| least < L::Cell::default())?;
        Some((row.checked_sub(padding)?, column.checked_sub(padding)?))
    }
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> Layout for Table<L, N, WAYS> {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn delta(&self, pair: Pair) -> i64 {
        let [i, j] = self.slots(pair);
        self.delta_in(self.cells.get(i, j))
    }

    fn first_below(&self, facility: usize, from: usize, threshold: i64) -> Option<usize> {
        // The greatest cell whose delta is under the threshold. It is negative, so no banned cell passes.
        let greatest = L::Cell::wrap((((threshold - 1) >> (self.unit - 1)) + L::Cell::OFFSET.into()).min(-1));
        let (lanes, [slot, first]) = (self.lanes, self.slots((facility, from)));
        lanes.run(
            #[inline(always)]
            || {
                let mut skipped = first % N;
                for block in first / N..self.slots / N {
                    let cells = self.cells.row(slot, block);
                    let below = lanes.equal(lanes.min(cells, lanes.splat(greatest)), cells) >> skipped;
                    if below != 0 {
                        return Some(block * N + skipped + below.trailing_zeros() as usize - self.padding);
                    }
                    skipped = 0;
                }
                None
            },
        )
    }

    fn swap(&mut self, pair: Pair) {
        self.swap_and(pair, false);
    }
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> SwapTable for Table<L, N, WAYS> {
    fn best_partner(&mut self, facility: usize) -> (usize, i64) {
        let padding = self.padding;
        let (partner, cell) = self.run(
            #[inline(always)]
            move |table, count| {
                for (block, scanned) in blocks_mut(&mut table.scanned, count).iter_mut().enumerate() {
                    *scanned = table.lanes.store(table.cells.row(facility + padding, block));
                }
                table.least_scanned(count)
            },
        );
        (partner - padding, self.delta_in(cell))
    }

    fn toggle_ban(&mut self, pair: Pair) {
        let [i, j] = self.slots(pair);
        self.cells.add(i, j, L::Cell::SIGN);
    }

    fn add_to_delta(&mut self, pair: Pair, amount: i64) {
        let [i, j] = self.slots(pair);
        self.cells.add(i, j, L::Cell::wrap(amount >> (self.unit - 1)));
    }

    fn best_swap(&mut self) -> Option<Pair> {
        let (lanes, count) = (self.lanes, self.slots / N);
        lanes.run(
            #[inline(always)]
            || {
                for (block, scanned) in blocks_mut(&mut self.scanned, count).iter_mut().enumerate() {
                    *scanned = lanes.store(self.cells.least_of_columns(block));
                }
                self.locate(count)
            },
        )
    }

    fn swap_and_find_best(&mut self, pair: Pair) -> Option<Pair> {
        self.swap_and(pair, true)
    }
}

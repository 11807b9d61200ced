//! The swap table: the delta of every swap, kept current with one matrix–vector product and one
//! pass over a triangle.

mod least;
mod matrices;
mod triangle;
mod update;

use std::{hint::select_unpredictable, sync::Arc};

use least::Least;
pub(super) use matrices::Matrices;
use triangle::{Triangle, UNROLL};
use update::Update;

use super::{
    Interrupted, Layout, Pair, SwapTable,
    integer::Integer,
    lanes::{Aligned, LANES, Lanes, zeros},
};

/// Holds `M` and `h` such that `Δ(i, j) = M[i][j] − h[i] − h[j]`. A banned pair has a penalty in `M`.
pub(super) struct Table<L: Lanes, const TERMS: usize> {
    lanes: L,
    matrices: Arc<Matrices<L, TERMS>>,
    assignment: Vec<usize>,
    /// The assignment by slot. Padding points past the last location, where distances are zero.
    locations: Aligned<u16>,
    cost: i64,
    m: Triangle<L>,
    /// What each slot pays at its own location.
    h: Aligned<L::Cell>,
    update: Update<L, TERMS>,
    scanned: Aligned<L::Cell>,
}

impl<L: Lanes, const TERMS: usize> Table<L, TERMS> {
    pub fn new(
        lanes: L,
        matrices: Arc<Matrices<L, TERMS>>,
        assignment: &[usize],
        cost: i64,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let Matrices { padding, slots, stride, .. } = *matrices;
        let mut locations = zeros(stride);
        locations.fill(stride as u16 - 1);
        for (slot, &location) in locations[padding..].iter_mut().zip(assignment) {
            *slot = location as u16;
        }
        let mut table = Self {
            lanes,
            matrices,
            assignment: assignment.to_vec(),
            locations,
            cost,
            m: Triangle::new(lanes, slots, padding),
            h: zeros(slots),
            update: Update::new(slots, stride),
            scanned: zeros(slots),
        };
        for slot in padding..slots {
            if interrupted() {
                return None;
            }
            lanes.run(
                #[inline(always)]
                || table.fill_in(slot),
            );
        }
        Some(table)
    }

    /// Runs `work` with the number of blocks. Loop overhead would dominate a small table, so
    /// there the number is a constant.
    #[inline(always)]
    #[rustfmt::skip]
    fn run<R>(&mut self, work: impl FnOnce(&mut Self, usize) -> R) -> R {
        let (lanes, unroll) = (self.lanes, L::UNROLL_SMALL && TERMS == 1);
        match self.matrices.slots / LANES {
            2 if unroll => lanes.run(#[inline(always)] move || work(self, 2)),
            3 if unroll => lanes.run(#[inline(always)] move || work(self, 3)),
            4 if unroll => lanes.run(#[inline(always)] move || work(self, 4)),
            blocks => lanes.run(#[inline(always)] move || work(self, blocks)),
        }
    }

    /// Adds the field at the location of `slot` to its row and column.
    #[inline(always)]
    fn fill_in(&mut self, slot: usize) {
        let Self { lanes, matrices, update: Update { b: distances, u: field, .. }, .. } = self;
        let location = usize::from(self.locations[slot]);
        for (term, distances) in distances.iter_mut().enumerate() {
            lanes.gather(matrices.distances(term, location, matrices.stride), &self.locations, distances);
        }
        matrices.multiply(*lanes, distances, field);
        for (field, &linear) in field.iter_mut().zip(matrices.linear(location).unwrap_or_default()) {
            *field = field.plus(linear);
        }
        self.h[slot] = field[slot];
        // A pair's own interaction is added from both of its ends, so each end adds its part.
        for distances in distances.iter() {
            for ((field, flow), distance) in
                field.iter_mut().zip(matrices.flows(0, slot, matrices.slots)).zip(distances.iter())
            {
                *field = field.plus(flow.widen::<L::Cell>().times(distance.widen()));
            }
        }
        self.m.add_to_row_and_column(slot, field);
    }

    #[inline(always)]
    fn slots(&self, (first, second): Pair) -> [usize; 2] {
        [first + self.matrices.padding, second + self.matrices.padding]
    }

    /// The delta of two slots, and the penalty on it.
    #[inline(always)]
    fn delta_and_penalty(&self, [i, j]: [usize; 2]) -> (L::Cell, L::Cell) {
        let sum = self.m.get(i, j).minus(self.h[i]).minus(self.h[j]);
        let penalty = select_unpredictable(sum.is_penalised(), L::Cell::PENALTY, L::Cell::default());
        (sum.minus(penalty), penalty)
    }

    /// Does all of a swap but the update of `M`.
    #[inline(always)]
    fn begin_swap(&mut self, pair: Pair, blocks: usize) -> [usize; 2] {
        let [r, s] = self.slots(pair);
        self.cost += self.delta_and_penalty([r, s]).0.into();
        self.update.compute(
            self.lanes,
            &self.matrices,
            &self.locations,
            [r, s],
            &mut self.h[..blocks * LANES],
        );
        self.assignment.swap(pair.0, pair.1);
        self.locations.swap(r, s);
        [r, s]
    }

    /// The pair that a finished pass points to.
    #[inline(always)]
    fn locate(&self, least: &Least<L>) -> Option<Pair> {
        let (delta, column, first_row) = least.result();
        let (wanted, mut found) = (delta.plus(self.h[column]), first_row);
        for row in first_row + 1..first_row + UNROLL {
            found = select_unpredictable(self.m.stored(row, column).minus(self.h[row]) == wanted, row, found);
        }
        (!delta.is_penalised()).then(|| (found - self.matrices.padding, column - self.matrices.padding))
    }

    #[inline(always)]
    fn scan_row(&mut self, slot: usize, blocks: usize) -> (usize, L::Cell) {
        let lanes = self.lanes;
        let scanned = &mut self.scanned.as_chunks_mut().0[..blocks];
        let mut least = lanes.splat(L::Cell::MAX);
        for (block, (kept, h)) in scanned.iter_mut().zip(&self.h.as_chunks().0[..blocks]).enumerate() {
            let cells = lanes.sub(self.m.row(slot, block), lanes.load(h));
            (*kept, least) = (lanes.store(cells), lanes.min(least, cells));
        }
        let (least, mut partner) = (lanes.least(least), 0);
        for (block, cells) in scanned.iter().enumerate().rev() {
            let found = lanes.at_most(lanes.load(cells), lanes.splat(least));
            let first = block * LANES + found.trailing_zeros() as usize;
            partner = select_unpredictable(found != 0, first, partner);
        }
        (partner, least.minus(self.h[slot]))
    }
}

impl<L: Lanes, const TERMS: usize> Layout for Table<L, TERMS> {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn delta(&self, pair: Pair) -> i64 {
        self.delta_and_penalty(self.slots(pair)).0.into()
    }

    fn swap(&mut self, pair: Pair) {
        self.run(
            #[inline(always)]
            move |table, blocks| {
                let slots = table.begin_swap(pair, blocks);
                table.m.apply(&table.update, slots, blocks, |_| {});
            },
        );
    }
}

impl<L: Lanes, const TERMS: usize> SwapTable for Table<L, TERMS> {
    fn best_partner(&mut self, facility: usize) -> (usize, i64) {
        let padding = self.matrices.padding;
        let (partner, delta) = self.run(
            #[inline(always)]
            move |table, blocks| table.scan_row(facility + padding, blocks),
        );
        (partner - padding, delta.into())
    }

    fn set_banned(&mut self, pair: Pair, banned: bool) {
        let [i, j] = self.slots(pair);
        let cell = self.m.get(i, j).minus(self.delta_and_penalty([i, j]).1);
        self.m.set(i, j, if banned { cell.plus(L::Cell::PENALTY) } else { cell });
    }

    fn best_swap(&mut self) -> Option<Pair> {
        self.lanes.run(
            #[inline(always)]
            || {
                let mut least = Least::new(self.lanes, &self.h);
                self.m.scan(
                    self.matrices.slots / LANES,
                    #[inline(always)]
                    |group| least.visit(group),
                );
                self.locate(&least)
            },
        )
    }

    fn swap_and_find_best(&mut self, pair: Pair) -> Option<Pair> {
        self.run(
            #[inline(always)]
            move |table, blocks| {
                let slots = table.begin_swap(pair, blocks);
                let mut least = Least::new(table.lanes, &table.h[..blocks * LANES]);
                table.m.apply(
                    &table.update,
                    slots,
                    blocks,
                    #[inline(always)]
                    |group| least.visit(group),
                );
                table.locate(&least)
            },
        )
    }
}

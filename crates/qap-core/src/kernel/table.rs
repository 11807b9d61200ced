//! The swap table: the delta of every swap, kept current with one matrix–vector product and one
//! pass over a triangle.

use super::{
    SwapTable,
    form::Form,
    integer::Integer,
    lanes::{Aligned, LANES, Lanes, zeros},
    matrices::Matrices,
    triangle::Triangle,
    update::Update,
};

/// Holds `M` and `h` such that `Δ(i, j) = M[i][j] − h[i] − h[j]`.
pub(super) struct Table<L: Lanes, const TERMS: usize> {
    lanes: L,
    matrices: Matrices<L, TERMS>,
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
    pub fn new(lanes: L, form: &Form, assignment: &[usize], interrupted: &dyn Fn() -> bool) -> Option<Self> {
        let matrices = Matrices::new(form);
        let Matrices { padding, slots, stride, .. } = matrices;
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
            cost: form.problem.cost_of_valid(assignment),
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
    fn slot_delta(&self, i: usize, j: usize) -> L::Cell {
        self.m.get(i, j).minus(self.h[i]).minus(self.h[j])
    }

    #[inline(always)]
    fn swap_slots(&mut self, r: usize, s: usize, blocks: usize) {
        self.cost += self.slot_delta(r, s).into();
        self.update.compute(
            self.lanes,
            &self.matrices,
            &self.locations,
            [r, s],
            &mut self.h[..blocks * LANES],
        );
        self.assignment.swap(r - self.matrices.padding, s - self.matrices.padding);
        self.locations.swap(r, s);
        self.m.apply(&self.update, [r, s], blocks);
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
            partner = std::hint::select_unpredictable(found != 0, first, partner);
        }
        (partner, least.minus(self.h[slot]))
    }
}

impl<L: Lanes, const TERMS: usize> SwapTable for Table<L, TERMS> {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn best_partner(&mut self, facility: usize) -> (usize, i64) {
        let padding = self.matrices.padding;
        let (partner, delta) = self.run(
            #[inline(always)]
            move |table, blocks| table.scan_row(facility + padding, blocks),
        );
        (partner - padding, delta.into())
    }

    fn swap(&mut self, first: usize, second: usize) {
        let padding = self.matrices.padding;
        self.run(
            #[inline(always)]
            move |table, blocks| table.swap_slots(first + padding, second + padding, blocks),
        );
    }
}

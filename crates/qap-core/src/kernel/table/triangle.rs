//! A symmetric matrix in blocks of columns, each stored down to the end of its square on the diagonal.

use std::hint::select_unpredictable;

use super::update::Update;
use crate::kernel::{
    integer::Integer,
    lanes::{Aligned, Block, LANES, Lanes, per_lane, zeros},
};

/// Rows handled in one turn of a loop.
pub(super) const UNROLL: usize = 4;

/// A few rows of one block, as a pass leaves them.
pub(super) struct Group<L: Lanes> {
    pub block: usize,
    pub first_row: usize,
    pub rows: [L::Vector; UNROLL],
}

/// The diagonal and the padding carry a penalty, so that no scan picks them. Updates leave the
/// padding as it is, because all of its factors are zero.
pub(super) struct Triangle<L: Lanes> {
    lanes: L,
    /// Passes start here, skipping most of the padding.
    first_row: usize,
    rows: Aligned<Block<L::Cell>>,
}

/// Where a block of columns starts.
#[inline(always)]
fn start(block: usize) -> usize {
    LANES * block * (block + 1) / 2
}

impl<L: Lanes> Triangle<L> {
    pub fn new(lanes: L, slots: usize, padding: usize) -> Self {
        let blocks = slots / LANES;
        let mut triangle = Self { lanes, first_row: padding / UNROLL * UNROLL, rows: zeros(start(blocks)) };
        for j in 0..slots {
            (0..padding).chain([j]).for_each(|i| triangle.set(i, j, L::Cell::PENALTY));
        }
        triangle
    }

    #[inline(always)]
    pub fn get(&self, i: usize, j: usize) -> L::Cell {
        self.stored(i.min(j), i.max(j))
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, j: usize, value: L::Cell) {
        let (low, high) = (i.min(j), i.max(j));
        let cell = (start(high / LANES) + low, high % LANES);
        // A square on the diagonal holds both of a pair's cells.
        let mirror =
            select_unpredictable(low / LANES == high / LANES, (start(low / LANES) + high, low % LANES), cell);
        (self.rows[cell.0][cell.1], self.rows[mirror.0][mirror.1]) = (value, value);
    }

    /// One block of a row.
    #[inline(always)]
    pub fn row(&self, slot: usize, block: usize) -> L::Vector {
        if block >= slot / LANES {
            return self.lanes.load(&self.rows[start(block) + slot]);
        }
        let rows = &self.rows[start(slot / LANES) + block * LANES..][..LANES];
        self.lanes.load(&per_lane(|lane| rows[lane][slot % LANES]))
    }

    #[inline(always)]
    pub fn add_to_row_and_column(&mut self, slot: usize, amounts: &[L::Cell]) {
        self.add_to_row(slot, amounts);
        for (row, &amount) in self.rows[start(slot / LANES)..start(slot / LANES + 1)].iter_mut().zip(amounts)
        {
            row[slot % LANES] = row[slot % LANES].plus(amount);
        }
    }

    #[inline(always)]
    fn add_to_row(&mut self, slot: usize, amounts: &[L::Cell]) {
        let (lanes, rows) = (self.lanes, &mut self.rows[..]);
        for (block, amounts) in amounts.as_chunks().0.iter().enumerate() {
            // Earlier blocks lack this row. Adding zero to some other row beats a mispredicted branch.
            let has_row = lanes.splat(L::Cell::wrap(-i64::from(block >= slot / LANES)));
            let row = &mut rows[start(block) + slot];
            *row = lanes.store(lanes.add(lanes.load(row), lanes.and(has_row, lanes.load(amounts))));
        }
    }

    /// Shows `visit` every group of rows, in the order that [`Self::apply`] does.
    #[inline(always)]
    pub fn scan(&self, blocks: usize, mut visit: impl FnMut(Group<L>)) {
        for block in 0..blocks {
            let groups = self.rows[start(block) + self.first_row..start(block + 1)].as_chunks::<UNROLL>().0;
            for (first_row, [a, b, c, d]) in (self.first_row..).step_by(UNROLL).zip(groups) {
                let lanes = self.lanes;
                visit(Group {
                    block,
                    first_row,
                    rows: [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)],
                });
            }
        }
    }

    /// One cell of a block that stores its row.
    #[inline(always)]
    pub fn stored(&self, row: usize, column: usize) -> L::Cell {
        self.rows[start(column / LANES) + row][column % LANES]
    }

    /// Adds a swap's update, and shows `visit` every group of rows on the way.
    #[inline(always)]
    pub fn apply<const TERMS: usize>(
        &mut self,
        update: &Update<L, TERMS>,
        [r, s]: [usize; 2],
        blocks: usize,
        mut visit: impl FnMut(Group<L>),
    ) {
        let (u, v) = ((r, &update.u[..blocks * LANES]), (s, &update.v[..blocks * LANES]));
        self.add_to_row(r, u.1);
        self.add_to_row(s, v.1);
        for block in 0..blocks {
            let holds = |slot| slot / LANES == block;
            match (holds(r), holds(s)) {
                (false, false) => self.apply_to_block(update, block, [], &mut visit),
                (true, true) => self.apply_to_block(update, block, [u, v], &mut visit),
                (has_r, _) => self.apply_to_block(update, block, [if has_r { u } else { v }], &mut visit),
            }
        }
    }

    /// Adds the rank-one terms to one block, and each of `columns` down the column of its slot.
    #[inline(always)]
    fn apply_to_block<const TERMS: usize, const COLUMNS: usize>(
        &mut self,
        update: &Update<L, TERMS>,
        block: usize,
        columns: [(usize, &[L::Cell]); COLUMNS],
        visit: &mut impl FnMut(Group<L>),
    ) {
        let (lanes, first) = (self.lanes, self.first_row);
        let groups = self.rows[start(block) + first..start(block + 1)].as_chunks_mut::<UNROLL>().0;
        let mut terms = [([[L::Factor::default(); 2]; LANES], &[][..]); TERMS];
        for (term, (ba, ab)) in terms.iter_mut().zip(update.ba.iter().zip(&update.ab)) {
            *term = (ba.as_chunks().0[block], &ab[first..].as_chunks::<UNROLL>().0[..groups.len()]);
        }
        let mut lines = [(lanes.splat(L::Cell::default()), &[][..]); COLUMNS];
        for (line, (slot, amounts)) in lines.iter_mut().zip(columns) {
            *line = (lanes.only(slot, block), &amounts[first..].as_chunks::<UNROLL>().0[..groups.len()]);
        }
        for (group, rows) in groups.iter_mut().enumerate() {
            let mut updated = [lanes.splat(L::Cell::default()); UNROLL];
            for (index, row) in rows.iter_mut().enumerate() {
                let mut cells = lanes.load(row);
                for (ba, ab) in &terms {
                    cells = lanes.add(cells, lanes.dot(ba, ab[group][index]));
                }
                for (lane, amounts) in &lines {
                    cells = lanes.add(cells, lanes.and(*lane, lanes.splat(amounts[group][index])));
                }
                (*row, updated[index]) = (lanes.store(cells), cells);
            }
            visit(Group { block, first_row: first + group * UNROLL, rows: updated });
        }
    }
}

//! A symmetric matrix in blocks of columns, each stored down to the end of its square on the diagonal.

use std::ops::Range;

use super::update::Update;
use crate::kernel::{
    integer::Integer,
    lanes::{Aligned, Lanes, per_lane},
};

/// Rows handled in one turn of a loop.
const UNROLL: usize = 4;

/// The diagonal and the padding are banned, so that no scan picks them.
pub(super) struct Triangle<L: Lanes<N>, const N: usize> {
    lanes: L,
    /// Passes start here, skipping most of the padding.
    first_row: usize,
    rows: Aligned<[L::Cell; N]>,
}

impl<L: Lanes<N>, const N: usize> Triangle<L, N> {
    pub fn new(lanes: L, slots: usize, padding: usize, value: L::Cell) -> Self {
        let rows = Aligned::from_iter(64, std::iter::repeat_n([value; N], Self::start(slots / N)));
        let mut triangle = Self { lanes, first_row: padding / UNROLL * UNROLL, rows };
        for j in 0..slots {
            (0..padding.min(j)).chain([j]).for_each(|i| triangle.add(i, j, L::Cell::SIGN));
        }
        triangle
    }

    /// Where a block of columns starts.
    #[inline(always)]
    fn start(block: usize) -> usize {
        N * block * (block + 1) / 2
    }

    /// The rows of a block that a pass visits.
    #[inline(always)]
    fn visited(&self, block: usize) -> Range<usize> {
        Self::start(block) + self.first_row..Self::start(block + 1)
    }

    #[inline(always)]
    pub fn get(&self, i: usize, j: usize) -> L::Cell {
        let (low, high) = (i.min(j), i.max(j));
        self.rows[Self::start(high / N) + low][high % N]
    }

    #[inline(always)]
    pub fn add(&mut self, i: usize, j: usize, amount: L::Cell) {
        let (low, high) = (i.min(j), i.max(j));
        // A square on the diagonal holds both of a pair's cells.
        let (row, column) = std::hint::select_unpredictable(low / N == high / N, (high, low), (low, high));
        let (start, value) = (Self::start(high / N), self.get(i, j).plus(amount));
        self.rows[start + low][high % N] = value;
        self.rows[start + row][column % N] = value;
    }

    /// One block of a row. If this returned an array, the compiler would copy it cell by cell in both cases.
    #[inline(always)]
    pub fn row(&self, slot: usize, block: usize) -> L::Vector {
        if block >= slot / N {
            return self.lanes.load(&self.rows[Self::start(block) + slot]);
        }
        let rows = &self.rows[Self::start(slot / N) + block * N..][..N];
        self.lanes.load(&per_lane(|lane| rows[lane][slot % N]))
    }

    /// The first row that has `cell` in this column.
    #[inline(always)]
    pub fn find_in_column(&self, column: usize, cell: L::Cell) -> Option<usize> {
        let found = self.rows[self.visited(column / N)].iter().position(|row| row[column % N] == cell);
        Some(self.first_row + found?)
    }

    #[inline(always)]
    pub fn add_to_row_and_column(&mut self, slot: usize, amounts: &[L::Cell]) {
        let (lanes, visited, rows) = (self.lanes, self.visited(slot / N), &mut self.rows[..]);
        for (block, amounts) in amounts.as_chunks().0.iter().enumerate() {
            // Earlier blocks lack this row. Adding zero to some other row beats a mispredicted branch.
            let has_row = lanes.splat(L::Cell::wrap(-i64::from(block >= slot / N)));
            let row = &mut rows[Self::start(block) + slot];
            *row = lanes.store(lanes.add(lanes.load(row), lanes.and(has_row, lanes.load(amounts))));
        }
        let groups = rows[visited].as_chunks_mut::<UNROLL>().0;
        for (rows, amounts) in groups.iter_mut().zip(amounts[self.first_row..].as_chunks::<UNROLL>().0) {
            for (row, &amount) in rows.iter_mut().zip(amounts) {
                row[slot % N] = row[slot % N].plus(amount);
            }
        }
    }

    #[inline(always)]
    pub fn least_of_columns(&self, block: usize) -> L::Vector {
        let mut least = self.lanes.splat(L::Cell::MAX);
        for row in &self.rows[self.visited(block)] {
            least = self.lanes.min(least, self.lanes.load(row));
        }
        least
    }

    /// Adds the products of an update to one block, and returns the least cell of each column.
    #[inline(always)]
    pub fn update_block<const WAYS: usize>(
        &mut self,
        update: &Update<L, N, WAYS>,
        block: usize,
    ) -> L::Vector {
        let (lanes, first, visited) = (self.lanes, self.first_row, self.visited(block));
        let groups = self.rows[visited].as_chunks_mut::<UNROLL>().0;
        let mut ways = [([[L::Factor::default(); 2]; N], &[][..]); WAYS];
        for (way, (ba, ab)) in ways.iter_mut().zip(update.ba.iter().zip(&update.ab)) {
            *way = (ba.as_chunks().0[block], &ab[first..].as_chunks::<UNROLL>().0[..groups.len()]);
        }
        let of_columns = lanes.load(&update.c.as_chunks().0[block]);
        let of_rows = &update.c[first..].as_chunks::<UNROLL>().0[..groups.len()];
        let mut least = lanes.splat(L::Cell::MAX);
        for group in 0..groups.len() {
            for (index, row) in groups[group].iter_mut().enumerate() {
                let both = lanes.add(of_columns, lanes.splat(of_rows[group][index]));
                let mut cells = lanes.add(lanes.load(row), both);
                for (ba, ab) in &ways {
                    cells = lanes.add(cells, lanes.dot(ba, ab[group][index]));
                }
                (*row, least) = (lanes.store(cells), lanes.min(least, cells));
            }
        }
        least
    }
}

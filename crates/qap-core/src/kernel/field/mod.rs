//! The field matrix: a delta in O(1), and a move that touches only the rows whose flows differ.

mod matrices;

use std::sync::Arc;

pub(super) use matrices::Matrices;
use matrices::Multiple;

use super::{
    Field, Interrupted, Layout, Pair,
    integer::Integer,
    lanes::{Aligned, Target, per_lane, zeros},
};

/// The field is built this many rows at a time.
const ROWS_IN_CACHE: usize = 32;

#[derive(Clone)]
pub(super) struct FieldMatrix<T, C> {
    target: T,
    matrices: Arc<Matrices<C>>,
    /// Every entry is below n.
    assignment: Vec<usize>,
    cost: i64,
    /// What each kind would pay at each location.
    field: Aligned<C>,
    change: Aligned<C>,
    multiples: Vec<Multiple<C>>,
}

impl<T: Target, C: Integer> FieldMatrix<T, C> {
    pub fn new(
        target: T,
        matrices: Arc<Matrices<C>>,
        assignment: &[usize],
        cost: i64,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let n = matrices.kind_of.len();
        assert!(assignment.len() == n && assignment.iter().all(|&location| location < n));
        let (mut field, mut multiples) = (matrices.linear.clone(), Vec::new());
        for first in (0..field.len() / matrices.stride).step_by(ROWS_IN_CACHE) {
            for (facility, &location) in assignment.iter().enumerate() {
                if facility % 256 == 0 && interrupted() {
                    return None;
                }
                for way in 0..matrices.ways.len() {
                    let flows =
                        matrices.flows(way, facility).iter().enumerate().skip(first).take(ROWS_IN_CACHE);
                    let flows = flows.filter(|&(_, &flow)| flow != C::default());
                    multiples.clear();
                    multiples.extend(flows.map(|(kind, &flow)| ((kind * matrices.stride) as u32, flow)));
                    if !multiples.is_empty() {
                        add_multiples(target, &mut field, &multiples, matrices.distances(way, location));
                    }
                }
            }
        }
        let (change, multiples) = (zeros(matrices.stride), vec![Multiple::default(); n]);
        Some(Self { target, matrices, assignment: assignment.to_vec(), cost, field, change, multiples })
    }

    /// The deltas of `facility` with each partner in turn, starting at `from`. They lack [`Self::of_further_terms`].
    #[inline(always)]
    #[allow(unsafe_code, reason = "checking five indices would double the cost of annealing's inner loop")]
    fn deltas(&self, facility: usize, from: usize) -> impl Iterator<Item = C> {
        let (matrices, field, here) = (&*self.matrices, &self.field[..], self.assignment[facility]);
        let own_row = &field[matrices.offsets[facility] as usize..][..matrices.stride];
        let ([multiples, distances], stay) = (matrices.rows(&matrices.mutual, facility, here), own_row[here]);
        let partners = self.assignment[from..].iter().zip(&matrices.offsets[from..]);
        partners.zip(&multiples[from..]).map(move |((&there, &offset), &multiple)| {
            // SAFETY: `new` checked that locations are below n, and swaps only reorder them. Every
            // row is `stride ≥ n` long, and an offset is the start of a row of the field.
            let (go, come, leave, distance) = unsafe {
                let row = field.get_unchecked(offset as usize..);
                (
                    *own_row.get_unchecked(there),
                    *row.get_unchecked(here),
                    *row.get_unchecked(there),
                    *distances.get_unchecked(there),
                )
            };
            go.minus(stay).plus(come).minus(leave).plus(multiple.times(distance))
        })
    }

    /// What the field leaves out of a delta for the terms after the first.
    #[inline(always)]
    fn of_further_terms(&self, (facility, partner): Pair) -> C {
        self.matrices.further.iter().fold(C::default(), |sum, mutual| {
            let [multiples, distances] = self.matrices.rows(mutual, facility, self.assignment[facility]);
            sum.plus(multiples[partner].times(distances[self.assignment[partner]]))
        })
    }

    /// Inlined, this would take the registers that the loop for one term needs.
    #[inline(never)]
    fn first_below_with_further_terms(&self, facility: usize, from: usize, threshold: C) -> Option<usize> {
        let is_below = |&(delta, partner): &(C, usize)| {
            delta.plus(self.of_further_terms((facility, partner))) < threshold
        };
        self.deltas(facility, from).zip(from..).find(is_below).map(|(_, partner)| partner)
    }

    /// Lists the rows where the flows of `r` and `s` differ, and returns how many there are.
    fn list_differences(&mut self, way: usize, (r, s): Pair) -> usize {
        let (matrices, multiples) = (&*self.matrices, &mut self.multiples[..]);
        let sparse = |facility: usize| matrices.ways[way].sparse_flows[matrices.kind_of[facility]].as_deref();
        if let (Some(gained), Some(lost)) = (sparse(r), sparse(s)) {
            let (first, second) = multiples.split_at_mut(gained.len());
            first.iter_mut().zip(gained).for_each(|(multiple, &entry)| *multiple = entry);
            second
                .iter_mut()
                .zip(lost)
                .for_each(|(multiple, &(row, flow))| *multiple = (row, C::default().minus(flow)));
            return gained.len() + lost.len();
        }
        let (mut count, mut offset, stride) = (0, 0, matrices.stride as u32);
        for (&gained, &lost) in matrices.flows(way, r).iter().zip(matrices.flows(way, s)) {
            multiples[count] = (offset, gained.minus(lost));
            count += usize::from(gained != lost);
            offset += stride;
        }
        count
    }
}

impl<T: Target, C: Integer> Layout for FieldMatrix<T, C> {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn delta(&self, (first, second): Pair) -> i64 {
        let delta = self.deltas(first, second).next().unwrap_or_default();
        self.matrices.unit * delta.plus(self.of_further_terms((first, second))).into()
    }

    fn swap(&mut self, (r, s): Pair) {
        self.cost += self.delta((r, s));
        let (from, to) = (self.assignment[r], self.assignment[s]);
        self.assignment.swap(r, s);
        for way in 0..self.matrices.ways.len() {
            let count = self.list_differences(way, (r, s));
            let distances = self.matrices.distances(way, to).iter().zip(self.matrices.distances(way, from));
            self.change.iter_mut().zip(distances).for_each(|(change, (&to, &from))| *change = to.minus(from));
            add_multiples(self.target, &mut self.field, &self.multiples[..count], &self.change);
        }
    }

    fn first_below(&self, facility: usize, from: usize, threshold: i64) -> Option<usize> {
        // Halving rounds up here.
        let threshold = threshold - if self.matrices.unit == 2 { threshold >> 1 } else { 0 };
        let threshold = C::wrap(threshold.min(C::MAX.into()));
        if !self.matrices.further.is_empty() {
            return self.first_below_with_further_terms(facility, from, threshold);
        }
        self.deltas(facility, from).position(|delta| delta < threshold).map(|skipped| from + skipped)
    }
}

impl<T: Target, C: Integer> Field for FieldMatrix<T, C> {
    fn read_row(&self, facility: usize, row: &mut [f64]) {
        let matrices = &*self.matrices;
        // A kind's row has the facility's pull on itself, too.
        let own_flow = matrices.flows(0, facility)[matrices.kind_of[facility]];
        let cells = &self.field[matrices.offsets[facility] as usize..];
        let [_, distances] = matrices.rows(&matrices.mutual, facility, self.assignment[facility]);
        for ((value, cell), &distance) in row.iter_mut().zip(cells).zip(distances) {
            *value = (matrices.unit * cell.minus(own_flow.times(distance)).into()) as f64;
        }
    }

    fn fork(&self) -> Box<dyn Field> {
        Box::new(self.clone())
    }
}

/// Adds a multiple of `vector` to each listed row, a stretch that fits the registers at a time.
fn add_multiples<C: Integer>(target: impl Target, field: &mut [C], multiples: &[Multiple<C>], vector: &[C]) {
    target.run(
        #[inline(always)]
        move || {
            let mut column = 0;
            while column < vector.len() {
                column += match vector.len() - column {
                    128.. => add_stretch::<C, 128>(&mut field[column..], multiples, &vector[column..]),
                    64.. => add_stretch::<C, 64>(&mut field[column..], multiples, &vector[column..]),
                    32.. => add_stretch::<C, 32>(&mut field[column..], multiples, &vector[column..]),
                    _ => add_stretch::<C, 16>(&mut field[column..], multiples, &vector[column..]),
                };
            }
        },
    );
}

#[inline(always)]
fn add_stretch<C: Integer, const LENGTH: usize>(
    field: &mut [C],
    multiples: &[Multiple<C>],
    vector: &[C],
) -> usize {
    let vector = &vector[..LENGTH];
    let vector: [C; LENGTH] = per_lane(|lane| vector[lane]);
    for &(offset, factor) in multiples {
        for (cell, value) in field[offset as usize..][..LENGTH].iter_mut().zip(&vector) {
            *cell = cell.plus(factor.times(*value));
        }
    }
    LENGTH
}

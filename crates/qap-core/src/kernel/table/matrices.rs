//! The constant matrices of one term of a swap table, laid out for its lanes.

use std::ops::Range;

use crate::kernel::{
    Interrupted,
    form::Form,
    integer::Integer,
    lanes::{Aligned, GATHER, Lanes, lay_out, per_lane},
};

/// A product works on this many blocks of rows at a time. That hides the latency of each sum, and still fits
/// AVX2's registers.
const SUMS: usize = 4;

/// Facilities are numbered by *slot*: `padding` empty slots come first and fill the first block,
/// where they cost the least, since the triangle is shortest there.
///
/// Methods take the sizes that they could read from `self`, so that a caller's constants fold.
pub(in crate::kernel) struct Matrices<L: Lanes<N>, const N: usize, const WAYS: usize> {
    pub padding: usize,
    pub slots: usize,
    /// The length of a row of distances, and of anything gathered from one.
    pub stride: usize,
    /// What one of the table's deltas is worth in the problem.
    pub unit: i64,
    flows: [Aligned<L::Factor>; WAYS],
    /// The flows' columns two by two, as [`Lanes::dot`] takes them, in the order that a product reads them.
    paired_flows: [Aligned<[[L::Factor; 2]; N]>; WAYS],
    distances: [Aligned<L::Factor>; WAYS],
    linear: Option<Aligned<L::Cell>>,
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> Matrices<L, N, WAYS> {
    /// The first term also holds the linear costs.
    pub fn new(lanes: L, form: &Form, index: usize, interrupted: Interrupted) -> Option<Self> {
        let (n, term) = (form.size(), &form.terms[index]);
        let (slots, stride) = (n.next_multiple_of(N), n.next_multiple_of(GATHER));
        let padding = slots - n;
        let flows: [Aligned<L::Factor>; WAYS] = each_way(|way| {
            lay_out(n, n, slots, (padding, padding), interrupted, |i, k| term.flow(way, i, k))
        })?;
        let (bias, first_pair) = (lanes.splat(L::Cell::wrap(L::BIAS)), first_pair(padding));
        let paired_flows = each_way(|way| {
            let mut paired = Aligned::with_capacity(64, slots / N * (slots / 2 - first_pair));
            for group in flows[way].chunks(SUMS * N * slots) {
                for pair in first_pair..slots / 2 {
                    for rows in group.chunks_exact(N * slots) {
                        let column = |column| {
                            lanes.add(lanes.widen(&per_lane(|row| rows[row * slots + column])), bias)
                        };
                        paired.push(lanes.operand(column(2 * pair), column(2 * pair + 1)));
                    }
                }
            }
            (!interrupted()).then_some(paired)
        })?;
        let distances =
            each_way(|way| lay_out(n, n, stride, (0, 0), interrupted, |l, m| term.distance(way, l, m)))?;
        let linear = match index == 0 && form.has_linear() {
            true => Some(lay_out(n, n, slots, (0, padding), interrupted, |l, i| form.linear(i, l))?),
            false => None,
        };
        Some(Self { padding, slots, stride, unit: form.unit(), flows, paired_flows, distances, linear })
    }

    /// The flows of one slot to every slot.
    #[inline(always)]
    pub fn flows(&self, way: usize, slot: usize, slots: usize) -> &[L::Factor] {
        &self.flows[way][slot * slots..][..slots]
    }

    /// The distances of one location to every location, then zeros.
    #[inline(always)]
    pub fn distances(&self, way: usize, location: usize, stride: usize) -> &[L::Factor] {
        &self.distances[way][location * stride..][..stride]
    }

    /// The linear cost of every slot at one location.
    #[inline(always)]
    pub fn linear(&self, location: usize) -> Option<&[L::Cell]> {
        Some(&self.linear.as_ref()?[location * self.slots..][..self.slots])
    }

    /// `product = Σ_way flows[way] · vectors[way]`, plus one constant if the lanes have a bias.
    #[inline(always)]
    pub fn multiply(&self, lanes: L, vectors: &[Aligned<L::Factor>; WAYS], product: &mut [L::Cell]) {
        let pairs = first_pair(self.padding)..product.len() / 2;
        for (group, sums) in product.as_chunks_mut().0.chunks_mut(SUMS).enumerate() {
            let start = group * SUMS * pairs.len();
            match sums.len() {
                1 => self.multiply_blocks::<1>(lanes, vectors, pairs.clone(), start, sums),
                2 => self.multiply_blocks::<2>(lanes, vectors, pairs.clone(), start, sums),
                3 => self.multiply_blocks::<3>(lanes, vectors, pairs.clone(), start, sums),
                _ => self.multiply_blocks::<SUMS>(lanes, vectors, pairs.clone(), start, sums),
            }
        }
    }

    #[inline(always)]
    fn multiply_blocks<const COUNT: usize>(
        &self,
        lanes: L,
        vectors: &[Aligned<L::Factor>; WAYS],
        pairs: Range<usize>,
        start: usize,
        product: &mut [[L::Cell; N]],
    ) {
        let mut sums = [lanes.splat(L::Cell::default()); COUNT];
        for (flows, vector) in self.paired_flows.iter().zip(vectors) {
            let vector = vector.as_chunks().0[pairs.clone()].as_chunks::<2>().0;
            let flows = flows[start..].as_chunks::<COUNT>().0.as_chunks::<2>().0;
            for (flows, &[first, second]) in flows.iter().zip(vector) {
                for (block, sum) in sums.iter_mut().enumerate() {
                    let both =
                        lanes.add(lanes.dot(&flows[0][block], first), lanes.dot(&flows[1][block], second));
                    *sum = lanes.add(*sum, both);
                }
            }
        }
        for (block, sum) in product.iter_mut().zip(sums) {
            *block = lanes.store(sum);
        }
    }
}

/// A product takes two pairs of columns a turn, from the first two that are not all padding.
#[inline(always)]
fn first_pair(padding: usize) -> usize {
    padding / 4 * 2
}

fn each_way<T, const WAYS: usize>(build: impl Fn(usize) -> Option<T>) -> Option<[T; WAYS]> {
    (0..WAYS).map(build).collect::<Option<Vec<_>>>()?.try_into().ok()
}

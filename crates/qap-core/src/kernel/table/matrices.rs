//! The constant matrices of a swap table, laid out for its lanes.

use std::array;

use crate::kernel::{
    form::Form,
    lanes::{Aligned, Block, GATHER, LANES, Lanes, lay_out, per_lane, zeros},
};

/// Facilities are numbered by *slot*: `padding` empty slots come first and fill the first block,
/// where they cost the least, since the triangle is shortest there.
///
/// Methods take the sizes that they could read from `self`, so that a caller's constants fold.
pub(in crate::kernel) struct Matrices<L: Lanes, const TERMS: usize> {
    pub padding: usize,
    pub slots: usize,
    /// The length of a row of distances, and of anything gathered from one.
    pub stride: usize,
    flows: [Aligned<L::Factor>; TERMS],
    /// For each block of rows, the flows' columns two by two, as [`Lanes::dot`] takes them.
    paired_flows: [Aligned<Block<[L::Factor; 2]>>; TERMS],
    distances: [Aligned<L::Factor>; TERMS],
    linear: Option<Aligned<L::Cell>>,
}

impl<L: Lanes, const TERMS: usize> Matrices<L, TERMS> {
    pub fn new(lanes: L, form: &Form) -> Self {
        let n = form.size();
        let (slots, stride) = (n.next_multiple_of(LANES), n.next_multiple_of(GATHER));
        let padding = slots - n;
        let flows =
            array::from_fn(|term| lay_out(n, n, slots, (padding, padding), |i, k| form.flow(term, i, k)));
        let paired_flows = flows.each_ref().map(|flows: &Aligned<L::Factor>| {
            let mut paired = zeros::<Block<_>>(slots / LANES * slots / 2);
            for (rows, operands) in flows.chunks_exact(LANES * slots).zip(paired.chunks_exact_mut(slots / 2))
            {
                let column = |column| lanes.widen(&per_lane(|row| rows[row * slots + column]));
                for (pair, operand) in operands.iter_mut().enumerate() {
                    *operand = lanes.operand(column(2 * pair), column(2 * pair + 1));
                }
            }
            paired
        });
        let distances =
            array::from_fn(|term| lay_out(n, n, stride, (0, 0), |l, m| form.distance(term, l, m)));
        let linear = form.has_linear().then(|| lay_out(n, n, slots, (0, padding), |l, i| form.linear(i, l)));
        Self { padding, slots, stride, flows, paired_flows, distances, linear }
    }

    /// The flows of one slot to every slot.
    #[inline(always)]
    pub fn flows(&self, term: usize, slot: usize, slots: usize) -> &[L::Factor] {
        &self.flows[term][slot * slots..][..slots]
    }

    /// The distances of one location to every location, then zeros.
    #[inline(always)]
    pub fn distances(&self, term: usize, location: usize, stride: usize) -> &[L::Factor] {
        &self.distances[term][location * stride..][..stride]
    }

    /// The linear cost of every slot at one location.
    #[inline(always)]
    pub fn linear(&self, location: usize) -> Option<&[L::Cell]> {
        Some(&self.linear.as_ref()?[location * self.slots..][..self.slots])
    }

    /// `product = Σ_term flows[term] · vectors[term]`
    #[inline(always)]
    pub fn multiply(&self, lanes: L, vectors: &[Aligned<L::Factor>; TERMS], product: &mut [L::Cell]) {
        // Four sums at a time hide the latency of each, and still fit AVX2's registers.
        let pairs = product.len() / 2;
        for (group, sums) in product.as_chunks_mut().0.chunks_mut(4).enumerate() {
            match sums.len() {
                1 => self.multiply_blocks::<1>(lanes, vectors, pairs, 4 * group, sums),
                2 => self.multiply_blocks::<2>(lanes, vectors, pairs, 4 * group, sums),
                3 => self.multiply_blocks::<3>(lanes, vectors, pairs, 4 * group, sums),
                _ => self.multiply_blocks::<4>(lanes, vectors, pairs, 4 * group, sums),
            }
        }
    }

    #[inline(always)]
    fn multiply_blocks<const COUNT: usize>(
        &self,
        lanes: L,
        vectors: &[Aligned<L::Factor>; TERMS],
        pairs: usize,
        first_block: usize,
        product: &mut [Block<L::Cell>],
    ) {
        let mut sums = [lanes.splat(L::Cell::default()); COUNT];
        // Two pairs of columns a turn, from the first that is not all padding.
        let skipped = self.padding % LANES / 4 * 2;
        for (flows, vector) in self.paired_flows.iter().zip(vectors) {
            let vector = vector.as_chunks().0[skipped..pairs].as_chunks::<2>().0;
            let mut rows = [&[][..]; COUNT];
            for (block, row) in (first_block..).zip(&mut rows) {
                *row = &flows[block * pairs + skipped..].as_chunks::<2>().0[..vector.len()];
            }
            for (index, &[first, second]) in vector.iter().enumerate() {
                for (sum, row) in sums.iter_mut().zip(rows) {
                    let both = lanes.add(lanes.dot(&row[index][0], first), lanes.dot(&row[index][1], second));
                    *sum = lanes.add(*sum, both);
                }
            }
        }
        for (block, sum) in product.iter_mut().zip(sums) {
            *block = lanes.store(sum);
        }
    }
}

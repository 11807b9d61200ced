//! What one swap changes in a swap table.

use std::array;

use super::matrices::Matrices;
use crate::kernel::{
    integer::Integer,
    lanes::{Aligned, Block, GATHER, LANES, Lanes, blocks, blocks_mut, per_lane, zeros},
};

/// A swap of slots `r` and `s` adds to `M`: `a·bᵀ + b·aᵀ` for each term, `u` along row and column
/// `r`, and `v` along row and column `s`. Here `a` is the flow of `r` less that of `s`, and `b` is
/// the change in the distance from `r`.
pub(super) struct Update<L: Lanes, const TERMS: usize> {
    b_by_location: Aligned<L::Factor>,
    pub b: [Aligned<L::Factor>; TERMS],
    pub ab: [Aligned<[L::Factor; 2]>; TERMS],
    pub ba: [Aligned<[L::Factor; 2]>; TERMS],
    pub u: Aligned<L::Cell>,
    pub v: Aligned<L::Cell>,
}

impl<L: Lanes, const TERMS: usize> Update<L, TERMS> {
    pub fn new(slots: usize, stride: usize) -> Self {
        Self {
            b_by_location: zeros(stride),
            b: array::from_fn(|_| zeros(stride)),
            ab: array::from_fn(|_| zeros(slots)),
            ba: array::from_fn(|_| zeros(slots)),
            u: zeros(slots),
            v: zeros(slots),
        }
    }

    /// Takes the locations before the swap, and brings `h` up to date.
    #[inline(always)]
    pub fn compute(
        &mut self,
        lanes: L,
        matrices: &Matrices<L, TERMS>,
        locations: &[u16],
        [r, s]: [usize; 2],
        h: &mut [L::Cell],
    ) {
        let (slots, count) = (h.len(), h.len() / LANES);
        let stride = slots.next_multiple_of(GATHER);
        let (from, to) = (usize::from(locations[r]), usize::from(locations[s]));
        for (term, b) in self.b.iter_mut().enumerate() {
            subtract(
                matrices.distances(term, to, stride),
                matrices.distances(term, from, stride),
                &mut self.b_by_location[..stride],
            );
            lanes.gather(&self.b_by_location[..stride], &locations[..stride], &mut b[..stride]);
        }
        // Until the loop below, `u` is the field at `to` less the field at `from`.
        matrices.multiply(lanes, &self.b, &mut self.u[..slots]);
        if let (Some(from), Some(to)) = (matrices.linear(from), matrices.linear(to)) {
            for ((u, &to), &from) in self.u.iter_mut().zip(to).zip(from) {
                *u = u.plus(to.minus(from));
            }
        }
        let (gain_r, gain_s) = (lanes.splat(self.u[r]), lanes.splat(self.u[s]));

        let (h, u, v) =
            (blocks_mut(h, count), blocks_mut(&mut self.u, count), blocks_mut(&mut self.v, count));
        let mut terms = [const { None::<Term<L>> }; TERMS];
        for (index, (term, (ab, ba))) in
            terms.iter_mut().zip(self.ab.iter_mut().zip(&mut self.ba)).enumerate()
        {
            *term = Some(Term {
                flows_r: blocks(matrices.flows(index, r, slots), count),
                flows_s: blocks(matrices.flows(index, s, slots), count),
                b: blocks(&self.b[index], count),
                ab: blocks_mut(ab, count),
                ba: blocks_mut(ba, count),
            });
        }
        let zero = lanes.splat(L::Cell::default());
        for block in 0..count {
            let (is_r, is_s) = (lanes.only(r, block), lanes.only(s, block));
            let mut own = lanes.load(&h[block]);
            own = lanes.add(own, lanes.sub(lanes.and(is_r, gain_r), lanes.and(is_s, gain_s)));
            let (mut flow_r, mut flow_s, mut distance) = (zero, zero, zero);
            for term in &mut terms {
                let Some(term) = term else { continue };
                let flows = (lanes.widen(&term.flows_r[block]), lanes.widen(&term.flows_s[block]));
                let (a, b) = (lanes.sub(flows.0, flows.1), lanes.widen(&term.b[block]));
                // The rank-one terms need `b` with its entries r and s exchanged.
                let others = lanes.sub(b, lanes.and(lanes.add(is_r, is_s), b));
                let (b_r, b_s) = (
                    lanes.splat(term.b[r / LANES][r % LANES].widen()),
                    lanes.splat(term.b[s / LANES][s % LANES].widen()),
                );
                let b = lanes.add(others, lanes.add(lanes.and(is_r, b_s), lanes.and(is_s, b_r)));
                (term.ab[block], term.ba[block]) = (lanes.pair(a, b), lanes.operand(b, a));
                own = lanes.add(own, lanes.mul(a, b));
                (flow_r, flow_s) = (lanes.add(flow_r, flows.0), lanes.add(flow_s, flows.1));
                distance = lanes.add(distance, others);
            }
            // What a pair owes each other is in `M` too. A single term stands for two equal ones.
            if TERMS == 1 {
                distance = lanes.add(distance, distance);
            }
            let gain = lanes.load(&u[block]);
            u[block] = lanes.store(lanes.add(gain, lanes.mul(flow_r, distance)));
            v[block] = lanes.store(lanes.sub(lanes.sub(zero, gain), lanes.mul(flow_s, distance)));
            h[block] = lanes.store(own);
        }
    }
}

/// One term's lists, cut to one length so that indexing them needs no checks.
struct Term<'a, L: Lanes> {
    flows_r: &'a [Block<L::Factor>],
    flows_s: &'a [Block<L::Factor>],
    b: &'a [Block<L::Factor>],
    ab: &'a mut [Block<[L::Factor; 2]>],
    ba: &'a mut [Block<[L::Factor; 2]>],
}

#[inline(always)]
fn subtract<T: Integer>(x: &[T], y: &[T], difference: &mut [T]) {
    let parts = x.as_chunks::<GATHER>().0.iter().zip(y.as_chunks::<GATHER>().0);
    for (difference, (x, y)) in difference.as_chunks_mut::<GATHER>().0.iter_mut().zip(parts) {
        *difference = per_lane(|lane| x[lane].minus(y[lane]));
    }
}

//! What one swap changes in a swap table.

use std::array;

use super::matrices::Matrices;
use crate::kernel::{
    integer::Integer,
    lanes::{Aligned, GATHER, Lanes, blocks, blocks_mut, per_lane, zeros},
};

/// A swap of slots `r` and `s` adds to the cell of `i` and `j`: `aᵢ·bⱼ + bᵢ·aⱼ` for each way, and `cᵢ + cⱼ`.
/// It also adds `u` along row and column `r`, and `v` along row and column `s`. Here `a` is the flow of `r`
/// less that of `s`, `b` is the distance from `r` less that from `s`, and `c` is `−a·b` summed over the ways.
pub(super) struct Update<L: Lanes<N>, const N: usize, const WAYS: usize> {
    b_by_location: Aligned<L::Factor>,
    pub b: [Aligned<L::Factor>; WAYS],
    pub ab: [Aligned<[L::Factor; 2]>; WAYS],
    pub ba: [Aligned<[L::Factor; 2]>; WAYS],
    pub c: Aligned<L::Cell>,
    pub u: Aligned<L::Cell>,
    pub v: Aligned<L::Cell>,
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> Update<L, N, WAYS> {
    pub fn new(slots: usize, stride: usize) -> Self {
        Self {
            b_by_location: zeros(stride),
            b: array::from_fn(|_| zeros(stride)),
            ab: array::from_fn(|_| zeros(slots)),
            ba: array::from_fn(|_| zeros(slots)),
            c: zeros(slots),
            u: zeros(slots),
            v: zeros(slots),
        }
    }

    /// Takes the locations after the swap. Returns what the pair's own cell needs besides.
    #[inline(always)]
    pub fn compute(
        &mut self,
        lanes: L,
        matrices: &Matrices<L, N, WAYS>,
        locations: &[u16],
        [r, s]: [usize; 2],
        count: usize,
    ) -> L::Cell {
        let (slots, stride) = (count * N, (count * N).next_multiple_of(GATHER));
        let (to, from) = (usize::from(locations[r]), usize::from(locations[s]));
        let (mut pair_flow, mut pair_distance) = (L::Cell::default(), L::Cell::default());
        for (way, b) in self.b.iter_mut().enumerate() {
            let (new, old) = (matrices.distances(way, to, stride), matrices.distances(way, from, stride));
            subtract(new, old, &mut self.b_by_location[..stride]);
            lanes.gather(&self.b_by_location[..stride], &locations[..stride], &mut b[..stride]);
            pair_flow = pair_flow.plus(matrices.flows(way, r, slots)[s].widen());
            pair_distance = pair_distance.plus(new[from].widen());
        }
        // A single way stands for two equal ones.
        if WAYS == 1 {
            pair_distance = pair_distance.plus(pair_distance);
        }
        // Until the loop below, `u` is the field at `to` less the field at `from`, after the swap.
        matrices.multiply(lanes, &self.b, &mut self.u[..slots]);
        if let (Some(from), Some(to)) = (matrices.linear(from), matrices.linear(to)) {
            for ((u, &to), &from) in self.u.iter_mut().zip(to).zip(from) {
                *u = u.plus(to.minus(from));
            }
        }
        let own = pair_flow.times(pair_distance);
        let (gain_r, gain_s) = (lanes.splat(self.u[r].minus(own)), lanes.splat(self.u[s].plus(own)));

        let (c, u, v) =
            (blocks_mut(&mut self.c, count), blocks_mut(&mut self.u, count), blocks_mut(&mut self.v, count));
        let mut ways = [const { None::<Way<L, N>> }; WAYS];
        for (index, (way, (ab, ba))) in ways.iter_mut().zip(self.ab.iter_mut().zip(&mut self.ba)).enumerate()
        {
            *way = Some(Way {
                flows_r: blocks(matrices.flows(index, r, slots), count),
                flows_s: blocks(matrices.flows(index, s, slots), count),
                b: blocks(&self.b[index], count),
                ab: blocks_mut(ab, count),
                ba: blocks_mut(ba, count),
            });
        }
        let (zero, bias) = (lanes.splat(L::Cell::default()), lanes.splat(L::Cell::wrap(L::BIAS)));
        for block in 0..count {
            let (mut flow_r, mut flow_s, mut distance, mut product) = (zero, zero, zero, zero);
            for way in &mut ways {
                let Some(way) = way else { continue };
                let flows = (lanes.widen(&way.flows_r[block]), lanes.widen(&way.flows_s[block]));
                let b = lanes.widen(&way.b[block]);
                (flow_r, flow_s) = (lanes.add(flow_r, flows.0), lanes.add(flow_s, flows.1));
                distance = lanes.add(distance, b);
                // A cell changes by −(aᵢ − aⱼ)(bᵢ − bⱼ), which a bias leaves as it is.
                let (a, b) = (lanes.add(lanes.sub(flows.0, flows.1), bias), lanes.add(b, bias));
                (way.ab[block], way.ba[block]) = (lanes.pair(a, b), lanes.operand(b, a));
                product = lanes.sub(product, lanes.mul(a, b));
            }
            if WAYS == 1 {
                distance = lanes.add(distance, distance);
            }
            let undone = lanes.mul(lanes.sub(flow_r, flow_s), lanes.splat(pair_distance));
            let gain = lanes.add(lanes.load(&u[block]), undone);
            u[block] = lanes.store(lanes.add(lanes.sub(gain, gain_r), lanes.mul(flow_r, distance)));
            v[block] = lanes.store(lanes.sub(lanes.sub(gain_s, gain), lanes.mul(flow_s, distance)));
            c[block] = lanes.store(product);
        }
        L::Cell::default().minus(own).minus(own)
    }
}

/// One way's lists, cut to one length so that indexing them needs no checks.
struct Way<'a, L: Lanes<N>, const N: usize> {
    flows_r: &'a [[L::Factor; N]],
    flows_s: &'a [[L::Factor; N]],
    b: &'a [[L::Factor; N]],
    ab: &'a mut [[[L::Factor; 2]; N]],
    ba: &'a mut [[[L::Factor; 2]; N]],
}

#[inline(always)]
fn subtract<T: Integer>(x: &[T], y: &[T], difference: &mut [T]) {
    let parts = x.as_chunks::<GATHER>().0.iter().zip(y.as_chunks::<GATHER>().0);
    for (difference, (x, y)) in difference.as_chunks_mut::<GATHER>().0.iter_mut().zip(parts) {
        *difference = per_lane(|lane| x[lane].minus(y[lane]));
    }
}

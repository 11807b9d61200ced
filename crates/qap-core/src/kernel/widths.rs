//! Lanes for numbers that do not fit 16 bits.

use bytemuck::cast;

use super::{
    integer::Integer,
    lanes::{Block, LANES, Lanes, Target, inlined, lane_in, per_lane},
};

/// 32-bit factors, on the 32-bit vectors of `L`.
#[derive(Clone, Copy)]
pub(super) struct Medium<L>(pub L);

/// 64 bits throughout, in arrays that the compiler vectorises for `T`.
#[derive(Clone, Copy)]
pub(super) struct Wide<T>(pub T);

impl<L: Target> Target for Medium<L> {
    inlined! { fn run<R>(self, work: impl FnOnce() -> R) -> R { self.0.run(work) } }
}

impl<T: Target> Target for Wide<T> {
    inlined! { fn run<R>(self, work: impl FnOnce() -> R) -> R { self.0.run(work) } }
}

impl<V: Copy, L: Lanes<Cell = i32, Vector = V>> Lanes for Medium<L> {
    type Factor = i32;
    type Cell = i32;
    type Vector = V;

    inlined! {
        fn load(self, block: &Block<i32>) -> V { self.0.load(block) }
        fn store(self, vector: V) -> Block<i32> { self.0.store(vector) }
        fn splat(self, value: i32) -> V { self.0.splat(value) }
        fn add(self, x: V, y: V) -> V { self.0.add(x, y) }
        fn sub(self, x: V, y: V) -> V { self.0.sub(x, y) }
        fn mul(self, x: V, y: V) -> V { self.0.mul(x, y) }
        fn min(self, x: V, y: V) -> V { self.0.min(x, y) }
        fn and(self, x: V, y: V) -> V { self.0.and(x, y) }
        fn least(self, x: V) -> i32 { self.0.least(x) }
        fn at_most(self, x: V, y: V) -> u16 { self.0.at_most(x, y) }
        fn if_less(self, x: V, y: V, then: V, otherwise: V) -> V { self.0.if_less(x, y, then, otherwise) }
        fn only(self, slot: usize, block: usize) -> V { self.0.only(slot, block) }
        fn widen(self, block: &Block<i32>) -> V { self.load(block) }
        fn operand(self, x: V, y: V) -> Block<[i32; 2]> { cast([self.store(x), self.store(y)]) }
        fn pair(self, x: V, y: V) -> Block<[i32; 2]> {
            let (x, y) = (self.store(x), self.store(y));
            per_lane(|k| [x[k], y[k]])
        }
        fn dot(self, x: &Block<[i32; 2]>, y: [i32; 2]) -> V {
            let [first, second]: [Block<i32>; 2] = cast(*x);
            self.add(self.mul(self.load(&first), self.splat(y[0])), self.mul(self.load(&second), self.splat(y[1])))
        }
    }
}

type Cells = Block<i64>;

impl<T: Target> Lanes for Wide<T> {
    type Factor = i64;
    type Cell = i64;
    type Vector = Cells;

    inlined! {
        fn load(self, block: &Cells) -> Cells { *block }
        fn store(self, vector: Cells) -> Cells { vector }
        fn splat(self, value: i64) -> Cells { [value; LANES] }
        fn add(self, x: Cells, y: Cells) -> Cells { per_lane(|k| x[k].plus(y[k])) }
        fn sub(self, x: Cells, y: Cells) -> Cells { per_lane(|k| x[k].minus(y[k])) }
        fn mul(self, x: Cells, y: Cells) -> Cells { per_lane(|k| x[k].times(y[k])) }
        fn min(self, x: Cells, y: Cells) -> Cells { per_lane(|k| x[k].min(y[k])) }
        fn and(self, x: Cells, y: Cells) -> Cells { per_lane(|k| x[k] & y[k]) }
        fn least(self, x: Cells) -> i64 { x.into_iter().fold(i64::MAX, i64::min) }
        fn widen(self, block: &Cells) -> Cells { *block }
        fn operand(self, x: Cells, y: Cells) -> Block<[i64; 2]> { cast([x, y]) }
        fn pair(self, x: Cells, y: Cells) -> Block<[i64; 2]> { per_lane(|k| [x[k], y[k]]) }
        fn at_most(self, x: Cells, y: Cells) -> u16 {
            (0..LANES).fold(0, |mask, k| mask | u16::from(x[k] <= y[k]) << k)
        }
        fn if_less(self, x: Cells, y: Cells, then: Cells, otherwise: Cells) -> Cells {
            per_lane(|k| if x[k] < y[k] { then[k] } else { otherwise[k] })
        }
        fn only(self, slot: usize, block: usize) -> Cells {
            per_lane(|k| -i64::from(k as i32 == lane_in(slot, block)))
        }
        fn dot(self, x: &Block<[i64; 2]>, y: [i64; 2]) -> Cells {
            let [first, second]: [Cells; 2] = cast(*x);
            per_lane(|k| first[k].times(y[0]).plus(second[k].times(y[1])))
        }
    }
}

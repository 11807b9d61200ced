//! Lanes that need no particular processor.

use std::marker::PhantomData;

use bytemuck::cast;
use wide::{i16x32, i32x16};

use super::{
    integer::Integer,
    lanes::{Block, LANES, Lanes, Target, lane_in, per_lane},
};

/// The compilation target's baseline, such as NEON or SSE2. Compilers miss the paired 16-bit
/// product there, so the `wide` crate spells it out.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Target for Portable {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Defines methods that are always inlined.
macro_rules! inline {
    ($($method:item)*) => {$(#[inline(always)] $method)*};
}

impl Lanes for Portable {
    type Factor = i16;
    type Cell = i32;
    type Vector = i32x16;

    inline! {
        fn load(self, block: &Block<i32>) -> i32x16 { cast(*block) }
        fn store(self, vector: i32x16) -> Block<i32> { cast(vector) }
        fn splat(self, value: i32) -> i32x16 { i32x16::splat(value) }
        fn add(self, x: i32x16, y: i32x16) -> i32x16 { x + y }
        fn sub(self, x: i32x16, y: i32x16) -> i32x16 { x - y }
        fn mul(self, x: i32x16, y: i32x16) -> i32x16 { x * y }
        fn min(self, x: i32x16, y: i32x16) -> i32x16 { x.min(y) }
        fn and(self, x: i32x16, y: i32x16) -> i32x16 { x & y }
        fn least(self, x: i32x16) -> i32 { x.reduce_min() }
        fn at_most(self, x: i32x16, y: i32x16) -> u16 { !x.simd_gt(y).to_bitmask() as u16 }
        fn widen(self, block: &Block<i16>) -> i32x16 { i32x16::from_i16x16(cast(*block)) }
        fn only(self, slot: usize, block: usize) -> i32x16 {
            i32x16::new(per_lane(|lane| lane as i32)).simd_eq(i32x16::splat(lane_in(slot, block)))
        }
        fn pair(self, x: i32x16, y: i32x16) -> Block<[i16; 2]> {
            let (low, high) = if cfg!(target_endian = "little") { (x, y) } else { (y, x) };
            cast(low & i32x16::splat(0xFFFF) | high << 16)
        }
        fn dot(self, x: &Block<[i16; 2]>, y: [i16; 2]) -> i32x16 {
            cast::<_, i16x32>(*x).dot(cast(i32x16::splat(cast(y))))
        }
    }
}

/// Arrays of any width, left to the compiler to vectorise for `T`.
#[derive(Clone, Copy)]
pub(super) struct Plain<T, Factor, Cell>(T, PhantomData<(Factor, Cell)>);

impl<T, Factor, Cell> Plain<T, Factor, Cell> {
    pub fn new(target: T) -> Self {
        Self(target, PhantomData)
    }
}

impl<T: Target, Factor: Integer, Cell: Integer> Target for Plain<T, Factor, Cell> {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.run(work)
    }
}

impl<T: Target, F: Integer, C: Integer> Lanes for Plain<T, F, C> {
    type Factor = F;
    type Cell = C;
    type Vector = Block<C>;

    inline! {
        fn load(self, block: &Block<C>) -> Block<C> { *block }
        fn store(self, vector: Block<C>) -> Block<C> { vector }
        fn splat(self, value: C) -> Block<C> { [value; LANES] }
        fn add(self, x: Block<C>, y: Block<C>) -> Block<C> { per_lane(|k| x[k].plus(y[k])) }
        fn sub(self, x: Block<C>, y: Block<C>) -> Block<C> { per_lane(|k| x[k].minus(y[k])) }
        fn mul(self, x: Block<C>, y: Block<C>) -> Block<C> { per_lane(|k| x[k].times(y[k])) }
        fn min(self, x: Block<C>, y: Block<C>) -> Block<C> { per_lane(|k| x[k].min(y[k])) }
        fn and(self, x: Block<C>, y: Block<C>) -> Block<C> { per_lane(|k| x[k] & y[k]) }
        fn least(self, x: Block<C>) -> C { x.into_iter().fold(C::MAX, C::min) }
        fn widen(self, block: &Block<F>) -> Block<C> { per_lane(|k| block[k].widen()) }
        fn at_most(self, x: Block<C>, y: Block<C>) -> u16 {
            (0..LANES).fold(0, |mask, k| mask | u16::from(x[k] <= y[k]) << k)
        }
        fn only(self, slot: usize, block: usize) -> Block<C> {
            per_lane(|k| C::wrap(-i64::from(k as i32 == lane_in(slot, block))))
        }
        fn pair(self, x: Block<C>, y: Block<C>) -> Block<[F; 2]> {
            per_lane(|k| [F::wrap(x[k].into()), F::wrap(y[k].into())])
        }
        fn dot(self, x: &Block<[F; 2]>, y: [F; 2]) -> Block<C> {
            let product = |x: F, y: F| x.widen::<C>().times(y.widen());
            per_lane(|k| product(x[k][0], y[0]).plus(product(x[k][1], y[1])))
        }
    }
}

//! Lanes that need no particular processor.

use bytemuck::cast;
use wide::{i16x32, i32x16};

use super::lanes::{Block, Lanes, Target, inlined, lane_in, per_lane};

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

impl Lanes for Portable {
    type Factor = i16;
    type Cell = i32;
    type Vector = i32x16;

    inlined! {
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
        fn if_less(self, x: i32x16, y: i32x16, then: i32x16, otherwise: i32x16) -> i32x16 {
            x.simd_lt(y).select(then, otherwise)
        }
        fn only(self, slot: usize, block: usize) -> i32x16 {
            i32x16::from(per_lane(|lane| lane as i32)).simd_eq(i32x16::splat(lane_in(slot, block)))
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

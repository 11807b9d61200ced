//! Each AVX-512 intrinsic that the lanes use, lane by lane.

pub use std::arch::x86_64::__m512i;

use std::arch::x86_64::__m256i;

use bytemuck::{Pod, cast};

use crate::kernel::lanes::per_lane;

type Words = [i16; 32];
type Doubles = [i32; 16];

/// Defines intrinsics that give a vector. Each argument is read as the type after `as`, and lane `k` gets the value.
macro_rules! lane_by_lane {
    ($($name:ident($($argument:ident: $passed:ty as $read:ty),*) -> $result:ty = |$k:pat_param| $value:expr;)*) => {$(
        // Inlined, these would make the tests far slower to compile.
        #[inline(never)]
        pub fn $name($($argument: $passed),*) -> __m512i {
            $(let $argument: $read = cast($argument);)*
            cast::<$result, _>(per_lane(|$k| $value))
        }
    )*};
}

lane_by_lane! {
    _mm512_setzero_si512() -> Doubles = |_| 0;
    _mm512_set1_epi16(x: i16 as i16) -> Words = |_| x;
    _mm512_set1_epi32(x: i32 as i32) -> Doubles = |_| x;
    _mm512_add_epi16(x: __m512i as Words, y: __m512i as Words) -> Words = |k| x[k].wrapping_add(y[k]);
    _mm512_add_epi32(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k].wrapping_add(y[k]);
    _mm512_sub_epi16(x: __m512i as Words, y: __m512i as Words) -> Words = |k| x[k].wrapping_sub(y[k]);
    _mm512_sub_epi32(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k].wrapping_sub(y[k]);
    _mm512_mullo_epi16(x: __m512i as Words, y: __m512i as Words) -> Words = |k| x[k].wrapping_mul(y[k]);
    _mm512_mullo_epi32(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k].wrapping_mul(y[k]);
    _mm512_min_epi16(x: __m512i as Words, y: __m512i as Words) -> Words = |k| x[k].min(y[k]);
    _mm512_min_epi32(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k].min(y[k]);
    _mm512_and_si512(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k] & y[k];
    _mm512_or_si512(x: __m512i as Doubles, y: __m512i as Doubles) -> Doubles = |k| x[k] | y[k];
    _mm512_cvtepi8_epi16(x: __m256i as [i8; 32]) -> Words = |k| x[k].into();
    _mm512_cvtepi16_epi32(x: __m256i as [i16; 16]) -> Doubles = |k| x[k].into();
    _mm512_maddubs_epi16(x: __m512i as [[u8; 2]; 32], y: __m512i as [[i8; 2]; 32]) -> Words =
        |k| (x[k][0] as i16 * y[k][0] as i16).saturating_add(x[k][1] as i16 * y[k][1] as i16);
    _mm512_madd_epi16(x: __m512i as [[i16; 2]; 16], y: __m512i as [[i16; 2]; 16]) -> Doubles =
        |k| (x[k][0] as i32 * y[k][0] as i32).wrapping_add(x[k][1] as i32 * y[k][1] as i32);
    _mm512_mask_blend_epi16(mask: u32 as u32, x: __m512i as Words, y: __m512i as Words) -> Words =
        |k| if mask >> k & 1 == 1 { y[k] } else { x[k] };
    _mm512_mask_permutexvar_epi16(old: __m512i as Words, mask: u32 as u32, at: __m512i as Words, x: __m512i as Words) -> Words =
        |k| if mask >> k & 1 == 1 { x[at[k] as usize & 31] } else { old[k] };
}

pub fn _mm512_slli_epi16<const BY: u32>(x: __m512i) -> __m512i {
    cast(cast::<_, Words>(x).map(|x| x << BY))
}

pub fn _mm512_slli_epi32<const BY: u32>(x: __m512i) -> __m512i {
    cast(cast::<_, Doubles>(x).map(|x| x << BY))
}

pub fn _mm512_reduce_min_epi32(x: __m512i) -> i32 {
    cast::<_, Doubles>(x).into_iter().fold(i32::MAX, i32::min)
}

pub fn _mm512_cmpeq_epi16_mask(x: __m512i, y: __m512i) -> u32 {
    mask::<u16>(x, y, PartialEq::eq)
}

pub fn _mm512_cmpge_epu16_mask(x: __m512i, y: __m512i) -> u32 {
    mask::<u16>(x, y, PartialOrd::ge)
}

pub fn _mm512_cmpeq_epi32_mask(x: __m512i, y: __m512i) -> u16 {
    mask::<u32>(x, y, PartialEq::eq) as u16
}

/// A bit for each lane in which the comparison holds.
fn mask<T: Pod>(x: __m512i, y: __m512i, holds: fn(&T, &T) -> bool) -> u32 {
    let vectors = [x, y];
    let (x, y) = bytemuck::cast_slice::<_, T>(&vectors).split_at(64 / size_of::<T>());
    (0..x.len()).fold(0, |mask, k| mask | u32::from(holds(&x[k], &y[k])) << k)
}

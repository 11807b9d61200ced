//! The lanes of AVX-512. The tests compile this file a second time, inside `model`, on modelled instructions.

use bytemuck::cast;

use super::{Avx2, Avx512, instructions::*};
use crate::kernel::lanes::{BYTE_SPAN, GATHER, Lanes, inlined};

impl Avx512 {
    #[inline(always)]
    fn avx2(self) -> Avx2 {
        Avx2(())
    }
}

/// Factors of 16 bits and cells of 32.
impl Lanes<16> for Avx512 {
    type Factor = i16;
    type Cell = i32;
    type Vector = __m512i;
    const UNROLL_SMALL: bool = true;

    inlined! {
        fn load(self, block: &[i32; 16]) -> __m512i { cast(*block) }
        fn store(self, vector: __m512i) -> [i32; 16] { cast(vector) }
    }

    intrinsics! {
        fn splat(value: i32) -> __m512i { _mm512_set1_epi32(value) }
        fn add(x: __m512i, y: __m512i) -> __m512i { _mm512_add_epi32(x, y) }
        fn sub(x: __m512i, y: __m512i) -> __m512i { _mm512_sub_epi32(x, y) }
        fn min(x: __m512i, y: __m512i) -> __m512i { _mm512_min_epi32(x, y) }
        fn mul(x: __m512i, y: __m512i) -> __m512i { _mm512_mullo_epi32(x, y) }
        fn and(x: __m512i, y: __m512i) -> __m512i { _mm512_and_si512(x, y) }
        fn widen(block: &[i16; 16]) -> __m512i { _mm512_cvtepi16_epi32(cast(*block)) }
        fn pair(x: __m512i, y: __m512i) -> [[i16; 2]; 16] {
            cast(_mm512_mask_blend_epi16(0xAAAA_AAAA, x, _mm512_slli_epi32::<16>(y)))
        }
        fn least(x: __m512i) -> i32 { _mm512_reduce_min_epi32(x) }
        fn equal(x: __m512i, y: __m512i) -> u32 { _mm512_cmpeq_epi32_mask(x, y).into() }
        fn dot(x: &[[i16; 2]; 16], y: [i16; 2]) -> __m512i {
            _mm512_madd_epi16(cast(*x), _mm512_set1_epi32(cast(y)))
        }
        fn gather(values: &[i16], indices: &[u16], output: &mut [i16]) -> () {
            for (output, indices) in output.as_chunks_mut::<GATHER>().0.iter_mut().zip(indices.as_chunks::<GATHER>().0) {
                let (indices, mut found) = (cast(*indices), _mm512_setzero_si512());
                for (part, values) in values.as_chunks::<GATHER>().0.iter().enumerate() {
                    let reached = _mm512_cmpge_epu16_mask(indices, _mm512_set1_epi16((part * GATHER) as i16));
                    found = _mm512_mask_permutexvar_epi16(found, reached, indices, cast(*values));
                }
                *output = cast(found);
            }
        }
    }
}

/// Factors of 8 bits and cells of 16, with the same bias as on AVX2.
impl Lanes<32> for Avx512 {
    type Factor = i8;
    type Cell = i16;
    type Vector = __m512i;
    const UNROLL_SMALL: bool = true;
    const BIAS: i64 = BYTE_SPAN;

    inlined! {
        fn load(self, block: &[i16; 32]) -> __m512i { cast(*block) }
        fn store(self, vector: __m512i) -> [i16; 32] { cast(vector) }
        fn least(self, x: __m512i) -> i16 { Lanes::<32>::least(self.avx2(), cast(x)) }
        fn gather(self, values: &[i8], indices: &[u16], output: &mut [i8]) { Lanes::<32>::gather(self.avx2(), values, indices, output); }
    }

    intrinsics! {
        fn splat(value: i16) -> __m512i { _mm512_set1_epi16(value) }
        fn add(x: __m512i, y: __m512i) -> __m512i { _mm512_add_epi16(x, y) }
        fn sub(x: __m512i, y: __m512i) -> __m512i { _mm512_sub_epi16(x, y) }
        fn min(x: __m512i, y: __m512i) -> __m512i { _mm512_min_epi16(x, y) }
        fn mul(x: __m512i, y: __m512i) -> __m512i { _mm512_mullo_epi16(x, y) }
        fn and(x: __m512i, y: __m512i) -> __m512i { _mm512_and_si512(x, y) }
        fn widen(block: &[i8; 32]) -> __m512i { _mm512_cvtepi8_epi16(cast(*block)) }
        fn pair(x: __m512i, y: __m512i) -> [[i8; 2]; 32] { cast(_mm512_or_si512(x, _mm512_slli_epi16::<8>(y))) }
        fn equal(x: __m512i, y: __m512i) -> u32 { _mm512_cmpeq_epi16_mask(x, y) }
        fn dot(x: &[[i8; 2]; 32], y: [i8; 2]) -> __m512i { _mm512_maddubs_epi16(cast(*x), _mm512_set1_epi16(cast(y))) }
    }
}

//! The lanes of AVX2. A block is two vectors.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::Avx2;
use crate::kernel::lanes::{BYTE_SPAN, GATHER, Lanes, gather_one_by_one, inlined};

type Halves = [__m256i; 2];

/// Factors of 16 bits and cells of 32, for `vpmaddwd`.
impl Lanes<16> for Avx2 {
    type Factor = i16;
    type Cell = i32;
    type Vector = Halves;
    const UNROLL_SMALL: bool = true;

    inlined! {
        fn load(self, block: &[i32; 16]) -> Halves { cast(*block) }
        fn store(self, vector: Halves) -> [i32; 16] { cast(vector) }
    }

    intrinsics! {
        fn splat(value: i32) -> Halves { [_mm256_set1_epi32(value); 2] }
        fn add(x: Halves, y: Halves) -> Halves { [_mm256_add_epi32(x[0], y[0]), _mm256_add_epi32(x[1], y[1])] }
        fn sub(x: Halves, y: Halves) -> Halves { [_mm256_sub_epi32(x[0], y[0]), _mm256_sub_epi32(x[1], y[1])] }
        fn min(x: Halves, y: Halves) -> Halves { [_mm256_min_epi32(x[0], y[0]), _mm256_min_epi32(x[1], y[1])] }
        fn mul(x: Halves, y: Halves) -> Halves { [_mm256_mullo_epi32(x[0], y[0]), _mm256_mullo_epi32(x[1], y[1])] }
        fn and(x: Halves, y: Halves) -> Halves { [_mm256_and_si256(x[0], y[0]), _mm256_and_si256(x[1], y[1])] }
        fn widen(block: &[i16; 16]) -> Halves {
            let [low, high]: [__m128i; 2] = cast(*block);
            [_mm256_cvtepi16_epi32(low), _mm256_cvtepi16_epi32(high)]
        }
        fn pair(x: Halves, y: Halves) -> [[i16; 2]; 16] {
            let low = _mm256_blend_epi16::<0xAA>(x[0], _mm256_slli_epi32::<16>(y[0]));
            cast([low, _mm256_blend_epi16::<0xAA>(x[1], _mm256_slli_epi32::<16>(y[1]))])
        }
        fn least(x: Halves) -> i32 {
            let eight = _mm256_min_epi32(x[0], x[1]);
            let four = _mm_min_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256::<1>(eight));
            let two = _mm_min_epi32(four, _mm_shuffle_epi32::<0b1110>(four));
            _mm_cvtsi128_si32(_mm_min_epi32(two, _mm_shuffle_epi32::<0b01>(two)))
        }
        fn equal(x: Halves, y: Halves) -> u32 {
            let low = _mm256_movemask_ps(cast(_mm256_cmpeq_epi32(x[0], y[0])));
            let high = _mm256_movemask_ps(cast(_mm256_cmpeq_epi32(x[1], y[1])));
            (low | high << 8) as u32
        }
        fn dot(x: &[[i16; 2]; 16], y: [i16; 2]) -> Halves {
            let (x, y): (Halves, _) = (cast(*x), _mm256_set1_epi32(cast(y)));
            [_mm256_madd_epi16(x[0], y), _mm256_madd_epi16(x[1], y)]
        }
    }
}

/// Factors of 8 bits and cells of 16, for `vpmaddubsw`. It takes one factor without a sign, and its sums saturate.
/// With the bias, factors are from 0 to 126, so neither matters.
impl Lanes<32> for Avx2 {
    type Factor = i8;
    type Cell = i16;
    type Vector = Halves;
    const UNROLL_SMALL: bool = true;
    const BIAS: i64 = BYTE_SPAN;

    inlined! {
        fn load(self, block: &[i16; 32]) -> Halves { cast(*block) }
        fn store(self, vector: Halves) -> [i16; 32] { cast(vector) }
    }

    intrinsics! {
        fn splat(value: i16) -> Halves { [_mm256_set1_epi16(value); 2] }
        fn add(x: Halves, y: Halves) -> Halves { [_mm256_add_epi16(x[0], y[0]), _mm256_add_epi16(x[1], y[1])] }
        fn sub(x: Halves, y: Halves) -> Halves { [_mm256_sub_epi16(x[0], y[0]), _mm256_sub_epi16(x[1], y[1])] }
        fn min(x: Halves, y: Halves) -> Halves { [_mm256_min_epi16(x[0], y[0]), _mm256_min_epi16(x[1], y[1])] }
        fn mul(x: Halves, y: Halves) -> Halves { [_mm256_mullo_epi16(x[0], y[0]), _mm256_mullo_epi16(x[1], y[1])] }
        fn and(x: Halves, y: Halves) -> Halves { [_mm256_and_si256(x[0], y[0]), _mm256_and_si256(x[1], y[1])] }
        fn widen(block: &[i8; 32]) -> Halves {
            let [low, high]: [__m128i; 2] = cast(*block);
            [_mm256_cvtepi8_epi16(low), _mm256_cvtepi8_epi16(high)]
        }
        fn pair(x: Halves, y: Halves) -> [[i8; 2]; 32] {
            let low = _mm256_or_si256(x[0], _mm256_slli_epi16::<8>(y[0]));
            cast([low, _mm256_or_si256(x[1], _mm256_slli_epi16::<8>(y[1]))])
        }
        fn least(x: Halves) -> i16 {
            let sixteen = _mm256_min_epi16(x[0], x[1]);
            let eight = _mm_min_epi16(_mm256_castsi256_si128(sixteen), _mm256_extracti128_si256::<1>(sixteen));
            // The instruction compares without a sign.
            _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_xor_si128(eight, _mm_set1_epi16(i16::MIN)))) as i16 ^ i16::MIN
        }
        fn equal(x: Halves, y: Halves) -> u32 {
            let packed = _mm256_packs_epi16(_mm256_cmpeq_epi16(x[0], y[0]), _mm256_cmpeq_epi16(x[1], y[1]));
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<IN_ORDER>(packed)) as u32
        }
        fn dot(x: &[[i8; 2]; 32], y: [i8; 2]) -> Halves {
            let (x, y): (Halves, _) = (cast(*x), _mm256_set1_epi16(cast(y)));
            [_mm256_maddubs_epi16(x[0], y), _mm256_maddubs_epi16(x[1], y)]
        }
        fn gather(values: &[i8], indices: &[u16], output: &mut [i8]) -> () {
            if values.len() > 256 {
                return gather_one_by_one(values, indices, output);
            }
            for (output, indices) in output.as_chunks_mut::<GATHER>().0.iter_mut().zip(indices.as_chunks::<GATHER>().0) {
                let [low, high]: Halves = cast(*indices);
                let mut indices = _mm256_permute4x64_epi64::<IN_ORDER>(_mm256_packus_epi16(low, high));
                let mut found = _mm256_setzero_si256();
                for part in values.as_chunks::<16>().0 {
                    // An index outside this part gets its top bit set, and so picks zero.
                    let within = _mm256_adds_epu8(indices, _mm256_set1_epi8(0x70));
                    found = _mm256_or_si256(found, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cast(*part)), within));
                    indices = _mm256_sub_epi8(indices, _mm256_set1_epi8(16));
                }
                *output = cast(found);
            }
        }
    }
}

/// Packing interleaves the quarters of two vectors, and this undoes that.
const IN_ORDER: i32 = 0b11_01_10_00;

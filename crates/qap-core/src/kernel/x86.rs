//! AVX2 and AVX-512 lanes for 16-bit factors, where `vpmaddwd` does two products a lane.
//!
//! The intrinsics touch registers only. They are `unsafe` because the processor might lack them,
//! and a token exists only once `detect` has seen that it does not.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::lanes::{Block, GATHER, Lanes, Target, lane_in};

const NUMBERS: Block<i32> = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

macro_rules! token {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }
        }

        impl Target for $name {
            #[inline(always)]
            fn run<R>(self, work: impl FnOnce() -> R) -> R {
                $(#[target_feature(enable = $feature)])*
                fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: `self` proves these features.
                unsafe { enabled(work) }
            }
        }
    };
}

token!(Avx2: "avx2", "bmi1");
token!(Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi1");

/// Defines methods of a token whose bodies call its intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has these instructions.
            unsafe { $body }
        }
    )*};
}

impl Lanes for Avx512 {
    type Factor = i16;
    type Cell = i32;
    type Vector = __m512i;
    const UNROLL_SMALL: bool = true;

    #[inline(always)]
    fn load(self, block: &Block<i32>) -> __m512i {
        cast(*block)
    }
    #[inline(always)]
    fn store(self, vector: __m512i) -> Block<i32> {
        cast(vector)
    }

    intrinsics! {
        fn splat(value: i32) -> __m512i { _mm512_set1_epi32(value) }
        fn add(x: __m512i, y: __m512i) -> __m512i { _mm512_add_epi32(x, y) }
        fn sub(x: __m512i, y: __m512i) -> __m512i { _mm512_sub_epi32(x, y) }
        fn min(x: __m512i, y: __m512i) -> __m512i { _mm512_min_epi32(x, y) }
        fn mul(x: __m512i, y: __m512i) -> __m512i { _mm512_mullo_epi32(x, y) }
        fn and(x: __m512i, y: __m512i) -> __m512i { _mm512_and_si512(x, y) }
        fn only(slot: usize, block: usize) -> __m512i {
            _mm512_movm_epi32(_mm512_cmpeq_epi32_mask(cast(NUMBERS), _mm512_set1_epi32(lane_in(slot, block))))
        }
        fn widen(block: &Block<i16>) -> __m512i { _mm512_cvtepi16_epi32(cast(*block)) }
        fn pair(x: __m512i, y: __m512i) -> Block<[i16; 2]> {
            cast(_mm512_mask_blend_epi16(0xAAAA_AAAA, x, _mm512_slli_epi32::<16>(y)))
        }
        fn if_less(x: __m512i, y: __m512i, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi32(_mm512_cmplt_epi32_mask(x, y), otherwise, then)
        }
        fn least(x: __m512i) -> i32 { _mm512_reduce_min_epi32(x) }
        fn at_most(x: __m512i, y: __m512i) -> u16 { _mm512_cmple_epi32_mask(x, y) }
        fn dot(x: &Block<[i16; 2]>, y: [i16; 2]) -> __m512i {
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

type Halves = [__m256i; 2];

impl Lanes for Avx2 {
    type Factor = i16;
    type Cell = i32;
    type Vector = Halves;
    const UNROLL_SMALL: bool = true;

    #[inline(always)]
    fn load(self, block: &Block<i32>) -> Halves {
        cast(*block)
    }
    #[inline(always)]
    fn store(self, vector: Halves) -> Block<i32> {
        cast(vector)
    }

    intrinsics! {
        fn splat(value: i32) -> Halves { [_mm256_set1_epi32(value); 2] }
        fn add(x: Halves, y: Halves) -> Halves { [_mm256_add_epi32(x[0], y[0]), _mm256_add_epi32(x[1], y[1])] }
        fn sub(x: Halves, y: Halves) -> Halves { [_mm256_sub_epi32(x[0], y[0]), _mm256_sub_epi32(x[1], y[1])] }
        fn min(x: Halves, y: Halves) -> Halves { [_mm256_min_epi32(x[0], y[0]), _mm256_min_epi32(x[1], y[1])] }
        fn mul(x: Halves, y: Halves) -> Halves { [_mm256_mullo_epi32(x[0], y[0]), _mm256_mullo_epi32(x[1], y[1])] }
        fn and(x: Halves, y: Halves) -> Halves { [_mm256_and_si256(x[0], y[0]), _mm256_and_si256(x[1], y[1])] }
        fn only(slot: usize, block: usize) -> Halves {
            let (numbers, wanted): (Halves, _) = (cast(NUMBERS), _mm256_set1_epi32(lane_in(slot, block)));
            [_mm256_cmpeq_epi32(numbers[0], wanted), _mm256_cmpeq_epi32(numbers[1], wanted)]
        }
        fn widen(block: &Block<i16>) -> Halves {
            let [low, high]: [__m128i; 2] = cast(*block);
            [_mm256_cvtepi16_epi32(low), _mm256_cvtepi16_epi32(high)]
        }
        fn pair(x: Halves, y: Halves) -> Block<[i16; 2]> {
            let low = _mm256_blend_epi16::<0xAA>(x[0], _mm256_slli_epi32::<16>(y[0]));
            cast([low, _mm256_blend_epi16::<0xAA>(x[1], _mm256_slli_epi32::<16>(y[1]))])
        }
        fn if_less(x: Halves, y: Halves, then: Halves, otherwise: Halves) -> Halves {
            let low = _mm256_blendv_epi8(otherwise[0], then[0], _mm256_cmpgt_epi32(y[0], x[0]));
            [low, _mm256_blendv_epi8(otherwise[1], then[1], _mm256_cmpgt_epi32(y[1], x[1]))]
        }
        fn least(x: Halves) -> i32 {
            let eight = _mm256_min_epi32(x[0], x[1]);
            let four = _mm_min_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256::<1>(eight));
            let two = _mm_min_epi32(four, _mm_shuffle_epi32::<0b1110>(four));
            _mm_cvtsi128_si32(_mm_min_epi32(two, _mm_shuffle_epi32::<0b01>(two)))
        }
        fn at_most(x: Halves, y: Halves) -> u16 {
            let low = _mm256_movemask_ps(cast(_mm256_cmpgt_epi32(x[0], y[0])));
            let high = _mm256_movemask_ps(cast(_mm256_cmpgt_epi32(x[1], y[1])));
            !(low | high << 8) as u16
        }
        fn dot(x: &Block<[i16; 2]>, y: [i16; 2]) -> Halves {
            let (x, y): (Halves, _) = (cast(*x), _mm256_set1_epi32(cast(y)));
            [_mm256_madd_epi16(x[0], y), _mm256_madd_epi16(x[1], y)]
        }
    }
}

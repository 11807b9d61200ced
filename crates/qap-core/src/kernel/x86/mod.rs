//! AVX2 and AVX-512 lanes, where one instruction does two products a lane.
//!
//! The intrinsics touch registers only. They are `unsafe` because the processor might lack them,
//! and a token exists only once `detect` has seen that it does not.

use std::arch::x86_64 as instructions;

use super::lanes::Target;

macro_rules! token {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub(in crate::kernel) struct $name(());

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
token!(Avx512: "avx2", "avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi1");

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

mod avx2;
mod avx512;
#[cfg(test)]
pub(super) mod model;

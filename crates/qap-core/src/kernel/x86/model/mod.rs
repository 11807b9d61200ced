//! The AVX-512 lanes on a model of their instructions, so that a processor with only AVX2 tests them too.

mod instructions;
#[path = "../avx512.rs"]
#[allow(
    clippy::duplicate_mod,
    unused_unsafe,
    reason = "the same code, on other instructions that are all safe"
)]
mod lanes;

use super::{Avx2, Target};

token!(Avx512: "avx2", "bmi1");

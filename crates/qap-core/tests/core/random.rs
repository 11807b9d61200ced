//! Seeded random numbers for generated problems.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Each call gives a number below its argument.
pub fn draws(seed: u64) -> impl FnMut(usize) -> usize {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    move |bound| random.next_u32() as usize % bound
}

pub fn shuffled(n: usize, below: &mut impl FnMut(usize) -> usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..n);
    (1..n).for_each(|last| order.swap(last, below(last + 1)));
    order
}

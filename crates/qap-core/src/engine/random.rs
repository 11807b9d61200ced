use std::sync::LazyLock;

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Random numbers that are the same on every platform.
///
/// The mapping to ranges is ours, because `rand` does not promise to keep its own.
#[derive(Clone)]
pub(crate) struct Random(Pcg64Mcg);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    /// Thread 0 has the seed's own numbers, and each other thread a distant stretch of them.
    pub fn for_thread(seed: u64, thread: usize) -> Self {
        let mut random = Self::new(seed);
        random.0.advance(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835_u128.wrapping_mul(thread as u128));
        random
    }

    /// Another distant stretch, which leaves this one as it is.
    pub fn fork(&self) -> Self {
        let mut fork = self.clone();
        fork.0.advance(0x6A09_E667_F3BC_C908_B2FB_1366_EA95_7D3F);
        fork
    }

    /// Evenly spaced quantiles of the exponential distribution, to be drawn with ten random bits.
    pub fn exponential_quantiles() -> &'static [f32; 1024] {
        static QUANTILES: LazyLock<[f32; 1024]> =
            LazyLock::new(|| std::array::from_fn(|rank| -libm::logf((rank as f32 + 0.5) / 1024.0)));
        &QUANTILES
    }

    /// An index into those quantiles, from the top ten bits of a draw. The other 54 stay free for other choices.
    #[inline]
    pub fn quantile_index(bits: u64) -> usize {
        (bits >> 54) as usize
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in `0..bound`, with a bias of at most `bound / 2⁶⁴`.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// Uniform in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }
}

//! Simulated annealing with a tabu list: Figure 2 in Gunawan, Ng and Poh; step numbers are theirs.

mod walk;

use std::hint::select_unpredictable;

use walk::Walk;

use super::{Grasp, parameter::Range};
use crate::{
    Error, Number,
    engine::{Method, Search},
};

/// Parameters of the paper's hybrid, with its Table I as the defaults.
///
/// A count is its factor times its base, rounded down.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, deny_unknown_fields)
)]
#[non_exhaustive]
pub struct SaTs {
    /// [`Grasp::beta`] of the construction. Default 0.1.
    pub beta: f64,
    /// [`Grasp::gamma`] of the construction. Default 0.5.
    pub gamma: f64,
    /// `outer_loop` over n. An iteration budget or a time limit takes its place as the end. Default 300.
    pub outer_loop_factor: f64,
    /// `inner_loop`, the iterations at each temperature, over n. Default 100.
    pub inner_loop_factor: f64,
    /// T₀. Default 5,000.
    pub initial_temperature: f64,
    /// α, which multiplies the temperature after each inner loop. Default 0.9.
    pub cooling: f64,
    /// `limit`, the iterations without improvement before a return to the best, over `outer_loop`. Default 0.02.
    pub limit_factor: f64,
    /// The length of the tabu list over n. Default 0.5.
    pub tabu_length_factor: f64,
    /// Whether a return to the best resets the temperature to T₀; the paper does not say. Default true.
    pub reheat: bool,
}

impl Default for SaTs {
    fn default() -> Self {
        let Grasp { beta, gamma } = Grasp::default();
        Self {
            beta,
            gamma,
            outer_loop_factor: 300.0,
            inner_loop_factor: 100.0,
            initial_temperature: 5000.0,
            cooling: 0.9,
            limit_factor: 0.02,
            tabu_length_factor: 0.5,
            reheat: true,
        }
    }
}

impl Method for SaTs {
    fn validate(&self) -> Result<(), Error> {
        self.grasp().validate()?;
        Range::Positive.check("outer_loop_factor", self.outer_loop_factor)?;
        Range::Positive.check("inner_loop_factor", self.inner_loop_factor)?;
        Range::Positive.check("initial_temperature", self.initial_temperature)?;
        Range::Fraction.check("cooling", self.cooling)?;
        Range::NotNegative.check("limit_factor", self.limit_factor)?;
        Range::NotNegative.check("tabu_length_factor", self.tabu_length_factor)
    }

    fn default_iterations(&self, size: usize) -> u64 {
        self.outer_loop(size).saturating_mul(self.inner_loop(size))
    }

    fn may_restate(&self) -> bool {
        false
    }

    fn run(&self, search: &mut Search) -> Option<()> {
        let start = self.grasp().construct(search);
        search.offer(&start);
        let walk = Walk::new(search.swap_table()?);
        self.anneal(search, walk, |_| ())
    }
}

impl SaTs {
    /// `on_move` sees each layout that it moves to.
    fn anneal(&self, search: &mut Search, mut walk: Walk, mut on_move: impl FnMut(&[usize])) -> Option<()> {
        let Search { problem, random, monitor, .. } = search;
        let n = problem.size();
        let (limit, tabu_length) = (self.limit(n), self.tabu_length(n));
        let mut tabu_until = vec![0; n * n];
        let (mut temperature, mut no_improvement) = (self.initial_temperature, 0);
        loop {
            for _ in 0..self.inner_loop(n) {
                monitor.next_iteration()?;
                // Steps 8–11, and the draw of step 18, which costs less than branching around it.
                let (first, chance) = (random.below(n), random.unit());
                let (second, delta) = walk.best_partner(first);
                let until = &mut tabu_until[first.min(second) * n + first.max(second)];
                let tabu = monitor.iterations() <= *until;
                // Steps 12–26.
                *until = monitor.iterations().saturating_add(tabu_length);
                no_improvement += u64::from(delta >= 0);
                if accepts(delta, tabu, chance, temperature) {
                    walk.swap((first, second), delta);
                    monitor.offer(walk.cost(), walk.assignment());
                    on_move(walk.assignment());
                }
            }
            // Steps 27–30.
            temperature *= self.cooling;
            if no_improvement > limit {
                walk.move_to(monitor.best(), &|| monitor.interrupted());
                on_move(walk.assignment());
                no_improvement = 0;
                if self.reheat {
                    temperature = self.initial_temperature;
                }
            }
        }
    }

    fn grasp(&self) -> Grasp {
        Grasp { beta: self.beta, gamma: self.gamma }
    }

    fn outer_loop(&self, n: usize) -> u64 {
        ((self.outer_loop_factor * n as f64) as u64).max(1)
    }

    pub(super) fn limit(&self, n: usize) -> u64 {
        (self.limit_factor * self.outer_loop(n) as f64) as u64
    }

    pub(super) fn tabu_length(&self, n: usize) -> u64 {
        (self.tabu_length_factor * n as f64) as u64
    }

    pub(super) fn inner_loop(&self, n: usize) -> u64 {
        ((self.inner_loop_factor * n as f64) as u64).max(1)
    }
}

/// Steps 12 and 20: `delta < 0`, or not tabu and `chance < exp(−delta / temperature)`.
///
/// The exponential is `libm`'s, which is the same on every system. Two bounds, with margins far above its error,
/// spare most calls.
#[inline]
pub(super) fn accepts<N: Number>(delta: N, tabu: bool, chance: f64, temperature: f64) -> bool {
    const MARGIN: f64 = 1e-9;
    // The bits of 1.0 minus those of `chance`, over 2⁵², are at least −log₂(chance). The factor is 6% over ln 2, so that the
    // bound also holds for a chance of zero: exp(−x) is zero only from x = 746.
    const PER_BIT: f64 = 0.73 / (1u64 << 52) as f64;
    let bits_below_one = (1f64.to_bits() - chance.to_bits()) as i64 as f64;
    let too_high = bits_below_one * (temperature * PER_BIT) + (temperature + 1.0) * MARGIN;
    // The floats are compared by their bits, since only integers can be selected without a branch. Adding zero turns −0 into 0.
    let delta = delta.to_f64() + 0.0;
    if delta.to_bits() as i64 >= select_unpredictable(tabu, 0, too_high.to_bits() as i64) {
        return false;
    }
    let x = delta / temperature;
    chance + x < 1.0 - MARGIN || delta < 0.0 || chance < libm::exp(-x)
}

#[cfg(test)]
mod tests;

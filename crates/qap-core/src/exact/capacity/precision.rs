//! When a bound in floating point proves that a node holds nothing better.

use crate::{
    SparseProblem,
    model::{Arithmetic, power_of_ten},
};

#[derive(Clone, Copy)]
pub(super) struct Precision {
    /// Two costs that differ do so by at least this. It is zero if the numbers have too many digits.
    step: f64,
    /// No sum of terms of the cost is further off than this.
    error: f64,
}

impl Precision {
    pub fn of(problem: &SparseProblem) -> Self {
        let (n, m) = (problem.facilities(), problem.locations());
        let places = |values: &[f64]| f64::decimal_places(values, &|| false);
        let sum = |values: &[f64]| values.iter().map(|value| value.abs()).sum::<f64>();
        let greatest = |values: &[f64]| values.iter().fold(0.0, |most, value| value.abs().max(most));
        let linear = problem.linear().into_iter().flat_map(|linear| linear.entries().map(|entry| entry.2));
        let rents = Vec::from_iter(linear.chain((0..n).filter_map(|_| problem.rules.move_cost)));

        // Trips are products of two numbers, as flows and distances are.
        let of_terms = problem.terms().map(|(flow, distances)| {
            let lengths = (0..m * m).map(|cell| distances.between(cell / m, cell % m));
            [Vec::from_iter(flow.entries().map(|entry| entry.2)), Vec::from_iter(lengths)]
        });
        let products =
            of_terms.chain(problem.trips.iter().map(|trips| [trips.counts.to_vec(), trips.lengths.to_vec()]));
        // Each product is rounded a few times, and then once for each sum that it enters.
        let (mut most_places, mut reach, mut sums, mut are_whole) =
            (places(&rents), sum(&rents), 4 * n + 8, true);
        for [flows, lengths] in products {
            let of_both = places(&flows).zip(places(&lengths));
            most_places = most_places.zip(of_both).map(|(most, (flows, lengths))| most.max(flows + lengths));
            are_whole &= of_both.is_some_and(|(flows, lengths)| flows.max(lengths) <= 0);
            (reach, sums) = (reach + sum(&flows) * greatest(&lengths), sums + flows.len());
        }
        let step = most_places.map_or(0.0, |places| power_of_ten(-places));
        let is_exact = step >= 1.0 && reach < 1e15 && are_whole;
        Self { step, error: if is_exact { 0.0 } else { sums as f64 * f64::EPSILON * reach } }
    }

    /// A node whose bound is above this cannot beat `best`. A bound holds the errors of two smaller sums too.
    #[inline]
    pub fn cutoff(&self, best: f64) -> f64 {
        if self.step > 8.0 * self.error { best - self.step / 2.0 } else { best + 4.0 * self.error }
    }
}

//! When a bound in floating point proves that a node holds nothing better.

use crate::{
    SparseProblem,
    kernel::Lengths,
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
    pub fn of(problem: &SparseProblem, lengths: &Lengths) -> Self {
        let flows = Vec::from_iter(problem.flow().entries().map(|entry| entry.2));
        let distances = Vec::from_iter((0..lengths.locations()).flat_map(|at| lengths.rows(at).0).copied());
        let linear = problem.linear().into_iter().flat_map(|linear| linear.entries().map(|entry| entry.2));
        let moves = problem.rules.moves.iter().flat_map(|(today, cost)| today.iter().map(|_| *cost));
        let rents = Vec::from_iter(linear.chain(moves));

        let places = |values: &[f64]| f64::decimal_places(values, &|| false);
        let of_products = places(&flows).zip(places(&distances)).map(|(flows, distances)| flows + distances);
        let step = of_products
            .zip(places(&rents))
            .map_or(0.0, |(products, rents)| power_of_ten(-products.max(rents)));
        let sum = |values: &[f64]| values.iter().map(|value| value.abs()).sum::<f64>();
        let reach = sum(&flows) * lengths.greatest + sum(&rents);
        // Each term is rounded a few times, and then once for each sum that it enters.
        let sums = flows.len() + 4 * problem.facilities() + 8;
        let is_exact = step >= 1.0
            && reach < 1e15
            && [&flows, &distances].iter().all(|values| places(values) <= Some(0));
        Self { step, error: if is_exact { 0.0 } else { sums as f64 * f64::EPSILON * reach } }
    }

    /// A node whose bound is above this cannot beat `best`. A bound holds the errors of two smaller sums too.
    #[inline]
    pub fn cutoff(&self, best: f64) -> f64 {
        if self.step > 8.0 * self.error { best - self.step / 2.0 } else { best + 4.0 * self.error }
    }
}

//! Rounds the entries of a problem that looks like noise, so that its deltas fit 16 bits.

use super::{Interrupted, lanes::BYTE_SPAN};
use crate::model::map_rows;

/// The standard deviation that a random swap's delta is given. A table then holds deltas of up to eight of these,
/// and around a good assignment they are 3.4 ± 1.
const DELTA_DEVIATION: f64 = 2_000.0;
/// Rounded entries must keep this standard deviation, or too little of the problem is left.
const RESOLUTION: f64 = 5.0;

/// Of the entries off the diagonal.
#[derive(Clone, Copy)]
pub(super) struct Moments {
    mean: i64,
    deviation: f64,
    span: f64,
}

impl Moments {
    pub fn of(n: usize, interrupted: Interrupted, entry: impl Fn(usize, usize) -> i64) -> Option<Self> {
        // Sums start from one entry, so that a large offset takes no digits.
        let (origin, count) = (entry(0, n - 1), (n * (n - 1)) as f64);
        let (mut low, mut high, mut sum, mut squares) = (0, 0, 0.0, 0.0);
        map_rows(n, interrupted, |row| {
            for value in (0..n).filter(|&column| column != row).map(|column| entry(row, column) - origin) {
                (low, high) = (value.min(low), value.max(high));
                (sum, squares) = (sum + value as f64, squares + value as f64 * value as f64);
            }
        })?;
        let mean = sum / count;
        let deviation = (squares / count - mean * mean).sqrt();
        Some(Self { mean: origin + mean.round() as i64, deviation, span: (high - low) as f64 })
    }

    /// Integers gain nothing from a factor over 1, and the span must fit its lane after rounding.
    fn greatest_factor(&self) -> f64 {
        ((BYTE_SPAN - 1) as f64 / self.span).min(1.0)
    }
}

/// Subtracts each matrix's mean, which changes no delta, then scales and rounds.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    means: [i64; 2],
    factors: [f64; 2],
    /// The standard deviation of the error in a rounded cost.
    pub noise: f64,
}

impl Rounding {
    /// Takes the flows and the distances of each term. All terms get one scale.
    pub fn of_terms(n: usize, ways: usize, terms: &[[Moments; 2]], linear_span: f64) -> Option<Vec<Self>> {
        // For each term, a delta sums n·ways products of two differences.
        let deviations = DELTA_DEVIATION / (2.0 * ((n * ways) as f64).sqrt());
        let weight = |[flow, distance]: &[Moments; 2]| flow.deviation * distance.deviation;
        let whole = terms.iter().map(|term| weight(term) * weight(term)).sum::<f64>().sqrt();
        let of_term = |term, deviations| Self::new(n * n * ways, n, term, deviations);
        let wanted =
            Vec::from_iter(terms.iter().map(|term| of_term(term, deviations * (weight(term) / whole))));
        let scale = wanted.iter().map(Self::scale).fold(f64::MAX, f64::min);
        let refitted = |(term, own): (_, Self)| {
            if own.scale() > scale { of_term(term, scale * weight(term)) } else { own }
        };
        let roundings = Vec::from_iter(terms.iter().zip(wanted).map(refitted));

        // A faint term may lose its digits, since its errors are no greater than those of the weightiest.
        let (term, rounding) =
            terms.iter().zip(&roundings).max_by(|a, b| weight(a.0).total_cmp(&weight(b.0)))?;
        let survives = |(matrix, factor): (&Moments, f64)| {
            factor * matrix.deviation >= if factor < 1.0 { RESOLUTION } else { f64::MIN_POSITIVE }
        };
        let share_scale = roundings.iter().all(|rounding| (rounding.scale() / scale - 1.0).abs() < 1e-6);
        (share_scale
            && term.iter().zip(rounding.factors).all(survives)
            && linear_span * scale <= DELTA_DEVIATION)
            .then_some(roundings)
    }

    /// `deviations` is the wanted product of the two matrices' deviations, and `entries` counts those of both ways.
    fn new(entries: usize, n: usize, &[flow, distance]: &[Moments; 2], deviations: f64) -> Self {
        let fit =
            |matrix: &Moments, deviation: f64| (deviation / matrix.deviation).min(matrix.greatest_factor());
        // The two get equal deviations, unless one cannot use its share.
        let of_distance = fit(&distance, deviations / (fit(&flow, deviations.sqrt()) * flow.deviation));
        let of_flow = fit(&flow, deviations / (of_distance * distance.deviation));

        let kept = [of_flow * flow.deviation, of_distance * distance.deviation];
        let error = |factor: f64| if factor < 1.0 { 1.0 / 12.0 } else { 0.0 };
        let of_product = error(of_flow) * kept[1] * kept[1] + error(of_distance) * kept[0] * kept[0];
        let noise = (of_product * entries as f64 / 2.0 + n as f64 / 12.0).sqrt();
        Self { means: [flow.mean, distance.mean], factors: [of_flow, of_distance], noise }
    }

    /// What a delta is multiplied by.
    pub fn scale(&self) -> f64 {
        self.factors[0] * self.factors[1]
    }

    pub fn flow(&self, flow: i64) -> i64 {
        scaled(flow - self.means[0], self.factors[0])
    }

    pub fn distance(&self, distance: i64) -> i64 {
        scaled(distance - self.means[1], self.factors[1])
    }

    pub fn linear(&self, linear: i64) -> i64 {
        scaled(linear, self.scale())
    }
}

fn scaled(value: i64, factor: f64) -> i64 {
    let value = value as f64 * factor;
    (value + 0.5f64.copysign(value)) as i64
}

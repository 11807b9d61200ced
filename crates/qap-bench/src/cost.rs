//! How costs are compared and shown. Each is in its [simplest](Cost::simplest) form, whatever problem it comes from.

pub use qap_io::Cost;
use serde::{Deserialize, Serialize};

/// Decimal fractions are inexact in binary, so costs that are equal on paper may differ in later digits.
const DIGITS: usize = 12;

/// The digits that count in comparing costs.
pub fn rounded(cost: Cost) -> Cost {
    cost.to_digits(DIGITS)
}

/// The [`rounded`] cost as text.
pub fn shown(cost: Cost) -> String {
    format!("{:#}", rounded(cost))
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    #[default]
    Minimize,
    Maximize,
}

impl Direction {
    /// A number that is lower for a better cost.
    pub fn rank(self, cost: Cost) -> Cost {
        match (self, cost) {
            (Self::Minimize, _) => cost,
            (Self::Maximize, Cost::Integer(cost)) => Cost::Integer(cost.saturating_neg()),
            (Self::Maximize, Cost::Decimal(cost)) => Cost::Decimal(-cost),
        }
    }

    /// Whether `cost` is better in any digit.
    pub fn improves(self, cost: Cost, other: Cost) -> bool {
        self.rank(cost) < self.rank(other)
    }

    /// How much worse `cost` is in the digits that count; negative if it is better.
    pub fn excess(self, cost: Cost, reference: Cost) -> f64 {
        (rounded(self.rank(cost)) - rounded(self.rank(reference))).to_f64()
    }

    pub fn reaches(self, cost: Cost, reference: Cost) -> bool {
        self.excess(cost, reference) <= 0.0
    }

    pub fn beats(self, cost: Cost, reference: Cost) -> bool {
        self.excess(cost, reference) < 0.0
    }

    /// A little worse than `reference`, but still [reaching](Self::reaches) it.
    pub fn decimal_target(self, reference: Cost) -> f64 {
        let reference = rounded(reference).to_f64();
        let slack = (0.4 * reference.abs() / 10_f64.powi(DIGITS as i32)).min(0.25);
        if self == Self::Maximize { reference - slack } else { reference + slack }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_digits_of_a_decimal_do_not_count_but_those_of_a_whole_cost_do() {
        for goal in [Direction::Minimize, Direction::Maximize] {
            assert_eq!(goal.excess((0.1 + 0.2).into(), 0.3.into()), 0.0);
            assert_eq!(goal.excess(((1 << 57) + 1).into(), (1 << 57).into()).abs(), 1.0);
            for reference in [0.3, -9.99999, 1.0, 1e14 + 1.0].map(Cost::from) {
                let target = goal.decimal_target(reference).into();
                assert!(goal.improves(reference, target) && goal.reaches(target, reference));
            }
        }
    }
}

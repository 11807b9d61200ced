//! Rules on how two facilities lie to each other, in the one form that searches and proofs take.

use super::Rule;

/// A distance may miss its limit by this share, since one that is computed from coordinates is rounded.
const TOLERANCE: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Spacing {
    Apart,
    AtLeast(f64),
    AtMost(f64),
}

impl Spacing {
    /// `impassable` is the distance that stands for an infinite one.
    pub fn of(rule: &Rule, impassable: Option<f64>) -> Option<Self> {
        let infinite = impassable.unwrap_or(f64::INFINITY);
        match *rule {
            Rule::Apart(..) => Some(Self::Apart),
            Rule::MinDistance(.., limit) => {
                Some(Self::AtLeast(infinite.min(limit - TOLERANCE * limit.abs())))
            }
            Rule::MaxDistance(.., limit) => {
                Some(Self::AtMost(infinite.next_down().min(limit + TOLERANCE * limit.abs())))
            }
            Rule::Allow(..) | Rule::Forbid(..) | Rule::Together(..) => None,
        }
    }

    /// Whether the two facilities may be at these locations. A limit holds in both directions.
    #[inline]
    pub fn holds(self, here: usize, there: usize, distance: impl Fn(usize, usize) -> f64) -> bool {
        match self {
            Self::Apart => here != there,
            Self::AtLeast(limit) => (distance(here, there) >= limit) & (distance(there, here) >= limit),
            Self::AtMost(limit) => (distance(here, there) <= limit) & (distance(there, here) <= limit),
        }
    }
}

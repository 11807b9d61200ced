//! Rules on how two facilities lie to each other, in the one form that searches and proofs take.

/// A distance may miss its limit by this share, since one that is computed from coordinates is rounded.
const TOLERANCE: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Spacing {
    Apart,
    AtLeast(f64),
    AtMost(f64),
}

impl Spacing {
    /// `infinite` is the distance that stands for no way through.
    pub fn at_least(limit: f64, infinite: f64) -> Self {
        Self::AtLeast(infinite.min(limit - TOLERANCE * limit.abs()))
    }

    pub fn at_most(limit: f64, infinite: f64) -> Self {
        Self::AtMost(infinite.next_down().min(limit + TOLERANCE * limit.abs()))
    }

    /// By how much a distance misses the limit, or 0.
    #[inline]
    pub fn breach(self, distance: f64) -> f64 {
        match self {
            Self::Apart => 0.0,
            Self::AtLeast(limit) => (limit - distance).max(0.0),
            Self::AtMost(limit) => (distance - limit).max(0.0),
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

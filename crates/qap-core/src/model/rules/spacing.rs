//! Rules on how two facilities lie to each other, in the one form that searches and proofs take.

/// A distance may miss its limit by this share, since one that is computed from coordinates is rounded.
const TOLERANCE: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Spacing {
    Apart,
    /// The limit, and the distance that stands for no way through.
    AtLeast(f64, f64),
    AtMost(f64, f64),
}

impl Spacing {
    /// `infinite` is the distance that stands for no way through. It is negative where a long one would be a gain.
    pub fn at_least(limit: f64, infinite: f64) -> Self {
        Self::AtLeast(infinite.abs().min(limit - TOLERANCE * limit.abs()), infinite)
    }

    pub fn at_most(limit: f64, infinite: f64) -> Self {
        Self::AtMost(infinite.abs().next_down().min(limit + TOLERANCE * limit.abs()), infinite)
    }

    /// By how much a distance misses the limit, or 0.
    #[inline]
    pub fn breach(self, distance: f64) -> f64 {
        match self {
            Self::Apart => 0.0,
            Self::AtLeast(limit, infinite) => (limit - length(distance, infinite)).max(0.0),
            Self::AtMost(limit, infinite) => (length(distance, infinite) - limit).max(0.0),
        }
    }

    /// Whether the two facilities may be at these locations. A limit holds in both directions.
    #[inline]
    pub fn holds(self, here: usize, there: usize, distance: impl Fn(usize, usize) -> f64) -> bool {
        let ways = |infinite| [distance(here, there), distance(there, here)].map(|it| length(it, infinite));
        match self {
            Self::Apart => here != there,
            Self::AtLeast(limit, infinite) => ways(infinite).iter().all(|&way| way >= limit),
            Self::AtMost(limit, infinite) => ways(infinite).iter().all(|&way| way <= limit),
        }
    }
}

/// No way through is a long way, whatever the sign of the distance that stands for it.
#[inline]
fn length(distance: f64, infinite: f64) -> f64 {
    if distance == infinite { infinite.abs() } else { distance }
}

//! Rules on distances and a cap on moves, as the searches on full matrices see them: costs for breaking them.

use std::sync::Arc;

use super::{Matrix, Spacing};

/// Only a problem that was restated for a search has any.
#[derive(Clone, Debug, Default)]
pub(crate) struct Penalties {
    pub pairs: Vec<PairPenalty>,
    pub cap: Option<CapPenalty>,
}

#[derive(Clone, Debug)]
pub(crate) struct PairPenalty {
    pub facilities: [usize; 2],
    pub spacing: Spacing,
    /// In the user's own numbers, which no rounding has touched.
    pub distances: Arc<Matrix<f64>>,
    pub price: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct CapPenalty {
    /// Today's location of each real facility, unless that is no longer free.
    pub homes: Vec<Option<usize>>,
    /// Negative if the fixed facilities alone make too many moves.
    pub most: isize,
    pub price: i64,
}

impl PairPenalty {
    #[inline]
    pub fn holds(&self, here: usize, there: usize) -> bool {
        self.spacing.holds(here, there, |from, to| self.distances[(from, to)])
    }

    /// What it costs with its facilities at these locations, in either order.
    #[inline]
    pub fn at(&self, here: usize, there: usize) -> i64 {
        i64::from(!self.holds(here, there)) * self.price
    }

    #[inline]
    pub fn of(&self, assignment: &[usize]) -> i64 {
        self.at(assignment[self.facilities[0]], assignment[self.facilities[1]])
    }

    /// The other facility, if this is one of the two.
    #[inline]
    pub fn partner_of(&self, facility: usize) -> Option<usize> {
        let [first, second] = self.facilities;
        (facility == first).then_some(second).or((facility == second).then_some(first))
    }
}

impl Penalties {
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty() && self.cap.is_none()
    }

    pub fn total(&self, assignment: &[usize]) -> i64 {
        let is_broken = |cap: &&CapPenalty| {
            cap.homes.iter().zip(assignment).filter(|&(&home, &at)| home != Some(at)).count() as isize
                > cap.most
        };
        let of_cap = self.cap.as_ref().filter(is_broken).map_or(0, |cap| cap.price);
        self.pairs.iter().fold(of_cap, |sum, pair| sum + pair.of(assignment))
    }

    /// The rules on pairs, at the prices that `new` gives for each one's number and old price. Those are rounded up to
    /// even ones, which a swap table needs.
    pub fn with_prices(&self, new: impl Fn(usize, i64) -> f64) -> Self {
        self.map_pairs(|index, pair| PairPenalty {
            price: 2 * (new(index, pair.price) / 2.0).ceil() as i64,
            ..pair
        })
    }

    /// The rules on pairs, each changed.
    pub fn map_pairs(&self, change: impl Fn(usize, PairPenalty) -> PairPenalty) -> Self {
        let pairs = self.pairs.iter().cloned().enumerate().map(|(index, pair)| change(index, pair));
        Self { pairs: pairs.collect(), cap: None }
    }
}

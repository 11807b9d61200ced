//! The end of a round, in which the caller's own form of a layout is offered and improved.

use crate::{algorithms::pace::Effort, engine::SparseSearch};

/// Offers a layout, which it may repair, and returns its cost. That is infinite if it breaks a rule.
type Offer<'a> = &'a dyn Fn(&mut Vec<u32>, &mut SparseSearch) -> f64;
/// The result may be worse. `None` means that the search must stop.
type Improve<'a> = &'a dyn Fn(Vec<u32>, Effort, &mut SparseSearch) -> Option<Vec<u32>>;
type Convert<'a> = &'a dyn Fn(&[u32]) -> Vec<u32>;

pub(in crate::algorithms) struct Finish<'a> {
    /// The part of each round that it gets.
    pub part: f64,
    /// From the cell of each node to the caller's layout, and back.
    pub layout_of: Convert<'a>,
    pub cells_of: Convert<'a>,
    pub offer: Offer<'a>,
    pub improve: Improve<'a>,
}

impl Finish<'_> {
    /// Offers the cells, and an improvement if any effort is left. Keeps the better of the two, and returns its cost.
    pub(super) fn run(
        &self,
        cells: &mut Vec<u32>,
        effort: Option<Effort>,
        search: &mut SparseSearch,
    ) -> Option<f64> {
        let mut layout = (self.layout_of)(cells);
        let before = (self.offer)(&mut layout, search);
        let Some(effort) = effort.filter(|effort| !effort.is_spent(&search.monitor)) else {
            return Some(before);
        };
        let mut improved = (self.improve)(layout, effort, search)?;
        let after = (self.offer)(&mut improved, search);
        if after <= before {
            *cells = (self.cells_of)(&improved);
        }
        Some(before.min(after))
    }
}

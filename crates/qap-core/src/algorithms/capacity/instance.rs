use super::nearby::Nearby;
use crate::{engine::SparseSearch, kernel::Lengths, model::Packing};

/// What the threads of a search with capacities share.
#[derive(Clone, Copy)]
pub(super) struct Instance<'a> {
    pub packing: &'a Packing,
    /// For each term.
    pub lengths: &'a [Lengths],
    pub nearby: Option<&'a Nearby>,
}

impl Instance<'_> {
    /// The best layout so far, or else one that may be infeasible.
    pub fn start(&self, search: &SparseSearch) -> Vec<u32> {
        match search.monitor.best() {
            [] => self.packing.first_layout(),
            best => self.packing.layout(best),
        }
    }

    /// Takes a feasible layout and its rough cost. Costing it exactly is skipped if it is clearly no best.
    pub fn offer(&self, layout: &[u32], cost: f64, search: &mut SparseSearch) {
        if search.monitor.best().is_empty() || cost < search.best_cost() + 1e-12 * cost.abs() {
            search.offer_feasible(&self.packing.assignment(layout));
        }
    }
}

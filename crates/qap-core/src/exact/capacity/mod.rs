//! Branch and bound for locations that hold several facilities, by Russian doll search (Verfaillie, Lemaître and
//! Schiex, AAAI 1996).
//!
//! Items are placed in a fixed order. A node's bound is the cost of those placed, plus the least that each other item
//! would pay beside them, plus the least cost of the flows among those others. That last part is the optimum of a
//! smaller problem, which was solved before in the same way.

mod limits;
mod precision;
mod tree;

use precision::Precision;
use tree::Tree;
pub(crate) use tree::{Control, Leaves};

use crate::{SparseProblem, kernel::Lengths, model::Packing};

/// Beyond these many items, or pairs of an item and a location, no proof is tried.
pub(crate) const MOST_ITEMS: usize = 40;
pub(crate) const MOST_PLACEMENTS: usize = 4_000;
/// A smaller problem is skipped if the whole looks like taking more nodes than this, at a growth of 2 for each item.
const MOST_NODES: f64 = 1e9;

pub(crate) fn is_small(packing: &Packing) -> bool {
    packing.items.len() <= MOST_ITEMS && packing.items.len() * packing.locations() <= MOST_PLACEMENTS
}

/// Returns `Some` once `leaves` has seen every layout that could beat its best.
pub(crate) fn branch_and_bound(
    problem: &SparseProblem,
    packing: &Packing,
    lengths: &[Lengths],
    control: &mut dyn Control,
    leaves: &mut dyn Leaves,
) -> Option<()> {
    let mut tree = Tree::new(packing, lengths, Precision::of(problem));
    let mut is_affordable = true;
    for first in (1..packing.items.len()).rev() {
        let mut least = LeastCost(f64::INFINITY);
        let nodes = is_affordable.then(|| tree.search(first, control, &mut least)).flatten();
        match nodes {
            Some(_) if least.0 == f64::INFINITY => return Some(()),
            Some(_) => tree.set_bound_from(first, least.0),
            None => tree.extend_bound_to(first),
        }
        is_affordable =
            nodes.is_some_and(|nodes| nodes < 3_000 || libm::ldexp(nodes as f64, first as i32) < MOST_NODES);
    }
    tree.search(0, control, leaves).map(drop)
}

struct LeastCost(f64);

impl Leaves for LeastCost {
    fn best_cost(&self) -> f64 {
        self.0
    }

    fn visit(&mut self, _: &[u32], cost: f64) {
        self.0 = self.0.min(cost);
    }
}

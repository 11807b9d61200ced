//! Lower bounds and proofs of optimality, for plain problems.

mod branch;
mod linear_assignment;
mod node;

pub(crate) use branch::{Judge, branch_and_bound};
use node::Node;

use crate::{Problem, kernel::Interrupted};

/// The Gilmore–Lawler bound, in O(n³), unless interrupted. Facilities from `real` on have no costs.
pub(crate) fn lower_bound(problem: &Problem, real: usize, interrupted: Interrupted) -> Option<i64> {
    Some(Node::root(problem, real).relax(problem, interrupted)?.bound)
}

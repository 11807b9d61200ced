//! The problem and its cost, written plainly: the reference for every fast path.

pub(crate) mod assignment;
mod components;
mod either_form;
mod exact_sum;
mod feasibility;
mod interruption;
mod matrix;
mod number;
mod penalties;
mod problem;
mod range;
mod rules;
mod sparse;

pub(crate) use interruption::{Interrupted, map_rows};
pub use matrix::Matrix;
pub(crate) use number::{Arithmetic, power_of_ten};
pub use number::{Number, weighting};
pub(crate) use penalties::{CapPenalty, PairPenalty, Penalties};
pub(crate) use problem::Term;
pub use problem::{MAX_SIZE, Problem};
pub use range::MAX_COST;
pub use rules::{Capacities, Rule, Rules};
pub(crate) use rules::{Placements, Places, Spacing};
pub use sparse::{Distances, MAX_SPARSE_SIZE, Metric, SparseMatrix, SparseProblem};
pub(crate) use sparse::{Flows, Form, Items, Link, Packing};

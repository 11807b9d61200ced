//! Problems whose size is that of their flows, and not the square of their locations.

mod bound;
mod conversion;
mod distances;
mod feasibility;
mod matrix;
mod packing;
mod problem;
mod restatements;
mod topology;

pub(crate) use distances::Form;
pub use distances::{Distances, Metric};
pub use matrix::{MAX_SPARSE_SIZE, SparseMatrix};
pub(crate) use packing::{Flows, Items, Link, Packing};
pub use problem::SparseProblem;

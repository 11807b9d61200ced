//! The problem and its cost, written plainly: the reference for every fast path.

mod kinds;
mod matrix;
mod problem;

pub(crate) use kinds::{Kinds, interchangeable};
pub use matrix::Matrix;
pub use problem::{MAX_COST, MAX_SIZE, Problem};

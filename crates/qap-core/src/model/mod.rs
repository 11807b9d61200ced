//! The problem and its cost, written plainly: the reference for every fast path.

mod matrix;
mod problem;

pub use matrix::Matrix;
pub use problem::{MAX_COST, MAX_SIZE, Problem};

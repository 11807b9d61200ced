//! Solvers for the Quadratic Assignment Problem.

mod error;
mod model;
pub mod qaplib;

pub use error::Error;
pub use model::{MAX_COST, MAX_SIZE, Matrix, Problem};

//! Solvers for the Quadratic Assignment Problem.

mod error;
mod kernel;
mod model;
pub mod qaplib;
mod search;
#[cfg(test)]
mod testing;

pub use error::Error;
pub use kernel::Simd;
pub use model::{MAX_COST, MAX_SIZE, Matrix, Problem};
pub use search::{Algorithm, Grasp, Outcome, Progress, SaTs, Solver, StopReason};

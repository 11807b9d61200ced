//! Solvers for the Quadratic Assignment Problem: place each facility `i` at a location `π(i)` of
//! its own, so as to minimise `Σᵢ Σⱼ flow[i][j] · distance[π(i)][π(j)] + Σᵢ linear[i][π(i)]`.
//!
//! Build a [`Problem`], give it to a [`Solver`], and read the [`Outcome`]:
//!
//! ```
//! use qap_core::{Matrix, Problem, Solver};
//!
//! let flow = Matrix::from_rows(&[[0, 9, 1], [9, 0, 4], [1, 4, 0]])?;
//! let distance = Matrix::from_rows(&[[0, 1, 2], [1, 0, 3], [2, 3, 0]])?;
//! let problem = Problem::new(flow, distance)?;
//!
//! let outcome = Solver::new("sa-ts".parse()?).seed(7).iterations(1_000).solve(&problem)?;
//! assert_eq!(outcome.assignment, [1, 0, 2]);
//! assert_eq!(outcome.cost, 40);
//! # Ok::<(), qap_core::Error>(())
//! ```
//!
//! The crate opens no files and prints nothing. Its feature `serde` makes [`Algorithm`] serialisable.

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
pub use search::{
    Algorithm, Auto, Grasp, MAX_THREADS, Memetic, Outcome, Progress, SaTs, Solver, StopReason, Tabu,
    Tempering,
};

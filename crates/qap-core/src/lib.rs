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
//! let outcome = Solver::new("auto".parse()?).prove(true).solve(&problem)?;
//! assert_eq!(outcome.assignment, [1, 0, 2]);
//! assert_eq!((outcome.cost, outcome.optimal), (40, true));
//! # Ok::<(), qap_core::Error>(())
//! ```
//!
//! A large problem with few flows is a [`SparseProblem`], for the same solver. So is one whose locations have
//! [`Capacities`]. [`Solver::until_proved`] runs to a [`Proof`] of optimality.
//!
//! The crate opens no files and prints nothing. Its feature `serde` makes [`Algorithm`] serialisable. The default
//! feature `faer` computes bounds with that library. Without it the crate builds faster and has the same bounds, but they
//! and proofs take longer.

mod algorithms;
mod analysis;
mod blocks;
mod engine;
mod error;
mod exact;
mod kernel;
mod model;
mod outcome;
pub mod qaplib;
mod solve;
#[cfg(test)]
mod testing;

pub use algorithms::{Algorithm, Ants, Auto, Faq, Grasp, Memetic, SaTs, Tabu, Tempering, TwoOpt};
pub use blocks::Block;
pub use error::{Error, Shortfall};
pub use kernel::Simd;
pub use model::{
    Capacities, Distances, MAX_COST, MAX_SIZE, MAX_SPARSE_SIZE, Matrix, Metric, Number, Problem,
    SparseMatrix, SparseProblem,
};
pub use outcome::{Outcome, Progress, StopReason};
pub use solve::{Checkpoint, MAX_THREADS, Proof, ProofStatus, Solver};
// For qap-io, which states blocks, rules and terms on a problem of any form. No promise covers these.
#[doc(hidden)]
pub use {
    blocks::{Department, Fault, Site},
    model::{Rule, Rules, weighting},
};

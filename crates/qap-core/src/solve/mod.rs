//! The one way to solve: reduce the problem, bound it, search, prove, polish and restore.

mod job;
mod polish;
mod proof;
mod solver;
#[cfg(test)]
mod tests;

pub use solver::{MAX_THREADS, Solver};

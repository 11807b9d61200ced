//! The algorithms, one to a file, and what they share.

mod algorithm;
mod arrangement;
mod auto;
mod context;
mod grasp;
mod memetic;
mod metropolis;
mod monitor;
mod outcome;
mod population;
mod random;
mod sa_ts;
mod solver;
mod tabu;
mod team;
mod tempering;
mod terrain;

pub use algorithm::Algorithm;
pub use auto::Auto;
pub use grasp::Grasp;
pub use memetic::Memetic;
pub use outcome::{Outcome, Progress, StopReason};
#[cfg(test)]
pub(crate) use random::Random;
pub use sa_ts::SaTs;
pub use solver::{MAX_THREADS, Solver};
pub use tabu::Tabu;
pub use tempering::Tempering;

#[cfg(test)]
mod tests;

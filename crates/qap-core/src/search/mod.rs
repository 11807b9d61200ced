//! The algorithms, one to a file, and what they share.

mod algorithm;
mod grasp;
mod monitor;
mod outcome;
mod random;
mod sa_ts;
mod solver;

pub use algorithm::Algorithm;
pub use grasp::Grasp;
pub use outcome::{Outcome, Progress, StopReason};
#[cfg(test)]
pub(crate) use random::Random;
pub use sa_ts::SaTs;
pub use solver::Solver;

//! The one way to solve: restate the problem, bound it, search, prove, polish and translate back.

mod best;
mod blocks;
mod capacity;
#[cfg(test)]
mod capacity_tests;
mod checkpoint;
mod deadline;
mod feasible;
mod free_part;
mod job;
mod path;
mod plan;
mod polish;
mod proof;
mod proof_settings;
mod restate;
mod rounds;
#[cfg(test)]
mod rule_tests;
mod run;
mod settings;
mod solver;
mod sparse;
mod sparse_run;
#[cfg(test)]
mod sparse_tests;
mod stages;
#[cfg(test)]
mod tests;

pub use checkpoint::Checkpoint;
pub use proof_settings::{Proof, ProofStatus};
pub use settings::MAX_THREADS;
pub use solver::Solver;

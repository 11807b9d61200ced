//! From a labelled problem to its answer, whatever its form and whoever asks.

mod blocks;
mod options;
mod proof_files;
mod record;
mod solve;

pub use options::Options;
pub use proof_files::ProofFiles;
pub use record::{Answer, Group, Load, Move, Search};

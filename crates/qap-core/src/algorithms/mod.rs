//! The algorithms, one to a file or folder. `auto` only composes the others.

mod algorithm;
mod ants;
mod auto;
mod capacity;
mod faq;
mod grasp;
mod memetic;
mod metropolis;
mod multilevel;
mod pace;
mod parameter;
mod relief;
mod sa_ts;
mod soft_matching;
mod space;
mod sparse;
mod tabu;
mod tempering;
#[cfg(test)]
mod tests;
mod two_opt;

pub use algorithm::Algorithm;
pub use ants::Ants;
pub use auto::Auto;
pub(crate) use capacity::{CapacityMethod, Prepared};
pub use faq::Faq;
pub use grasp::Grasp;
pub use memetic::Memetic;
pub use sa_ts::SaTs;
pub(crate) use sparse::SparseAuto;
pub use tabu::Tabu;
pub use tempering::Tempering;
pub use two_opt::TwoOpt;

//! The algorithms, one to a file, and what they share.

mod algorithm;
mod arrangement;
mod auto;
mod context;
mod grasp;
mod memetic;
mod metropolis;
mod monitor;
mod population;
mod random;
mod run;
mod sa_ts;
mod tabu;
mod team;
mod tempering;
mod terrain;

pub use algorithm::Algorithm;
pub use auto::Auto;
pub use grasp::Grasp;
pub use memetic::Memetic;
#[cfg(test)]
pub(crate) use random::Random;
pub(crate) use run::Run;
pub use sa_ts::SaTs;
pub use tabu::Tabu;
pub(crate) use team::Rules;
pub use tempering::Tempering;

#[cfg(test)]
mod tests;

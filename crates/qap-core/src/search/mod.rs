//! The algorithms, one to a file, and what they share.

mod algorithm;
mod arrangement;
mod auto;
mod coarse;
mod context;
mod faq;
mod grasp;
mod memetic;
mod metropolis;
mod monitor;
mod population;
mod random;
mod relaxation;
mod run;
mod sa_ts;
mod scout;
mod tabu;
mod team;
mod tempering;
mod terrain;
mod two_opt;

pub use algorithm::Algorithm;
pub use auto::Auto;
pub use faq::Faq;
pub use grasp::Grasp;
pub use memetic::Memetic;
#[cfg(test)]
pub(crate) use random::Random;
pub(crate) use run::Run;
pub use sa_ts::SaTs;
pub use tabu::Tabu;
pub(crate) use team::Rules;
pub use tempering::Tempering;
pub use two_opt::TwoOpt;

#[cfg(test)]
mod tests;

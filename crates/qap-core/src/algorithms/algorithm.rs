use std::str::FromStr;

use super::{Ants, Auto, Faq, Grasp, Memetic, SaTs, Tabu, Tempering, TwoOpt};
use crate::{Error, engine::Method};

/// A search method with its parameters. `"sa-ts".parse()` gives one with its defaults.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "algorithm", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Algorithm {
    /// The greedy randomised construction alone. An iteration is one construction.
    Grasp(Grasp),
    /// Gunawan, Ng and Poh's hybrid. An iteration examines the n − 1 swaps of one facility.
    SaTs(SaTs),
    /// Tabu search. An iteration examines all swaps and applies one.
    Tabu(Tabu),
    /// Parallel tempering. An iteration examines swaps of one facility until it takes one.
    Tempering(Tempering),
    /// A population improved by tabu search. An iteration is as in `Tabu`.
    Memetic(Memetic),
    /// Descent on a continuous relaxation. An iteration is one Frank–Wolfe step.
    Faq(Faq),
    /// Descent by swaps. An iteration examines one pair.
    #[cfg_attr(feature = "serde", serde(rename = "2opt"))]
    TwoOpt(TwoOpt),
    /// Chooses among the others, and counts their iterations. The one to use.
    Auto(Auto),
    /// An ant colony whose layouts are improved by tabu search. An iteration is as in `Tabu`.
    Ants(Ants),
}

impl Algorithm {
    /// The name of every algorithm.
    pub const NAMES: &[&str] =
        &["grasp", "sa-ts", "tabu", "tempering", "memetic", "faq", "2opt", "auto", "ants"];

    fn registration(&self) -> (&'static str, &dyn Method) {
        match self {
            Self::Grasp(method) => ("grasp", method),
            Self::SaTs(method) => ("sa-ts", method),
            Self::Tabu(method) => ("tabu", method),
            Self::Tempering(method) => ("tempering", method),
            Self::Memetic(method) => ("memetic", method),
            Self::Faq(method) => ("faq", method),
            Self::TwoOpt(method) => ("2opt", method),
            Self::Auto(method) => ("auto", method),
            Self::Ants(method) => ("ants", method),
        }
    }

    /// Its name in [`Self::NAMES`].
    pub fn name(&self) -> &'static str {
        self.registration().0
    }

    /// Checks that every parameter is in range.
    pub fn validate(&self) -> Result<(), Error> {
        self.registration().1.validate()
    }

    /// The budget on a problem with this many locations, when neither iterations nor time are limited.
    pub fn default_iterations(&self, locations: usize) -> u64 {
        self.registration().1.default_iterations(locations)
    }

    pub(crate) fn validate_size(&self, size: usize) -> Result<(), Error> {
        self.registration().1.validate_size(size)
    }

    pub(crate) fn method(&self) -> &dyn Method {
        self.registration().1
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let defaults = [
            Self::Grasp(Grasp::default()),
            Self::SaTs(SaTs::default()),
            Self::Tabu(Tabu::default()),
            Self::Tempering(Tempering::default()),
            Self::Memetic(Memetic::default()),
            Self::Faq(Faq::default()),
            Self::TwoOpt(TwoOpt::default()),
            Self::Auto(Auto::default()),
            Self::Ants(Ants::default()),
        ];
        defaults.into_iter().find(|algorithm| algorithm.name() == name).ok_or_else(|| {
            Error::Setting(format!("unknown algorithm {name:?}; choose from {}", Self::NAMES.join(", ")))
        })
    }
}

use std::str::FromStr;

use super::{Grasp, SaTs, solver::Search};
use crate::Error;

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
}

/// What each algorithm provides.
pub(super) trait Method {
    fn validate(&self) -> Result<(), Error>;
    fn default_iterations(&self, size: usize) -> u64;
    /// Offers the monitor at least one assignment, however soon it says to stop. Has n ≥ 2.
    fn run(&self, search: &mut Search);
}

impl Algorithm {
    /// The name of every algorithm.
    pub const NAMES: &[&str] = &["grasp", "sa-ts"];

    fn registration(&self) -> (&'static str, &dyn Method) {
        match self {
            Self::Grasp(method) => ("grasp", method),
            Self::SaTs(method) => ("sa-ts", method),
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

    /// The budget on a problem of this size when neither iterations nor time are limited.
    pub fn default_iterations(&self, size: usize) -> u64 {
        self.registration().1.default_iterations(size)
    }

    pub(super) fn run(&self, search: &mut Search) {
        self.registration().1.run(search);
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let defaults = [Self::Grasp(Grasp::default()), Self::SaTs(SaTs::default())];
        defaults.into_iter().find(|algorithm| algorithm.name() == name).ok_or_else(|| {
            Error::Setting(format!("unknown algorithm {name:?}; choose from {}", Self::NAMES.join(", ")))
        })
    }
}

/// The range of a parameter. None admits NaN or infinity.
#[derive(Clone, Copy)]
pub(super) enum Range {
    Fraction,
    Positive,
    NotNegative,
}

impl Range {
    pub fn check(self, name: &str, value: f64) -> Result<(), Error> {
        let (holds, range) = match self {
            Self::Fraction => (value > 0.0 && value <= 1.0, "above 0 and at most 1"),
            Self::Positive => (value > 0.0, "finite and above 0"),
            Self::NotNegative => (value >= 0.0, "finite and at least 0"),
        };
        if holds && value.is_finite() {
            return Ok(());
        }
        Err(Error::Setting(format!("{name} is {value}, but must be {range}")))
    }
}

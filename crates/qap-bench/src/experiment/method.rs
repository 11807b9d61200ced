//! What an algorithm's label stands for: one of ours, or someone's program.

use anyhow::{Context, Result};
use qap_core::Algorithm;
use qap_io::{ErrorKind, Labelled, Options};
use serde::{Deserialize, Serialize};
use std::time::Duration;

use super::Program;
use super::qaplib_file::to_qaplib;
use super::statement::explained;

#[derive(Clone, Serialize, Deserialize)]
#[serde(untagged, try_from = "toml::Table")]
pub enum Method {
    BuiltIn(Algorithm),
    External(Program),
}

impl Method {
    pub fn validate(&self) -> Result<()> {
        match self {
            Self::BuiltIn(algorithm) => Ok(algorithm.validate()?),
            Self::External(program) => program.validate(),
        }
    }

    /// Fails if it cannot take the problem.
    pub fn ensure_takes(&self, problem: &Labelled) -> Result<()> {
        match self {
            Self::BuiltIn(algorithm) => ensure_suits(algorithm, problem),
            Self::External(_) => to_qaplib(problem).map(drop).context("a program is given a QAPLIB file"),
        }
    }

    /// The budget when the experiment sets none. A program keeps its own to itself.
    pub fn default_iterations(&self, locations: usize) -> Option<u64> {
        match self {
            Self::BuiltIn(algorithm) => Some(algorithm.default_iterations(locations)),
            Self::External(_) => None,
        }
    }
}

/// Choosing by key, and not by trial, lets an error name the key at fault.
impl TryFrom<toml::Table> for Method {
    type Error = String;

    fn try_from(table: toml::Table) -> Result<Self, String> {
        let method = match (table.contains_key("algorithm"), table.contains_key("command")) {
            (true, false) => table.try_into().map(Self::BuiltIn),
            (false, true) => table.try_into().map(Self::External),
            _ => return Err("give either `algorithm`, for one of ours, or `command`, for a program".into()),
        };
        method.map_err(|error| error.to_string())
    }
}

/// How a run searches, apart from its seed and its limits. A bound or a polish would hide the differences between
/// the algorithms.
pub fn options_for<'a>(algorithm: &Algorithm) -> Options<'a> {
    let mut options = Options::default();
    (options.algorithm, options.threads) = (algorithm.clone(), Some(1));
    (options.interactive, options.prove, options.polish) = (false, false, Some(false));
    options
}

/// An algorithm refuses a problem even when it is given no time.
fn ensure_suits(algorithm: &Algorithm, problem: &Labelled) -> Result<()> {
    let mut trial = options_for(algorithm);
    (trial.iterations, trial.time_limit) = (Some(0), Some(Duration::ZERO));
    match problem.solve(&trial) {
        Err(error) if error.kind != ErrorKind::NotFound => Err(explained(error)),
        _ => Ok(()),
    }
}

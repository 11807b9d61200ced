//! What an algorithm's label stands for: one of ours, or someone's program.

use anyhow::Result;
use qap_core::Algorithm;
use serde::{Deserialize, Serialize};

use super::Program;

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

    /// The budget when the experiment sets none. A program keeps its own to itself.
    pub fn default_iterations(&self, size: usize) -> Option<u64> {
        match self {
            Self::BuiltIn(algorithm) => Some(algorithm.default_iterations(size)),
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

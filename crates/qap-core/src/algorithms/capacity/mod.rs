//! The searches for locations that hold several facilities.

mod anneal;
mod auto;
mod chain;
mod instance;
mod levels;
mod sa_ts;

use instance::Instance;

use crate::{Algorithm, Error, SaTs, engine::SparseSearch, kernel::Lengths, model::Packing};

#[derive(Clone, Copy)]
pub(crate) enum CapacityMethod<'a> {
    Auto,
    SaTs(&'a SaTs),
}

impl<'a> CapacityMethod<'a> {
    pub fn of(algorithm: &'a Algorithm) -> Result<Self, Error> {
        match algorithm {
            Algorithm::Auto(_) => Ok(Self::Auto),
            Algorithm::SaTs(parameters) => Ok(Self::SaTs(parameters)),
            other => Err(Error::Setting(format!(
                "{} does not apply to capacities, as it gives each facility a location of its own; use auto or sa-ts",
                other.name()
            ))),
        }
    }

    /// Searches until the monitor says to stop. The monitor may hold no assignment yet.
    pub fn run(self, packing: &Packing, lengths: &Lengths, search: &mut SparseSearch) -> Option<()> {
        let instance = Instance { packing, lengths };
        match self {
            Self::Auto => auto::run(instance, search),
            Self::SaTs(parameters) => sa_ts::run(parameters, instance, search),
        }
    }
}

//! The searches for locations that hold several facilities.

mod anneal;
mod auto;
mod chain;
mod divided;
mod instance;
mod levels;
mod sa_ts;
mod share;

use std::sync::OnceLock;

use divided::Divided;
use instance::Instance;

use crate::{
    Algorithm, Error, SaTs, SparseProblem,
    engine::SparseSearch,
    kernel::{Interrupted, Lengths},
    model::Packing,
};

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

    pub fn prepare(
        self,
        problem: &SparseProblem,
        packing: &'a Packing,
        interrupted: Interrupted,
    ) -> Prepared<'a> {
        let share = if matches!(self, Self::Auto) { share::planned(problem, &packing.items) } else { 0.0 };
        let divided = (share > 0.0).then(|| Divided::new(problem, packing, interrupted)).flatten();
        Prepared {
            method: self,
            packing,
            divided: divided.map(|divided| (divided, share)),
            lengths: OnceLock::new(),
        }
    }
}

/// What the threads of one solve share.
pub(crate) struct Prepared<'a> {
    method: CapacityMethod<'a>,
    packing: &'a Packing<'a>,
    /// With its share of the budget.
    divided: Option<(Divided, f64)>,
    /// Set up when a thread first needs them, since they are large and the multilevel method does without.
    lengths: OnceLock<Option<Lengths>>,
}

impl Prepared<'_> {
    /// Searches until the monitor says to stop. The monitor may hold no assignment yet.
    pub fn run(&self, search: &mut SparseSearch) -> Option<()> {
        if let Some((divided, share)) = &self.divided {
            divided.run(self.packing, *share, search)?;
        }
        let lengths = self
            .lengths
            .get_or_init(|| Lengths::new(search.problem.distances(), &|| search.monitor.interrupted()));
        let instance = Instance { packing: self.packing, lengths: lengths.as_ref()? };
        match self.method {
            CapacityMethod::Auto => auto::run(instance, self.divided.is_some(), search),
            CapacityMethod::SaTs(parameters) => sa_ts::run(parameters, instance, search),
        }
    }
}

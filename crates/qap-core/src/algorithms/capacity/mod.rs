//! The searches for locations that hold several facilities. `auto`'s also takes every other term and rule.

mod anneal;
mod auto;
mod chain;
mod divided;
mod few_moves;
mod first_layout;
mod instance;
mod levels;
mod mending;
mod nearby;
mod pricing;
mod proposals;
mod sa_ts;
mod share;

use std::sync::OnceLock;

use divided::Divided;
use instance::Instance;
use nearby::Nearby;

use crate::{
    Algorithm, Error, SaTs, SparseProblem,
    engine::SparseSearch,
    kernel::{Interrupted, Lengths},
    model::{Packing, Spacing},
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

    /// `guess` is a good assignment to go on from, which may break rules.
    pub fn prepare(
        self,
        problem: &SparseProblem,
        packing: &'a Packing,
        guess: Option<&[usize]>,
        interrupted: Interrupted,
    ) -> Prepared<'a> {
        let share = if matches!(self, Self::Auto) && guess.is_none() {
            share::planned(problem, &packing.items)
        } else {
            0.0
        };
        let divided = (share > 0.0).then(|| Divided::new(problem, packing, interrupted)).flatten();
        Prepared {
            method: self,
            packing,
            divided: divided.map(|divided| (divided, share)),
            guess: guess.map(|guess| packing.layout(guess)),
            lengths: OnceLock::new(),
        }
    }
}

/// What the threads of one solve share.
pub(crate) struct Prepared<'a> {
    method: CapacityMethod<'a>,
    packing: &'a Packing,
    /// The multilevel method, and its share of the budget.
    divided: Option<(Divided, f64)>,
    guess: Option<Vec<u32>>,
    /// Set up when a thread first needs them, since they are large and the multilevel method does without.
    lengths: OnceLock<Option<(Vec<Lengths>, Option<Nearby>)>>,
}

impl Prepared<'_> {
    /// Searches until the monitor says to stop. The monitor may hold no assignment yet.
    pub fn run(&self, search: &mut SparseSearch) -> Option<()> {
        if matches!(self.method, CapacityMethod::Auto) && self.packing.items.have_homes() {
            few_moves::run(self.instance(search)?, search)?;
        }
        let mut guess = self.guess.clone();
        if let Some((divided, share)) = &self.divided {
            guess = divided.run(self.packing, *share, search)?.or_else(|| {
                Some(search.monitor.best())
                    .filter(|best| !best.is_empty())
                    .map(|best| self.packing.layout(best))
            });
        }
        match self.method {
            CapacityMethod::Auto => auto::run(self.instance(search)?, guess, search),
            CapacityMethod::SaTs(parameters) => sa_ts::run(parameters, self.instance(search)?, search),
        }
    }

    fn instance(&self, search: &SparseSearch) -> Option<Instance<'_>> {
        let set_up = || {
            let interrupted = || search.monitor.interrupted();
            let lengths = Lengths::of_terms(self.packing, &interrupted)?;
            // Otherwise only flows decide where an item belongs, and its neighbours' own locations are better proposals.
            let (items, is_one_to_one) = (&self.packing.items, self.packing.is_one_to_one);
            let has_distances = items.spacings.iter().any(|rule| rule.1 != Spacing::Apart);
            let helps = is_one_to_one || has_distances || items.have_homes() || !items.trips.is_empty();
            let nearby = helps.then(|| Nearby::new(self.packing, &lengths[0], &interrupted)).flatten();
            Some((lengths, nearby))
        };
        let (lengths, nearby) = self.lengths.get_or_init(set_up).as_ref()?;
        Some(Instance { packing: self.packing, lengths, nearby: nearby.as_ref() })
    }
}

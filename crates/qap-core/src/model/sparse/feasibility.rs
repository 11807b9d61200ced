//! Quick checks of the constraints of a sparse problem.

use super::{Packing, SparseProblem};
use crate::Error;

impl SparseProblem {
    /// Fails if it is quick to see that no assignment honours the constraints.
    #[doc(hidden)]
    pub fn check_rules(&self) -> Result<(), Error> {
        match self.capacities() {
            Some(capacities) => Packing::check(self, capacities),
            None => self.first_guess().map(drop),
        }
    }

    /// Without capacities: an assignment that has each facility at an allowed location. It may break other rules.
    pub(crate) fn first_guess(&self) -> Result<Vec<usize>, Error> {
        let mut assignment = Vec::from_iter(0..self.locations());
        self.rules.placements.repair(&mut assignment)?;
        assignment.truncate(self.facilities());
        self.check_conflicts().map(|()| assignment)
    }
}

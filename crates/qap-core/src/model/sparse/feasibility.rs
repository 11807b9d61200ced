//! Assignments that honour the constraints of a sparse problem.

use super::{Packing, SparseProblem};
use crate::Error;

impl SparseProblem {
    /// Some assignment that honours every constraint, or else an [`Error::Conflict`] that shows why there is none.
    ///
    /// With capacities it makes only a quick attempt. That fails with [`Error::Infeasible`] if it shows that there is
    /// none, and otherwise with [`Error::NotFound`].
    pub fn feasible_assignment(&self) -> Result<Vec<usize>, Error> {
        if let Some(capacities) = self.capacities() {
            let packing = Packing::of(self, capacities)?;
            let assignment = packing.assignment(&packing.first_layout());
            return self.check_feasible(&assignment).map(|()| assignment).map_err(|_| Error::NotFound);
        }
        let mut assignment = Vec::from_iter(0..self.locations());
        self.rules.placements.repair(&mut assignment)?;
        assignment.truncate(self.facilities());
        Ok(assignment)
    }

    /// Fails if it is quick to see that no assignment honours the constraints.
    #[doc(hidden)]
    pub fn check_rules(&self) -> Result<(), Error> {
        match self.capacities() {
            Some(capacities) => Packing::check(self, capacities),
            None => self.feasible_assignment().map(drop),
        }
    }
}

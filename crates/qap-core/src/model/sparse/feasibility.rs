//! Assignments that honour the constraints of a sparse problem.

use super::{Packing, SparseProblem};
use crate::Error;

impl SparseProblem {
    /// Some assignment that honours every constraint, or else an [`Error::Conflict`] that shows why there is none.
    ///
    /// With capacities, rules on distances or a cap on moves, it makes only a quick attempt. That fails with
    /// [`Error::Infeasible`] if it shows that there is none, and otherwise with [`Error::NotFound`].
    pub fn feasible_assignment(&self) -> Result<Vec<usize>, Error> {
        let guess = match self.capacities() {
            Some(capacities) => {
                let packing = Packing::of(self, capacities)?;
                packing.assignment(&packing.first_layout())
            }
            None => self.first_guess()?,
        };
        self.first_feasible(guess)
    }

    /// Fails if it is quick to see that no assignment honours the constraints.
    #[doc(hidden)]
    pub fn check_rules(&self) -> Result<(), Error> {
        match self.capacities() {
            Some(capacities) => Packing::check(self, capacities),
            None => self.first_guess().map(drop),
        }
    }

    /// Without capacities: an assignment that has each facility at an allowed location. It may break other rules.
    fn first_guess(&self) -> Result<Vec<usize>, Error> {
        let mut assignment = Vec::from_iter(0..self.locations());
        self.rules.placements.repair(&mut assignment)?;
        assignment.truncate(self.facilities());
        self.check_conflicts().map(|()| assignment)
    }
}

//! Any assignment that honours the constraints of a sparse problem. With capacities, that takes a search.

use crate::{Error, SparseProblem, model::Packing};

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
}

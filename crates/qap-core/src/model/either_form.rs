//! What a dense and a sparse problem have in common.

/// The methods that need only `flow`, `rules`, `maximizes`, and the problem's own plain formula.
macro_rules! methods_of_either_form {
    ($number:ty) => {
        /// Allows a facility no location but this one. Conflicts come to light when the problem is solved.
        pub fn fix(self, facility: usize, location: usize) -> Result<Self, Error> {
            self.allow(facility, &[location])
        }

        /// Allows a facility no locations but these.
        pub fn allow(self, facility: usize, locations: &[usize]) -> Result<Self, Error> {
            self.with_rule(Rule::Allow(facility, locations.to_vec()))
        }

        /// Keeps a facility from a location.
        pub fn forbid(self, facility: usize, location: usize) -> Result<Self, Error> {
            self.with_rule(Rule::Forbid(facility, location))
        }

        #[doc(hidden)]
        pub fn with_rule(mut self, rule: Rule) -> Result<Self, Error> {
            self.rules.add(rule, [self.facilities(), self.locations()])?;
            Ok(self)
        }

        #[doc(hidden)]
        pub fn rules(&self) -> &Rules {
            &self.rules
        }

        /// Whether the facility and the location exist, and no constraint keeps the one from the other.
        pub fn allows(&self, facility: usize, location: usize) -> bool {
            facility < self.facilities()
                && location < self.locations()
                && self.rules.placements.allows(facility, location)
        }

        /// Sets whether to seek the greatest cost instead of the least.
        #[must_use]
        pub fn maximize(self, maximize: bool) -> Self {
            Self { maximizes: maximize, ..self }
        }

        /// Whether the greatest cost is sought.
        pub fn maximizes(&self) -> bool {
            self.maximizes
        }

        /// The number of facilities.
        pub fn facilities(&self) -> usize {
            self.flow.rows()
        }

        /// The cost of an assignment by the plain formula, whether or not it honours the constraints.
        /// Decimals are rounded once, at the end.
        pub fn cost(&self, assignment: &[usize]) -> Result<$number, Error> {
            self.check(assignment)?;
            Ok(self.cost_of_valid(assignment))
        }

        /// Checks that each facility has a location, of its own unless there are capacities.
        pub(crate) fn check(&self, assignment: &[usize]) -> Result<(), Error> {
            let check =
                if self.rules.capacities.is_some() { assignment::check_range } else { assignment::check };
            check(assignment, self.facilities(), self.locations())
        }

        /// Checks that an assignment is valid and honours every rule.
        pub(crate) fn check_feasible(&self, assignment: &[usize]) -> Result<(), Error> {
            self.check(assignment).and_then(|()| self.rules.check(assignment))
        }
    };
}

pub(super) use methods_of_either_form;

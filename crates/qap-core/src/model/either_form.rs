//! What a dense and a sparse problem have in common.

/// The methods that need only `flow`, `length`, `rules`, `maximizes`, and the problem's own plain formula.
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

        /// Keeps two facilities at least this far from each other, in both directions and by the first term's distances.
        pub fn min_distance(self, first: usize, second: usize, limit: f64) -> Result<Self, Error> {
            self.with_rule(Rule::MinDistance(first, second, limit))
        }

        /// Keeps two facilities at most this far from each other, in both directions and by the first term's distances.
        pub fn max_distance(self, first: usize, second: usize, limit: f64) -> Result<Self, Error> {
            self.with_rule(Rule::MaxDistance(first, second, limit))
        }

        /// Lets at most this many facilities leave the locations that `today` gives them. That layout may itself break
        /// constraints. If moves have a cost too, both must count from the same layout.
        pub fn with_max_moves(mut self, today: &[usize], most: usize) -> Result<Self, Error> {
            self.set_today(today, self.rules.move_cost.is_some())?;
            self.rules.max_moves = Some(most);
            Ok(self)
        }

        fn set_today(&mut self, today: &[usize], must_stay: bool) -> Result<(), Error> {
            self.check(today)?;
            if must_stay && self.rules.today != today {
                let cause = "the cost of moves and the cap on moves count from different layouts";
                return Err(Error::Assignment(cause.into()));
            }
            self.rules.today = today.to_vec();
            Ok(())
        }

        /// Whether an assignment breaks a rule, which need not be one of the problem's own.
        #[doc(hidden)]
        pub fn breaks(&self, rule: &Rule, assignment: &[usize]) -> bool {
            self.rules.is_broken(rule, assignment, &|from, to| self.length(from, to))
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

        /// The factor that turns a cost into one of which less is better.
        pub(crate) fn sign(&self) -> f64 {
            if self.maximizes { -1.0 } else { 1.0 }
        }

        /// The number of facilities.
        pub fn facilities(&self) -> usize {
            self.flow().rows()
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
        #[doc(hidden)]
        pub fn check_feasible(&self, assignment: &[usize]) -> Result<(), Error> {
            self.check(assignment)?;
            self.rules.check(assignment, &|from, to| self.length(from, to))
        }

        /// Fails if it is quick to see that the rules on distances, or the cap on moves, cannot be met.
        pub(crate) fn check_conflicts(&self) -> Result<(), Error> {
            let (shape, length) = ([self.facilities(), self.locations()], |from, to| self.length(from, to));
            self.rules.check_conflicts(shape, &length, || self.range_of_lengths())
        }

        /// Today's layout if moves are capped, or else the guess, provided that it honours every rule.
        pub(crate) fn first_feasible(&self, guess: Vec<usize>) -> Result<Vec<usize>, Error> {
            let today = self.rules.max_moves.map(|_| self.rules.today.clone());
            today.into_iter().chain([guess]).find(|it| self.check_feasible(it).is_ok()).ok_or(Error::NotFound)
        }
    };
}

pub(super) use methods_of_either_form;

//! Says which rules an assignment breaks.

use super::{Labelled, impassable};
use crate::message::{Message, named};

impl Labelled {
    /// The constraints and the capacities that a valid assignment breaks, in the user's words.
    ///
    /// The answer of [`Self::solve`] breaks none. To a [`Solver`](qap_core::Solver) that is given [`Self::problem`], an
    /// infinite distance is only a very long one, so its result should be checked for flows that cross it.
    pub fn broken_constraints(&self, assignment: &[usize]) -> Vec<Message> {
        let broken =
            self.constraints.iter().filter(|constraint| self.problem.breaks(&constraint.rule, assignment));
        let mut broken = Vec::from_iter(broken.map(|constraint| constraint.describe(self.labels())));
        let is_at_depot = |&facility: &usize| Some(assignment[facility]) == self.depot;
        let at_depot =
            (0..assignment.len()).filter(is_at_depot).map(|facility| self.facilities.mention(facility));
        broken.extend(at_depot.map(|name| format!("{name} is at the depot, which holds nothing")));
        broken.extend(self.broken_capacities(assignment));
        let moves = self.problem.rules().moves(assignment);
        if let Some(most) = self.problem.rules().max_moves().filter(|&most| moves > most) {
            broken.push(format!(
                "it makes {}, but {} is {most}",
                qap_text::count(moves, "move"),
                named("max_moves")
            ));
        }
        let at = |facility| {
            format!(
                "{} at {}",
                self.facilities.mention(facility),
                self.locations.mention(assignment[facility])
            )
        };
        let crossings = impassable::crossings(&self.problem, assignment).into_iter();
        broken
            .extend(crossings.map(|(from, to)| format!("no flow may pass from {} to {}", at(from), at(to))));
        broken.into_iter().map(Message).collect()
    }

    /// The locations that hold too much or too little of a resource.
    fn broken_capacities(&self, assignment: &[usize]) -> Vec<String> {
        let mut broken = Vec::new();
        for resource in self.problem.capacities().into_iter().flat_map(|capacities| capacities.resources()) {
            let (loads, unit) = (
                resource.loads(assignment),
                resource.name().map(|name| format!(" {name}")).unwrap_or_default(),
            );
            let describe = |location: usize, fault: &str, limit: &str, limits: &[f64]| {
                let ([load, amount], name) = (
                    [loads[location], limits[location]].map(qap_text::brief),
                    self.locations.mention(location),
                );
                format!("{name} is {fault}: it holds {load}{unit}, but its {limit} is {amount}")
            };
            let overloaded =
                resource.overloaded(assignment).into_iter().filter(|&location| Some(location) != self.depot);
            broken.extend(overloaded.map(|at| describe(at, "overloaded", "capacity", resource.limits())));
            broken.extend(
                resource
                    .underloaded(assignment)
                    .into_iter()
                    .map(|at| describe(at, "underloaded", "minimum", resource.minimums())),
            );
        }
        broken
    }
}

//! Reorders a problem, and may exchange its two matrices, so that its swaps are cheap.

use std::borrow::Cow;

use crate::{
    Problem,
    analysis::{Kinds, interchangeable},
    model::{Interrupted, map_rows},
};

/// An equivalent problem whose flows are the matrix that is cheaper to move, and whose
/// interchangeable facilities are neighbours.
pub(crate) struct Reordering<'a> {
    pub problem: Cow<'a, Problem>,
    pub kinds: Kinds,
    /// The original number of each facility; or of each location, if the two were exchanged.
    order: Vec<usize>,
    exchanged: bool,
}

impl<'a> Reordering<'a> {
    pub fn unchanged(problem: &'a Problem) -> Self {
        let n = problem.size();
        Self {
            problem: Cow::Borrowed(problem),
            kinds: Kinds::distinct(n),
            order: (0..n).collect(),
            exchanged: false,
        }
    }

    pub fn new(problem: &'a Problem, interrupted: Interrupted) -> Option<Self> {
        let facilities = interchangeable(problem, false, interrupted)?;
        let effort = |side: usize, kinds: usize| {
            let filled = |row| {
                problem.terms().flat_map(|term| term[side].row(row)).filter(|&&value| value != 0).count()
            };
            Some(kinds * map_rows(problem.size(), interrupted, filled)?.iter().sum::<usize>())
        };
        // Penalties are on pairs of facilities, which must therefore stay facilities.
        let may_exchange = problem.penalties.is_empty();
        let locations = if may_exchange { interchangeable(problem, true, interrupted)? } else { Vec::new() };
        let exchanged = may_exchange && effort(1, locations.len())? < effort(0, facilities.len())?;
        let groups = if exchanged { locations } else { facilities };
        let (kinds, order) = (Kinds::of_sizes(groups.iter().map(Vec::len)), groups.concat());
        let problem = match (exchanged, order.is_sorted()) {
            (false, true) => Cow::Borrowed(problem),
            _ => Cow::Owned(problem.reordered(exchanged, &order, interrupted)?),
        };
        Some(Self { problem, kinds, order, exchanged })
    }

    /// The inverse of [`Self::restore`].
    pub fn reorder(&self, assignment: &[usize]) -> Vec<usize> {
        let mut places = assignment.to_vec();
        if self.exchanged {
            assignment.iter().enumerate().for_each(|(facility, &location)| places[location] = facility);
        }
        self.order.iter().map(|&original| places[original]).collect()
    }

    /// The same assignment in the original problem.
    pub fn restore(&self, assignment: &[usize]) -> Vec<usize> {
        let mut restored = vec![0; assignment.len()];
        for (&original, &place) in self.order.iter().zip(assignment) {
            let (facility, location) = if self.exchanged { (place, original) } else { (original, place) };
            restored[facility] = location;
        }
        restored
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        engine::Random,
        testing::{Shape, shuffled, with_kinds},
    };

    #[test]
    fn kinds_are_found_on_either_side_and_costs_are_kept() {
        let random = &mut Random::new(1);
        for (shape, exchanged) in Shape::all().flat_map(|shape| [(shape, false), (shape, true)]) {
            let grouped = with_kinds(&shape.problem(20, 999, 999, random), &[9, 1, 6, 4]);
            let shuffled_kinds = grouped.reordered(false, &shuffled(20, random), &|| false).unwrap();
            let problem = shuffled_kinds.reordered(exchanged, &shuffled(20, random), &|| false).unwrap();
            let reordering = Reordering::new(&problem, &|| false).unwrap();
            assert_eq!((reordering.exchanged, reordering.kinds.firsts().len()), (exchanged, 4));

            let (assignment, other) = (shuffled(20, random), shuffled(20, random));
            let cost = reordering.problem.cost(&assignment);
            assert_eq!(problem.cost(&reordering.restore(&assignment)), cost);
            assert_eq!(reordering.reorder(&reordering.restore(&assignment)), assignment);
            let by_location = reordering.kinds.by_location(&assignment);
            assert_eq!(reordering.problem.cost(&reordering.kinds.assignment(&by_location, &other)), cost);
            assert_eq!(reordering.kinds.assignment(&by_location, &assignment), assignment);
        }
    }
}

//! The problem as people have it, restated in the one form that searches take: square, in
//! integers, unconstrained and minimised. Every algorithm thereby honours every option.

use std::borrow::Cow;

use super::scale::Scale;
use crate::{
    Error, MAX_COST, Matrix, Number, Problem,
    model::{Interrupted, assignment::with_spare_locations, map_rows},
};

/// Fixed facilities are taken out, and their flows become linear costs. Facilities without flows
/// fill the spare locations. A forbidden placement costs more than any two assignments differ.
pub(crate) struct Reduction<'a, N> {
    original: &'a Problem<N>,
    pub problem: Cow<'a, Problem>,
    /// The original numbers of the free facilities and locations. The fillers come after them.
    facilities: Vec<usize>,
    locations: Vec<usize>,
    /// An original assignment, right for the fixed facilities.
    template: Vec<usize>,
    /// Whether there are penalties, so that a search needs a feasible start.
    pub has_penalties: bool,
    /// What the fixed facilities cost among themselves.
    constant: i64,
    factor: f64,
    /// No reduced cost is larger, even if all its terms have one sign.
    magnitude: i64,
    /// How far a reduced cost may be from the truth. It is 0 unless the numbers had to be rounded.
    pub error: i64,
    swap_error: i64,
}

impl<'a, N: Number> Reduction<'a, N> {
    /// Needs an assignment that honours the constraints. Returns `None` if interrupted.
    pub fn new(
        original: &'a Problem<N>,
        feasible: &[usize],
        interrupted: Interrupted,
    ) -> Option<Result<Self, Error>> {
        let (size, all_locations) = (original.facilities(), 0..original.locations());
        let template = feasible.to_vec();
        if let Some(plain) = original.as_integers().filter(|problem| problem.is_plain()) {
            let (problem, facilities, locations) =
                (Cow::Borrowed(plain), (0..size).collect(), all_locations.collect());
            return Some(Ok(Self {
                original,
                problem,
                facilities,
                locations,
                template,
                has_penalties: false,
                constant: 0,
                factor: 1.0,
                magnitude: MAX_COST,
                error: 0,
                swap_error: 0,
            }));
        }
        let allowed = map_rows(size, interrupted, |i| original.allowed_row(i))?;
        let has_choice = map_rows(size, interrupted, |i| {
            all_locations.clone().any(|l| l != feasible[i] && allowed[i][l])
        })?;
        let (mut facilities, mut fixed): (Vec<_>, Vec<_>) = (0..size).partition(|&i| has_choice[i]);
        // A problem needs one facility.
        if facilities.is_empty() {
            facilities.extend(fixed.pop());
        }
        let mut taken = vec![false; original.locations()];
        fixed.iter().for_each(|&j| taken[feasible[j]] = true);
        let locations: Vec<_> = all_locations.filter(|&l| !taken[l]).collect();
        let is_penalised = |i: usize| locations.iter().any(|&l| !allowed[facilities[i]][l]);
        let penalties =
            map_rows(facilities.len(), interrupted, |i| usize::from(is_penalised(i)))?.iter().sum();

        let scale = Scale::new(original, penalties, interrupted)?;
        let sign = if original.maximizes() { -1 } else { 1 };
        let flow = |i, j| sign * original.flow()[(i, j)].scaled(scale.flow);
        let distance = |l, m| original.distance()[(l, m)].scaled(scale.distance);
        let linear = |i, l| sign * original.linear_at(i, l).scaled(scale.cost);
        let own_cost = |i: usize| {
            linear(i, feasible[i])
                + fixed.iter().map(|&j| flow(i, j) * distance(feasible[i], feasible[j])).sum::<i64>()
        };
        let constant = map_rows(fixed.len(), interrupted, |k| own_cost(fixed[k]))?.iter().sum();

        let n = locations.len();
        let free_flow =
            |i: usize, j: usize| facilities.get(i).zip(facilities.get(j)).map_or(0, |(&i, &j)| flow(i, j));
        let free_distance = |l: usize, m: usize| distance(locations[l], locations[m]);
        let mut problem = Problem::new(
            Matrix::from_fn_unless(interrupted, (n, n), free_flow)?,
            Matrix::from_fn_unless(interrupted, (n, n), free_distance)?,
        );
        if original.linear().is_some() || penalties > 0 || !fixed.is_empty() {
            // A free facility's flows with the fixed ones, both ways, and the distances that they travel.
            let flows = |i: usize| fixed.iter().flat_map(|&j| [flow(i, j), flow(j, i)]).collect();
            let distances = |l: usize| {
                fixed.iter().flat_map(|&j| [distance(l, feasible[j]), distance(feasible[j], l)]).collect()
            };
            let flows: Vec<Vec<_>> = map_rows(facilities.len(), interrupted, |i| flows(facilities[i]))?;
            let distances: Vec<Vec<_>> = map_rows(n, interrupted, |l| distances(locations[l]))?;
            let linear = Matrix::from_fn_unless(interrupted, (n, n), |i, l| match facilities.get(i) {
                None => 0,
                Some(&facility) => {
                    let penalty = if allowed[facility][locations[l]] { 0 } else { 2 * scale.magnitude + 1 };
                    let shared: i64 =
                        flows[i].iter().zip(&distances[l]).map(|(flow, distance)| flow * distance).sum();
                    linear(facility, locations[l]) + shared + penalty
                }
            })?;
            problem = problem.and_then(|problem| problem.with_linear(linear));
        }
        Some(problem.map(|problem| Self {
            original,
            problem: Cow::Owned(problem),
            facilities,
            locations,
            template,
            has_penalties: penalties > 0,
            constant,
            factor: scale.cost,
            magnitude: scale.magnitude,
            error: scale.error,
            swap_error: scale.swap_error,
        }))
    }

    /// How many of the reduced problem's facilities are not fillers.
    pub fn real_facilities(&self) -> usize {
        self.facilities.len()
    }

    /// For each of those and each location, whether it may go there.
    pub fn allowed(&self) -> Vec<bool> {
        let rows = self.facilities.iter().map(|&facility| self.original.allowed_row(facility));
        rows.flat_map(|row| self.locations.iter().map(move |&location| row[location])).collect()
    }

    /// The reduced form of a feasible assignment.
    pub fn reduce(&self, assignment: &[usize]) -> Vec<usize> {
        let place = |&facility: &usize| self.locations.partition_point(|&l| l < assignment[facility]);
        with_spare_locations(self.facilities.iter().map(place).collect(), self.locations.len())
    }

    pub fn restore(&self, reduced: &[usize]) -> Vec<usize> {
        let mut assignment = self.template.clone();
        self.facilities
            .iter()
            .zip(reduced)
            .for_each(|(&facility, &l)| assignment[facility] = self.locations[l]);
        assignment
    }

    /// A reduced cost in the original's units and sign.
    pub fn restore_cost(&self, reduced: i64) -> N {
        let cost = reduced + self.constant;
        N::unscaled(if self.original.maximizes() { -cost } else { cost }, self.factor)
    }

    /// A lower bound on reduced costs, as a bound on the original's. A decimal such as 0.1 is not exactly what it says,
    /// so a cost may differ from the written one in its last bits.
    pub fn restore_bound(&self, reduced: i64) -> N {
        let bound = self.restore_cost(reduced - self.error);
        if N::IS_INTEGER || self.error > 0 || self.factor <= 1.0 {
            return bound;
        }
        let margin = 4.0 * f64::EPSILON * self.magnitude as f64 / self.factor;
        N::from_f64(bound.to_f64() + if self.original.maximizes() { margin } else { -margin })
    }

    /// No swap with this reduced delta or more improves.
    pub fn hopeless_delta(&self) -> i64 {
        self.swap_error
    }

    /// Whether a swap, with a reduced delta that is not hopeless, improves in the original's numbers.
    pub fn swap_improves(&self, assignment: &[usize], (first, second): (usize, usize), delta: i64) -> bool {
        delta < -self.swap_error || {
            let mut swapped = assignment.to_vec();
            swapped.swap(first, second);
            self.original.improves(&self.restore(assignment), &self.restore(&swapped))
        }
    }

    /// Whether one reduced assignment, with its reduced cost, is better than another in the original's numbers.
    pub fn improves(&self, (old_cost, old): (i64, &[usize]), (new_cost, new): (i64, &[usize])) -> bool {
        if self.error == 0 || old_cost.abs_diff(new_cost) > 2 * self.error.unsigned_abs() {
            return new_cost < old_cost;
        }
        self.original.improves(&self.restore(old), &self.restore(new))
    }
}

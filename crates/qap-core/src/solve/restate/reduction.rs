//! The problem as people have it, restated in the one form that searches take: square, in
//! integers, unconstrained and minimised. Every algorithm thereby honours every option.

use std::{borrow::Cow, cell::LazyCell, sync::Arc};

use super::scale::Scale;
use crate::{
    Error, MAX_COST, Matrix, Number, Problem,
    model::{
        CapPenalty, Interrupted, PairPenalty, Penalties, Term, assignment::with_spare_locations, map_rows,
    },
};

/// Fixed facilities are taken out, and their flows become linear costs. Facilities without flows
/// fill the spare locations. A forbidden placement, or any other broken rule, costs more than any two assignments differ.
pub(crate) struct Reduction<'a, N> {
    original: &'a Problem<N>,
    pub problem: Cow<'a, Problem>,
    /// The original numbers of the free facilities and locations. The fillers come after them.
    facilities: Vec<usize>,
    locations: Vec<usize>,
    /// An original assignment, right for the fixed facilities.
    template: Vec<usize>,
    /// Whether there are penalties, so that a search needs a start with each facility at an allowed location.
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
    /// Needs an assignment with each facility at an allowed location. Returns `None` if interrupted.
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
        let mut stays_in = map_rows(size, interrupted, |i| {
            all_locations.clone().any(|l| l != feasible[i] && allowed[i][l])
        })?;
        original.rules.spacings().flat_map(|(pair, _)| pair).for_each(|facility| stays_in[facility] = true);
        let (mut facilities, mut fixed): (Vec<_>, Vec<_>) = (0..size).partition(|&i| stays_in[i]);
        // A problem needs one facility.
        if facilities.is_empty() {
            facilities.extend(fixed.pop());
        }
        let mut taken = vec![false; original.locations()];
        fixed.iter().for_each(|&j| taken[feasible[j]] = true);
        let locations: Vec<_> = all_locations.filter(|&l| !taken[l]).collect();
        let is_penalised = |i: usize| locations.iter().any(|&l| !allowed[facilities[i]][l]);
        let placements: usize =
            map_rows(facilities.len(), interrupted, |i| usize::from(is_penalised(i)))?.iter().sum();
        let penalties = placements + original.rules.spacings().count() + original.rules.cap().iter().len();

        let scale = Scale::new(original, penalties, interrupted)?;
        let (sign, terms) = (if original.maximizes() { -1 } else { 1 }, 0..original.terms.len());
        let flow = |term: usize, i, j| sign * original.terms[term].flow[(i, j)].scaled(scale.terms[term][0]);
        let distance = |term: usize, l, m| original.terms[term].distance[(l, m)].scaled(scale.terms[term][1]);
        let linear = |i, l| sign * original.linear_at(i, l).scaled(scale.cost);
        let with_fixed = || terms.clone().flat_map(|term| fixed.iter().map(move |&j| (term, j)));
        let own_cost = |i: usize| {
            let of_flows =
                with_fixed().map(|(term, j)| flow(term, i, j) * distance(term, feasible[i], feasible[j]));
            linear(i, feasible[i]) + of_flows.sum::<i64>()
        };
        let constant = map_rows(fixed.len(), interrupted, |k| own_cost(fixed[k]))?.iter().sum();

        let n = locations.len();
        let free_term = |term| {
            let flow = |i, j| facilities.get(i).zip(facilities.get(j)).map_or(0, |(&i, &j)| flow(term, i, j));
            let distance = |l: usize, m: usize| distance(term, locations[l], locations[m]);
            Some(Term {
                flow: Matrix::from_fn_unless(interrupted, (n, n), flow)?,
                distance: Matrix::from_fn_unless(interrupted, (n, n), distance)?,
            })
        };
        let (free_terms, mut free_linear) = (terms.clone().map(free_term).collect::<Option<_>>()?, None);
        if original.linear().is_some() || placements > 0 || !fixed.is_empty() {
            // A free facility's flows with the fixed ones, both ways, and the distances that they travel. Each flow is
            // multiplied at every location, so zeros are left out, or sparse flows would take cubic time.
            let flows = |i: usize| {
                let all = with_fixed().flat_map(|(term, j)| [flow(term, i, j), flow(term, j, i)]);
                all.enumerate().filter(|&(_, flow)| flow != 0).collect()
            };
            let distances = |l: usize| {
                let both_ways = |(term, j): (usize, usize)| {
                    [distance(term, l, feasible[j]), distance(term, feasible[j], l)]
                };
                with_fixed().flat_map(both_ways).collect()
            };
            let flows: Vec<Vec<_>> = map_rows(facilities.len(), interrupted, |i| flows(facilities[i]))?;
            let distances: Vec<Vec<_>> = map_rows(n, interrupted, |l| distances(locations[l]))?;
            let linear = Matrix::from_fn_unless(interrupted, (n, n), |i, l| match facilities.get(i) {
                None => 0,
                Some(&facility) => {
                    let penalty = if allowed[facility][locations[l]] { 0 } else { 2 * scale.magnitude + 1 };
                    let shared: i64 = flows[i].iter().map(|&(k, flow)| flow * distances[l][k]).sum();
                    linear(facility, locations[l]) + shared + penalty
                }
            })?;
            free_linear = Some(linear);
        }
        let mut problem = Problem::of_terms(free_terms, free_linear);
        problem.penalties =
            penalties_of(original, [&facilities, &locations], feasible, 2 * scale.magnitude + 2);
        Some(problem.checked().map(|problem| Self {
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

    /// Whether an assignment with this reduced cost breaks a rule.
    pub fn is_penalised(&self, cost: i64) -> bool {
        cost >= self.least_penalised()
    }

    pub fn least_penalised(&self) -> i64 {
        self.magnitude + 1
    }

    /// The reduced form of an assignment that has each facility at an allowed location.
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

/// Takes the original numbers of the free facilities and locations, and an assignment that is right for the others.
fn penalties_of<N: Number>(
    original: &Problem<N>,
    [facilities, locations]: [&[usize]; 2],
    template: &[usize],
    price: i64,
) -> Penalties {
    let (rules, n) = (&original.rules, locations.len());
    let table = LazyCell::new(|| {
        Arc::new(Matrix::from_fn(n, n, |l, m| original.distance()[(locations[l], locations[m])].to_f64()))
    });
    let pairs = rules.spacings().map(|(pair, spacing)| {
        let facilities = pair.map(|facility| facilities.partition_point(|&free| free < facility));
        PairPenalty { facilities, spacing, distances: Arc::clone(&table), price }
    });
    let cap = rules.cap().map(|most| {
        let moves_of_free =
            facilities.iter().filter(|&&facility| template[facility] != rules.today[facility]).count();
        let homes = facilities.iter().map(|&facility| locations.binary_search(&rules.today[facility]).ok());
        CapPenalty {
            homes: homes.collect(),
            most: most as isize - (rules.moves(template) - moves_of_free) as isize,
            price,
        }
    });
    Penalties { pairs: pairs.collect(), cap }
}

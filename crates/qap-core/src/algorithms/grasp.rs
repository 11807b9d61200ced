//! The construction of Figure 1 in Gunawan, Ng and Poh; step numbers are theirs.

use std::collections::BinaryHeap;

use super::parameter::Range;
use crate::{
    Error, Matrix, Problem,
    engine::{Method, Random, Search},
    model::{Interrupted, map_rows},
};

/// Parameters of the greedy randomised construction. The paper gives no values for them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Grasp {
    /// β, the share of the largest flows and shortest distances that may start a construction. Default 0.1.
    pub beta: f64,
    /// γ, the share of the cheapest candidates that each step chooses from. Default 0.5.
    pub gamma: f64,
}

impl Default for Grasp {
    fn default() -> Self {
        Self { beta: 0.1, gamma: 0.5 }
    }
}

impl Method for Grasp {
    fn validate(&self) -> Result<(), Error> {
        Range::Fraction.check("beta", self.beta)?;
        Range::Fraction.check("gamma", self.gamma)
    }

    fn default_iterations(&self, _size: usize) -> u64 {
        1
    }

    fn may_restate(&self) -> bool {
        false
    }

    fn run(&self, search: &mut Search) -> Option<()> {
        loop {
            search.monitor.next_iteration()?;
            let assignment = self.construct(search);
            search.offer(&assignment);
        }
    }
}

impl Grasp {
    /// Builds one assignment in O(n³). If interrupted, it places the remaining facilities at random.
    pub(super) fn construct(&self, search: &mut Search) -> Vec<usize> {
        let interrupted = || search.monitor.interrupted();
        let begun = self
            .first_two(search.problem, &mut search.random, &interrupted)
            .and_then(|first_two| Some((first_two, Partial::new(search.problem, &interrupted)?)));
        let Some((first_two, mut partial)) = begun else { return search.random_assignment() };
        for (facility, location) in first_two.into_iter().take_while(|_| !interrupted()) {
            partial.place(facility, location);
        }
        while !partial.facilities.is_empty() && !interrupted() {
            // Steps 5–9. Drawing the rank first spares sorting the list.
            let rank = search.random.below(share(self.gamma, partial.facilities.len()));
            let (facility, location) = partial.cheapest(rank);
            partial.place(facility, location);
        }
        partial.complete(&mut search.random)
    }

    /// Steps 1–4: one heavy flow on one short distance, of the first term.
    fn first_two(
        &self,
        problem: &Problem,
        random: &mut Random,
        interrupted: Interrupted,
    ) -> Option<[(usize, usize); 2]> {
        let pairs = problem.size() * (problem.size() - 1) / 2;
        let kept = share(self.beta, pairs);
        let flows = least_pairs(problem.flow(), -1, kept, interrupted)?;
        let distances = least_pairs(problem.distance(), 1, kept, interrupted)?;
        let mut candidates: Vec<_> = flows
            .into_iter()
            .zip(distances)
            .map(|((negated_flow, i, j), (distance, k, l))| (-negated_flow * distance, [(i, k), (j, l)]))
            .collect();
        let rank = random.below(share(self.gamma * self.beta, pairs));
        let (_, (_, placements), _) = candidates.select_nth_unstable(rank);
        Some(placements.map(|(facility, location)| (facility.into(), location.into())))
    }
}

/// ⌊fraction · count⌋, but never an empty list.
fn share(fraction: f64, count: usize) -> usize {
    ((fraction * count as f64) as usize).max(1)
}

/// The `count` pairs with the least `sign · (entry there + entry back)`, in rising order.
fn least_pairs(
    matrix: &Matrix,
    sign: i64,
    count: usize,
    interrupted: Interrupted,
) -> Option<Vec<(i64, u16, u16)>> {
    let both_ways = |i, j| (sign * (matrix[(i, j)] + matrix[(j, i)]), i as u16, j as u16);
    let n = matrix.rows();
    let (mut pairs, mut bar) = (Vec::new(), None);
    map_rows(n, interrupted, |i| {
        pairs.extend((i + 1..n).map(|j| both_ways(i, j)).filter(|&pair| bar.is_none_or(|bar| pair < bar)));
        // Selecting as the list grows keeps each step short.
        if pairs.len() >= 2 * count || i == n - 1 {
            bar = Some(*pairs.select_nth_unstable(count - 1).1);
            pairs.truncate(count);
        }
    })?;
    pairs.sort_unstable();
    Some(pairs)
}

/// An assignment under construction.
struct Partial<'a> {
    problem: &'a Problem,
    assignment: Vec<usize>,
    /// The facilities and locations that are still free, in rising order.
    facilities: Vec<usize>,
    locations: Vec<usize>,
    /// What each free facility would add at each free location.
    costs: Vec<Vec<i64>>,
}

impl<'a> Partial<'a> {
    fn new(problem: &'a Problem, interrupted: Interrupted) -> Option<Self> {
        let n = problem.size();
        let diagonal = |matrix: &Matrix| Vec::from_iter((0..n).map(|k| matrix[(k, k)]));
        let diagonals = Vec::from_iter(problem.terms().map(|matrices| matrices.map(diagonal)));
        let alone = |i: usize, k: usize| {
            diagonals
                .iter()
                .fold(problem.linear_at(i, k), |sum, [flows, distances]| sum + flows[i] * distances[k])
        };
        Some(Self {
            problem,
            assignment: vec![0; n],
            facilities: (0..n).collect(),
            locations: (0..n).collect(),
            costs: map_rows(n, interrupted, |i| (0..n).map(|k| alone(i, k)).collect())?,
        })
    }

    fn place(&mut self, facility: usize, location: usize) {
        self.assignment[facility] = location;
        let row = self.facilities.partition_point(|&free| free < facility);
        let column = self.locations.partition_point(|&free| free < location);
        self.facilities.remove(row);
        self.locations.remove(column);
        self.costs.remove(row);
        self.costs.iter_mut().for_each(|costs| _ = costs.remove(column));

        for [flow, distance] in self.problem.terms() {
            let distances: Vec<_> =
                self.locations.iter().map(|&k| (distance[(k, location)], distance[(location, k)])).collect();
            for (costs, &i) in self.costs.iter_mut().zip(&self.facilities) {
                let (sent, received) = (flow[(i, facility)], flow[(facility, i)]);
                for (cost, (there, back)) in costs.iter_mut().zip(&distances) {
                    *cost += sent * there + received * back;
                }
            }
        }
    }

    /// The free facility and location of this rank by cost, counted from 0.
    fn cheapest(&self, rank: usize) -> (usize, usize) {
        let mut kept = BinaryHeap::from(vec![(i64::MAX, 0, 0); rank + 1]);
        let mut worst = (i64::MAX, 0, 0);
        for (costs, &facility) in self.costs.iter().zip(&self.facilities) {
            for (&cost, &location) in costs.iter().zip(&self.locations) {
                if cost < worst.0 {
                    kept.pop();
                    kept.push((cost, facility, location));
                    worst = kept.peek().copied().unwrap_or(worst);
                }
            }
        }
        (worst.1, worst.2)
    }

    fn complete(mut self, random: &mut Random) -> Vec<usize> {
        random.shuffle(&mut self.locations);
        for (facility, location) in self.facilities.into_iter().zip(self.locations) {
            self.assignment[facility] = location;
        }
        self.assignment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Shape, shuffled};

    #[test]
    fn a_construction_starts_with_a_heavy_flow_on_a_short_distance() {
        let flow = Matrix::from_fn(5, 5, |i, j| if (i, j) == (3, 1) { 9 } else { 1 });
        let distance = Matrix::from_fn(5, 5, |k, l| if (k, l) == (2, 4) { 1 } else { 9 });
        let first_two =
            Grasp::default()
                .first_two(&Problem::new(flow, distance).unwrap(), &mut Random::new(1), &|| false);
        assert_eq!(first_two, Some([(1, 2), (3, 4)]));
    }

    #[test]
    fn candidates_are_ranked_by_the_cost_that_they_add() {
        let random = &mut Random::new(1);
        for shape in Shape::all() {
            let problem = shape.problem(7, 9, 9, random);
            let (f, d) = (problem.flow(), problem.distance());
            let placed: Vec<_> = shuffled(7, random).into_iter().zip(shuffled(7, random)).take(3).collect();
            let mut partial = Partial::new(&problem, &|| false).unwrap();
            placed.iter().for_each(|&(j, l)| partial.place(j, l));
            let mut candidates = Vec::new();
            for &i in &partial.facilities {
                for &k in &partial.locations {
                    let shared: i64 =
                        placed.iter().map(|&(j, l)| f[(i, j)] * d[(k, l)] + f[(j, i)] * d[(l, k)]).sum();
                    candidates.push((shared + f[(i, i)] * d[(k, k)] + problem.linear_at(i, k), i, k));
                }
            }
            candidates.sort();
            for (rank, &(_, i, k)) in candidates.iter().enumerate() {
                assert_eq!(partial.cheapest(rank), (i, k));
            }
        }
    }
}

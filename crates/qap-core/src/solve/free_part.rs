//! A large problem in which nearly everything is fixed is solved as the small problem that is left.

use super::{best::Best, settings::Settings};
use crate::{Distances, Error, Matrix, Outcome, Progress, SparseMatrix, SparseProblem, model::Places};

/// The part's distances and linear costs are full tables, so it has at most this many locations.
const MOST_LOCATIONS: usize = 1_000;
/// How many products of a flow and a distance its linear costs may take.
const MOST_WORK: usize = 50_000_000;
/// A bound is moved out by this share of the costs, for the rounding in those sums.
const ROUNDING: f64 = 1e-12;

pub(super) struct FreePart<'a> {
    whole: &'a SparseProblem,
    /// Flows to and from fixed facilities are linear costs here.
    part: SparseProblem,
    /// The whole problem's numbers for the part's facilities and locations, in rising order.
    facilities: Vec<usize>,
    locations: Vec<usize>,
    feasible: Vec<usize>,
}

impl<'a> FreePart<'a> {
    /// Gives `None` unless the part is small, and at most half of the whole.
    pub fn of(whole: &'a SparseProblem) -> Option<Self> {
        whole.is_basic().then_some(())?;
        let placements = &whole.rules.placements;
        let free_locations = whole.locations().checked_sub(placements.count_fixed())?;
        (free_locations <= MOST_LOCATIONS.min(whole.locations() / 2)).then_some(())?;
        let (feasible, mut is_taken) = (whole.feasible_assignment().ok()?, vec![false; whole.locations()]);
        let (fixed, facilities): (Vec<_>, Vec<_>) =
            (0..whole.facilities()).partition(|&facility| placements.is_fixed(facility));
        fixed.iter().for_each(|&facility| is_taken[feasible[facility]] = true);
        let locations = Vec::from_iter((0..whole.locations()).filter(|&location| !is_taken[location]));

        let (n, m, distances) = (facilities.len(), locations.len(), whole.distances());
        let mut linear = Vec::from_iter(
            facilities.iter().flat_map(|&i| locations.iter().map(move |&l| whole.linear_at(i, l))),
        );
        let (mut flows, mut work) = (Vec::new(), 0);
        for (from, to, flow) in whole.flow().entries() {
            let (row, is_sent) = match [from, to].map(|facility| facilities.binary_search(&facility)) {
                [Ok(i), Ok(j)] => {
                    flows.push((i, j, flow));
                    continue;
                }
                [Ok(i), Err(_)] => (i, true),
                [Err(_), Ok(j)] => (j, false),
                _ => continue,
            };
            work += m;
            (work <= MOST_WORK).then_some(())?;
            for (cost, &location) in linear[row * m..].iter_mut().zip(&locations) {
                let (start, end) =
                    if is_sent { (location, feasible[to]) } else { (feasible[from], location) };
                *cost += flow * distances.between(start, end);
            }
        }
        let table =
            Distances::table(Matrix::from_fn(m, m, |k, l| distances.between(locations[k], locations[l])))
                .ok()?;
        let linear = SparseMatrix::new(
            n,
            m,
            linear.iter().enumerate().map(|(cell, &cost)| (cell / m, cell % m, cost)),
        )
        .ok()?;
        let mut part = SparseProblem::new(SparseMatrix::new(n, n, flows).ok()?, table)
            .ok()?
            .with_linear(linear)
            .ok()?
            .maximize(whole.maximizes());
        for (i, facility) in facilities.iter().enumerate() {
            let renumbered = |listed: &std::collections::BTreeSet<usize>| {
                listed.iter().filter_map(|location| locations.binary_search(location).ok()).collect()
            };
            part.rules.placements.0.extend(placements.0.get(facility).map(|places| match places {
                Places::Only(listed) => (i, Places::Only(renumbered(listed))),
                Places::Except(listed) => (i, Places::Except(renumbered(listed))),
            }));
        }
        Some(Self { whole, part, facilities, locations, feasible })
    }

    /// Gives the part to `solve`, and everything that comes back is in the terms of the whole.
    pub fn solve(
        &self,
        settings: &Settings<f64>,
        best: &Best<f64>,
        solve: impl FnOnce(&Settings<f64>, &SparseProblem, &Best<f64>) -> Result<Outcome<f64>, Error>,
    ) -> Result<Outcome<f64>, Error> {
        settings.start.iter().try_for_each(|start| self.whole.check_feasible(start))?;
        let fixed_cost = self.whole.cost_of_valid(&self.feasible)
            - self.part.cost_of_valid(&self.narrowed(&self.feasible));
        let report = |progress: &Progress<f64>, assignment: &[usize]| {
            let whole = self.widened(assignment);
            best.offer(progress.map(|_| self.whole.cost_of_valid(&whole)), &whole);
        };
        let own = Settings {
            start: settings.start.as_deref().map(|start| self.narrowed(start)),
            target: settings.target.map(|target| target - fixed_cost),
            iterations: settings.budget(self.whole.size()),
            on_progress: None,
            on_best: best.is_watched().then_some(&report),
            ..settings.clone()
        };
        let found = solve(&own, &self.part, &Best::new(&own, self.part.maximizes(), best.clock))?;
        let assignment = self.widened(&found.assignment);
        let cost = self.whole.cost_of_valid(&assignment);
        let is_whole = [cost, fixed_cost]
            .iter()
            .chain(&found.bound)
            .all(|cost| cost.fract() == 0.0 && cost.abs() < 1e15);
        let margin = if is_whole {
            0.0
        } else {
            ROUNDING * (cost.abs() + fixed_cost.abs()) * if self.whole.maximizes() { 1.0 } else { -1.0 }
        };
        let bound = found.bound.map(|bound| if found.optimal { cost } else { bound + fixed_cost + margin });
        Ok(Outcome { assignment, cost, bound, ..found })
    }

    fn narrowed(&self, assignment: &[usize]) -> Vec<usize> {
        self.facilities
            .iter()
            .map(|&facility| self.locations.partition_point(|&location| location < assignment[facility]))
            .collect()
    }

    fn widened(&self, assignment: &[usize]) -> Vec<usize> {
        let mut whole = self.feasible.clone();
        self.facilities
            .iter()
            .zip(assignment)
            .for_each(|(&facility, &location)| whole[facility] = self.locations[location]);
        whole
    }
}

//! A whole assignment, and what its swaps would gain.

use super::{
    graph::Link,
    graphs::{Graphs, count_visit},
};
use crate::{SparseProblem, engine::Monitor, model::assignment::inverse};

pub(super) struct Layout<'a> {
    graphs: &'a Graphs,
    problem: &'a SparseProblem,
    locations: Vec<usize>,
    occupants: Vec<usize>,
    /// What each facility's links gain where it is. With this, a hub is cheap to judge against a small node.
    held: Vec<f64>,
    /// Whether a placement has a cost of its own: a linear one, or from loops in both graphs.
    has_own_gains: bool,
}

impl<'a> Layout<'a> {
    pub fn new(
        graphs: &'a Graphs,
        problem: &'a SparseProblem,
        assignment: &[usize],
        monitor: &mut Monitor,
    ) -> Option<Self> {
        let has_own_gains = problem.linear().is_some()
            || problem.rules.move_cost.is_some()
            || graphs.a.has_loops && graphs.b.has_loops;
        let (locations, occupants) = (assignment.to_vec(), inverse(assignment));
        let mut layout = Self { graphs, problem, locations, occupants, held: Vec::new(), has_own_gains };
        for facility in 0..graphs.size() {
            count_visit(monitor, facility)?;
            layout.held.push(layout.gain_of_links(facility, layout.locations[facility]));
        }
        Some(layout)
    }

    pub fn assignment(&self) -> &[usize] {
        &self.locations
    }

    pub fn occupant(&self, location: usize) -> usize {
        self.occupants[location]
    }

    /// About the share of the smaller graph's links that lie on links of the other.
    pub fn share_kept(&self) -> f64 {
        self.held.iter().sum::<f64>()
            / self.graphs.a.link_count().min(self.graphs.b.link_count()).max(1) as f64
    }

    /// Visits each neighbour whose link would lie on a link of the location, with those two links.
    pub fn for_each_kept(&self, facility: usize, location: usize, mut visit: impl FnMut(usize, Link, Link)) {
        let Graphs { a, b, .. } = self.graphs;
        if a.degree(facility) <= b.degree(location) {
            for &link in a.links(facility) {
                if let Some(image) = b.link(location, self.locations[link.node()]) {
                    visit(link.node(), link, image);
                }
            }
        } else {
            for &image in b.links(location) {
                if let Some(link) = a.link(facility, self.occupants[image.node()]) {
                    visit(link.node(), link, image);
                }
            }
        }
    }

    /// What exchanging the locations of two different facilities would add to the gain.
    pub fn swap_gain(&self, i: usize, j: usize) -> f64 {
        let (k, l) = (self.locations[i], self.locations[j]);
        // `held` has the link between the two twice, and `gain_of_links` does not have it.
        let between = self.graphs.a.link(i, j).and_then(|link| {
            self.graphs
                .b
                .link(k, l)
                .map(|image| f64::from(link.gain(image)) + f64::from(link.gain(image.reversed())))
        });
        let of_links = self.gain_of_links(i, l) + self.gain_of_links(j, k) - self.held[i] - self.held[j];
        let own = self.own_gain(i, l) - self.own_gain(i, k) + self.own_gain(j, k) - self.own_gain(j, l);
        of_links + between.unwrap_or(0.0) + own
    }

    pub fn swap(&mut self, i: usize, j: usize) {
        self.tell_neighbours([i, j], -1.0);
        self.occupants.swap(self.locations[i], self.locations[j]);
        self.locations.swap(i, j);
        self.tell_neighbours([i, j], 1.0);
        for facility in [i, j] {
            self.held[facility] = self.gain_of_links(facility, self.locations[facility]);
        }
    }

    /// Adds the gains of the facilities' links to what their neighbours hold, or takes them away.
    fn tell_neighbours(&mut self, facilities: [usize; 2], sign: f64) {
        let mut held = std::mem::take(&mut self.held);
        for facility in facilities {
            self.for_each_kept(facility, self.locations[facility], |neighbour, link, image| {
                held[neighbour] += sign * f64::from(link.gain(image));
            });
        }
        self.held = held;
    }

    fn gain_of_links(&self, facility: usize, location: usize) -> f64 {
        let mut gain = 0.0;
        self.for_each_kept(facility, location, |_, link, image| gain += f64::from(link.gain(image)));
        gain
    }

    fn own_gain(&self, facility: usize, location: usize) -> f64 {
        let problem = self.problem;
        if !self.has_own_gains || facility >= problem.facilities() {
            return 0.0;
        }
        let loops = problem.flow().get(facility, facility) * problem.distances().between(location, location);
        (problem.linear_at(facility, location) + loops) * self.graphs.gain_of_cost
    }
}

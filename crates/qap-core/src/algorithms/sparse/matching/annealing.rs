//! Swaps that take a facility next to where one of its neighbours is.

use super::{
    graphs::{Graphs, WORK_OF_ITERATION, count_work},
    layout::Layout,
};
use crate::engine::{Random, SparseSearch};

/// One proposal in so many is for any location.
const ANYWHERE: usize = 8;
/// The work of a proposal besides its links, in links.
const OVERHEAD: usize = 16;

/// A fall in a straight line from a temperature to zero. The unit is the gain of one link.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    pub temperature: f64,
    pub sweeps: usize,
}

impl Cooling {
    /// Longer with each round, so that annealing takes over where growth finds nothing.
    pub fn of_round(round: usize, random: &mut Random) -> Self {
        Self { temperature: 0.12 + 0.25 * random.unit(), sweeps: 50 * round * round.isqrt() }
    }
}

pub(super) fn anneal(
    graphs: &Graphs,
    layout: &mut Layout,
    cooling: Cooling,
    search: &mut SparseSearch,
) -> Option<()> {
    let fall = cooling.temperature / cooling.sweeps as f64;
    (0..cooling.sweeps).rev().try_for_each(|left| sweep(graphs, layout, fall * left as f64, search))
}

/// Proposes one swap for each facility, and takes it by Metropolis's rule.
fn sweep(graphs: &Graphs, layout: &mut Layout, temperature: f64, search: &mut SparseSearch) -> Option<()> {
    let (problem, mut work) = (search.problem, 0);
    for facility in 0..problem.facilities() {
        let (home, location) = (layout.assignment()[facility], propose(graphs, layout, facility, search));
        let partner = layout.occupant(location);
        work += OVERHEAD;
        if partner != facility
            && problem.rules.placements.allows(facility, location)
            && problem.rules.placements.allows(partner, home)
        {
            work += 2 * graphs.a.degree(facility).min(graphs.b.degree(location));
            work += 2 * graphs.a.degree(partner).min(graphs.b.degree(home));
            if is_taken(layout.swap_gain(facility, partner), temperature, &mut search.random) {
                layout.swap(facility, partner);
            }
        }
        if work >= WORK_OF_ITERATION {
            count_work(&mut search.monitor, std::mem::take(&mut work) - WORK_OF_ITERATION)?;
        }
    }
    search.monitor.next_iteration()
}

fn is_taken(gain: f64, temperature: f64, random: &mut Random) -> bool {
    gain > -1e-6 || gain > -16.0 * temperature && random.unit() < libm::exp(gain / temperature)
}

fn propose(graphs: &Graphs, layout: &Layout, facility: usize, search: &mut SparseSearch) -> usize {
    let SparseSearch { problem, random, .. } = search;
    let location = match random.below(ANYWHERE) {
        0 => None,
        1 if problem.linear().is_some() => problem
            .linear()
            .and_then(|linear| pick(linear.row(facility), random))
            .map(|entry| entry.0 as usize),
        2 if problem.rules.move_cost.is_some() => Some(problem.rules.today[facility]),
        _ if !graphs.attract => None,
        _ => pick(graphs.a.links(facility), random)
            .and_then(|link| pick(graphs.b.links(layout.assignment()[link.node()]), random))
            .map(|image| image.node()),
    };
    location.unwrap_or_else(|| random.below(graphs.size()))
}

fn pick<T: Copy>(items: &[T], random: &mut Random) -> Option<T> {
    items.get(random.below(items.len())).copied()
}

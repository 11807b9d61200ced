//! A problem with capacities, as items to be packed. A *layout* is the location of each item.

mod items;
mod mending;
mod obstacles;
mod relief;
mod transport;

use std::{cell::Cell, cmp::Reverse, collections::BTreeSet};

pub(crate) use items::{Items, Link};
pub(crate) use relief::{Movable, relieve};

use super::{Distances, SparseProblem};
use crate::{Capacities, Error, Rule};

/// The first layout is given up after this many chains of moves.
const MOST_CHAINS: usize = 20_000;

pub(crate) struct Packing<'a> {
    /// Facilities that must be together are one item.
    pub items: Items,
    pub limits: &'a [i64],
    /// The item of each facility.
    pub item_of: Vec<u32>,
    distances: &'a Distances,
}

impl<'a> Packing<'a> {
    /// Fails if it is quick to see that no layout exists. Afterwards, each item fits some location that it is allowed.
    pub fn of(problem: &'a SparseProblem, capacities: &'a Capacities) -> Result<Self, Error> {
        Self::of_items(
            Items::of_facilities(problem, &capacities.whole_sizes).linked(problem),
            problem,
            capacities,
        )
    }

    /// Fails as [`Self::of`] does, but sooner, since flows make no layout impossible.
    pub fn check(problem: &'a SparseProblem, capacities: &'a Capacities) -> Result<(), Error> {
        Self::of_items(Items::of_facilities(problem, &capacities.whole_sizes), problem, capacities).map(drop)
    }

    fn of_items(
        single: Items,
        problem: &'a SparseProblem,
        capacities: &'a Capacities,
    ) -> Result<Self, Error> {
        let together = || problem.rules.pairs(Rule::Together);
        let item_of = components(problem.facilities(), together());
        let items = if together().next().is_some() { single.merged(&item_of) } else { single };
        match obstacles::find(&items, capacities) {
            Some(obstacle) => Err(Error::Infeasible(obstacle.of_facilities(&item_of))),
            None => {
                Ok(Self { items, limits: &capacities.whole_limits, item_of, distances: problem.distances() })
            }
        }
    }

    /// Puts the items in turn, the hardest first, where the least room is left, and then [mends](Self::mend) the
    /// layout. It breaks capacities and `apart` rules where it finds no other way.
    pub fn first_layout(&self) -> Vec<u32> {
        let Self { items, limits, .. } = self;
        let mut order = Vec::from_iter(0..items.len());
        order.sort_by_cached_key(|&item| {
            Reverse((items.is_restricted(item), items.sizes[item], items.apart[item].len()))
        });
        let (mut rooms, mut layout) =
            (BTreeSet::from_iter(limits.iter().copied().zip(0..)), vec![u32::MAX; items.len()]);
        for item in order {
            let taken = BTreeSet::from_iter(items.apart[item].iter().map(|&other| layout[other as usize]));
            let is_allowed = |&&(_, location): &&(i64, u32)| items.allows(item, location as usize);
            let fitting = rooms
                .range((items.sizes[item], 0)..)
                .filter(is_allowed)
                .find(|room| !taken.contains(&room.1));
            let Some(&(room, location)) = fitting.or_else(|| rooms.iter().rfind(is_allowed)) else {
                continue;
            };
            rooms.remove(&(room, location));
            rooms.insert((room - items.sizes[item], location));
            layout[item] = location;
        }
        // The allowance counts chains of moves, so that the result does not depend on the clock.
        let chains = Cell::new(0);
        self.mend(&mut layout, &|| chains.replace(chains.get() + 1) > MOST_CHAINS);
        layout
    }

    pub fn assignment(&self, layout: &[u32]) -> Vec<usize> {
        self.item_of.iter().map(|&item| layout[item as usize] as usize).collect()
    }

    pub fn layout(&self, assignment: &[usize]) -> Vec<u32> {
        let mut layout = vec![0; self.items.len()];
        self.item_of
            .iter()
            .zip(assignment)
            .for_each(|(&item, &location)| layout[item as usize] = location as u32);
        layout
    }
}

/// Numbers the sets that the pairs join.
fn components(size: usize, pairs: impl Iterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut parents = Vec::from_iter(0..size);
    for pair in pairs {
        let [first, second] = pair.map(|mut node| {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        });
        parents[first.max(second)] = first.min(second);
    }
    let (mut numbers, mut next) = (vec![0; size], 0..);
    for (node, &parent) in parents.iter().enumerate() {
        numbers[node] = if parent == node { next.next().unwrap_or(0) } else { numbers[parent] };
    }
    numbers
}

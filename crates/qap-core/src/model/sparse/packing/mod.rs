//! A problem with capacities, as items to be packed. A *layout* is the location of each item.

mod by_location;
mod flows;
mod items;
mod mending;
mod obstacles;
mod relief;
mod transport;

use std::{cell::Cell, cmp::Reverse, collections::BTreeSet};

pub(crate) use flows::{Flows, Link};
pub(crate) use items::Items;
pub(crate) use relief::{Movable, relieve};

use super::SparseProblem;
use crate::model::components::components;
use crate::{Capacities, Error, Rule};

/// The first layout is given up after this many chains of moves.
const MOST_CHAINS: usize = 20_000;

pub(crate) struct Packing {
    /// Facilities that must be together are one item.
    pub items: Items,
    /// For each kind of load, the most that each location may hold. The first kinds are the resources. The others are
    /// minimums, which become such limits when they and the sizes are negated.
    pub limits: Vec<Vec<i64>>,
    pub resources: usize,
    /// The item of each facility.
    pub item_of: Vec<u32>,
    /// Whether each location holds any one facility and no two, or else nothing.
    pub is_one_to_one: bool,
}

impl Packing {
    /// Fails if it is quick to see that no layout exists. Afterwards, each item fits some location that it is allowed.
    pub fn of(problem: &SparseProblem, capacities: &Capacities) -> Result<Self, Error> {
        Self::new(problem, capacities, |items| items.linked(problem))
    }

    /// Fails as [`Self::of`] does, but sooner, since flows make no layout impossible.
    pub fn check(problem: &SparseProblem, capacities: &Capacities) -> Result<(), Error> {
        Self::new(problem, capacities, |items| items).map(drop)
    }

    fn new(
        problem: &SparseProblem,
        capacities: &Capacities,
        link: impl Fn(Items) -> Items,
    ) -> Result<Self, Error> {
        let negated = |amounts: &[i64]| amounts.iter().map(|amount| -amount).collect();
        let upper = capacities.resources().map(|it| (it.whole_sizes.clone(), it.whole_limits.clone()));
        let lower = capacities.resources().filter(|it| it.has_minimums());
        let (loads, limits) =
            upper.chain(lower.map(|it| (negated(&it.whole_sizes), negated(&it.whole_minimums)))).unzip();

        let (single, together) =
            (link(Items::of_facilities(problem, loads)), || problem.rules.pairs(Rule::Together));
        let item_of = components(problem.facilities(), together());
        let items = if together().next().is_some() { single.merged(&item_of) } else { single };
        if let Some(obstacle) = obstacles::find(&items, capacities) {
            return Err(Error::Infeasible(obstacle.of_facilities(&item_of)));
        }
        problem.check_conflicts()?;
        Ok(Self {
            items,
            limits,
            resources: capacities.resources().count(),
            item_of,
            is_one_to_one: capacities.hold_one_each_or_none(),
        })
    }

    pub fn locations(&self) -> usize {
        self.limits[0].len()
    }

    /// Today's layout if there is one, or else a packed one, [mended](Self::mend). It has each item at an allowed
    /// location, but may break any other rule.
    pub fn first_layout(&self) -> Vec<u32> {
        let allowed = |item, home: usize| {
            (home..self.locations()).chain(0..home).find(|&at| self.items.allows(item, at))
        };
        let today = (0..self.items.len()).map(|item| Some(allowed(item, self.items.home(item)?)? as u32));
        let mut layout = today.collect::<Option<_>>().unwrap_or_else(|| self.packed());
        // The allowance counts chains of moves, so that the result does not depend on the clock.
        let chains = Cell::new(0);
        self.mend(&mut layout, &|| chains.replace(chains.get() + 1) > MOST_CHAINS);
        layout
    }

    /// Puts the items in turn, the hardest first, where the least room is left. With several kinds of load it takes
    /// the most room instead, since even loads are the likeliest to suit the other kinds.
    fn packed(&self) -> Vec<u32> {
        let (items, sizes, spreads) = (&self.items, self.items.sizes(), self.limits.len() > 1);
        let mut order = Vec::from_iter(0..items.len());
        order.sort_by_cached_key(|&item| {
            let further = Vec::from_iter(items.loads[1..].iter().map(|loads| loads[item].abs()));
            Reverse((items.is_restricted(item), sizes[item], further, items.rivals(item).count()))
        });
        let (mut rooms, mut layout) =
            (BTreeSet::from_iter(self.limits[0].iter().copied().zip(0..)), vec![u32::MAX; items.len()]);
        for item in order {
            let taken = BTreeSet::from_iter(items.rivals(item).map(|other| layout[other]));
            let is_allowed = |&&(_, location): &&(i64, u32)| items.allows(item, location as usize);
            let mut fitting =
                rooms.range((sizes[item], 0)..).filter(is_allowed).filter(|room| !taken.contains(&room.1));
            let fitting = if spreads { fitting.next_back() } else { fitting.next() };
            let Some(&(room, location)) = fitting.or_else(|| rooms.iter().rfind(is_allowed)) else {
                continue;
            };
            rooms.remove(&(room, location));
            rooms.insert((room - sizes[item], location));
            layout[item] = location;
        }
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

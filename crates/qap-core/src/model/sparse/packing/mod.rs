//! A problem with capacities, as items to be packed. A *layout* is the location of each item.

mod by_location;
mod flows;
mod items;
mod obstacles;
mod transport;

pub(crate) use flows::{Flows, Link};
pub(crate) use items::Items;

use super::SparseProblem;
use crate::model::components::components;
use crate::{Capacities, Error, Rule};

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

//! A layout and what is known about it: the one record behind every output.

use qap_core::{Block, Outcome, Simd};

use qap_text::brief;
use serde::Serialize;

use crate::any_problem::AnyProblem;
use crate::cost::Cost;
use crate::message::Message;
use crate::problem::objective::{CostPart, cost_of_moves};
use crate::problem::{Labelled, impassable};

/// A layout that was found or given. The crate qap-report writes it as a table, JSON, CSV or a picture.
#[derive(Clone)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// The problem.
    pub labelled: &'a Labelled,
    /// The location of each facility, counted from 0.
    pub assignment: Vec<usize>,
    /// With areas or lengths, the block of each facility. The assignment then gives each its own number.
    pub blocks: Option<Vec<Block>>,
    /// The problem whose locations are the centres of those blocks.
    pub(super) placed: Option<AnyProblem>,
    /// From the problem's own numbers.
    pub cost: Cost,
    /// The rules that the layout breaks. One that was found breaks none.
    pub broken: Vec<Message>,
    /// How the layout was found, unless it was given.
    pub search: Option<Search>,
    /// For a layout that was given, a bound that an earlier search found.
    #[doc(hidden)]
    pub earlier_bound: Option<Cost>,
}

/// How a layout was found, and how good it is known to be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// The bound, the work done and why it ended.
    pub outcome: Outcome<Cost>,
    /// The cost of the start, if there is one that breaks no rule. Blocks count even if they break one.
    pub start_cost: Option<Cost>,
    /// The algorithm's name.
    pub algorithm: &'static str,
    /// The seed in use.
    pub seed: u64,
    /// The threads in use.
    pub threads: usize,
    /// The instruction set in use.
    pub simd: Simd,
    /// Whether it was [a search until there is a proof](Labelled::prove).
    #[doc(hidden)]
    pub is_proof: bool,
}

/// A location with a capacity, and what it holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group<'a> {
    /// Its name.
    pub location: &'a str,
    /// The names of its facilities.
    pub facilities: Vec<&'a str>,
    /// The sum of their sizes.
    pub load: f64,
    /// `None` if it is unlimited.
    pub capacity: Option<f64>,
    /// Whether the load is above the capacity, in any resource.
    pub is_overloaded: bool,
    /// Whether it is below the minimum, in any resource.
    pub is_underloaded: bool,
    /// For each resource. `load` and `capacity` are those of the first.
    pub loads: Vec<Load<'a>>,
}

/// How much of one resource a location holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Load<'a> {
    /// The resource's name. The plain sizes have none.
    pub resource: Option<&'a str>,
    /// The sum of what the facilities take.
    pub load: f64,
    /// `None` if it is unlimited.
    pub capacity: Option<f64>,
    /// The least that the location must hold.
    pub minimum: f64,
}

impl Group<'_> {
    /// Such as "7 of 8", or with a minimum and a second resource, "7 of 6 to 8, hosts 3 of 5".
    #[doc(hidden)]
    pub fn fullness(&self) -> String {
        let of_resource = |&Load { resource, load, capacity, minimum }: &Load| {
            let room = match (capacity.map(brief), brief(minimum)) {
                (Some(most), least) if minimum > 0.0 => format!("{least} to {most}"),
                (None, least) if minimum > 0.0 => format!("at least {least}"),
                (most, _) => most.unwrap_or("unlimited".to_owned()),
            };
            format!(
                "{}{} of {room}",
                resource.map(|name| format!("{name} ")).unwrap_or_default(),
                brief(load)
            )
        };
        Vec::from_iter(self.loads.iter().map(of_resource)).join(", ")
    }
}

/// A facility that is not where the start has it. In a match, a node without a partner has no location.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Move<'a> {
    /// Its name.
    pub facility: &'a str,
    /// Its location in the start.
    pub from: Option<&'a str>,
    /// Its location in this layout.
    pub to: Option<&'a str>,
}

impl<'a> Answer<'a> {
    /// The assignment must be valid, and have this cost.
    #[doc(hidden)]
    pub fn new(labelled: &'a Labelled, assignment: Vec<usize>, cost: Cost, search: Option<Search>) -> Self {
        let broken = labelled.broken_constraints(&assignment);
        Self { labelled, broken, assignment, cost, search, earlier_bound: None, blocks: None, placed: None }
    }

    /// The problem that the assignment is of.
    #[doc(hidden)]
    pub fn problem(&self) -> &AnyProblem {
        self.placed.as_ref().unwrap_or(&self.labelled.problem)
    }

    /// The start as an answer, whether or not it breaks rules.
    #[doc(hidden)]
    pub fn start(&self) -> Option<Self> {
        match &self.labelled.start_blocks {
            Some(blocks) => self.labelled.evaluate_blocks(blocks).ok(),
            None => self.labelled.evaluate(self.labelled.start.as_ref()?).ok(),
        }
    }

    /// Whether the layout is proved optimal.
    pub fn is_optimal(&self) -> bool {
        let meets = |bound: Cost| self.broken.is_empty() && bound.simplest() == self.cost.simplest();
        self.search.as_ref().map_or(self.earlier_bound.is_some_and(meets), |search| search.outcome.optimal)
    }

    /// No layout is better than this.
    #[doc(hidden)]
    pub fn bound(&self) -> Option<Cost> {
        self.search.as_ref().map_or(self.earlier_bound, |search| search.outcome.bound)
    }

    /// The cost of the start. Unlike [`Search::start_cost`], it needs no search, and the start may break rules.
    #[doc(hidden)]
    pub fn evaluated_start_cost(&self) -> Option<Cost> {
        let start = self.start()?;
        (!start.is_impassable()).then_some(start.cost)
    }

    /// How much better the layout is than one of this cost.
    #[doc(hidden)]
    pub fn gain_on(&self, other: Cost) -> Cost {
        if self.labelled.problem.maximizes() { self.cost - other } else { other - self.cost }
    }

    /// Whether a flow crosses an infinite distance. [`Self::cost`] counts a very long one in its place.
    pub fn is_impassable(&self) -> bool {
        !self.broken.is_empty() && !impassable::crossings(&self.labelled.problem, &self.assignment).is_empty()
    }

    /// The name of each facility and of its location. In a match, a node without a partner has no location.
    pub fn placements(&self) -> impl Iterator<Item = (&'a str, Option<&'a str>)> + Clone {
        let placement =
            |(facility, &location)| (self.labelled.facilities.name(facility), self.location(location));
        self.assignment.iter().enumerate().map(placement)
    }

    /// The name of a location, unless it stands for no partner in a match.
    #[doc(hidden)]
    pub fn location(&self, location: usize) -> Option<&'a str> {
        Some(self.labelled.locations.name(location)).filter(|name| !name.is_empty())
    }

    /// How much better the layout is than [the start](Search::start_cost).
    pub fn saving(&self) -> Option<Cost> {
        Some(self.gain_on(self.search.as_ref()?.start_cost?))
    }

    /// How many facilities are not where the start has them, if there is a start.
    pub fn moves(&self) -> Option<usize> {
        match (&self.labelled.site, &self.labelled.start_blocks, &self.blocks) {
            (Some(site), Some(before), Some(after)) => Some(site.moves(before, after)),
            _ => Some(self.moved()?.count()),
        }
    }

    /// Each of those facilities, with where it was and where it is.
    pub fn moved(&self) -> Option<impl Iterator<Item = Move<'a>> + Clone> {
        let pairs = self.labelled.start.as_ref()?.iter().zip(self.placements());
        let all = pairs.map(|(&from, (facility, to))| Move { facility, from: self.location(from), to });
        Some(all.filter(|it| it.from != it.to))
    }

    /// What the moves add to the cost, if they have a price.
    #[doc(hidden)]
    pub fn cost_of_moves(&self) -> Option<Cost> {
        cost_of_moves(&self.labelled.problem, &self.assignment)
    }

    /// How much better the layout is than the start, before the price of the moves. That start may break rules.
    pub fn travel_saved(&self) -> Option<Cost> {
        let (gain, price) =
            (self.gain_on(self.evaluated_start_cost()?), self.cost_of_moves().unwrap_or_default());
        Some(if self.labelled.problem.maximizes() { gain - price } else { gain - (Cost::default() - price) })
    }

    /// The cost of each term, of the linear costs and of the moves, as far as the problem has those. They add up to the cost.
    pub fn parts(&self) -> Vec<CostPart> {
        self.labelled.objective.parts(self.problem(), &self.assignment, self.cost)
    }

    /// Each facility's part of the cost: its linear cost, and half of every flow that it sends or receives.
    pub fn shares(&self) -> Vec<f64> {
        self.problem().cost_shares(&self.assignment).unwrap_or_default()
    }

    /// One for each location, if they have capacities.
    pub fn groups(&self) -> Option<Vec<Group<'a>>> {
        let Labelled { problem, facilities, locations, .. } = self.labelled;
        let empty = |location| Group {
            location: locations.name(location),
            facilities: Vec::new(),
            load: 0.0,
            capacity: None,
            is_overloaded: false,
            is_underloaded: false,
            loads: Vec::new(),
        };
        let (resources, at) = (problem.capacities()?.resources(), &self.assignment);
        let mut groups = Vec::from_iter((0..locations.len()).map(empty));
        (0..).zip(at).for_each(|(facility, &at)| groups[at].facilities.push(facilities.name(facility)));
        for resource in resources {
            for (location, (group, load)) in groups.iter_mut().zip(resource.loads(at)).enumerate() {
                let (limit, minimum) = (resource.limits()[location], resource.minimums()[location]);
                group.loads.push(Load {
                    resource: resource.name(),
                    load,
                    capacity: limit.is_finite().then_some(limit),
                    minimum,
                });
                (group.load, group.capacity) = (group.loads[0].load, group.loads[0].capacity);
            }
            resource.overloaded(at).into_iter().for_each(|location| groups[location].is_overloaded = true);
            resource.underloaded(at).into_iter().for_each(|location| groups[location].is_underloaded = true);
        }
        Some(groups)
    }
}

//! A layout and what is known about it: the one record behind every output.

use qap_core::{Outcome, Simd};

use qap_text::brief;

use crate::cost::Cost;
use crate::message::Message;
use crate::problem::{Labelled, impassable};

/// A layout that was found or given. The crate qap-report writes it as a table, JSON, CSV or a picture.
#[derive(Clone)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// The problem.
    pub labelled: &'a Labelled,
    /// The location of each facility, counted from 0.
    pub assignment: Vec<usize>,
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
    /// The cost of the start, if there is one that breaks no rule.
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
    /// Whether the load is above the capacity.
    pub is_overloaded: bool,
}

impl Group<'_> {
    /// Such as "7 of 8".
    pub fn fullness(&self) -> String {
        format!("{} of {}", brief(self.load), self.capacity.map_or("unlimited".to_owned(), brief))
    }
}

impl<'a> Answer<'a> {
    /// The assignment must be valid, and have this cost.
    #[doc(hidden)]
    pub fn new(labelled: &'a Labelled, assignment: Vec<usize>, cost: Cost, search: Option<Search>) -> Self {
        let broken = labelled.broken_constraints(&assignment);
        Self { labelled, broken, assignment, cost, search, earlier_bound: None }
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
    pub fn cost_of_start(&self) -> Option<Cost> {
        let start = self.labelled.evaluate(self.labelled.start.as_ref()?).ok()?;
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
        let pairs = self.labelled.start.as_ref()?.iter().zip(&self.assignment);
        Some(pairs.filter(|&(&from, &to)| self.location(from) != self.location(to)).count())
    }

    /// Each facility's part of the cost: its linear cost, and half of every flow that it sends or receives.
    pub fn shares(&self) -> Vec<f64> {
        self.labelled.problem.cost_shares(&self.assignment).unwrap_or_default()
    }

    /// One for each location, if they have capacities.
    pub fn groups(&self) -> Option<Vec<Group<'a>>> {
        let Labelled { problem, facilities, locations, .. } = self.labelled;
        let capacities = problem.capacities()?;
        let group = |(location, (load, &limit)): (usize, (f64, &f64))| Group {
            location: locations.name(location),
            facilities: Vec::new(),
            load,
            capacity: limit.is_finite().then_some(limit),
            is_overloaded: false,
        };
        let loads = capacities.loads(&self.assignment);
        let mut groups = Vec::from_iter(loads.into_iter().zip(capacities.limits()).enumerate().map(group));
        (0..)
            .zip(&self.assignment)
            .for_each(|(facility, &at)| groups[at].facilities.push(facilities.name(facility)));
        capacities.overloaded(&self.assignment).into_iter().for_each(|at| groups[at].is_overloaded = true);
        Some(groups)
    }
}

//! What a layout must honour, whatever the form of its problem.

mod capacities;
mod placements;

use std::sync::Arc;

pub use capacities::Capacities;
pub(crate) use placements::{Placements, Places};

use crate::Error;

/// One demand on a layout. Facilities and locations are counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    /// The facility may be at these locations only.
    Allow(usize, Vec<usize>),
    /// The facility may not be at this location.
    Forbid(usize, usize),
    /// The two facilities must share a location.
    Together(usize, usize),
    /// The two facilities must not share a location.
    Apart(usize, usize),
}

impl Rule {
    /// The facilities that it names. A rule on one facility gives that one twice.
    pub fn facilities(&self) -> [usize; 2] {
        match *self {
            Self::Allow(facility, _) | Self::Forbid(facility, _) => [facility; 2],
            Self::Together(first, second) | Self::Apart(first, second) => [first, second],
        }
    }

    /// The locations that it names.
    pub fn locations(&self) -> &[usize] {
        match self {
            Self::Allow(_, locations) => locations,
            Self::Forbid(_, location) => std::slice::from_ref(location),
            Self::Together(..) | Self::Apart(..) => &[],
        }
    }

    /// An assignment that is too short to place the rule's facilities does not break it.
    pub fn is_broken_by(&self, assignment: &[usize]) -> bool {
        let [Some(here), Some(there)] = self.facilities().map(|facility| assignment.get(facility)) else {
            return false;
        };
        match self {
            Self::Allow(_, locations) => !locations.contains(here),
            Self::Forbid(_, location) => here == location,
            Self::Together(..) => here != there,
            Self::Apart(..) => here == there,
        }
    }
}

/// All the rules of a problem, and the price of leaving today's layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    /// Every [`Rule::Allow`] and [`Rule::Forbid`], joined for each facility.
    pub(crate) placements: Placements,
    /// Every other rule, as it was given.
    pub(crate) others: Vec<Rule>,
    /// Without these, a location holds one facility.
    pub(crate) capacities: Option<Arc<Capacities>>,
    /// Where each facility is today, and the cost of leaving.
    pub(crate) moves: Option<(Vec<usize>, f64)>,
    pub(crate) impassable: Option<f64>,
}

impl Rules {
    /// The sizes and the capacities, if a location may hold several facilities.
    pub fn capacities(&self) -> Option<&Capacities> {
        self.capacities.as_deref()
    }

    /// What a facility pays for leaving its location in today's layout, if moves have a cost.
    pub fn move_cost(&self) -> Option<f64> {
        self.moves.as_ref().map(|&(_, cost)| cost)
    }

    /// The distance that marks a pair of locations with no way between them. A search takes it for a very long one.
    pub fn impassable(&self) -> Option<f64> {
        self.impassable
    }

    /// `shape` is the number of facilities and of locations.
    pub(super) fn add(&mut self, rule: Rule, [facilities, locations]: [usize; 2]) -> Result<(), Error> {
        let is_beyond = |indices: &[usize], count| indices.iter().any(|&index| index >= count);
        if is_beyond(&rule.facilities(), facilities) || is_beyond(rule.locations(), locations) {
            return Err(Error::Assignment(format!(
                "a constraint is beyond the {facilities} facilities or the {locations} locations"
            )));
        }
        match rule {
            Rule::Allow(facility, locations) => self.placements.allow(facility, &locations),
            Rule::Forbid(facility, location) => self.placements.forbid(facility, location),
            other => self.others.push(other),
        }
        Ok(())
    }

    /// The pairs of facilities in the rules that this constructor, such as `Rule::Apart`, makes.
    pub(crate) fn pairs(&self, kind: fn(usize, usize) -> Rule) -> impl Iterator<Item = [usize; 2]> {
        self.others
            .iter()
            .filter_map(move |rule| Some(rule.facilities()).filter(|&[a, b]| kind(a, b) == *rule))
    }

    /// What the facility pays for moving, if it is put at this location.
    pub(crate) fn cost_of_move(&self, facility: usize, location: usize) -> f64 {
        self.moves.as_ref().filter(|(today, _)| today[facility] != location).map_or(0.0, |&(_, cost)| cost)
    }

    /// Fails with the first rule or capacity that a valid assignment breaks.
    pub(crate) fn check(&self, assignment: &[usize]) -> Result<(), Error> {
        let mut placed = assignment.iter().enumerate();
        let cause = if let Some((i, l)) = placed.find(|&(i, &l)| !self.placements.allows(i, l)) {
            format!("facility {} may not be at location {}", i + 1, l + 1)
        } else if let Some(l) =
            self.capacities().and_then(|capacities| capacities.overloaded(assignment).pop())
        {
            format!("location {} holds more than its capacity", l + 1)
        } else if let Some(rule) = self.others.iter().find(|rule| rule.is_broken_by(assignment)) {
            let [first, second] = rule.facilities().map(|facility| facility + 1);
            match rule {
                Rule::Together(..) => format!("facilities {first} and {second} must be together"),
                Rule::Apart(..) => format!("facilities {first} and {second} must be apart"),
                Rule::Allow(..) | Rule::Forbid(..) => unreachable!("these are held as placements"),
            }
        } else {
            return Ok(());
        };
        Err(Error::Assignment(cause))
    }
}

//! What a layout must honour, whatever the form of its problem.

mod capacities;
mod conflicts;
mod placements;
mod spacing;

use std::sync::Arc;

pub use capacities::Capacities;
pub(crate) use placements::{Placements, Places};
pub(crate) use spacing::Spacing;

use crate::Error;

/// The distance from one location to another, by the first term of a problem.
pub(crate) type Distance<'a> = &'a dyn Fn(usize, usize) -> f64;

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
    /// The two facilities must be at least this far from each other.
    MinDistance(usize, usize, f64),
    /// The two facilities must be at most this far from each other.
    MaxDistance(usize, usize, f64),
}

impl Rule {
    /// The facilities that it names. A rule on one facility gives that one twice.
    pub fn facilities(&self) -> [usize; 2] {
        match *self {
            Self::Allow(facility, _) | Self::Forbid(facility, _) => [facility; 2],
            Self::Together(first, second)
            | Self::Apart(first, second)
            | Self::MinDistance(first, second, _)
            | Self::MaxDistance(first, second, _) => [first, second],
        }
    }

    /// The locations that it names.
    pub fn locations(&self) -> &[usize] {
        match self {
            Self::Allow(_, locations) => locations,
            Self::Forbid(_, location) => std::slice::from_ref(location),
            _ => &[],
        }
    }

    /// Its limit, if it is a rule on a distance.
    pub fn distance(&self) -> Option<f64> {
        if let Self::MinDistance(.., limit) | Self::MaxDistance(.., limit) = *self {
            Some(limit)
        } else {
            None
        }
    }

    /// What a rule on a pair demands, in words that follow "must be".
    fn demand(&self) -> String {
        match self {
            Self::Together(..) => "together".to_owned(),
            Self::Apart(..) => "apart".to_owned(),
            Self::MinDistance(.., limit) => format!("at least {limit} apart"),
            Self::MaxDistance(.., limit) => format!("at most {limit} apart"),
            Self::Allow(..) | Self::Forbid(..) => unreachable!("these are held as placements"),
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
    /// Where each facility is today. It is empty unless moves have a cost or a cap.
    pub(crate) today: Vec<usize>,
    pub(crate) move_cost: Option<f64>,
    pub(crate) max_moves: Option<usize>,
    pub(crate) impassable: Option<f64>,
}

impl Rules {
    /// The sizes and the capacities, if a location may hold several facilities.
    pub fn capacities(&self) -> Option<&Capacities> {
        self.capacities.as_deref()
    }

    /// What a facility pays for leaving its location in today's layout, if moves have a cost.
    pub fn move_cost(&self) -> Option<f64> {
        self.move_cost
    }

    /// How many facilities may leave their locations in today's layout, if that is limited.
    pub fn max_moves(&self) -> Option<usize> {
        self.max_moves
    }

    /// How many facilities are not where today's layout has them.
    pub fn moves(&self, assignment: &[usize]) -> usize {
        self.today.iter().zip(assignment).filter(|(from, to)| from != to).count()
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
        let [first, second] = rule.facilities();
        match rule.distance() {
            Some(limit) if !limit.is_finite() => {
                return Err(Error::Range(format!("the limit on a distance is {limit}, but must be finite")));
            }
            Some(_) if first == second => {
                return Err(Error::Assignment(format!(
                    "a rule on a distance names facility {} twice",
                    first + 1
                )));
            }
            _ => {}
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

    /// The rules that keep two facilities apart, or limit their distance.
    pub(crate) fn spacings(&self) -> impl Iterator<Item = ([usize; 2], Spacing)> {
        self.others.iter().filter_map(|rule| Some((rule.facilities(), self.spacing(rule)?)))
    }

    fn spacing(&self, rule: &Rule) -> Option<Spacing> {
        let infinite = self.impassable.unwrap_or(f64::INFINITY);
        match *rule {
            Rule::Apart(..) => Some(Spacing::Apart),
            Rule::MinDistance(.., limit) => Some(Spacing::at_least(limit, infinite)),
            Rule::MaxDistance(.., limit) => Some(Spacing::at_most(limit, infinite)),
            Rule::Allow(..) | Rule::Forbid(..) | Rule::Together(..) => None,
        }
    }

    /// Whether there is a rule on a distance.
    pub fn limits_distances(&self) -> bool {
        self.others.iter().any(|rule| rule.distance().is_some())
    }

    /// The cap on moves, unless every layout meets it.
    pub(crate) fn cap(&self) -> Option<usize> {
        self.max_moves.filter(|&most| most < self.today.len())
    }

    /// The facility's location today and what it pays for leaving, if moves have a cost.
    pub(crate) fn cost_of_leaving(&self, facility: usize) -> Option<(usize, f64)> {
        self.move_cost.map(|cost| (self.today[facility], cost))
    }

    /// What the facility pays for moving, if it is put at this location.
    pub(crate) fn cost_of_move(&self, facility: usize, location: usize) -> f64 {
        self.cost_of_leaving(facility).filter(|&(home, _)| home != location).map_or(0.0, |(_, cost)| cost)
    }

    /// An assignment that is too short to place the rule's facilities does not break it.
    pub(crate) fn is_broken(&self, rule: &Rule, assignment: &[usize], distance: Distance) -> bool {
        let [Some(&here), Some(&there)] = rule.facilities().map(|facility| assignment.get(facility)) else {
            return false;
        };
        !self.holds_at(rule, [here, there], distance)
    }

    /// Takes the location of each of [`Rule::facilities`].
    fn holds_at(&self, rule: &Rule, [here, there]: [usize; 2], distance: Distance) -> bool {
        match rule {
            Rule::Allow(_, locations) => locations.contains(&here),
            Rule::Forbid(_, location) => here != *location,
            Rule::Together(..) => here == there,
            _ => self.spacing(rule).is_none_or(|spacing| spacing.holds(here, there, distance)),
        }
    }

    /// Fails with the first rule or capacity that a valid assignment breaks.
    pub(crate) fn check(&self, assignment: &[usize], distance: Distance) -> Result<(), Error> {
        let mut placed = assignment.iter().enumerate();
        let in_any_resource = |faults: fn(&Capacities, &[usize]) -> Vec<usize>| {
            self.capacities()?.resources().find_map(|resource| faults(resource, assignment).pop())
        };
        let cause = if let Some((i, l)) = placed.find(|&(i, &l)| !self.placements.allows(i, l)) {
            format!("facility {} may not be at location {}", i + 1, l + 1)
        } else if let Some(l) = in_any_resource(Capacities::overloaded) {
            format!("location {} holds more than its capacity", l + 1)
        } else if let Some(l) = in_any_resource(Capacities::underloaded) {
            format!("location {} holds less than its minimum", l + 1)
        } else if let Some(rule) = self.others.iter().find(|rule| self.is_broken(rule, assignment, distance))
        {
            let [first, second] = rule.facilities().map(|facility| facility + 1);
            format!("facilities {first} and {second} must be {}", rule.demand())
        } else if let Some(most) = self.max_moves.filter(|&most| self.moves(assignment) > most) {
            format!("{} facilities move, but at most {most} may", self.moves(assignment))
        } else {
            return Ok(());
        };
        Err(Error::Assignment(cause))
    }
}

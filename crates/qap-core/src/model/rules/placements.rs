//! Where each facility may be, and assignments that honour that.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Error, model::assignment::inverse};

/// The locations that one facility may take.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Places {
    Only(BTreeSet<usize>),
    Except(BTreeSet<usize>),
}

impl Places {
    pub fn allows(&self, location: usize) -> bool {
        match self {
            Self::Only(locations) => locations.contains(&location),
            Self::Except(locations) => !locations.contains(&location),
        }
    }
}

/// The places of each facility that is kept from some location.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Placements(pub BTreeMap<usize, Places>);

impl Placements {
    pub fn allows(&self, facility: usize, location: usize) -> bool {
        self.0.get(&facility).is_none_or(|rule| rule.allows(location))
    }

    pub fn is_fixed(&self, facility: usize) -> bool {
        matches!(self.0.get(&facility), Some(Places::Only(locations)) if locations.len() == 1)
    }

    pub fn count_fixed(&self) -> usize {
        self.0.keys().filter(|&&facility| self.is_fixed(facility)).count()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the facility may be at each location. This is far quicker than asking about each.
    pub fn row(&self, facility: usize, locations: usize) -> Vec<bool> {
        let (listed, is_allowed) = match self.0.get(&facility) {
            Some(Places::Only(listed)) => (listed, true),
            Some(Places::Except(listed)) => (listed, false),
            None => return vec![true; locations],
        };
        let mut row = vec![!is_allowed; locations];
        listed.iter().for_each(|&location| row[location] = is_allowed);
        row
    }

    pub fn allow(&mut self, facility: usize, locations: &[usize]) {
        let locations =
            locations.iter().copied().filter(|&location| self.allows(facility, location)).collect();
        self.0.insert(facility, Places::Only(locations));
    }

    pub fn forbid(&mut self, facility: usize, location: usize) {
        match self.0.entry(facility).or_insert(Places::Except(BTreeSet::new())) {
            Places::Only(locations) => locations.remove(&location),
            Places::Except(locations) => locations.insert(location),
        };
    }

    /// Moves few facilities so that every rule holds. `assignment` must use every location.
    pub fn repair(&self, assignment: &mut [usize]) -> Result<(), Error> {
        if self.0.is_empty() {
            return Ok(());
        }
        let mut occupants = inverse(assignment);
        for &facility in self.0.keys() {
            if self.allows(facility, assignment[facility]) {
                continue;
            }
            let (mut location, wanted_by) = self.find_room(facility, assignment[facility], &occupants)?;
            // Each facility on the path moves on, and the one that gave way takes the place of the first.
            let displaced = occupants[location];
            loop {
                let mover = wanted_by[&location];
                occupants[location] = mover;
                location = std::mem::replace(&mut assignment[mover], location);
                if mover == facility {
                    break;
                }
            }
            if occupants[location] == facility {
                (occupants[location], assignment[displaced]) = (displaced, location);
            }
        }
        Ok(())
    }

    /// Searches breadth-first for a location whose occupant can give way: it has no rule, or its turn is yet to
    /// come. Also returns, for each location reached, the facility that would move there.
    fn find_room(
        &self,
        first: usize,
        home: usize,
        occupants: &[usize],
    ) -> Result<(usize, BTreeMap<usize, usize>), Error> {
        let (mut facilities, mut wanted_by, mut next) = (vec![first], BTreeMap::new(), 0);
        while let Some(&facility) = facilities.get(next) {
            let rule = &self.0[&facility];
            let choices: Box<dyn Iterator<Item = usize>> = match rule {
                Places::Only(locations) => Box::new(locations.iter().copied()),
                Places::Except(_) => {
                    Box::new((home..occupants.len()).chain(0..home).filter(|&location| rule.allows(location)))
                }
            };
            for location in choices {
                if *wanted_by.entry(location).or_insert(facility) != facility {
                    continue;
                }
                match occupants[location] {
                    occupant if occupant >= first || !self.0.contains_key(&occupant) => {
                        return Ok((location, wanted_by));
                    }
                    occupant => facilities.push(occupant),
                }
            }
            next += 1;
        }
        facilities.sort_unstable();
        Err(Error::Conflict { facilities, locations: wanted_by.into_keys().collect() })
    }
}

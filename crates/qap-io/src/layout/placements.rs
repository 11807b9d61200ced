//! Turns pairs of names into an assignment.

use std::collections::HashMap;

use anyhow::{Result, bail};

use crate::labels::Labels;

const MISSING_LISTED: usize = 5;

/// How a format writes a name.
pub type Spelling = fn(&str) -> String;

/// What a layout must place, and where.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub facilities: &'a Labels,
    pub locations: &'a Labels,
    pub may_share: bool,
}

pub struct Placements<'a> {
    facilities: Names<'a>,
    locations: Names<'a>,
    location_of: Vec<Option<usize>>,
    /// `None` if a location may hold several.
    facility_at: Option<Vec<Option<usize>>>,
}

impl<'a> Placements<'a> {
    /// Where two of the `spellings` give one text, the earlier wins.
    pub fn new(Sides { facilities, locations, may_share }: Sides<'a>, spellings: &[Spelling]) -> Self {
        Self {
            facilities: Names::new(facilities, spellings),
            locations: Names::new(locations, spellings),
            location_of: vec![None; facilities.len()],
            facility_at: (!may_share).then(|| vec![None; locations.len()]),
        }
    }

    pub fn has_facility(&self, name: &str) -> bool {
        !name.is_empty() && self.facilities.get(name).is_some()
    }

    pub fn has_location(&self, name: &str) -> bool {
        self.locations.get(name).is_some()
    }

    pub fn add(&mut self, facility: &str, location: &str) -> Result<()> {
        let (facility, location) = (self.facilities.find(facility)?, self.locations.find(location)?);
        let (facilities, locations) = (self.facilities.labels, self.locations.labels);
        let (name, place) = (facilities.name(facility), locations.name(location));
        if let Some(other) = self.location_of[facility].replace(location) {
            bail!("\"{name}\" is placed twice, at \"{}\" and at \"{place}\"", locations.name(other));
        }
        if let Some(other) = self.facility_at.as_mut().and_then(|tenants| tenants[location].replace(facility))
        {
            bail!("\"{}\" and \"{name}\" are both at \"{place}\"", facilities.name(other));
        }
        Ok(())
    }

    /// Whether a graph is matched to a smaller one, so that some of its nodes have no partner.
    pub fn takes_unmatched(&self) -> bool {
        self.locations.labels.named() < self.locations.labels.len()
    }

    /// Only checks the name, since such a node may as well be left out.
    pub fn add_unmatched(&self, facility: &str) -> Result<()> {
        self.facilities.find(facility).map(drop)
    }

    pub fn finish(self) -> Result<Vec<usize>> {
        let mut unnamed = self.locations.labels.named()..self.locations.labels.len();
        let missing = Vec::from_iter(
            (0..self.location_of.len()).filter(|&facility| self.location_of[facility].is_none()),
        );
        if missing.len() <= unnamed.len() {
            return Ok(self.location_of.into_iter().filter_map(|at| at.or_else(|| unnamed.next())).collect());
        }
        let name = |&facility: &usize| format!("\"{}\"", self.facilities.labels.name(facility));
        let names = Vec::from_iter(missing.iter().take(MISSING_LISTED).map(name));
        let more = missing.len() - names.len();
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let allowed = if unnamed.is_empty() {
            String::new()
        } else {
            format!("; only {} can go without a partner", unnamed.len())
        };
        bail!("no location is given for {}{more}{allowed}", names.join(", "))
    }
}

pub struct Names<'a> {
    labels: &'a Labels,
    /// The spellings of those names that some format changes.
    spelt: HashMap<String, usize>,
}

impl<'a> Names<'a> {
    pub fn new(labels: &'a Labels, spellings: &[Spelling]) -> Self {
        let is_kept = |name: &str| name == name.trim() && spellings.iter().all(|spell| spell(name) == name);
        let changed = Vec::from_iter((0..labels.named()).filter(|&index| !is_kept(labels.name(index))));
        let all = |spell: Spelling| changed.iter().map(move |&index| (spell(labels.name(index)), index));
        let spelt = || spellings.iter().rev().copied().flat_map(all);
        // A table loses the spaces around a name, so it is also known without them.
        let trimmed = spelt().map(|(text, index)| (text.trim().to_owned(), index));
        let is_taken =
            |text: &str| labels.get(text).is_some_and(|index| labels.name(index) == text) && is_kept(text);
        Self { labels, spelt: trimmed.chain(spelt()).filter(|(text, _)| !is_taken(text)).collect() }
    }

    fn get(&self, text: &str) -> Option<usize> {
        self.spelt.get(text).or(self.spelt.get(text.trim())).copied().or_else(|| self.labels.get(text))
    }

    pub fn find(&self, text: &str) -> Result<usize> {
        self.get(text).map_or_else(|| self.labels.find(text), Ok)
    }
}

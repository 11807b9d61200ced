//! The facilities or the locations, as far as the tables have named them.

use std::collections::{HashMap, HashSet};

use anyhow::{Result, ensure};

use crate::file::Cell;
use crate::labels::{Labels, Origin};
use crate::notes::Notes;
use crate::words::key;

pub struct Side {
    /// Empty while nothing names them.
    pub labels: Labels,
    /// How many there are, if they have no labels.
    size: usize,
    /// The labels of an axis that went by position, in order.
    pub aliases: Vec<String>,
}

impl Side {
    pub fn new(labels: Labels, size: usize) -> Self {
        Self { labels, size, aliases: Vec::new() }
    }

    pub fn is_labelled(&self) -> bool {
        self.labels.len() > 0
    }

    pub fn is_ordered(&self) -> bool {
        self.labels.origin != Origin::Unordered
    }

    pub fn len(&self) -> usize {
        if self.is_labelled() { self.labels.len() } else { self.size }
    }

    pub fn names(&self) -> Vec<String> {
        (0..self.labels.len()).map(|index| self.labels.name(index).to_owned()).collect()
    }

    /// Adds the facilities or locations of a further table, and gives the index of each. Unless both sides have
    /// labels, they are matched by their order.
    pub fn join(&mut self, other: Self, source: &str, notes: &mut Notes) -> Result<Vec<usize>> {
        if self.is_labelled() && other.is_labelled() {
            return self.labels.join(&other.labels, source, notes);
        }
        let (noun, count, wanted) = (self.labels.noun(), other.len(), self.len());
        ensure!(
            count == wanted,
            "{source}: it has {count} rows, but {wanted} are needed, one for each {noun}"
        );
        ensure!(
            self.is_ordered() && other.is_ordered(),
            "{source}: the tables give no one order in which to match each {noun}; label them all alike"
        );
        if other.is_labelled() {
            *self = other;
        }
        Ok((0..count).collect())
    }

    /// The labels, or else numbers.
    pub fn into_labels(self) -> Labels {
        if self.is_labelled() {
            return self.labels;
        }
        let mut numbers = Labels::numbered(self.labels.noun(), self.size);
        numbers.are_indices = true;
        numbers
    }

    /// Another table's labels, spelt as ours.
    pub fn respelt(&self, names: &[String]) -> Vec<String> {
        let own = self.names();
        let aliases: HashMap<_, _> = self.aliases.iter().zip(&own).collect();
        let aliased: Option<Vec<_>> = names.iter().map(|name| Some(aliases.get(name)?.to_string())).collect();
        aliased.unwrap_or_else(|| respelt(names, &own))
    }
}

/// Gives each of `names` that is not `known` the spelling of a known one that would otherwise have no
/// match: reading a file often leaves " A" or "01" on one axis, and "A" or 1 on the other.
pub fn respelt(names: &[String], known: &[String]) -> Vec<String> {
    let loose = |name: &str| name.trim().parse::<u64>().map_or_else(|_| key(name), |whole| whole.to_string());
    let (ours, theirs) = (set(known), set(names));
    let mut spare: HashMap<_, _> =
        known.iter().rev().filter(|name| !theirs.contains(name)).map(|name| (loose(name), name)).collect();
    let mut other = |name: &String| if ours.contains(name) { None } else { spare.remove(&loose(name)) };
    names.iter().map(|name| other(name).unwrap_or(name).clone()).collect()
}

pub fn set(names: &[String]) -> HashSet<&String> {
    names.iter().collect()
}

pub fn indices(labels: &Labels, cells: &[Cell]) -> Result<Vec<usize>> {
    cells.iter().map(|cell| labels.of(cell)).collect()
}

pub fn are_numbers(names: &[String]) -> bool {
    names.iter().all(|name| name.parse::<i64>().is_ok())
}

//! Matches the labels of a further table to those that earlier tables gave.

use anyhow::{Result, ensure};
use qap_core::MAX_SPARSE_SIZE;

use super::{Labels, Origin};
use crate::notes::Notes;
use crate::words::{is_typo, quote};

/// Comparing more new labels than this with all others would be slow.
const COMPARED: usize = 300;

impl Labels {
    /// The index of each of another table's labels, which are added if they are new. If either has only the numbers of
    /// its rows, and the other has names, they go by their order.
    pub(crate) fn join(&mut self, other: &Self, source: &str, notes: &mut Notes) -> Result<Vec<usize>> {
        let known = other.names().filter(|name| self.get(name).is_some()).count();
        let are_numbers = |labels: &Self| labels.names().all(|name| name.parse::<u64>().is_ok());
        // Equally many numbers that differ, such as 0 to 9 and 1 to 10, count the same things in two ways.
        let are_renumbered = known < other.len() && self.len() == other.len();
        if other.origin == Origin::Numbered && (!are_numbers(self) || are_renumbered) {
            check_order(source, self, other.len(), 0, notes)?;
            return Ok((0..other.len()).collect());
        } else if self.origin == Origin::Numbered && (!are_numbers(other) || are_renumbered) {
            let noun = self.noun;
            ensure!(
                self.len() == other.len() && other.origin != Origin::Unordered,
                "{source}: it names each {noun}, but an earlier table does not, so they cannot be matched; label both alike"
            );
            notes.add(source, format!("each unlabelled {noun} takes its name from here, in order"));
            *self = other.clone();
            return Ok((0..other.len()).collect());
        }

        let new = Vec::from_iter(other.names().filter(|name| self.get(name).is_none()));
        ensure!(
            self.len() + new.len() <= MAX_SPARSE_SIZE,
            "{source}: there are more than {MAX_SPARSE_SIZE} labels in all"
        );
        if known == 0 {
            notes.warn(
                source,
                format!("it shares no {} with the earlier tables; if it should, label them alike", self.noun),
            );
        } else if let Some(first) = new.first() {
            notes.add(
                source,
                format!(
                    "it has {} that the earlier tables lack, such as {}",
                    qap_text::count(new.len(), "label"),
                    quote(first)
                ),
            );
        }
        for name in new.iter().take(COMPARED) {
            if let Some(meant) = self.comparable().find(|own| other.get(own).is_none() && is_typo(own, name))
            {
                let [name, meant] = [name, meant].map(quote);
                notes.warn(
                    source,
                    format!("{name} read as a {} of its own; if it is {meant}, spell them alike", self.noun),
                );
            }
        }
        if !new.is_empty() {
            self.origin = Origin::Unordered;
        }
        new.into_iter().for_each(|name| self.push(name));
        Ok(other.names().filter_map(|name| self.get(name)).collect())
    }
}

/// Rows or columns without labels follow the order of another file.
pub fn check_order(
    source: &str,
    labels: &Labels,
    count: usize,
    axis: usize,
    notes: &mut Notes,
) -> Result<()> {
    let (lines, noun, wanted) = (["rows", "columns"][axis], labels.noun(), labels.len());
    ensure!(
        count == wanted,
        "{source}: there are {count} {lines}, but {wanted} are needed, one for each {noun}"
    );
    ensure!(
        labels.origin != Origin::Unordered,
        "{source}: label the {lines}: the other files give no one order in which to match each {noun}"
    );
    if labels.origin == Origin::Ordered {
        let first = quote(labels.name(0));
        notes.add(source, format!("the {lines} have no labels; matched in order, from {first}"));
    }
    Ok(())
}

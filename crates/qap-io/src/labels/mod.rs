//! The names of facilities or of locations.

mod index;
mod joining;

use std::borrow::Cow;
use std::collections::HashSet;

use anyhow::{Result, anyhow, bail, ensure};
use qap_core::{MAX_SIZE, MAX_SPARSE_SIZE};

use crate::file::Cell;
use crate::message::named;
use crate::notes::Notes;
use crate::words::{self, key, quote};
use index::Index;
pub(crate) use joining::check_order;

/// The names of the facilities, or of the locations, in the order of the problem's matrices.
#[derive(Clone)]
pub struct Labels {
    noun: &'static str,
    /// All names, end to end.
    text: String,
    /// Where each name starts, and where the last one ends.
    starts: Vec<usize>,
    indices: Index,
    /// Whether case and spaces tell labels apart.
    is_exact: bool,
    pub(crate) origin: Origin,
    /// Other files may add labels, as a list of flows cannot name a facility that has none.
    pub(crate) is_open: bool,
    /// Whether there is no table of flows to name them, so that a new one needs no note.
    pub(crate) are_unlisted: bool,
    /// Whether the caller has no names for them, and counts them from 0. Messages then do so too.
    pub(crate) are_indices: bool,
}

impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, &self.starts) == (&other.text, &other.starts)
    }
}

/// Where labels come from, which decides whether another table may rely on their order.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Numbered,
    Ordered,
    Unordered,
}

impl Labels {
    pub(crate) fn new(noun: &'static str, is_exact: bool) -> Self {
        Self {
            noun,
            is_exact,
            text: String::new(),
            starts: vec![0],
            indices: Index::default(),
            origin: Origin::Ordered,
            is_open: false,
            are_unlisted: false,
            are_indices: false,
        }
    }

    /// No labels yet. Whichever files mention some will add them.
    pub(crate) fn unlisted(noun: &'static str, is_exact: bool) -> Self {
        Self { is_open: true, are_unlisted: true, ..Self::new(noun, is_exact) }
    }

    /// Those at these indices, which must differ.
    pub(crate) fn picked(&self, indices: &[usize]) -> Self {
        let mut picked = self.emptied();
        indices.iter().for_each(|&index| picked.push(self.name(index)));
        picked
    }

    /// "1", "2", …
    pub(crate) fn numbered(noun: &'static str, count: usize) -> Self {
        let mut labels = Self { origin: Origin::Numbered, ..Self::new(noun, false) };
        (1..=count).for_each(|number| labels.push(&number.to_string()));
        labels
    }

    fn push(&mut self, name: &str) {
        self.indices.insert(&self.key(name), self.len());
        self.text += name;
        self.starts.push(self.text.len());
    }

    /// Appends empty names until there are `count`.
    pub(crate) fn pad(&mut self, count: usize) {
        self.starts.resize(self.starts.len().max(count + 1), self.text.len());
    }

    /// How many come before the padding.
    pub(crate) fn named(&self) -> usize {
        self.starts.partition_point(|&start| start < self.text.len())
    }

    /// No labels yet, but of the same kind as these.
    pub(crate) fn emptied(&self) -> Self {
        Self::new(self.noun, self.is_exact)
    }

    /// Labels of the same kind, which must all differ.
    pub(crate) fn distinct(&self, cells: &[Cell]) -> Result<Self> {
        let mut labels = self.emptied();
        for (index, cell) in cells.iter().enumerate() {
            let first = labels.add(cell)?;
            if first != index {
                let (name, other) = (quote(cell.text), cells[first]);
                let advice = format!(" as {}; {} tells them apart", quote(other.text), named("exact_labels"));
                let advice = if other.untrimmed() == cell.untrimmed() { "" } else { &advice };
                bail!(cell.error(format!("the label {name} is also in {}{advice}", other.address())));
            }
        }
        Ok(labels)
    }

    /// The index of a cell's label, which is added if it is new.
    pub(crate) fn add(&mut self, cell: &Cell) -> Result<usize> {
        cell.as_label(self.noun)?;
        let name = self.spelling(cell);
        if let Some(index) = self.indices.get(&self.key(name)) {
            return Ok(index);
        }
        ensure!(
            self.len() < MAX_SPARSE_SIZE,
            cell.error(format!("there are more than {MAX_SPARSE_SIZE} labels"))
        );
        self.push(name);
        Ok(self.len() - 1)
    }

    /// The index of a cell's label, which must be known.
    pub(crate) fn of(&self, cell: &Cell) -> Result<usize> {
        cell.as_label(self.noun)?;
        self.find(self.spelling(cell)).map_err(|error| cell.error(error))
    }

    /// Says which of these cells, all of one table, spell a label differently from one before them.
    pub(crate) fn note_merged<'a>(&self, cells: impl Iterator<Item = Cell<'a>>, notes: &mut Notes) {
        let (mut firsts, mut noted) = (vec![None; self.len()], HashSet::new());
        for cell in cells.filter(|cell| !self.is_exact && !cell.is_number()) {
            let Some(index) = self.get(cell.text) else { continue };
            let first = *firsts[index].get_or_insert(cell.text);
            if first != cell.text && noted.insert(cell.text) {
                let (names, exact) = ([cell.text, first].map(quote).join(" and "), named("exact_labels"));
                notes.add(
                    &cell.place(),
                    format!("{names} read as one {}; {exact} tells them apart", self.noun),
                );
            }
        }
    }

    fn spelling<'a>(&self, cell: &Cell<'a>) -> &'a str {
        if self.is_exact { cell.untrimmed() } else { cell.text }
    }

    fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.is_exact || words::is_plain_key(name) { name.into() } else { key(name).into() }
    }

    fn names(&self) -> impl DoubleEndedIterator<Item = &str> {
        (0..self.named()).map(|index| self.name(index))
    }

    /// The names that a slip is compared with. Among very many, that takes too long, and some name is always near.
    fn comparable(&self) -> impl DoubleEndedIterator<Item = &str> {
        (self.len() <= MAX_SIZE).then(|| self.names()).into_iter().flatten()
    }

    /// Like [`Self::of`], but open labels take in a new one that is no slip for another.
    pub(crate) fn admit(&mut self, cell: &Cell, notes: &mut Notes) -> Result<usize> {
        let is_new = self.is_open && self.get(self.spelling(cell)).is_none();
        if is_new && self.are_unlisted {
            return self.add(cell);
        }
        if !is_new || self.comparable().any(|name| words::is_typo(name, cell.text)) {
            return self.of(cell);
        }
        notes.add(&cell.place(), format!("{} added as a {} without flows", quote(cell.text), self.noun));
        self.add(cell)
    }

    /// How many there are.
    #[allow(clippy::len_without_is_empty, reason = "a problem has at least one")]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The name as the user first wrote it. Like indexing, it panics out of range.
    ///
    /// When a graph is matched to a smaller one, the extra locations that stand for no partner have an empty name.
    pub fn name(&self, index: usize) -> &str {
        &self.text[self.starts[index]..self.starts[index + 1]]
    }

    /// The name as a message writes it.
    pub(crate) fn quoted(&self, index: usize) -> String {
        if self.are_indices { index.to_string() } else { quote(self.name(index)) }
    }

    /// The same, for a sentence that does not say what kind of thing it is.
    pub(crate) fn mention(&self, index: usize) -> String {
        if self.are_indices { format!("{} {index}", self.noun) } else { self.quoted(index) }
    }

    pub(crate) fn noun(&self) -> &'static str {
        self.noun
    }

    /// The index of a name, whatever its case and spacing unless `exact_labels` is set.
    pub fn get(&self, name: &str) -> Option<usize> {
        self.indices.get(&self.key(name)).or_else(|| self.indices.get(&self.key(name.trim())))
    }

    /// Like [`Self::get`], with an error that suggests the nearest label.
    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        self.get(name).ok_or_else(|| anyhow!(self.why_unknown(name)))
    }

    /// The message for a name that is none of these.
    #[doc(hidden)]
    pub fn why_unknown(&self, name: &str) -> String {
        let hint = match self.nearest(name) {
            _ if self.origin == Origin::Numbered => format!("they are numbered 1 to {}", self.named()),
            Some(nearest) => format!("did you mean {}?", quote(nearest)),
            None => format!("there are {}", words::list(self.names().map(quote))),
        };
        format!("there is no {} {}; {hint}", self.noun, quote(name.trim()))
    }

    pub(crate) fn nearest(&self, name: &str) -> Option<&str> {
        // Reversed, so that the first of equals wins.
        let scored = self.comparable().rev().map(|label| (words::similarity(name, label), label));
        let (score, label) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (score >= 0.5).then_some(label)
    }
}

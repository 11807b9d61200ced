//! Chooses the sheet for each role, and names those that are left.

use anyhow::{Context, Error, Result, anyhow};
use qap_text::printable;

use super::sheet::Sheet;
use super::{cells, recognise};
use crate::file::grid::Grid;
use crate::file::part::Range;
use crate::notes::Notes;
use crate::role::Role;
use crate::words::{key, list, quote};

/// The names of the sheets in a workbook that `qap` writes.
pub mod own_sheets {
    /// Where each facility is.
    pub const LAYOUT: &str = "Layout";
    /// The cost, and each facility's share of it.
    pub const COSTS: &str = "Costs";
    /// The load of each location.
    pub const LOADS: &str = "Loads";
    /// The moves from the start.
    pub const MOVES: &str = "Moves";
}

pub struct Workbook {
    name: String,
    sheets: Vec<Sheet>,
    /// For each sheet, whether it is accounted for.
    is_read: Vec<bool>,
}

impl Workbook {
    pub fn is_one(bytes: &[u8]) -> bool {
        recognise::is_container(bytes)
    }

    pub fn open(bytes: Vec<u8>, name: String) -> Result<Self> {
        let sheets = recognise::sheets(&bytes).with_context(|| name.clone())?;
        Ok(Self { name, is_read: vec![false; sheets.len()], sheets })
    }

    /// The name of each sheet that is not empty, and whether it is hidden.
    pub fn filled_sheets(&self) -> impl Iterator<Item = (&str, bool)> {
        self.sheets.iter().filter(|sheet| !sheet.is_empty()).map(|sheet| (&*sheet.name, sheet.is_hidden))
    }

    /// The sheet named for `role`.
    pub fn sheet(&mut self, role: Role, range: Range, notes: &mut Notes) -> Result<Option<Grid>> {
        let best =
            self.best(|sheet| role.fit(&sheet.name).map(|fit| (!sheet.is_empty(), !sheet.is_hidden, fit)));
        self.only(&best, role)?.map(|index| self.read(index, range, notes)).transpose()
    }

    /// The sheet that the user named.
    pub fn named(&mut self, name: &str, range: Range, notes: &mut Notes) -> Result<Grid> {
        match self.best(|sheet| (key(&sheet.name) == key(name)).then_some(sheet.name == name))[..] {
            [index] => self.read(index, range, notes),
            _ => Err(self.lacks(&quote(name))),
        }
    }

    /// The sheet named for `role`, or else the only one with a table.
    pub fn sheet_or_only(&mut self, role: Role, range: Range, notes: &mut Notes) -> Result<Grid> {
        let has_named = self.sheets.iter().any(|sheet| role.fit(&sheet.name).is_some());
        let is_alone = !has_named && self.sheets.iter().filter(|sheet| !sheet.is_empty()).count() <= 1;
        let best = self.best(|sheet| {
            let fit = role.fit(&sheet.name);
            let could_serve = fit.is_some() || is_alone || !is_claimed(sheet) && sheet.has_table();
            could_serve.then(|| (!sheet.is_empty(), !sheet.is_hidden, fit))
        });
        let index = self.only(&best, role)?.ok_or_else(|| self.lacks(role.name()))?;
        let grid = self.read(index, range, notes)?;
        if !is_alone && role.fit(&self.sheets[index].name).is_none() {
            notes.add(&grid.source, format!("read as the {} sheet", role.name()));
        }
        Ok(grid)
    }

    pub fn has_unread(&self) -> bool {
        self.unread().next().is_some()
    }

    /// Says which sheets were not read, in case one was meant to be.
    pub fn note_unread(&self, notes: &mut Notes) {
        let sheets = list(self.unread().map(describe));
        if !sheets.is_empty() {
            notes.add(&self.name, format!("sheets left out of the problem: {sheets}"));
        }
    }

    pub fn lacks(&self, wanted: &str) -> Error {
        let sheets = list(self.sheets.iter().map(describe));
        let example = self.unread().min_by_key(|sheet| (sheet.is_hidden, is_claimed(sheet)));
        let advice = example.map(|sheet| format!("; name the sheet to read, as in {}", self.argument(sheet)));
        anyhow!(
            "{}: no sheet is named {wanted}; the workbook has {sheets}{}",
            self.name,
            advice.unwrap_or_default()
        )
    }

    /// The indices of the sheets that share the highest rank, among those that have one.
    fn best<T: Ord>(&self, rank: impl Fn(&Sheet) -> Option<T>) -> Vec<usize> {
        let ranks = Vec::from_iter(self.sheets.iter().map(rank));
        let best = ranks.iter().flatten().max();
        (0..ranks.len()).filter(|&index| best.is_some() && ranks[index].as_ref() == best).collect()
    }

    /// Fails if there is a choice to make. Between empty sheets there is none.
    fn only(&self, candidates: &[usize], role: Role) -> Result<Option<usize>> {
        match *candidates {
            [first, _, ..] if !self.sheets[first].is_empty() => Err(anyhow!(
                "{}: {} could each be the {} sheet; name one, as in {}",
                self.name,
                list(candidates.iter().map(|&index| describe(&self.sheets[index]))),
                role.name(),
                self.argument(&self.sheets[first])
            )),
            _ => Ok(candidates.first().copied()),
        }
    }

    fn unread(&self) -> impl Iterator<Item = &Sheet> {
        let sheets = self.sheets.iter().zip(&self.is_read);
        sheets.filter(|&(sheet, is_read)| !is_read && !sheet.is_empty()).map(|(sheet, _)| sheet)
    }

    fn argument(&self, sheet: &Sheet) -> String {
        format!("{}#{}", self.name, printable(&sheet.name))
    }

    fn read(&mut self, index: usize, range: Range, notes: &mut Notes) -> Result<Grid> {
        self.is_read[index] = true;
        // A workbook that `qap` wrote has these beside its layout, and nobody means them to be read.
        if self.sheets[index].name == own_sheets::LAYOUT {
            let beside = [own_sheets::COSTS, own_sheets::LOADS, own_sheets::MOVES];
            let own = self.sheets.iter().map(|sheet| beside.contains(&&*sheet.name));
            self.is_read.iter_mut().zip(own).for_each(|(is_read, is_own)| *is_read |= is_own);
        }
        let sheet = &self.sheets[index];
        let source = format!("{}, sheet {}", self.name, quote(&sheet.name));
        if sheet.is_hidden && !sheet.is_empty() {
            notes.add(&source, "read, though the sheet is hidden");
        }
        let mut grid = cells::to_grid(sheet, range, &source, notes)?;
        grid.argument = format!("{}!", self.argument(sheet));
        Ok(grid)
    }
}

/// Whether a sheet's name gives it a role in the problem.
/// A sheet named for areas or lengths is about something else in most workbooks, so it does not count.
fn is_claimed(sheet: &Sheet) -> bool {
    Role::OF_PROBLEM
        .iter()
        .filter(|role| !matches!(role, Role::Area | Role::Length))
        .any(|role| role.fit(&sheet.name).is_some())
}

fn describe(sheet: &Sheet) -> String {
    format!("{}{}", quote(&sheet.name), if sheet.is_hidden { " (hidden)" } else { "" })
}

//! The flows or the distances.

use anyhow::{Result, anyhow, ensure};

use super::frame::{Frame, cells};
use super::side::{Side, are_numbers, indices, respelt, set};
use crate::file::Grid;
use crate::labels::{Labels, Origin};
use crate::notes::Notes;
use crate::roles::square::{labels_in, of_matrix};
use crate::words::{is_total, quote};

const ADVICE: &str = "give both axes the same labels, with `rename` or `reindex`";

pub struct Square<'a> {
    frame: &'a Frame,
    grid: Grid,
    kind: Labels,
}

/// What the table names, and the index there of each of its rows and columns.
type Matched = (Side, [Vec<usize>; 2]);

impl<'a> Square<'a> {
    pub fn new(frame: &'a Frame, noun: &'static str) -> Self {
        Self { frame, grid: frame.grid(), kind: Labels::new(noun, true) }
    }

    /// `room` is the most labels that the problem could take, if the rows and the columns may name
    /// different things altogether, as the sources and the sinks of flows do.
    pub fn read(&self, room: Option<usize>, notes: &mut Notes) -> Result<Matched> {
        let frame = self.frame;
        let [Some(rows), Some(columns)] = &frame.labels else { return self.by_position() };
        let is_pivot = frame.titles.iter().all(Option::is_some);
        // A pivot table's labels are values of the data, and no reading has changed their spelling.
        let columns = &if is_pivot { columns.clone() } else { respelt(columns, rows) };
        let sets = [set(rows), set(columns)];
        self.note_total([rows, columns], notes);
        if rows == columns || frame.is_default == [true; 2] {
            return self.by_position();
        }
        if sets[0].len() < rows.len() || sets[1].len() < columns.len() {
            let cause = "a label is repeated, so the columns cannot be matched to the rows";
            ensure!(sets[0] != sets[1] && !is_pivot, self.grid.error(cause));
            return self.by_position();
        }
        if (0..2).any(|axis| frame.is_default[axis] && !sets[axis].is_subset(&sets[1 - axis])) {
            return self.by_position();
        }
        if rows.len() == columns.len() && sets[0].is_disjoint(&sets[1]) && !frame.is_list {
            // Sources and sinks come from a pivot table, and have no reason to leave a diagonal empty.
            let signs = [is_pivot, !frame.has_empty_diagonal()];
            if room.is_none() || signs != [true; 2] {
                if signs.contains(&true) && room >= Some(2 * rows.len()) {
                    let note = "the rows and the columns have no label in common; matched by position";
                    notes.add(&self.grid.source, format!("{note}. To be sure, {ADVICE}"));
                }
                return self.by_position();
            }
        }
        self.by_label([rows, columns], is_pivot && sets[0] != sets[1], notes)
    }

    fn by_label(&self, axes: [&[String]; 2], is_listed: bool, notes: &mut Notes) -> Result<Matched> {
        let [rows, columns] = [0, 1].map(|axis| cells(&self.grid, axis, axes[axis]));
        let (has_empty_diagonal, is_symmetric) = (self.frame.has_empty_diagonal(), self.frame.is_symmetric());
        let mut labels = if is_listed {
            labels_in(rows.iter().chain(&columns).copied(), self.kind.clone(), notes)?
        } else {
            of_matrix([&rows, &columns], has_empty_diagonal, is_symmetric, &self.kind, notes)
                .map_err(|error| anyhow!("{error}\nTo settle it, {ADVICE}"))?
        };
        labels.origin = Origin::Unordered;
        let indices = [indices(&labels, &rows)?, indices(&labels, &columns)?];
        Ok((Side::new(labels, 0), indices))
    }

    /// The labels are those of the first axis that has usable ones, but words go before numbers.
    fn by_position(&self) -> Result<Matched> {
        let [rows, columns] = self.frame.numbers.shape();
        let cause = format!("it is {rows} × {columns}, but must be square, or have labels on both axes");
        ensure!(rows == columns, self.grid.error(cause));
        let mut axes = Vec::from_iter([0, 1].into_iter().filter_map(|axis| self.frame.chosen(axis)));
        axes.sort_by_key(|names| are_numbers(names));
        let mut usable = axes
            .into_iter()
            .filter_map(|names| Some((self.kind.distinct(&cells(&self.grid, 0, names)).ok()?, names)));
        let mut side = Side::new(usable.next().map_or(self.kind.clone(), |(labels, _)| labels), rows);
        side.aliases.extend(usable.flat_map(|(_, names)| names).cloned());
        Ok((side, [(); 2].map(|()| (0..rows).collect())))
    }

    /// pandas calls its totals "All".
    fn note_total(&self, axes: [&[String]; 2], notes: &mut Notes) {
        let mut lasts = axes.into_iter().filter_map(<[String]>::last);
        let total = lasts.find(|name| is_total(name) || *name == "All");
        if let Some(name) =
            total.filter(|_| self.frame.numbers.is_table() && !self.frame.has_empty_diagonal())
        {
            let note = format!("{} read as a {}; if it is a total, drop it", quote(name), self.kind.noun());
            notes.add(&self.grid.source, note);
        }
    }
}

//! Sets aside what stands above and below a table.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use qap_core::MAX_SIZE;

use super::Expected;
use crate::file::{Format, Grid, Line};
use crate::message::PASS;
use crate::notes::Notes;
use crate::words::{key, mentions};

/// How far below a title its table may start.
const TITLE_LINES: usize = 10;

pub struct Body<'a> {
    /// There is at least one.
    pub lines: Vec<Line<'a>>,
    /// The row after the title.
    pub top: usize,
    /// The number of labels, if a first line states it.
    pub stated_size: Option<u32>,
}

impl Body<'_> {
    /// Sets aside a first line that counts the nodes and the edges of a list, if there is one.
    pub fn remove_counts(&mut self, expected: &Expected, notes: &mut Notes) -> bool {
        let (first, rest) = (self.lines[0], &self.lines[1..]);
        let numbers: Option<Vec<_>> = first.cells().take(4).map(|cell| cell.id()).collect();
        let (size, edges) = match numbers.as_deref() {
            Some(&[size]) => (size, rest.len()),
            Some(&[size, edges]) => (size, edges as usize),
            Some(&[size, again, edges]) if size == again => (size, edges as usize),
            _ => return false,
        };
        let ids = || rest.iter().flat_map(|line| line.cells().take(2)).map(|cell| cell.id());
        let fits = ids().all(|id| id.is_some_and(|id| id <= size))
            && !(ids().any(|id| id == Some(0)) && ids().any(|id| id == Some(size)));
        let is_list = edges > 2
            && edges == rest.len()
            && rest.iter().all(|line| matches!(line.len(), 2 | 3) && line.len() == rest[0].len());
        let is_counts = is_list && (fits || first.len() < rest[0].len() && ids().all(|id| id.is_none()));
        if is_counts {
            let note = format!(
                "read as stating {size} nodes and {edges} rows; if it is a row itself, {PASS} {}",
                expected.stating("list")
            );
            notes.add(&first.first().place(), note);
            self.lines.remove(0).mark_read();
            self.stated_size = Some(size);
        }
        is_counts
    }
}

pub fn body<'a>(grid: &'a Grid) -> Result<Body<'a>> {
    let mut all = grid.lines();
    ensure!(!all.is_empty(), grid.error("it is empty"));
    if matches!(grid.format, Format::List | Format::Matrix) {
        return Ok(Body { lines: all, top: 0, stated_size: None });
    }
    let start = (0..all.len() - 1)
        .take_while(|&index| !grid.has_header() && is_title(all[index], &all[index + 1..]))
        .count();
    let mut end = all.len();
    while end > start + 2 && is_footnote(all[end - 1], all[end - 2], all[start]) {
        end -= 1;
    }
    all.truncate(end);
    let top = all.drain(..start).next_back().map_or(0, |title| title.row + 1);
    let (header, mut lines) = (all[0], all);
    if is_wordy(&header) {
        // Printed and concatenated tables repeat their header.
        let repeats =
            |line: &Line| line.cells().map(|cell| cell.text).eq(header.cells().map(|cell| cell.text));
        // In a list without amounts, a repeat of the first line is another entry.
        let has_amounts = lines.iter().any(|line| !is_wordy(line))
            || header.cells().any(|cell| mentions(cell.text, "from source"));
        lines.extract_if(1.., |line| has_amounts && repeats(line)).for_each(|line| line.mark_read());
    }
    if lines.get(1).is_some_and(is_underline) && header.cells().any(|cell| cell.is_text()) {
        lines.remove(1).mark_read();
    }
    if let [_, units, first, ..] = lines[..]
        && is_wordy(&header)
        && states_units(units, first)
    {
        lines.remove(1);
    }
    Ok(Body { lines, top, stated_size: None })
}

fn is_title(line: Line, below: &[Line]) -> bool {
    let (next, length) = (below[0], line.len());
    if !line.cells().any(|cell| cell.is_text()) {
        let states_size = |size: u32| size > 2 && [below.len(), next.len()] == [size as usize; 2];
        return length == 1 && line.first().id().is_some_and(states_size);
    }
    if length == 1 {
        return below.len() > 1 || line.first().column <= next.first().column;
    }
    let is_label = |text| below.iter().take(MAX_SIZE + 1).any(|line| key(line.first().text) == key(text));
    let names_rows = || {
        2 * line.cells().take(20).filter(|cell| cell.is_text() && is_label(cell.text)).count()
            > length.min(20)
    };
    if is_wordy(&next) && length + 1 == next.len() && names_rows() {
        return false;
    }
    if length == 2 && line.first().text.ends_with(':') || 2 * length < next.len() {
        return true;
    }
    if line.grid.format == Format::Spaced {
        // Each word of a title is a cell.
        let heads_list = length == next.len() && mentions(line.first().text, "from");
        let is_numeric = !next.cells().any(|cell| cell.is_text());
        let misfits = is_numeric && !(length..=length + 1).contains(&next.len()) && next.len() > 1;
        let is_dated =
            length > next.len() && !is_wordy(&line) && !line.cells().take(20).any(|cell| is_label(cell.text));
        // Entries without amounts, or with ratings, are all words too.
        let is_entry = below.iter().take(3).all(|line| line.len() == length && is_wordy(line));

        return !heads_list && !is_entry && (is_wordy(&next) || misfits || is_dated);
    }
    let longer = below.windows(2).take(TITLE_LINES).find(|pair| pair[0].len() > length);
    let lacks_corner = |pair: &[Line]| pair[0].first().column > pair[1].first().column;
    longer.is_some_and(|pair| is_wordy(&pair[0]) || lacks_corner(pair) && pair[0].len() > length + 1)
}

/// A row of blanks has nothing but its label either, so it takes more to be a footnote.
fn is_footnote(line: Line, above: Line, header: Line) -> bool {
    let text = line.first().text;
    let apart = line.row > above.row + 1;
    let is_prose = match line.grid.format {
        Format::Spaced => line.len() != above.len() && (apart && is_wordy(&line) || text.ends_with(':')),
        _ => line.len() == 1 && (apart || text.contains([':', '*']) || text.split(' ').count() > 2),
    };
    let is_stray =
        apart && line.len() == 1 && line.first().column > header.last().column.max(above.last().column) + 1;
    is_stray || is_prose && line.first().is_text() && header.cells().all(|cell| key(cell.text) != key(text))
}

/// As in Markdown, or a database's printout. A single dash is a zero.
fn is_underline(line: &Line) -> bool {
    line.cells().all(|cell| cell.text.len() > 1 && cell.text.chars().all(|c| "-=:+".contains(c)))
}

/// Words or dashes under the header that have no label beside them, and stand above no label.
fn states_units(line: Line, below: Line) -> bool {
    let is_indented = line.first().column > below.first().column;
    is_indented && line.cells().all(|cell| !cell.is_number() && !below.cell(cell.column).is_text())
}

pub fn is_wordy(line: &Line) -> bool {
    line.cells().all(|cell| cell.is_text())
}

/// Whether most of a column is text.
pub fn is_textual(lines: &[Line], column: usize) -> bool {
    let sample = &lines[..lines.len().min(200)];
    2 * sample.iter().filter(|line| line.cell(column).is_text()).count() > sample.len()
}

/// The columns with something in them.
pub fn used_columns(lines: &[Line]) -> Vec<usize> {
    let mut used = Vec::new();
    for cell in lines.iter().flat_map(Line::cells) {
        used.resize(used.len().max(cell.column + 1), false);
        used[cell.column] = true;
    }
    (0..used.len()).filter(|&column| used[column]).collect()
}

/// The first column that most lines fill. A lone "From" may stand to its left.
pub fn label_column(lines: &[Line]) -> usize {
    let starts: BTreeSet<_> = lines.iter().map(|line| line.first().column).collect();
    let filled = |column| lines.iter().filter(|line| !line.cell(column).text.is_empty()).count();
    let common = starts.iter().take(2).find(|&&column| 2 * filled(column) > lines.len());
    common.or(starts.first()).copied().unwrap_or(0)
}

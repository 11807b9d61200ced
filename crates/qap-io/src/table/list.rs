//! A list: two labels to a line, and usually an amount.

use std::collections::HashSet;

use anyhow::{Result, anyhow, bail, ensure};

use super::Expected;
use super::amount::{amount_column, name};
use super::body::{Body, is_textual, used_columns};
use super::sample::SAMPLE_COLUMNS;
use super::total_rows::Rows;
use crate::file::{Cell, Format, Line, column_argument};
use crate::message::PASS;
use crate::notes::Notes;
use crate::request::Request;
use crate::words::{key, mentions};

/// Words that head the two ends of an edge, without saying which is the first.
const ENDS: &str = "node vertex id name first second left right parent child head tail src dst u v i j";
const PEOPLE: &str = "guest person pupil student friend friends partner wish wishes who whom";
/// Words that head a column which only tells the rows apart.
const IDS: &str = "id no nr index segment link edge arc";
/// The part of a list in which to look for two other columns that could be its ends.
const LINES_COMPARED: usize = 2_000;
const COLUMNS_COMPARED: usize = 30;

pub struct List<'a> {
    /// The row of headings, and whether those say which end is which.
    pub header: Option<(Line<'a>, bool)>,
    /// Whether a warning has named other columns as its ends.
    pub is_questioned: bool,
    lines: Vec<Line<'a>>,
    labels: [usize; 2],
    amount: Option<usize>,
    /// The number of labels, if a first line states it.
    pub stated_size: Option<u32>,
}

impl<'a> List<'a> {
    /// For a format that is known to have two labels and an amount on each line.
    pub fn plain(lines: Vec<Line<'a>>) -> Self {
        Self { header: None, is_questioned: false, lines, labels: [0, 1], amount: Some(2), stated_size: None }
    }

    /// The column of the amounts.
    pub fn amount_column(&self) -> Option<usize> {
        self.amount
    }

    /// Two labels and an amount, which is 1 in a list without amounts.
    pub fn entries(&self) -> impl Iterator<Item = [Cell<'a>; 3]> + Clone {
        self.lines.iter().map(|line| {
            let [from, to] = self.labels.map(|column| line.label(column));
            [from, to, self.amount.map_or(from.with_text("1"), |column| line.cell(column))]
        })
    }
}

pub fn read<'a>(
    body: Body<'a>,
    expected: &Expected,
    request: &Request,
    notes: &mut Notes,
) -> Result<List<'a>> {
    let Body { mut lines, stated_size, .. } = body;
    let (first, columns) = (lines[0], used_columns(&lines));
    // A list of linear costs means nothing without the costs.
    let needed = if expected.axes.is_some() { 3 } else { 2 };
    ensure!(
        columns.len() >= needed,
        first.grid.error("a list needs two columns of labels and one of amounts")
    );
    let headed = headed_columns(first, expected);
    let labels =
        first.grid.choice.as_ref().map(|_| [columns[0], columns[1]]).or(headed).unwrap_or_else(|| {
            let mut textual = columns.iter().copied().filter(|&column| is_textual(&lines[1..], column));
            let unnamed_index = usize::from(columns.len() > 2 && first.first().column == columns[1]);
            textual
                .next()
                .zip(textual.next())
                .map_or([columns[unnamed_index], columns[unnamed_index + 1]], Into::into)
        });
    let others: Vec<_> = columns.into_iter().filter(|column| !labels.contains(column)).collect();
    let header =
        (headed.is_some() || first.grid.has_header() || is_header(&lines, labels, &others, request, notes))
            .then(|| lines.remove(0));
    ensure!(!lines.is_empty(), first.grid.error("the list has no entries"));
    if header.is_some() && first.grid.format == Format::Delimited(',') {
        let spills = |cell: &Cell| cell.column >= first.width && cell.is_number();
        if let Some(cell) = lines.iter().map(Line::last).find(spills) {
            bail!(
                cell.error("the row is longer than the header; a number with a comma needs quotation marks")
            );
        }
    }

    let are_ends_stated = headed.is_some() || first.grid.choice.is_some();
    let advice = || ends_after_id(header, &lines, labels).or_else(|| ends_elsewhere(header, &lines, labels));
    let advice = (!are_ends_stated).then(advice).flatten();
    let advised =
        |error| anyhow!("{error}{}", advice.as_ref().map(|advice| format!("; {advice}")).unwrap_or_default());
    let amount = amount_column(header, &lines, &others, expected.takes_ratings, request).map_err(advised)?;
    let [from, to] = labels.map(|column| name(header, lines[0].cell(column)));
    if let Some(advice) = &advice {
        notes.warn(&first.grid.source, format!("read with {from} and {to} as the two ends; {advice}"));
    }
    match amount.map(|column| name(header, lines[0].cell(column))) {
        None => notes.add(
            &first.grid.source,
            format!("read as a list from {from} to {to}, in which each row counts 1"),
        ),
        Some(amount) if others.len() > 1 || header.is_some() && headed.is_none() => {
            notes.add(
                &first.grid.source,
                format!("read as a list from {from} to {to}, with amounts in {amount}"),
            );
        }
        Some(_) => {}
    }
    for header in header.iter() {
        labels.into_iter().chain(amount).for_each(|column| header.cell(column).mark_read());
    }
    Rows { labels: &labels, amount, known: None }.remove_totals(&mut lines, request, notes);
    ensure!(!lines.is_empty(), first.grid.error("the list has no entries"));
    if let Some(column) = amount {
        for cell in lines.iter().map(|line| line.cell(column)).filter(|cell| cell.text.is_empty()) {
            notes.add(&cell.place(), "the amount is missing, so the row counts for nothing");
        }
    }
    let header = header.map(|header| (header, headed.is_some()));
    Ok(List { header, is_questioned: advice.is_some(), lines, labels, amount, stated_size })
}

/// The columns of the two labels, if their headings show them.
pub fn headed_columns(header: Line, expected: &Expected) -> Option<[usize; 2]> {
    let [first, second] = expected.headings;
    let find = |words, other| {
        let headed = header
            .cells()
            .take(SAMPLE_COLUMNS)
            .filter(|cell| mentions(cell.text, words) && !mentions(cell.text, other));
        headed.min_by_key(|cell| cell.text.split([' ', '_']).count()).map(|cell| cell.column)
    };
    let is_header = header.cells().filter(Cell::is_text).count() >= header.len().min(3);
    Some([find(first, second)?, find(second, first)?]).filter(|_| is_header)
}

/// A first entry whose amount is mistyped must not pass for a header, so no label of a header may recur.
fn is_header(
    lines: &[Line],
    labels: [usize; 2],
    others: &[usize],
    request: &Request,
    notes: &mut Notes,
) -> bool {
    let (first, rest) = (lines[0], &lines[1..]);
    let is_amount = |cell: Cell| {
        cell.is_number() || request.rating.value(cell.text).is_some() && is_textual(rest, cell.column)
    };
    if others.iter().any(|&column| is_amount(first.cell(column))) {
        return false;
    }
    let ends = labels.map(|column| first.cell(column));
    let keys = ends.map(|cell| key(cell.text));
    if ends.iter().all(Cell::is_number) && others.is_empty()
        || rest.iter().any(|line| labels.iter().any(|&column| keys.contains(&key(line.cell(column).text))))
    {
        return false;
    }
    if others.iter().any(|&column| first.cell(column).is_text()) {
        return true;
    }
    // With no amounts, only the labels themselves can tell.
    let Some(second) = rest.first() else { return false };
    let differs = |cell: &Cell| {
        let below = second.cell(cell.column);
        let heads_people = mentions(cell.text, PEOPLE) && !mentions(below.text, PEOPLE);
        let names_end = mentions(cell.text, ENDS) || heads_people || stem(ends[0]) == stem(ends[1]);
        cell.is_text()
            && (!is_textual(rest, cell.column)
                || names_end && stem(below) != stem(*cell) && below.text.len() > 1)
    };
    let is_header = ends.iter().all(differs);
    if !is_header {
        let note = "read as an entry, though no other row has these labels; a header should say from and to";
        notes.add(&ends[0].place(), note);
    }
    is_header
}

/// A first column of ids passes for one end of each entry. The true ends are then the two columns that share labels.
fn ends_after_id(header: Option<Line>, lines: &[Line], labels: [usize; 2]) -> Option<String> {
    let (sample, grid) = (&lines[..lines.len().min(LINES_COMPARED)], lines.first()?.grid);
    let names =
        |column: usize| HashSet::<String>::from_iter(sample.iter().map(|line| key(line.cell(column).text)));
    let columns = used_columns(sample);
    let &[id, from, to, ref rest @ ..] = &columns[..] else { return None };
    let is_named_id = header.is_some_and(|header| {
        mentions(header.cell(id).text, IDS) && stem(header.cell(from)) == stem(header.cell(to))
    });
    // A fourth column would hold the amounts, so it must have numbers.
    if rest.first().is_some_and(|&column| !sample.iter().any(|line| line.cell(column).is_number())) {
        return None;
    }
    let is_id = names(id).len() == sample.len() && (is_named_id || names(id).is_disjoint(&names(from)));
    let share_labels =
        || 2 * names(from).intersection(&names(to)).count() >= names(from).len().min(names(to).len());
    let is_misread = labels == [id, from]
        && sample.len() > 3
        && is_id
        && share_labels()
        && (is_named_id || !rest.is_empty());
    is_misread.then(|| {
        let chosen = [from, to]
            .into_iter()
            .chain(rest.first().copied())
            .map(|column| column_argument(header, grid, column));
        format!(
            "if the first column only numbers the rows, {PASS} {}",
            grid.argument_choosing(&Vec::from_iter(chosen))
        )
    })
}

/// A table of trips may begin with a date or a kind of day. If the columns that were taken share no label, two others may.
fn ends_elsewhere(header: Option<Line>, lines: &[Line], labels: [usize; 2]) -> Option<String> {
    // A sorted table starts with few of its labels.
    let sample = Vec::from_iter(lines.iter().copied().step_by(lines.len() / LINES_COMPARED + 1));
    let columns = Vec::from_iter(used_columns(&sample).into_iter().take(COLUMNS_COMPARED));
    let words = |column: usize| {
        let cells = sample.iter().map(|line| line.cell(column));
        HashSet::<&str>::from_iter(cells.filter(Cell::is_text).map(|cell| cell.text))
    };
    let is_numeric = |column: usize| sample.iter().all(|line| !line.cell(column).is_text());
    let amount = columns.iter().copied().rfind(|&column| is_numeric(column))?;
    let could_be_ends = |[from, to]: [usize; 2]| {
        let (from, to) = (words(from), words(to));
        let (shared, most) = (from.intersection(&to).count(), from.len().max(to.len()));
        shared > 2 && 2 * shared > most && most < sample.len()
    };
    if columns.len() < 4 || !words(labels[0]).is_disjoint(&words(labels[1])) || is_numeric(labels[0]) {
        return None;
    }
    let mut pairs = columns.iter().flat_map(|&from| columns.iter().map(move |&to| [from, to]));
    let [from, to] = pairs.find(|&[from, to]| from < to && to < amount && could_be_ends([from, to]))?;
    let grid = sample[0].grid;
    let chosen =
        grid.argument_choosing(&[from, to, amount].map(|column| column_argument(header, grid, column)));
    Some(format!("if the ends are the two columns that share labels, {PASS} {chosen}"))
}

/// A label without the number at its end.
pub fn stem(cell: Cell) -> String {
    key(cell.text.trim_end_matches(|c: char| c.is_ascii_digit()))
}

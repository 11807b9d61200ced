//! Baskets: one order to a row, and an item to a cell.

use std::collections::HashSet;

use anyhow::{Result, ensure};

use super::{orders, pairs};
use crate::file::{Cell, Grid, Line, column_argument};
use crate::labels::Labels;
use crate::message::PASS;
use crate::notes::Notes;
use crate::request::Request;
use crate::roles::square;
use crate::roles::sums::Sums;
use crate::table::{self, Rows};
use crate::words::{key, mentions, quote, trim};

/// What programs fill the short rows of a table with.
const PADDING: [&str; 5] = ["NaN", "nan", "NA", "NULL", "null"];

pub fn read(grid: &Grid, items: Labels, request: &Request, notes: &mut Notes) -> Result<(Labels, Sums)> {
    // Baskets differ in length, so a title or a footnote cannot be told from one.
    let mut lines = grid.lines();
    ensure!(!lines.is_empty(), grid.error("it is empty"));
    let titles = table::possible_titles(&lines);
    let header = if grid.has_header() {
        Some(0)
    } else {
        [titles, 0].into_iter().find(|&at| is_header(lines[at], &lines[at + 1..]))
    };
    let header = header.and_then(|at| lines.drain(..=at).next_back());
    if let Some(header) = header {
        notes.add(&header.first().place(), "read as a row of headings, and not as an order");
        header.mark_read();
    }
    Rows::default().remove_totals(&mut lines, request, notes);
    ensure!(!lines.is_empty(), grid.error("there are no orders"));
    ensure!(
        !has_only_ticks(&lines),
        grid.error("it marks each item's column with yes or no; write the names of an order's items in its row instead")
    );
    if !header.is_some_and(|header| question_headings(header, notes)) {
        question_first_column(header, &lines, notes);
    }

    // A spreadsheet may hold each whole order in one cell.
    let separators: &[char] = if lines.iter().all(|line| line.len() == 1) { &[',', ';'] } else { &[] };
    let cells =
        lines.iter().enumerate().flat_map(|(order, line)| line.cells().map(move |cell| (order, cell)));
    cells.clone().try_for_each(|(_, cell)| cell.check_result())?;
    let named = cells.flat_map(|(order, cell)| {
        cell.text.split(separators).map(move |name| (order, cell.with_text(trim(name))))
    });
    let (padding, named): (Vec<_>, Vec<_>) =
        named.filter(|(_, item)| !item.is_blank()).partition(|(_, item)| PADDING.contains(&item.text));
    if let Some((_, cell)) = padding.first() {
        notes.add(&cell.place(), format!("{} read as an empty cell, here and below", quote(cell.text)));
    }
    ensure!(!named.is_empty(), grid.error("there are no items"));
    let items = square::labels_in(named.iter().map(|&(_, item)| item), items, notes)?;
    let sums = pairs::count(&named, &items)?;
    Ok((items, sums))
}

/// Whether a line holds headings, such as "Item 1, Item 2" or "0, 1, 2". No heading may also be an item of a later row.
fn is_header(first: Line, rest: &[Line]) -> bool {
    let names = HashSet::<String>::from_iter(first.cells().map(|cell| key(cell.text)));
    let is_numbered = |cell: Cell| {
        table::stem(cell) == table::stem(first.last()) && (cell.is_text() || table::is_textual(rest, 0))
    };
    let has_form = first.len() > 1
        && first.cells().skip(1).all(is_numbered)
        && (first.len() > 2 || is_numbered(first.first()));
    let is_widest = rest.iter().all(|line| line.len() <= first.len());
    (has_form && is_widest || first.cells().any(|cell| mentions(cell.text, "item items product products")))
        && !rest.is_empty()
        && !rest.iter().flat_map(Line::cells).any(|cell| names.contains(&key(cell.text)))
}

/// Whether the table has a column for each item. Its first row and column are then labels.
fn has_only_ticks(lines: &[Line]) -> bool {
    let is_tick = |cell: Cell| ["0", "1", "true", "false", "yes", "no", "x"].contains(&&*key(cell.text));
    let rest = &lines[1..];
    rest.len() > 1
        && rest.iter().any(|line| line.len() > 2)
        && rest.iter().all(|line| line.cells().skip(1).all(is_tick))
}

/// Beside "Item 1" and "Item 2", a column with another heading holds something else. Returns whether there is one.
fn question_headings(header: Line, notes: &mut Notes) -> bool {
    let usual = header
        .cells()
        .zip(header.cells().skip(1))
        .map(|(a, b)| [a, b].map(table::stem))
        .find(|[a, b]| a == b);
    let Some([usual, _]) = usual else { return false };
    let (items, others): (Vec<_>, Vec<_>) = header.cells().partition(|&cell| table::stem(cell) == usual);
    let Some(other) = others.first().filter(|_| header.grid.choice.is_none()) else { return false };
    let columns =
        Vec::from_iter(items.iter().map(|item| column_argument(Some(header), header.grid, item.column)));
    let (name, chosen) = (quote(other.text), header.grid.argument_choosing(&columns));
    notes.warn(&other.place(), format!("the column {name} read as items; if it holds none, {PASS} {chosen}"));
    true
}

/// The number of an order would pass for an item that is bought once.
fn question_first_column(header: Option<Line>, lines: &[Line], notes: &mut Notes) {
    let (grid, columns) = (lines[0].grid, table::used_columns(lines));
    let firsts = HashSet::<&str>::from_iter(lines.iter().map(|line| line.first().text));
    let others = || lines.iter().flat_map(|line| line.cells().skip(1)).map(|cell| cell.text);
    let is_alone = lines.len() > 3
        && firsts.len() == lines.len()
        && !others().any(|name| firsts.contains(name))
        && HashSet::<&str>::from_iter(others()).len() < others().count();
    if columns.len() > 1
        && (is_alone || header.is_some_and(|header| orders::heads_orders(header, columns[0])))
    {
        let rest = Vec::from_iter(columns[1..].iter().map(|&column| column_argument(header, grid, column)));
        let (first, chosen) = (lines[0].first(), grid.argument_choosing(&rest));
        notes.warn(
            &first.place(),
            format!(
                "{} read as an item; if the first column names the orders, {PASS} {chosen}",
                quote(first.text)
            ),
        );
    }
}

//! Order lines: an order and one of its items on each row.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::{Result, ensure};

use super::pairs::OrderLine;
use crate::file::{Cell, Grid, Line, column_argument};
use crate::labels::Labels;
use crate::message::PASS;
use crate::notes::Notes;
use crate::request::Request;
use crate::roles::square;
use crate::table::{self, Rows};
use crate::words::{key, mentions, quote};

const ORDER: &str = "order orderid orders invoice invoiceno basket transaction receipt ticket cart auftrag";
const ITEM: &str = "item itemid sku product productid article stock stockcode part material artikel";
/// Words that make a heading less likely to be the one wanted, as in "order date".
const DETAIL: &str = "date time line qty quantity price description type status";
/// Words that head the same two columns in a list of who belongs to what.
const MEMBERSHIP: &str =
    "group team club class circle household family party project guest member name person pupil student";

pub fn read<'a>(
    grid: &'a Grid,
    items: Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, Vec<OrderLine<'a>>)> {
    let mut lines = table::body(grid)?.lines;
    let columns = table::used_columns(&lines);
    ensure!(columns.len() >= 2, grid.error("expected a column of orders and one of items"));
    let (first, rest) = (lines[0], &lines[1..]);
    let named = [ORDER, ITEM].map(|words| heading(first, words));
    let headed = if grid.choice.is_some() { [None; 2] } else { named };
    let free = |taken: Option<usize>| columns[usize::from(Some(columns[0]) == taken)];
    let order = headed[0].filter(|_| headed[0] != headed[1]).unwrap_or_else(|| free(headed[1]));
    let item = headed[1].unwrap_or_else(|| free(Some(order)));

    let recurs = |column| rest.iter().any(|line| key(line.cell(column).text) == key(first.cell(column).text));
    let heads_numbers = first.cells().any(|cell| !table::is_textual(rest, cell.column));
    ensure!(!rest.is_empty(), grid.error("there must be at least two order lines"));
    let could_be_header = table::is_wordy(&first) && !recurs(order) && !recurs(item);
    let is_header = grid.has_header()
        || could_be_header && (named != [None; 2] || heads_numbers || heading(first, MEMBERSHIP).is_some());
    if could_be_header && !is_header && grid.choice.is_none() {
        let chosen =
            grid.argument_choosing(&[order, item].map(|column| column_argument(Some(first), grid, column)));
        let name = quote(first.cell(item).text);
        notes.warn(&first.first().place(), format!("{name} read as an item, though nothing in its row occurs again; if the row holds headings, {PASS} {chosen}"));
    }
    let header = is_header.then(|| lines.remove(0));
    let [orders, names] = [order, item].map(|column| {
        header.iter().for_each(|header| header.cell(column).mark_read());
        table::column_name(header, lines[0].cell(column))
    });
    notes.add(&grid.source, format!("read with the orders in {orders} and the items in {names}"));

    lines.retain(|line| !line.cells().all(|cell| cell.is_blank()));
    Rows { labels: &[order, item], ..Rows::default() }.remove_totals(&mut lines, request, notes);
    ensure!(!lines.is_empty(), grid.error("there must be at least two order lines"));
    let items = square::labels_in(lines.iter().map(|line| line.cell(item)), items, notes)?;
    let (mut numbers, mut orders) = (HashMap::new(), Vec::new());
    for line in &lines {
        let (name, count) = (line.cell(order).as_label("order")?, numbers.len());
        // Generated ids may differ only in case, but digits of another width are the same number.
        let name = if name.is_ascii() { Cow::from(name) } else { key(name).into() };
        orders.push((*numbers.entry(name).or_insert(count), line.cell(item)));
    }
    Ok((items, orders))
}

/// A heading has no digits, unlike a label such as "Order 1".
fn heading(line: Line, words: &str) -> Option<usize> {
    let is_heading =
        |cell: &Cell| mentions(cell.text, words) && !cell.text.contains(|c: char| c.is_ascii_digit());
    line.cells().filter(is_heading).min_by_key(|cell| mentions(cell.text, DETAIL)).map(|cell| cell.column)
}

/// Whether a row of headings says that this column holds orders.
pub fn heads_orders(header: Line, column: usize) -> bool {
    heading(header, ORDER) == Some(column)
}

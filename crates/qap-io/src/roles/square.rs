//! What flows and distances share: a table whose rows and columns name the same things.

use anyhow::{Result, bail, ensure};
use qap_core::MAX_SPARSE_SIZE;

use crate::file::{Cell, column_argument};
use crate::labels::{Labels, Origin};
use crate::message::named;
use crate::notes::Notes;
use crate::table::{List, NumberReader, Table};
use crate::words::{self, is_typo, quote};

/// The headings of a list's labels.
pub const HEADINGS: [&str; 2] =
    ["from source origin src von de desde van", "to target destination dest dst nach vers hasta naar"];
/// Comparing every pair of more labels than this would be slow.
const COMPARED: usize = 300;

/// Fills `labels`, which are empty, from a table.
pub fn labels(table: &Table, labels: Labels, notes: &mut Notes) -> Result<Labels> {
    match table {
        Table::List(list) => {
            let labels = labels_in(list.entries().flat_map(|[from, to, _]| [from, to]), labels, notes)?;
            match list.stated_size {
                Some(size) => with_unlisted(labels, size, list),
                None => Ok(labels),
            }
        }
        Table::Matrix(matrix) => match &matrix.labels {
            [None, None] => Ok(Labels::numbered(labels.noun(), matrix.len(0))),
            [Some(cells), None] | [None, Some(cells)] => {
                let note = format!("the labels from {} on serve both rows and columns", quote(cells[0].text));
                notes.add(&cells[0].grid.source, note);
                labels.distinct(cells)
            }
            [Some(rows), Some(columns)] => {
                let has_empty_diagonal =
                    matrix.len(0) == matrix.len(1) && matrix.len(0) > 1 && matrix.has_empty_diagonal();
                let labels =
                    of_matrix([rows, columns], has_empty_diagonal, matrix.is_symmetric(), &labels, notes);
                match (labels, &columns[..]) {
                    (Err(error), [second, .., last]) if rows.len() > 2 * columns.len() => {
                        let (grid, header) = (last.grid, Some(last.grid.line(last.row)));
                        let chosen = grid.argument_choosing(
                            &[&rows[0], second, last].map(|cell| column_argument(header, grid, cell.column)),
                        );
                        bail!(
                            "{error:#}; if it is a list, choose its two ends and its amount, as in {chosen}"
                        )
                    }
                    (labels, _) => labels,
                }
            }
        },
    }
}

/// A cell's value. People cross out the diagonal.
pub fn value(numbers: &NumberReader, cell: &Cell, on_diagonal: bool) -> Result<Option<f64>> {
    let is_crossed_out =
        || ["x", "xx", "xxx", "×", "*", "/", "\\", "n/a", "na", "nan"].contains(&&*words::key(cell.text));
    cell.mark_read();
    if on_diagonal && is_crossed_out() { Ok(None) } else { numbers.read(cell) }
}

/// The labels that these cells name, in the order of their first mention, or by value if all are numbers.
pub fn labels_in<'a>(
    cells: impl Iterator<Item = Cell<'a>> + Clone,
    mut labels: Labels,
    notes: &mut Notes,
) -> Result<Labels> {
    let (mut firsts, mut recurs, noun, mut has_variants) = (Vec::new(), Vec::new(), labels.noun(), false);
    for cell in cells.clone() {
        let index = labels.add(&cell)?;
        if index == firsts.len() {
            firsts.push(cell);
            recurs.push(false);
        } else {
            recurs[index] = true;
            has_variants = has_variants || !cell.is_number() && labels.name(index) != cell.text;
        }
    }
    if has_variants {
        labels.note_merged(cells, notes);
    }
    if let Some(space) = firsts.iter().find(|cell| cell.text.trim().is_empty()) {
        notes.add(&space.place(), format!("a space read as a {noun}"));
    }
    if firsts.iter().all(|cell| cell.id().is_some()) {
        firsts.sort_by_cached_key(Cell::id);
        labels = labels.distinct(&firsts)?;
        labels.is_open = true;
        return Ok(labels);
    }
    for (index, cell) in firsts.iter().enumerate().take(COMPARED) {
        // A slip is rarely made twice.
        let is_meant = |&(other, first): &(usize, &Cell)| {
            !(recurs[index] && recurs[other]) && is_typo(cell.text, first.text)
        };
        if let Some((_, other)) = firsts[..index].iter().enumerate().find(is_meant) {
            let [name, other] = [cell.text, other.text].map(quote);
            notes.add(&cell.place(), format!("{name} read as a {noun} of its own; did you mean {other}?"));
        }
    }
    (labels.origin, labels.is_open) = (Origin::Unordered, true);
    Ok(labels)
}

/// A list that states its number of nodes numbers them from 0 or from 1, and some may be on no row.
fn with_unlisted(listed: Labels, size: u32, list: &List) -> Result<Labels> {
    let is_numbered = (0..listed.len()).all(|index| listed.name(index).parse::<u32>().is_ok());
    let Some([cell, ..]) = list.entries().next().filter(|_| is_numbered) else { return Ok(listed) };
    ensure!(
        size as usize <= MAX_SPARSE_SIZE,
        cell.grid.error(format!("{size} nodes are stated, and the limit is {MAX_SPARSE_SIZE}"))
    );
    let (first, mut labels) = (u32::from(listed.get("0").is_none()), listed.emptied());
    for number in (first..).take(size as usize) {
        labels.add(&cell.with_text(&number.to_string()))?;
    }
    Ok(labels)
}

/// A pivot table or a triangle leaves out a label on one side, which a slip must not pass for.
///
/// A square with an empty diagonal suggests that the rows and columns are the same things in one order.
/// Labels that differ are then refused if they all do, or if the square is symmetric too.
pub fn of_matrix(
    [rows, columns]: [&[Cell]; 2],
    has_empty_diagonal: bool,
    is_symmetric: bool,
    kind: &Labels,
    notes: &mut Notes,
) -> Result<Labels> {
    let (mut labels, across) = (kind.distinct(rows)?, kind.distinct(columns)?);
    let unmatched = |cells: &[Cell], others: &Labels| -> Vec<usize> {
        (0..cells.len()).filter(|&index| others.get(cells[index].text).is_none()).collect()
    };
    let (lone_rows, lone_columns) = (unmatched(rows, &across), unmatched(columns, &labels));
    for &j in lone_columns.iter().take(COMPARED) {
        let is_meant = |&&i: &&usize| {
            let (row, column) = (rows[i].text, columns[j].text);
            let is_aligned = has_empty_diagonal && (is_symmetric || lone_rows.len() == rows.len());
            is_typo(row, column) || i == j && (is_aligned || words::is_abbreviation(row, column))
        };
        if let Some(&i) = lone_rows.iter().find(is_meant) {
            let [column, row] = [columns[j].text, rows[i].text].map(quote);
            let place = rows[i].address();
            bail!(
                columns[j]
                    .error(format!("the column {column} has no row; did you mean {row}, as in {place}?"))
            );
        }
    }
    let source = &rows[0].grid.source;
    match (&lone_rows[..], &lone_columns[..]) {
        _ if lone_rows.len() == rows.len() => notes.warn(source, format!(
            "the rows and the columns share no label, so each names a {} of its own; a table of attributes holds no flows, and one of costs at locations belongs to {}",
            kind.noun(),
            named("linear")
        )),
        // A pivot table sorts both, so there a source and a sink meet by chance.
        (&[i], &[j]) if i == j && ![rows, columns].iter().all(|cells| cells.is_sorted_by_key(|cell| words::key(cell.text))) => {
            let [row, column] = [rows[i].text, columns[j].text].map(quote);
            notes.warn(&columns[j].place(), format!("the column {column} and the row {row} read as two, though all other labels agree; if they are one, spell them alike"));
        }
        _ => {}
    }
    for (lone, cells, lacking) in [(&lone_rows, rows, "column"), (&lone_columns, columns, "row")] {
        if !lone.is_empty() {
            let names = words::list(lone.iter().map(|&index| quote(cells[index].text)));
            notes.add(&rows[0].grid.source, format!("no {lacking} for {names}; read as blank"));
        }
    }
    let order: Vec<_> = columns.iter().map(|cell| labels.add(cell)).collect::<Result<_>>()?;
    labels.note_merged(rows.iter().chain(columns).copied(), notes);
    if !order.is_sorted() {
        labels.origin = Origin::Unordered;
    }
    Ok(labels)
}

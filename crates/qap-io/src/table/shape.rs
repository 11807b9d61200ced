//! Tells a labelled matrix, an unlabelled one and a list apart, even when the labels are numbers.

use std::collections::HashSet;

use anyhow::{Result, bail};

use super::body::{is_textual, is_wordy, label_column, used_columns};
use super::{Expected, MatrixCells, list};
use crate::file::{Cell, Format, Line};
use crate::message::PASS;
use crate::notes::Notes;
use crate::number::either;
use crate::request::Shape;
use crate::words::{is_total, key};

pub fn recognise(lines: &[Line], expected: &Expected, notes: &mut Notes) -> Result<Shape> {
    let (header, rest) = (lines[0], &lines[1..]);
    let (columns, left) = (used_columns(lines), label_column(rest));
    if columns.len() == 2 && expected.axes.is_none() && is_list_of_pairs(lines, &columns, expected, notes)? {
        return Ok(Shape::List);
    }
    if header_names_labels(header, rest, expected) {
        if header.cells().any(|cell| cell.is_text()) {
            return Ok(Shape::Labelled);
        }
        if let Some(shape) = with_numeric_edges(lines, left, expected, notes)? {
            return Ok(shape);
        }
    }
    if has_labels_on_the_right(header, rest, &columns) {
        return Ok(Shape::Labelled);
    }
    let data = if rest.is_empty() { lines } else { rest };
    let textual = columns.iter().take(4).filter(|&&column| is_textual(data, column)).count();
    if textual >= 2 && !has_empty_corner(header, left, rest)
        || list::headed_columns(header, expected).is_some()
    {
        return Ok(Shape::List);
    }
    let has_header =
        is_wordy(&header) || textual == 0 && (counts_columns(header, rest) || is_mixed_header(header, rest));
    let lacks_corner = textual == 1 && header.first().column > left;
    // A small pivot table, whose header names only one of its rows.
    let names_a_row =
        |cell: Cell| rest.iter().take(3).any(|line| key(line.cell(left).text) == key(cell.text));
    let is_pivot = textual == 1
        && has_header
        && is_textual(rest, left)
        && rest.len() <= 3
        && header.cells().skip(1).any(names_a_row);
    if columns.len() == 3 && !lacks_corner && !is_pivot {
        let data = if has_header { rest } else { lines };
        if textual > 0 || !is_small_matrix(data, columns, expected)? {
            return Ok(Shape::List);
        }
    }
    Ok(if has_header || textual > 0 { Shape::Labelled } else { Shape::Unlabelled })
}

/// Two columns are a list without amounts, unless they are a matrix of two rows.
fn is_list_of_pairs(
    lines: &[Line],
    columns: &[usize],
    expected: &Expected,
    notes: &mut Notes,
) -> Result<bool> {
    let (grid, as_list) = (lines[0].grid, expected.stating("list"));
    if list::headed_columns(lines[0], expected).is_some() {
        return Ok(true);
    }
    let data = if is_wordy(&lines[0]) && lines.len() > 1 { &lines[1..] } else { lines };
    if 2 * lines.iter().filter(|line| line.len() == 2).count() <= lines.len() {
        return Ok(false);
    }
    match [0, 1].map(|index| is_textual(data, columns[index])) {
        [false, false] if data.len() == 2 => {
            if !MatrixCells::new(data, columns.to_vec()).has_empty_diagonal() {
                notes.add(&grid.source, format!("read as a matrix; if each row is a pair, {PASS} {as_list}"));
            }
            Ok(false)
        }
        [true, false] if data.len() == 1 => Ok(false),
        [first, second] if first == second => Ok(true),
        [first, _] => {
            let words = data.iter().map(|line| line.cell(columns[usize::from(!first)]));
            let pairs = words.filter(|cell| cell.untrimmed().chars().count() == 2).count();
            if 2 * pairs > data.len() && expected.takes_ratings {
                bail!(grid.error(format!(
                    "these look like counts of bigrams; if so, {PASS} {}",
                    expected.stating("bigrams")
                )));
            }
            bail!(grid.error(format!("there is one column of labels and one of numbers; if the numbers are labels too, {PASS} {as_list}")))
        }
    }
}

/// Labels of which some are numbers, above a square of numbers.
fn is_mixed_header(header: Line, rest: &[Line]) -> bool {
    header.len() == rest.len()
        && header.cells().any(|cell| cell.is_text())
        && used_columns(rest).len() <= rest.len()
}

/// Whether most of the header names the rows below it, or else the known labels.
fn header_names_labels(header: Line, rest: &[Line], expected: &Expected) -> bool {
    let left = label_column(rest);
    let is_label = |cell: &Cell| !cell.text.is_empty() && !is_total(cell.text);
    let across: Vec<_> = header.cells().filter(|cell| cell.column > left).filter(is_label).collect();
    let down: Vec<_> = rest.iter().map(|line| line.cell(left)).filter(is_label).collect();
    let keys = |cells: &[Cell]| cells.iter().map(|cell| key(cell.text)).collect::<HashSet<_>>();
    let (across_keys, down_keys) = (keys(&across), keys(&down));
    let named = match expected.axes {
        Some(axes) => {
            across.iter().filter(|c| axes.iter().any(|labels| labels.get(c.text).is_some())).count()
        }
        None => across_keys.intersection(&down_keys).count(),
    };
    // The first line of a list has a label in the corner and ends in an amount.
    let corner = header.cell(left);
    let is_entry =
        !corner.text.is_empty() && across.len() == 2 && across[0].is_text() && !across[1].is_text();
    let is_distinct = across_keys.len() == across.len() && down_keys.len() == down.len();
    let has_words = corner.is_text() && across.len() > 2 || is_wordy(&header);
    2 * named > across.len() && !is_entry && (is_distinct || has_words)
}

/// A symmetric matrix also has a first row like its first column, so the corner and diagonal must decide.
fn with_numeric_edges(
    lines: &[Line],
    left: usize,
    expected: &Expected,
    notes: &mut Notes,
) -> Result<Option<Shape>> {
    let (header, [labelled, unlabelled]) =
        (lines[0], ["labelled", "unlabelled"].map(|shape| expected.stating(shape)));
    let corner = header.cell(left);
    let columns: Vec<_> = used_columns(lines).into_iter().filter(|&column| column > left).collect();
    let edge: Vec<_> = columns.iter().filter_map(|&column| either(header.cell(column).text)).collect();
    let inner = MatrixCells::new(&lines[1..], columns);
    let n = inner.len(0).min(edge.len());
    let all_pairs = |holds: &dyn Fn(usize, usize) -> bool| (0..n).all(|i| (0..i).all(|j| holds(i, j)));
    let symmetric = all_pairs(&|i, j| inner.cell(i, j).text == inner.cell(j, i).text);
    let ambiguous = || {
        corner.error(format!(
            "the first row and column could be labels or numbers; {PASS} {labelled} or {unlabelled}"
        ))
    };
    let is_cornerless = header.len() + 1 == lines[1].len() && header.first().column == left;
    if is_cornerless && (header.grid.format == Format::Spaced || header.width < lines[1].width) {
        return Ok((lines.iter().skip(1).all(|line| line.len() == lines[1].len())).then_some(Shape::Labelled));
    }
    if !corner.is_blank() {
        let counts = edge.len() > 2 && (1..).zip(&edge).all(|(number, &value)| f64::from(number) == value);
        if counts && corner.is_nothing() && expected.axes.is_none() {
            if !symmetric {
                return Err(ambiguous());
            }
            notes.add(&header.grid.source, format!("read as unlabelled; if not, {PASS} {labelled}"));
        }
        return Ok(None);
    }
    if symmetric && expected.axes.is_none() && (0..n).all(|i| inner.cell(i, i).text == corner.text) {
        let on_a_line = all_pairs(&|i, j| either(inner.cell(i, j).text) == Some(edge[i] - edge[j]));
        if on_a_line || !edge.is_sorted() {
            return Err(ambiguous());
        }
    }
    let note = format!("the first row and column read as labels; if not, {PASS} {unlabelled}");
    notes.add(&header.grid.source, note);
    Ok(Some(Shape::Labelled))
}

/// A header of words that starts to the right of the labels, and names one of them.
fn has_empty_corner(header: Line, left: usize, rest: &[Line]) -> bool {
    let names_a_row =
        |cell: Cell| rest.iter().take(50).any(|line| key(line.cell(left).text) == key(cell.text));
    header.first().column > left && header.cells().take(50).any(names_a_row)
}

/// A last column without a heading, whose words head the other columns.
fn has_labels_on_the_right(header: Line, rest: &[Line], columns: &[usize]) -> bool {
    let Some(&last) = columns.last().filter(|&&last| last > header.last().column) else { return false };
    let is_heading = |cell: Cell| header.cells().any(|heading| key(heading.text) == key(cell.text));
    rest.len() > 1 && is_wordy(&header) && rest.iter().take(10).all(|line| is_heading(line.cell(last)))
}

/// The header 0, 1, 2, … that a data frame puts above a square matrix.
fn counts_columns(header: Line, rest: &[Line]) -> bool {
    let counts_from =
        |first: u32| (first..).zip(header.cells()).all(|(number, cell)| cell.id() == Some(number));
    header.len() == rest.len()
        && (counts_from(0) || counts_from(1))
        && MatrixCells::new(rest, used_columns(&[header])).has_empty_diagonal()
}

/// Three columns of numbers are a list, unless they have the shape of the matrix.
fn is_small_matrix(lines: &[Line], columns: Vec<usize>, expected: &Expected) -> Result<bool> {
    let matrix = MatrixCells::new(lines, columns);
    let names = |row, axis: usize| match expected.axes {
        Some(axes) => axes[axis].get(matrix.cell(row, axis).text).is_some(),
        None => matrix.cell(row, axis).id().is_some(),
    };
    let could_be_list = (0..lines.len()).all(|row| names(row, 0) && names(row, 1));
    let fits = expected.axes.map_or([3, 3], |axes| axes.map(|labels| labels.len())) == [lines.len(), 3];
    if fits && could_be_list && !matrix.has_empty_diagonal() {
        let [list, unlabelled] = ["list", "unlabelled"].map(|shape| expected.stating(shape));
        bail!(lines[0].grid.error(format!(
            "three columns of numbers could be a list or a matrix; {PASS} {list} or {unlabelled}"
        )));
    }
    let lacks_label = |row| (0..2).any(|column| matrix.cell(row, column).is_blank());
    Ok(fits || lines.len() < 3 && (0..lines.len()).any(lacks_label))
}

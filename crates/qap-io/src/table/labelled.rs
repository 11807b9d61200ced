//! A matrix with labels above it, beside it, or both.

use std::collections::HashSet;

use anyhow::{Result, bail};

use super::body::{is_textual, label_column, used_columns};
use super::{Expected, MatrixCells};
use crate::file::{Cell, Format, Line};
use crate::words::{is_total, key, mentions, quote};

pub fn read<'a>(lines: &[Line<'a>], expected: &Expected) -> Result<MatrixCells<'a>> {
    let (header, rest) = (lines[0], &lines[1..]);
    let left = label_column(rest);
    // A data frame may write the name of its index on a line of its own, under a named corner.
    let names_index = |line: &Line| {
        line.len() == 1 && mentions(line.first().text, expected.headings[0]) && header.cell(left).is_text()
    };
    let rest = &rest[usize::from(rest.len() > 1 && names_index(&rest[0]))..];
    if let Some(matrix) = with_labels_inside(header, rest, left, expected) {
        return Ok(matrix);
    }
    let down: HashSet<_> = rest.iter().map(|line| key(line.cell(left).text)).collect();
    let is_label = |cell: &Cell| match expected.axes {
        Some(axes) => axes.iter().any(|labels| labels.get(cell.text).is_some()),
        None => down.contains(&key(cell.text)),
    };
    let has_text = is_textual(rest, left);
    let (corner, mut across) = (header.cell(left), header.cells().filter(|cell| cell.column > left));
    let mut matrix = if has_text && corner.is_text() && across.all(|cell| !cell.is_text() && !is_label(&cell))
    {
        beside(lines, left, used_columns(lines))?
    } else if !has_text && heads_bare_numbers(header, rest, left, expected, is_label) {
        MatrixCells {
            labels: [None, Some(header.cells().collect())],
            ..MatrixCells::new(rest, used_columns(&[header]))
        }
    } else {
        let mut matrix = with_header(header, rest, left, is_label)?;
        drop_remarks(&mut matrix, rest, is_label);
        // The corner only says what the rows and columns are.
        let start = matrix.labels[1].iter().flatten().next().map_or(0, |label| label.column);
        header
            .cells()
            .filter(|cell| cell.column < start && !cell.is_number())
            .for_each(|cell| cell.mark_read());
        matrix
    };
    matrix.align()?;
    Ok(matrix)
}

/// The labels of the rows may stand in a later column, such as the last.
fn with_labels_inside<'a>(
    header: Line<'a>,
    rest: &[Line<'a>],
    left: usize,
    expected: &Expected,
) -> Option<MatrixCells<'a>> {
    let mut columns = used_columns(&[&[header], rest].concat());
    let is_label = |cell: &Cell| match expected.axes {
        Some(axes) => axes.iter().any(|labels| labels.get(cell.text).is_some()),
        None => header.cells().any(|heading| key(heading.text) == key(cell.text)),
    };
    let names_rows = |column| rest.iter().take(3).any(|line| is_label(&line.cell(column)));
    // Single letters may be ratings.
    let has_words = |column| rest.iter().any(|line| line.cell(column).text.len() > 1);
    let could_label = |&column: &usize| is_textual(rest, column) && (has_words(column) || names_rows(column));
    let place = columns.iter().copied().find(could_label).filter(|&column| column > left)?;
    // With no labels known, only the heading can tell.
    let is_headed =
        expected.axes.is_some_and(|axes| axes[0].len() == 0) && key(header.cell(place).text) == "name";
    (names_rows(place) || is_headed).then(|| {
        let down = rest.iter().map(|line| line.cell(place)).collect();
        // A data frame writes its index first, under no heading.
        columns.retain(|&column| column > place || column < place && !header.cell(column).text.is_empty());
        let across = columns.iter().map(|&column| header.cell(column)).collect();
        MatrixCells { labels: [Some(down), Some(across)], ..MatrixCells::new(rest, columns) }
    })
}

/// Whether the first column holds numbers like the others, under a label of its own.
fn heads_bare_numbers(
    header: Line,
    rest: &[Line],
    left: usize,
    expected: &Expected,
    is_label: impl Fn(&Cell) -> bool,
) -> bool {
    let corner = header.cell(left);
    let covers =
        !corner.text.is_empty() && used_columns(rest).iter().all(|&c| !header.cell(c).text.is_empty());
    covers
        && match expected.axes {
            Some([_, columns]) => is_label(&corner) || header.len() == columns.len(),
            None => {
                header.len() == rest.len() && !header.cells().skip(1).all(|cell| is_label(&cell))
                    || corner.is_number()
            }
        }
}

fn beside<'a>(lines: &[Line<'a>], left: usize, mut columns: Vec<usize>) -> Result<MatrixCells<'a>> {
    let stray = lines.iter().map(Line::first).find(|cell| cell.column < left && cell.is_number());
    if let Some(cell) = stray {
        bail!(cell.error(format!("{} stands to the left of the labels", quote(cell.text))));
    }
    columns.retain(|&column| column > left);
    let labels = lines.iter().map(|line| line.cell(left)).collect();
    Ok(MatrixCells { labels: [Some(labels), None], ..MatrixCells::new(lines, columns) })
}

fn with_header<'a>(
    header: Line<'a>,
    rest: &[Line<'a>],
    left: usize,
    is_label: impl Fn(&Cell) -> bool,
) -> Result<MatrixCells<'a>> {
    let (cells, mut columns) = (header.cells().collect::<Vec<_>>(), used_columns(rest));
    let is_spaced = header.grid.format == Format::Spaced;
    // Spaced text has no corner or one of several words, and R leaves it out.
    let starts_early = header.first().column == left && is_label(&cells[0]);
    let labels: Vec<_> = if is_spaced || starts_early {
        let widest = columns.len().saturating_sub(1);
        let corner = cells.iter().take_while(|cell| !is_label(cell) && !is_total(cell.text)).count();
        let labels = &cells[corner.min(cells.len().saturating_sub(widest))..];
        columns = (left + 1..=left + labels.len().max(widest)).collect();
        let label = |(index, &column)| labels.get(index).copied().unwrap_or(header.empty(column));
        columns.iter().enumerate().map(label).collect()
    } else {
        columns.extend(cells.iter().map(|cell| cell.column));
        columns.retain(|&column| column > left);
        columns.sort_unstable();
        columns.dedup();
        columns.iter().map(|&column| header.cell(column)).collect()
    };
    let mut matrix = beside(rest, left, columns)?;
    matrix.labels[1] = Some(labels);
    Ok(matrix)
}

/// Columns on the right that are named for nothing in the problem, and hold only words or stand apart.
fn drop_remarks(matrix: &mut MatrixCells, lines: &[Line], is_label: impl Fn(&Cell) -> bool) {
    while let Some(&label) = matrix.labels[1].as_ref().and_then(|labels| labels.last()) {
        let last = matrix.len(1) - 1;
        let cells = || lines.iter().map(|line| line.cell(matrix.columns[last]));
        let is_apart =
            label.text.is_empty() && last > 0 && matrix.columns[last] > matrix.columns[last - 1] + 1;
        // Single letters may be ratings.
        let is_remark = !cells().any(|cell| cell.is_number())
            && cells().any(|cell| cell.is_text() && cell.text.len() > 1);
        if is_label(&label) || !is_apart && !is_remark {
            return;
        }
        matrix.remove(1, last);
    }
}

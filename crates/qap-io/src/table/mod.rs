//! Finds the table in a grid: a matrix, with or without labels, or a list.

mod amount;
mod body;
mod expected;
mod labelled;
mod list;
mod matrix_cells;
mod numbers;
mod sample;
mod several;
mod shape;
mod total_rows;
mod totals;
mod unlabelled;

use anyhow::{Result, anyhow, ensure};
use qap_core::MAX_SIZE;

use crate::file::{AS_LIST, Cell, Format, Grid, note_unread};
use crate::labels::Labels;
use crate::message::PASS;
use crate::notes::Notes;
use crate::request::{Request, Shape};
pub use amount::{amount_column, chosen_column, name as column_name};
pub use body::{body, is_textual, is_wordy, used_columns};
pub use expected::Expected;
pub use list::{List, stem};
pub use matrix_cells::MatrixCells;
pub use numbers::NumberReader;
pub use sample::{OPENING_LINES, SAMPLE_COLUMNS, SAMPLE_LINES, count_in_sample, possible_titles};
pub use total_rows::Rows;

pub enum Table<'a> {
    Matrix(MatrixCells<'a>),
    List(List<'a>),
}

/// Runs the reader of a grid, and then names whatever it left unread.
pub fn accounting_for<T>(
    grid: &Grid,
    notes: &mut Notes,
    read: impl FnOnce(&mut Notes) -> Result<T>,
) -> Result<T> {
    let result = read(notes).map_err(|error| {
        if grid.choice.is_some() {
            return error;
        }
        match (several::several_tables(grid), several::without_strays(grid)) {
            (Some(likelier), _) => anyhow!("{likelier}\nRead as one table: {error:#}"),
            (None, Some(table)) => {
                anyhow!("{error:#}\nTo leave out what stands beside the table, {PASS} {table}")
            }
            (None, None) => error,
        }
    })?;
    note_unread(grid, notes);
    Ok(result)
}

pub fn read<'a>(
    grid: &'a Grid,
    expected: &Expected,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Table<'a>, NumberReader)> {
    let mut body = body(grid)?;
    let shape = match (grid.format, expected.shape) {
        (Format::List, _) => Shape::List,
        (Format::Matrix, _) => Shape::Unlabelled,
        (_, Some(shape)) => shape,
        _ if grid.choice.is_some() && expected.axes.is_none() && used_columns(&body.lines).len() == 2 => {
            Shape::List
        }
        _ if expected.axes.is_none() && body.remove_counts(expected, notes) => Shape::List,
        // More lines than any matrix has show nothing new.
        _ => shape::recognise(&body.lines[..body.lines.len().min(2 * MAX_SIZE)], expected, notes)?,
    };
    if shape == Shape::List {
        let could_be_matrices = expected.shape.is_none() && several::are_squares(&body.lines);
        ensure!(
            !could_be_matrices,
            grid.error(format!("if it is a list, {PASS} {}", expected.stating("list")))
        );
        let list = if grid.format == Format::List {
            List::plain(body.lines)
        } else {
            list::read(body, expected, request, notes)?
        };
        let numbers = learn_numbers(list.entries().map(|entry| entry[2]), expected, request, notes)?;
        return Ok((Table::List(list), numbers));
    }
    // Between spaces, each word of a heading is a cell.
    let rows = &body.lines[usize::from(grid.format == Format::Spaced)..];
    let size = body.lines.len().max(used_columns(rows).len());
    ensure!(
        size <= MAX_SIZE + 2,
        grid.error(format!(
            "the matrix is too large: the limit is {MAX_SIZE}; {AS_LIST}; if it is a list, {PASS} {}",
            expected.stating("list")
        ))
    );
    let mut matrix = match shape {
        Shape::Labelled => labelled::read(&body.lines, expected)?,
        _ => unlabelled::read(&body, expected, notes)?,
    };
    ensure!(!matrix.rows.is_empty() && !matrix.columns.is_empty(), grid.error("the table has no numbers"));
    let numbers = learn_numbers(matrix.cells(), expected, request, notes)?;
    if grid.format != Format::Matrix {
        totals::remove(&mut matrix, &numbers, expected, request.totals, notes)?;
    }
    let (rows, columns) = (matrix.rows.len(), matrix.columns.len());
    ensure!(
        rows == columns || expected.axes.is_some() || matrix.has_both_labels(),
        grid.error(format!(
            "the matrix has {rows} rows and {columns} columns of numbers, but must be square; if it is a list, {PASS} {}", expected.stating("list")
        ))
    );
    Ok((Table::Matrix(matrix), numbers))
}

fn learn_numbers<'a>(
    cells: impl Iterator<Item = Cell<'a>> + Clone,
    expected: &Expected,
    request: &Request,
    notes: &mut Notes,
) -> Result<NumberReader> {
    let mut numbers = NumberReader::learn(cells.clone(), request.decimal, notes)?;
    if expected.takes_ratings {
        numbers.allow_ratings(cells, &request.rating, notes);
    }
    Ok(numbers)
}

impl<'a> Table<'a> {
    /// Calls `visit` with each cell and the indices of its labels. An axis without labels goes by position.
    pub fn visit(
        &self,
        axes: [&Labels; 2],
        mut visit: impl FnMut(usize, usize, Cell<'a>) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::List(list) => list
                .entries()
                .try_for_each(|[from, to, cell]| visit(axes[0].of(&from)?, axes[1].of(&to)?, cell)),
            Self::Matrix(matrix) => {
                let indices = |axis: usize| -> Result<Vec<usize>> {
                    match &matrix.labels[axis] {
                        Some(cells) => cells.iter().map(|cell| axes[axis].of(cell)).collect(),
                        None => Ok((0..matrix.len(axis)).collect()),
                    }
                };
                let (rows, columns) = (indices(0)?, indices(1)?);
                for (row, &i) in rows.iter().enumerate() {
                    for (column, &j) in columns.iter().enumerate() {
                        visit(i, j, matrix.cell(row, column))?;
                    }
                }
                Ok(())
            }
        }
    }
}

//! Finds the separate tables in a grid, so that an error can say how to choose one.

use anyhow::Error;

use super::body::used_columns;
use crate::file::{Grid, Line, Range};
use crate::message::PASS;
use crate::words::list;

/// An error, if empty rows or columns part the grid into what look like tables of their own.
pub fn several_tables(grid: &Grid) -> Option<Error> {
    let lines = grid.lines();
    let stacked = blocks(&lines);
    let has_heading = |matrix: &&[Line]| !matrix[0].cells().any(|cell| cell.is_number());
    if stacked.len() > 1 && (stacked[1..].iter().all(has_heading) || are_squares(&lines)) {
        return Some(choose(grid, stacked.iter().map(|matrix| range(matrix, &used_columns(matrix)))));
    }
    let columns = used_columns(&lines);
    let beside: Vec<_> = columns.chunk_by(|a, b| a + 1 == *b).filter(|columns| columns.len() > 2).collect();
    (beside.len() > 1).then(|| choose(grid, beside.iter().map(|columns| range(&lines, columns))))
}

/// The file argument for the widest part of a grid, if an empty column parts it from something narrower.
pub fn without_strays(grid: &Grid) -> Option<String> {
    let lines = grid.lines();
    let columns = used_columns(&lines);
    let widest = columns.chunk_by(|a, b| a + 1 == *b).rev().max_by_key(|part| part.len())?;
    (2..columns.len()).contains(&widest.len()).then(|| grid.argument_for(range(&lines, widest)))
}

/// Whether the lines are several squares of numbers, which could pass for one list.
pub fn are_squares(lines: &[Line]) -> bool {
    let blocks = blocks(lines);
    let is_square = |matrix: &&[Line]| {
        matrix.iter().all(|line| line.len() == matrix.len() && line.cells().all(|cell| cell.is_number()))
    };
    blocks.len() > 1 && blocks.iter().all(is_square)
}

fn blocks<'a, 'b>(lines: &'b [Line<'a>]) -> Vec<&'b [Line<'a>]> {
    let is_table = |matrix: &&[Line]| matrix.iter().filter(|line| line.len() > 1).count() > 1;
    lines.chunk_by(|a, b| a.row + 1 == b.row).filter(is_table).collect()
}

fn range(lines: &[Line], columns: &[usize]) -> Range {
    let (left, right) = (columns[0], columns[columns.len() - 1]);
    let mut rows = lines
        .iter()
        .filter(|line| line.cells().any(|cell| (left..=right).contains(&cell.column)))
        .map(|line| line.row);
    let top = rows.next().unwrap_or(0);
    Range { top, left, bottom: rows.next_back().unwrap_or(top), right }
}

fn choose(grid: &Grid, ranges: impl Iterator<Item = Range>) -> Error {
    let tables = list(ranges.map(|range| grid.argument_for(range)));
    grid.error(format!("it holds several tables, {tables}; {PASS} one of those in its place"))
}

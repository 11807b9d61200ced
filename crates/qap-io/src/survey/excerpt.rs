//! Some of a table's cells, as the reader sees them.

use serde::Serialize;

use super::table::Table;
use crate::file::{Cell, Contents, Files, Format, column_argument};
use crate::message::Error;
use crate::request::Request;
use crate::table::{body, is_wordy};

/// Some of a table's cells, as the reader sees them.
#[derive(Default, Serialize)]
pub struct Excerpt {
    /// What the [pieces](crate::Piece) of messages call this table.
    pub table: String,
    /// The rows and the columns of the whole table.
    pub size: [usize; 2],
    /// The text of each cell, row by row. A graph file has no cells.
    pub rows: Vec<Vec<String>>,
    /// What chooses each column of the excerpt in a file argument.
    pub column_names: Vec<String>,
    /// Whether a file of these cells would be read as the table is.
    pub is_editable: bool,
}

/// Up to `most` rows and columns, from `corner` on.
pub fn excerpt(
    request: &Request,
    table: &Table,
    corner: [usize; 2],
    most: [usize; 2],
) -> Result<Excerpt, Error> {
    let contents = table.contents(&mut Files::default(), request);
    let grid = match contents.map_err(|cause| Error::new(&cause, Vec::new()))? {
        Contents::Cells(grid) => grid,
        Contents::Matrix(matrix) => {
            return Ok(Excerpt { size: [matrix.rows, matrix.columns], ..Excerpt::default() });
        }
    };
    let lasts = grid.all_lines().filter(|line| line.len() > 0).map(|line| line.last());
    let size = lasts.fold([0, 0], |[_, columns], last| [last.row + 1, columns.max(last.column + 1)]);
    let [rows, columns] =
        [0, 1].map(|axis| corner[axis]..size[axis].min(corner[axis].saturating_add(most[axis])));
    let header = body(&grid).ok().map(|body| body.lines[0]).filter(is_wordy);
    let row = |row| columns.clone().map(|column| text(grid.line(row).label(column))).collect();
    Ok(Excerpt {
        table: grid.argument.clone(),
        size,
        column_names: columns.clone().map(|column| column_argument(header, &grid, column)).collect(),
        is_editable: grid.format != Format::List && [rows.len(), columns.len()] == size,
        rows: rows.map(row).collect(),
    })
}

/// An edited table is read again as text, where the point in 1.425 could be taken for a thousands separator. So a
/// workbook's number with three decimals gets a fourth, as in 1.4250.
fn text(cell: Cell) -> String {
    let has_three_decimals =
        cell.is_typed() && cell.text.split_once('.').is_some_and(|(_, end)| end.len() == 3);
    cell.untrimmed().to_owned() + if has_three_decimals { "0" } else { "" }
}

//! A matrix of bare numbers, in which an empty row or column may or may not be a part.

use anyhow::{Result, ensure};
use qap_core::MAX_SIZE;

use super::body::{Body, used_columns};
use super::{Expected, MatrixCells};
use crate::file::Format;
use crate::notes::Notes;

pub fn read<'a>(body: &Body<'a>, expected: &Expected, notes: &mut Notes) -> Result<MatrixCells<'a>> {
    let (lines, grid) = (&body.lines, body.lines[0].grid);
    let mut matrix = MatrixCells::new(lines, used_columns(lines));
    matrix.align()?;
    let (rows, columns) = (matrix.len(0), matrix.len(1));
    let is_triangle = grid.format != Format::Sheet && lines.iter().map(|line| line.width).min() == Some(1);
    if is_triangle && rows == columns && rows > 1 && expected.axes.is_none() {
        if !(0..rows).any(|i| matrix.cell(i, i).is_nothing()) {
            notes.add(&grid.source, "read as a triangle without its diagonal");
            add_diagonal(&mut matrix);
        }
        return Ok(matrix);
    }
    // Only the diagonal, or the corner of the totals, may be missing.
    let is_full = lines.iter().all(|line| line.len() == columns)
        || (0..rows).all(|i| (0..columns).all(|j| i == j || !matrix.cell(i, j).text.is_empty())) && rows > 1;
    if is_full || grid.format == Format::Spaced {
        return Ok(matrix);
    }

    // Blanks stand for numbers here, so the separators or the sheet's corner must show the extent.
    let height = lines[lines.len() - 1].row + 1 - body.top;
    let width = lines.iter().map(|line| line.width).max().unwrap_or(0);
    let [height_wanted, width_wanted] = match expected.axes {
        Some(axes) => axes.map(|labels| labels.len()),
        None if grid.format == Format::Sheet => [height.max(width); 2],
        None => [width; 2],
    };
    let written = grid.all_lines().filter(|line| line.row >= body.top).count();
    let fits = height <= height_wanted && width <= width_wanted && width_wanted <= MAX_SIZE;
    let is_plausible = |matrix: &MatrixCells| expected.axes.is_some() || matrix.has_empty_diagonal();
    let is_compact =
        expected.axes.map_or(rows == columns, |_| [rows, columns] == [height_wanted, width_wanted]);
    if fits
        && (written >= height_wanted
            || grid.format == Format::Sheet && !(is_compact && is_plausible(&matrix)))
    {
        let lines: Vec<_> = (body.top..body.top + height_wanted).map(|row| grid.line(row)).collect();
        let whole = MatrixCells::new(&lines, (0..width_wanted).collect());
        if grid.format != Format::Sheet || is_plausible(&whole) {
            if [rows, columns] != [height_wanted, width_wanted] {
                notes.add(&grid.source, "empty rows and columns read as part of the matrix");
            }
            return Ok(whole);
        }
    }
    ensure!(
        rows.abs_diff(columns) == 1 || is_compact && is_plausible(&matrix),
        grid.error(
            "the blanks leave it unclear where the matrix starts and ends; add labels, or write zeros"
        )
    );
    Ok(matrix)
}

fn add_diagonal(matrix: &mut MatrixCells) {
    let (n, (first, _)) = (matrix.len(0), matrix.rows[0]);
    let empty = (first, n + 1);
    matrix.columns.push(matrix.columns[n - 1] + 1);
    if first.len() == 1 {
        matrix.rows.insert(0, empty);
    } else {
        matrix.rows.iter_mut().for_each(|(_, shift)| *shift += 1);
        matrix.rows.push(empty);
    }
}

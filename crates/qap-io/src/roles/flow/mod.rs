//! The flows between facilities.

mod advice;
mod baskets;
mod bigrams;
mod orders;
mod pairs;
mod picks;
mod roster;
mod routes;
mod wishes;

use anyhow::{Context, Result, anyhow, bail};
use qap_core::SparseMatrix;

use super::square;
use super::sums::Sums;
use crate::file::{Entries, Grid};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::{Request, Shape};
use crate::table::{self, Expected, Table};
pub use picks::Picks;

/// What one table states.
pub struct Flows {
    pub facilities: Labels,
    pub matrix: SparseMatrix,
    pub picks: Option<Picks>,
}

pub fn read(grid: &Grid, request: &Request, notes: &mut Notes) -> Result<Flows> {
    let (facilities, mut picks) = (Labels::new("facility", request.exact_labels), None);
    let (facilities, sums) = match request.flow_shape {
        Some(Shape::Orders) => {
            let (items, lines) = orders::read(grid, facilities, request, notes)?;
            let sums = pairs::count(&lines, &items)?;
            (items, sums)
        }
        Some(Shape::Picks) => {
            let (items, lines) = orders::read(grid, facilities, request, notes)?;
            let (sums, rest) = picks::flows(&pairs::members(&lines, &items)?, items.len())?;
            picks = Some(rest);
            (items, sums)
        }
        Some(Shape::Baskets) => baskets::read(grid, facilities, request, notes)?,
        Some(Shape::Wishes) => wishes::read(grid, facilities, request, notes)?,
        Some(Shape::Routes) => routes::read(grid, facilities, request, notes)?,
        Some(Shape::Bigrams) => bigrams::read(grid, facilities, request, notes)?,
        _ => from_table(grid, facilities, request, notes).map_err(|error| {
            match advice::other_reading(grid) {
                Some(advice) => anyhow!("{error:#}\nOr, {advice}"),
                None => error,
            }
        })?,
    };
    Ok(Flows { facilities, matrix: sums.finish().with_context(|| grid.source.clone())?, picks })
}

pub fn from_matrix(matrix: &Entries) -> Result<Flows> {
    let size = matrix.size_if_square()?;
    if let Some((from, to, _)) = matrix.entries.iter().find(|entry| entry.2.is_infinite()) {
        bail!("{}: the flow from {} to {} is infinite", matrix.source, from + 1, to + 1);
    }
    Ok(Flows { facilities: Labels::numbered("facility", size), matrix: matrix.to_sparse()?, picks: None })
}

/// A blank is zero, and repeats add up. A triangle is taken as it is, since pairs are ordered.
fn from_table(
    grid: &Grid,
    facilities: Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, Sums)> {
    let (setting, shape) = ("flow_shape", request.flow_shape);
    let expected = Expected { setting, shape, headings: square::HEADINGS, axes: None, takes_ratings: true };
    let (table, numbers) = table::read(grid, &expected, request, notes)?;
    let facilities = square::labels(&table, facilities, notes)?;
    let (mut sums, mut rows) = (Sums::new([facilities.len(); 2]), vec![[0; 2]; facilities.len()]);
    table.visit([&facilities; 2], |from, to, cell| {
        sums.add(from, to, square::value(&numbers, &cell, from == to)?.unwrap_or(0.0));
        rows[from][0] += 1;
        rows[to][1] += 1;
        Ok(())
    })?;
    match &table {
        Table::List(list) if shape.is_none() => advice::question_list(list, &rows, notes),
        Table::List(_) => {}
        Table::Matrix(matrix) => advice::question_matrix(matrix, notes),
    }
    Ok((facilities, sums))
}

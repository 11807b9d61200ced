//! One number for each label: the capacities of the locations, or the sizes of the facilities.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};

use super::linear::{check_order, match_headings};
use crate::file::{Cell, Entries, Grid, Line, column_argument};
use crate::labels::{Labels, Origin};
use crate::notes::Notes;
use crate::number::is_unlimited;
use crate::request::Request;
use crate::table::{Numbers, Rows, body, used_columns};
use crate::words::{self, mentions, quote};

pub const CAPACITY: &str = "capacity capacities seats places limit";
pub const SIZE: &str = "size sizes weight load demand headcount";

/// If `locations` is empty, the table names them.
pub fn capacities(
    grid: &Grid,
    locations: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<f64>> {
    let table = Amounts::read(grid, ["location", "capacity"], CAPACITY, locations, request, notes)?;
    if locations.len() == 0 {
        *locations = match &table.labels {
            Some(cells) => locations.distinct(cells)?,
            None => Labels::numbered("location", table.values.len()),
        };
    }
    let limits = table.by_label(locations, notes)?;
    let missing = Vec::from_iter(
        (0..limits.len()).filter(|&at| limits[at].is_none()).map(|at| quote(locations.name(at))),
    );
    ensure!(missing.is_empty(), grid.error(format!("there is no capacity for {}", words::list(missing))));
    Ok(limits.into_iter().flatten().collect())
}

/// It may add facilities that have no flows.
pub fn sizes(grid: &Grid, facilities: &mut Labels, request: &Request, notes: &mut Notes) -> Result<Vec<f64>> {
    let table = Amounts::read(grid, ["facility", "size"], SIZE, facilities, request, notes)?;
    if let Some((cell, _)) = table.values.iter().find(|(_, size)| *size == Some(f64::INFINITY)) {
        bail!(cell.error("a size cannot be unlimited"));
    }
    let sizes = table.by_label(facilities, notes)?;
    if let Some(first) = sizes.iter().position(Option::is_none) {
        let count =
            words::count(sizes.iter().filter(|size| size.is_none()).count(), "facility", "facilities");
        notes.add(
            &grid.source,
            format!("no size for {count}, such as {}; read as 1", quote(facilities.name(first))),
        );
    }
    Ok(sizes.into_iter().map(|size| size.unwrap_or(1.0)).collect())
}

/// The first weight of each vertex of a METIS graph.
pub fn vertex_weights(graph: &Entries, facilities: &Labels, notes: &mut Notes) -> Result<Vec<f64>> {
    let Entries { source, rows, weights_per_row, row_weights, .. } = graph;
    ensure!(
        row_weights.len() == *rows,
        "{source}: not every vertex has a weight, so the graph gives no sizes"
    );
    ensure!(
        row_weights.iter().all(|weight| (0.0..f64::INFINITY).contains(weight)),
        "{source}: a vertex's weight is negative or infinite"
    );
    check_order(source, facilities, *rows, 0, notes)?;
    if *weights_per_row > 1 {
        notes.warn(source, format!("only the first of each vertex's {weights_per_row} weights read as its size; for another, give rows of vertex and size"));
    }
    Ok(row_weights.clone())
}

struct Amounts<'a> {
    grid: &'a Grid,
    labels: Option<Vec<Cell<'a>>>,
    values: Vec<(Cell<'a>, Option<f64>)>,
}

impl<'a> Amounts<'a> {
    fn read(
        grid: &'a Grid,
        [noun, amount]: [&str; 2],
        headings: &str,
        known: &Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut lines = body(grid)?.lines;
        let is_header = grid.has_header()
            || !lines[0]
                .cells()
                .any(|cell| is_amount(&cell) || known.get(cell.text).is_some() && !mentions(cell.text, noun))
                && (lines[0].len() > 1 || lines.iter().all(|line| line.len() == 1));
        let header = is_header.then(|| lines.remove(0));
        let Some((label, column)) = find_columns(header, &lines, headings, &request.amount_column, known)
        else {
            let two =
                used_columns(&lines).into_iter().take(2).map(|column| column_argument(header, grid, column));
            let example = grid.argument_choosing(&Vec::from_iter(two));
            bail!(grid.error(format!(
                "expected rows of {noun} and {amount}; among other columns, head that one \"{amount}\", or choose two, as in {example}"
            )));
        };
        if let Some(header) = header {
            label.into_iter().chain([column]).for_each(|column| header.cell(column).mark_read());
            if !mentions(header.cell(column).text, headings) {
                // Two columns of numbers under unknown headings may be sizes of tables, and how many there are of each.
                let is_numbered = |label: usize| {
                    (1..).zip(&lines).all(|(rank, line)| {
                        !line.cell(label).is_number() || line.cell(label).id() == Some(rank)
                    })
                };
                let is_doubtful = known.len() == 0
                    && grid.choice.is_none()
                    && label.is_some_and(|label| {
                        !is_numbered(label) && lines.iter().all(|line| line.cell(label).id() < Some(100))
                    });
                let advice = if is_doubtful {
                    format!(
                        ", and the other column as names; each {noun} needs a row of its own, under the heading \"{amount}\""
                    )
                } else {
                    String::new()
                };
                let heading = header.cell(column);
                notes.add_or_warn(
                    is_doubtful,
                    &heading.place(),
                    format!("{} read as the {amount}{advice}", quote(heading.text)),
                );
            }
        }
        if label.is_some() || known.len() != lines.len() {
            Rows { labels: label.as_slice(), amount: Some(column), known: label.and(Some(known)) }
                .remove_totals(&mut lines, request, notes);
        }

        let cells = || lines.iter().map(|line| line.cell(column));
        let numbers = Numbers::learn(cells(), request.decimal, notes)?;
        let value = |cell: Cell<'a>| {
            cell.mark_read();
            let value = if is_unlimited(cell.text) { Some(f64::INFINITY) } else { numbers.read(&cell)? };
            ensure!(
                value >= Some(0.0) || value.is_none(),
                cell.error(format!("a {amount} cannot be negative"))
            );
            Ok((cell, value))
        };
        let values = cells().map(value).collect::<Result<Vec<_>>>()?;
        ensure!(!values.is_empty(), grid.error(format!("there is no {amount} in it")));
        Ok(Self {
            grid,
            labels: label.map(|label| lines.iter().map(|line| line.cell(label)).collect()),
            values,
        })
    }

    fn by_label(&self, labels: &mut Labels, notes: &mut Notes) -> Result<Vec<Option<f64>>> {
        let values = self.values.iter().map(|(_, value)| *value);
        let Some(cells) = &self.labels else {
            check_order(&self.grid.source, labels, values.len(), 0, notes)?;
            return Ok(values.collect());
        };
        if labels.origin == Origin::Numbered {
            match_headings(cells, labels, notes)?;
        }
        labels.distinct(cells)?;
        let indices = cells.iter().map(|cell| labels.admit(cell, notes)).collect::<Result<Vec<_>>>()?;
        let mut placed = vec![None; labels.len()];
        indices.into_iter().zip(values).for_each(|(index, value)| placed[index] = value);
        Ok(placed)
    }
}

fn is_amount(cell: &Cell) -> bool {
    cell.is_number() || is_unlimited(cell.text)
}

/// The column of the labels, if there is one, and that of the amounts.
fn find_columns(
    header: Option<Line>,
    lines: &[Line],
    headings: &str,
    chosen: &[String],
    known: &Labels,
) -> Option<(Option<usize>, usize)> {
    let (columns, sample) = (used_columns(lines), &lines[..lines.len().min(200)]);
    let count = |column: usize, holds: &dyn Fn(&Cell) -> bool| {
        sample.iter().filter(|line| holds(&line.cell(column))).count()
    };
    let numeric = Vec::from_iter(
        columns
            .iter()
            .copied()
            .filter(|&column| 2 * count(column, &is_amount) > count(column, &|cell| !cell.is_blank())),
    );
    let headed = |fits: &dyn Fn(&str) -> bool| {
        let found =
            Vec::from_iter(header?.cells().filter(|cell| fits(cell.text) && numeric.contains(&cell.column)));
        (found.len() == 1).then(|| found[0].column)
    };
    let by_heading = headed(&|text| chosen.iter().any(|name| words::key(name) == words::key(text)))
        .or_else(|| headed(&|text| mentions(text, headings)));
    let amount = match (by_heading, &numeric[..], &columns[..]) {
        (_, _, &[_, column]) if lines[0].grid.choice.is_some() => column,
        (Some(column), _, _) => column,
        (_, &[column], _) | (_, _, &[column] | &[_, column]) => column,
        _ => return None,
    };
    let others = columns.iter().copied().rev().filter(|&column| column != amount);
    let entries = || sample.iter().filter(|line| !line.cells().any(|cell| words::resembles_total(cell.text)));
    let variety =
        |column: usize| HashSet::<&str>::from_iter(entries().map(|line| line.cell(column).text)).len();
    let rank = |&column: &usize| (count(column, &|cell| known.get(cell.text).is_some()), variety(column));
    Some((others.max_by_key(rank), amount))
}

//! The distances between locations. An infinite one means that no flow may pass.

mod directions;
mod graph;
mod links;
mod size;

use anyhow::{Error, Result, ensure};
use qap_core::Matrix;

use super::square;
use crate::file::{Cell, Entries, Grid};
use crate::labels::Labels;
use crate::message::setting;
use crate::notes::Notes;
use crate::number::is_infinity;
use crate::numbers::Numbers;
use crate::request::{Meaning, Request};
use crate::table::{self, Expected, Table};
use crate::words::{count, quote};
pub use directions::Directions;
use graph::Graph;
use size::check_size;

/// What a table gives for each ordered pair, row by row.
struct Given<'a> {
    source: &'a str,
    locations: Labels,
    values: Vec<Option<f64>>,
    is_list: bool,
}

pub fn read(grid: &Grid, request: &Request, notes: &mut Notes) -> Result<(Labels, Numbers)> {
    let (setting, shape, meaning) = ("distance_shape", request.distance_shape, request.distance_meaning);
    let expected = Expected { setting, shape, headings: square::HEADINGS, axes: None, takes_ratings: false };
    let (table, numbers) = table::read(grid, &expected, request, notes)?;
    let locations = square::labels(&table, Labels::new("location", request.exact_labels), notes)?;
    let n = locations.len();
    let value = |cell: &Cell, on_diagonal| {
        cell.mark_read();
        if is_infinity(cell.text) {
            Ok(Some(f64::INFINITY))
        } else {
            square::value(&numbers, cell, on_diagonal)
        }
    };
    if meaning == Meaning::Graph {
        let mut graph = Graph::new(n);
        table.visit([&locations; 2], |from, to, cell| {
            graph.add(from, to, value(&cell, from == to)?.unwrap_or(0.0));
            Ok(())
        })?;
        let edges = graph.finish(&grid.source, &locations, request.undirected, notes)?;
        return Ok((locations, edges));
    }
    check_size(&grid.source, n)?;
    let mut values = vec![None::<f64>; n * n];
    table.visit([&locations; 2], |from, to, cell| {
        let (Some(value), slot) = (value(&cell, from == to)?, &mut values[from * n + to]) else {
            return Ok(());
        };
        ensure!(
            value >= 0.0 || meaning != Meaning::Links,
            cell.error("a link cannot have a negative length")
        );
        *slot = Some(match (*slot, meaning) {
            (None, _) => value,
            (Some(earlier), Meaning::Links) => earlier.min(value),
            (Some(earlier), _) => {
                ensure!(earlier == value, cell.error(format!("this distance is also given as {earlier}")));
                value
            }
        });
        Ok(())
    })?;
    let given = Given { source: &grid.source, locations, values, is_list: matches!(table, Table::List(_)) };
    let gap = Directions { size: n, given: &|i, j| given.values[i * n + j] }.missing();
    match gap.filter(|_| meaning == Meaning::Distances) {
        Some(pair) => Err(missing(grid, &table, &given.locations, pair)),
        None => Ok(given.complete(request, notes)),
    }
}

pub fn from_matrix(matrix: &Entries, request: &Request, notes: &mut Notes) -> Result<(Labels, Numbers)> {
    let (source, locations) = (&matrix.source, Labels::numbered("location", matrix.size_if_square()?));
    if request.distance_meaning == Meaning::Graph {
        let mut graph = Graph::new(locations.len());
        matrix.entries.iter().for_each(|&(from, to, weight)| graph.add(from as usize, to as usize, weight));
        let edges = graph.finish(source, &locations, request.undirected, notes)?;
        return Ok((locations, edges));
    }
    check_size(source, locations.len())?;
    let least = if request.distance_meaning == Meaning::Links { 0.0 } else { f64::MIN };
    if let Some((from, to, value)) = matrix.entries.iter().find(|entry| entry.2 < least) {
        anyhow::bail!("{source}: the length from {} to {} cannot be {value}", from + 1, to + 1);
    }
    let values = matrix.dense().into_iter().map(Some).collect();
    Ok(Given { source, locations, values, is_list: false }.complete(request, notes))
}

impl Given<'_> {
    fn complete(self, request: &Request, notes: &mut Notes) -> (Labels, Numbers) {
        let n = self.locations.len();
        let distance = if request.distance_meaning == Meaning::Links {
            // A matrix has to write something where there is no link.
            let link =
                |i: usize, j: usize| self.values[i * n + j].filter(|&length| self.is_list || length != 0.0);
            links::shortest_paths(n, |i, j| link(i, j).or(link(j, i)))
        } else {
            self.mirrored(request.maximize, notes)
        };
        (self.locations, Numbers::Decimals(distance))
    }

    /// A triangle of zeros counts as blank.
    fn mirrored(&self, maximize: bool, notes: &mut Notes) -> Matrix<f64> {
        let n = self.locations.len();
        let [links, graph] = ["links", "graph"].map(|shape| setting("distance_shape", shape));
        let written = Directions { size: n, given: &|i, j| self.values[i * n + j] };
        let ([above, below], one_way) = (written.are_triangles(Some(0.0)), written.one_way());
        let is_padded = above != below;
        let is_triangle =
            written.are_triangles(None).contains(&true) || self.is_list && one_way == n * (n - 1) / 2;
        if is_padded {
            notes.add(
                self.source,
                format!(
                    "one triangle is all zeros, so the other serves both directions; {graph} keeps the zeros"
                ),
            );
        } else if one_way > 0 && (maximize || !is_triangle) {
            let pairs = count(one_way, "pair", "pairs");
            notes.add(
                self.source,
                format!("for {pairs}, one direction serves both; {graph} makes the other zero"),
            );
        }
        let given = &|i: usize, j: usize| self.values[i * n + j].filter(|&value| !is_padded || value != 0.0);
        let distance = Directions { size: n, given }.mirrored();
        let zeros =
            written.pairs().filter(|&((i, j), _)| distance[(i, j)] == 0.0 && distance[(j, i)] == 0.0).count();
        if zeros > 0 && !maximize {
            let pairs = count(zeros, "pair of locations is", "pairs of locations are");
            notes.add(
                self.source,
                format!("{pairs} no distance apart; if the table gives only direct links, pass {links}"),
            );
        }
        distance
    }
}

fn missing(grid: &Grid, table: &Table, locations: &Labels, pair: (usize, usize)) -> Error {
    let [from, to] = [pair.0, pair.1].map(|location| quote(locations.name(location)));
    let [links, graph] = ["links", "graph"].map(|shape| setting("distance_shape", shape));
    let cause = format!(
        "no distance is given between {from} and {to}, in either direction; if the table gives only direct links, \
         pass {links}, or if a missing pair is zero, {graph}"
    );
    let at_its_cell = table.visit([locations; 2], |i, j, cell| {
        ensure!(pair != (i, j) && pair != (j, i), cell.error(&cause));
        Ok(())
    });
    at_its_cell.err().unwrap_or_else(|| grid.error(cause))
}

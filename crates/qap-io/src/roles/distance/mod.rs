//! The distances between locations. An infinite one means that no flow may pass.

mod directions;
mod graph;
mod links;
mod size;

use std::collections::BTreeMap;

use anyhow::{Error, Result, bail, ensure};
use qap_core::Matrix;

use super::square;
use crate::file::{Cell, Contents, Entries, Grid};
use crate::labels::Labels;
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::number::is_infinity;
use crate::numbers::Numbers;
use crate::request::{Meaning, Request};
use crate::role::Role;
use crate::table::{self, Expected, Table};
use crate::words::{count, key, quote};
pub use directions::Directions;
use graph::Graph;
use links::Links;
pub use size::check_size;

/// What people and programs write where there is no way.
const NO_ROUTE: [&str; 8] = ["null", "na", "n/a", "nan", "none", "no route", "no link", "x"];

/// The distances as they were given.
pub enum GivenDistances {
    Numbers(Numbers),
    /// Not yet turned into distances, as only some nodes may be locations.
    Links(Links),
}

/// What a table gives for each ordered pair, row by row.
struct Given<'a> {
    source: &'a str,
    locations: Labels,
    values: Vec<Option<f64>>,
    is_list: bool,
}

pub fn from_contents(
    contents: &Contents,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, GivenDistances)> {
    match contents {
        Contents::Cells(grid) => table::accounting_for(grid, notes, |notes| read(grid, request, notes)),
        Contents::Matrix(matrix) => from_matrix(matrix, request, notes),
    }
}

pub fn read(grid: &Grid, request: &Request, notes: &mut Notes) -> Result<(Labels, GivenDistances)> {
    let (setting, shape, meaning) = ("distance_shape", request.distance_shape, request.distance_meaning);
    let expected = Expected { setting, shape, headings: square::HEADINGS, axes: None, takes_ratings: false };
    let (table, numbers) = table::read(grid, &expected, request, notes)?;
    let locations = square::labels(&table, Labels::new("location", request.exact_labels), notes)?;
    let (n, is_list) = (locations.len(), matches!(table, Table::List(_)));
    let is_no_route =
        |cell: &Cell| meaning != Meaning::Graph && cell.is_text() && NO_ROUTE.contains(&&*key(cell.text));
    // R and pandas write such a word throughout the half of a triangle that has no numbers.
    // So this notes whether the upper half has nothing else, and whether the lower has. There the words are blanks.
    let mut is_half_of_words = [!is_list && n > 2; 2];
    if !is_list {
        table.visit([&locations; 2], |from, to, cell| {
            let half = &mut is_half_of_words[usize::from(from > to)];
            *half = *half && (from == to || is_no_route(&cell));
            Ok(())
        })?;
    }
    let mut value = |cell: &Cell, [from, to]: [usize; 2]| {
        cell.mark_read();
        if is_no_route(cell) {
            let is_blank = from == to || is_half_of_words[usize::from(from > to)];
            if !is_blank {
                notes.add(
                    &cell.place(),
                    format!("{} read as inf, so that no flow may pass", quote(cell.text)),
                );
            }
            return Ok((!is_blank).then_some(f64::INFINITY));
        }
        if is_infinity(cell.text) {
            Ok(Some(f64::INFINITY))
        } else {
            square::value(&numbers, cell, from == to)
        }
    };
    match meaning {
        Meaning::Graph => {
            let mut graph = Graph::new(n);
            table.visit([&locations; 2], |from, to, cell| {
                graph.add(from, to, value(&cell, [from, to])?.unwrap_or(0.0));
                Ok(())
            })?;
            let edges = graph.finish(&grid.source, &locations, request.undirected, notes)?;
            Ok((locations, GivenDistances::Numbers(edges)))
        }
        Meaning::Links => {
            let (mut links, mut has_minus_one) = (Vec::new(), false);
            table.visit([&locations; 2], |from, to, cell| {
                // A matrix has to write something where there is no link.
                match value(&cell, [from, to])? {
                    Some(-1.0) => has_minus_one = true,
                    Some(..0.0) => bail!(cell.error("a link cannot have a negative length")),
                    length => links.extend(
                        length.filter(|&length| is_list || length != 0.0).map(|length| (from, to, length)),
                    ),
                }
                Ok(())
            })?;
            if has_minus_one {
                notes.add(&grid.source, "-1 read as no link");
            }
            Ok((locations, GivenDistances::Links(Links::new(n, links))))
        }
        Meaning::Distances => {
            check_size(&grid.source, n)?;
            let mut values = vec![None::<f64>; n * n];
            table.visit([&locations; 2], |from, to, cell| {
                if let Some(value) = value(&cell, [from, to])? {
                    let earlier = values[from * n + to].replace(value).unwrap_or(value);
                    ensure!(
                        earlier == value,
                        cell.error(format!("this distance is also given as {earlier}"))
                    );
                }
                Ok(())
            })?;
            let given = Given { source: &grid.source, locations, values, is_list };
            match (Directions { size: n, given: &|i, j| given.values[i * n + j] }).missing() {
                Some(pair) => Err(missing(grid, &table, &given.locations, pair)),
                None => Ok(given.complete(request, notes)),
            }
        }
    }
}

fn from_matrix(matrix: &Entries, request: &Request, notes: &mut Notes) -> Result<(Labels, GivenDistances)> {
    let (source, locations) = (&matrix.source, Labels::numbered("location", matrix.size_if_square()?));
    match request.distance_meaning {
        Meaning::Graph => {
            let mut graph = Graph::new(locations.len());
            matrix
                .entries
                .iter()
                .for_each(|&(from, to, weight)| graph.add(from as usize, to as usize, weight));
            let edges = graph.finish(source, &locations, request.undirected, notes)?;
            Ok((locations, GivenDistances::Numbers(edges)))
        }
        Meaning::Links => {
            if let Some((from, to, value)) = matrix.entries.iter().find(|entry| entry.2 < 0.0) {
                bail!("{source}: the length from {} to {} cannot be {value}", from + 1, to + 1);
            }
            // In these formats, repeats add up.
            let mut sums = BTreeMap::new();
            matrix.entries.iter().for_each(|&(from, to, length)| {
                *sums.entry((from as usize, to as usize)).or_insert(0.0) += length
            });
            let links =
                sums.into_iter().filter(|link| link.1 != 0.0).map(|((from, to), length)| (from, to, length));
            Ok((locations, GivenDistances::Links(Links::new(matrix.rows, links))))
        }
        Meaning::Distances => {
            check_size(source, locations.len())?;
            let values = matrix.dense().into_iter().map(Some).collect();
            Ok(Given { source, locations, values, is_list: false }.complete(request, notes))
        }
    }
}

impl Given<'_> {
    fn complete(self, request: &Request, notes: &mut Notes) -> (Labels, GivenDistances) {
        let distance = self.mirrored(request, notes);
        question_negative(self.source, &distance, &self.locations, notes);
        (self.locations, GivenDistances::Numbers(Numbers::Decimals(distance)))
    }

    /// A triangle of zeros counts as blank.
    fn mirrored(&self, request: &Request, notes: &mut Notes) -> Matrix<f64> {
        let (n, maximize) = (self.locations.len(), request.maximize);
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
            // Where the ways there and back differ, a gap is more likely no way than the same way.
            let is_doubtful = !maximize && written.is_asymmetric();
            let advice = if is_doubtful {
                format!("write inf if there is no way, or else the distance; {graph}")
            } else {
                graph.clone()
            };
            notes.add_or_warn(
                is_doubtful,
                self.source,
                format!("for {pairs}, one direction serves both; {advice} makes the other zero"),
            );
        }
        let given = &|i: usize, j: usize| self.values[i * n + j].filter(|&value| !is_padded || value != 0.0);
        let distance = Directions { size: n, given }.mirrored();
        let zeros =
            written.pairs().filter(|&((i, j), _)| distance[(i, j)] == 0.0 && distance[(j, i)] == 0.0).count();
        // Of several terms, one may well count only some pairs, such as keys of one finger.
        if zeros > 0 && !maximize && request.further(Role::Flow).next().is_none() {
            let pairs = count(zeros, "pair of locations is", "pairs of locations are");
            notes.add_or_warn(
                // A few zeros may be meant, but a third of the pairs are more likely missing links.
                zeros > 1 && 3 * zeros >= n * (n - 1) / 2,
                self.source,
                format!("{pairs} no distance apart; if the table gives only direct links, {PASS} {links}"),
            );
        }
        distance
    }
}

/// One negative value among distances is usually a program's mark for no route, and a search would seek it out.
pub fn question_negative(source: &str, distance: &Matrix<f64>, locations: &Labels, notes: &mut Notes) {
    let (n, values) = (distance.rows(), distance.values());
    let mut negatives = (0..values.len()).filter(|&cell| values[cell] < 0.0 && cell / n != cell % n);
    let Some(first) = negatives.next().filter(|_| values.iter().any(|&value| value > 0.0)) else { return };
    if negatives.all(|cell| values[cell] == values[first]) {
        let ([from, to], links) =
            ([first / n, first % n].map(|at| locations.mention(at)), setting("distance_shape", "links"));
        notes.warn(source, format!(
            "{} read as a distance, as from {from} to {to}; write inf if it means no route, or {PASS} {links} if the table gives only direct links",
            values[first]
        ));
    }
}

fn missing(grid: &Grid, table: &Table, locations: &Labels, pair: (usize, usize)) -> Error {
    let [from, to] = [pair.0, pair.1].map(|location| quote(locations.name(location)));
    let [links, graph] = ["links", "graph"].map(|shape| setting("distance_shape", shape));
    let cause = format!(
        "no distance is given between {from} and {to}, in either direction; if the table gives only direct links, \
         {PASS} {links}, or if a missing pair is zero, {graph}"
    );
    let at_its_cell = table.visit([locations; 2], |i, j, cell| {
        ensure!(pair != (i, j) && pair != (j, i), cell.error(&cause));
        Ok(())
    });
    at_its_cell.err().unwrap_or_else(|| grid.error(cause))
}

//! Numbers for each label: the capacities and minimums of the locations, or the sizes, areas or lengths of the facilities.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};

use super::linear::match_headings;
use super::resources::{self, CAPACITY, Heading, SIZE};
use crate::file::{Cell, Entries, Grid, Line, column_argument};
use crate::labels::{Labels, Origin, check_order};
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::number::is_unlimited;
use crate::request::Request;
use crate::table::{NumberReader, Rows, SAMPLE_LINES, body, count_in_sample, used_columns};
use crate::words::{self, mentions, quote};

const MAXIMUM: &str = "max maximum";

/// What a table of amounts is about.
pub struct Subject {
    noun: &'static str,
    amount: &'static str,
    headings: &'static str,
}

pub const CAPACITIES: Subject = Subject { noun: "location", amount: "capacity", headings: CAPACITY };
pub const SIZES: Subject = Subject { noun: "facility", amount: "size", headings: SIZE };
pub const AREAS: Subject =
    Subject { noun: "facility", amount: "area", headings: "area areas sqm sqft m2 m²" };
pub const LENGTHS: Subject = Subject { noun: "facility", amount: "length", headings: "length lengths" };

/// A value for each label, unless its cell is blank or it has no row.
pub type Column = Vec<Option<f64>>;

/// The columns of one resource.
#[derive(Clone, Default)]
pub struct Columns {
    pub amounts: Option<Column>,
    pub minimums: Option<Column>,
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

pub struct AmountTable<'a> {
    grid: &'a Grid,
    subject: &'a Subject,
    header: Option<Line<'a>>,
    lines: Vec<Line<'a>>,
    /// The columns that mostly hold numbers.
    numeric: Vec<usize>,
}

impl<'a> AmountTable<'a> {
    pub fn new(grid: &'a Grid, subject: &'a Subject, known: &Labels) -> Result<Self> {
        let mut lines = body(grid)?.lines;
        let is_header = grid.has_header()
            || !lines[0].cells().any(|cell| {
                is_amount(&cell) || known.get(cell.text).is_some() && !mentions(cell.text, subject.noun)
            }) && (lines[0].len() > 1 || lines.iter().all(|line| line.len() == 1));
        let header = is_header.then(|| lines.remove(0));
        let holds_numbers = |&column: &usize| {
            2 * count_in_sample(&lines, column, is_amount)
                > count_in_sample(&lines, column, |cell| !cell.is_blank())
        };
        let numeric = used_columns(&lines).into_iter().filter(holds_numbers).collect();
        Ok(Self { grid, subject, header, lines, numeric })
    }

    /// The headings of the columns of numbers. A first one of several may head labels, and is left out.
    pub fn headings(&self) -> Vec<Cell<'a>> {
        let columns = used_columns(&self.lines);
        let is_label =
            |column: usize| columns.len() > 1 && column == columns[0] && self.numeric.len() == columns.len();
        self.numeric
            .iter()
            .filter(|&&column| !is_label(column))
            .filter_map(|&column| Some(self.header?.cell(column)))
            .collect()
    }

    /// The column that would be the only amount, apart from those of these resources, if there is no doubt which it is.
    pub fn only_amount(&self, resources: &[String], request: &Request) -> Option<usize> {
        let is_resource = |cell: &Cell| Heading::new(cell.text).resource(resources).is_some();
        let taken = Vec::from_iter(self.headings().into_iter().filter(is_resource).map(|cell| cell.column));
        self.main_column(&taken, &[self.subject.headings], request)
    }

    /// The columns of the main resource, and then those of each named one. If `labels` is empty and closed, the table
    /// names them. It may also add to open ones.
    pub fn read(
        self,
        resources: &[String],
        labels: &mut Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Vec<Columns>> {
        let positions = self.named_columns(resources, request, notes)?;
        self.read_columns_at(positions, resources.is_empty(), labels, request, notes)
    }

    /// Reads `count` columns, of which the first has the main amounts. `index_of` says which of the others a heading
    /// names. A column that the table lacks is returned empty.
    pub fn read_with(
        self,
        count: usize,
        index_of: impl Fn(&str) -> Option<usize>,
        labels: &mut Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Vec<Column>> {
        let mut positions = vec![[None; 2]; count];
        for (cell, index) in
            self.header.iter().flat_map(Line::cells).filter_map(|cell| Some((cell, index_of(cell.text)?)))
        {
            ensure!(
                positions[index][0].replace(cell.column).is_none(),
                cell.error(format!("{} says the same as an earlier heading", quote(cell.text)))
            );
        }
        let columns = self.read_columns_at(positions, true, labels, request, notes)?;
        Ok(columns.into_iter().map(|columns| columns.amounts.unwrap_or_default()).collect())
    }

    /// Finds the column of the main amounts, and reads it with those at `positions`: for each resource, its amounts
    /// and its minimums. Main amounts may be missing if there are other columns to read. With `needs_main`, it is still
    /// an error if several columns could be the main one.
    fn read_columns_at(
        mut self,
        mut positions: Vec<[Option<usize>; 2]>,
        needs_main: bool,
        labels: &mut Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Vec<Columns>> {
        let (grid, Subject { noun, amount, headings }) = (self.grid, self.subject);
        let taken = Vec::from_iter(positions.iter().flatten().flatten().copied());
        let main = self.main_column(&taken, &[headings, MAXIMUM], request);
        let is_unclear = self.headings().iter().filter(|cell| !taken.contains(&cell.column)).count() > 1;
        if main.is_none() && (taken.is_empty() || is_unclear && needs_main) {
            let two = used_columns(&self.lines)
                .into_iter()
                .take(2)
                .map(|column| column_argument(self.header, grid, column));
            let example = grid.argument_choosing(&Vec::from_iter(two));
            bail!(grid.error(format!(
                "expected rows of {noun} and {amount}; among other columns, head that one \"{amount}\", or choose two, as in {example}"
            )));
        }
        positions[0][0] = main;
        let used = Vec::from_iter(positions.iter().flatten().flatten().copied());
        let label = self.label_column(&used, labels);
        if let Some(header) = self.header {
            label.iter().chain(&used).for_each(|&column| header.cell(column).mark_read());
            main.into_iter().for_each(|column| self.question(header.cell(column), label, labels, notes));
        }
        if label.is_some() || labels.len() != self.lines.len() {
            Rows { labels: label.as_slice(), amount: used.first().copied(), known: label.and(Some(labels)) }
                .remove_totals(&mut self.lines, request, notes);
        }
        ensure!(!self.lines.is_empty(), grid.error(format!("there is no {amount} in it")));

        let cells = used.iter().flat_map(|&column| self.lines.iter().map(move |line| line.cell(column)));
        let numbers = NumberReader::learn(cells, request.decimal, notes)?;
        let of_rows = |column: Option<usize>, what: &str| {
            let values = |column| {
                self.lines
                    .iter()
                    .map(|line| value(line.cell(column), what, &numbers))
                    .collect::<Result<Vec<_>>>()
            };
            column.map(values).transpose()
        };
        let of_resource = |&[amounts, minimums]: &[Option<usize>; 2]| {
            Ok([of_rows(amounts, amount)?, of_rows(minimums, "minimum")?])
        };
        let values = positions.iter().map(of_resource).collect::<Result<Vec<_>>>()?;
        let indices = self.indices(label, labels, notes)?;
        let by_label = |values: Column| {
            let mut placed = vec![None; labels.len()];
            indices.iter().zip(values).for_each(|(&index, value)| placed[index] = value);
            placed
        };
        let columns = values.into_iter().map(|columns| columns.map(|column| column.map(by_label)));
        Ok(columns.map(|[amounts, minimums]| Columns { amounts, minimums }).collect())
    }

    /// For the main resource and each named one, the columns of its amounts and of its minimums. The main amounts are
    /// still to be found.
    fn named_columns(
        &self,
        resources: &[String],
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Vec<[Option<usize>; 2]>> {
        let (headings, mut positions) = (self.headings(), vec![[None; 2]; 1 + resources.len()]);
        let is_chosen = |cell: &Cell| {
            self.grid.choice.is_some() && used_columns(&self.lines).len() <= 2
                || request.amount_column.iter().any(|name| words::key(name) == words::key(cell.text))
        };
        let texts = Vec::from_iter(headings.iter().map(|cell| cell.text.to_owned()));
        for (cell, (resource, is_minimum)) in headings.iter().zip(resources::columns(&texts, resources)) {
            let (heading, has_minimums) = (Heading::new(cell.text), self.subject.headings == CAPACITY);
            if is_minimum && !has_minimums || resource.is_none() && is_chosen(cell) {
                continue;
            } else if resource.is_some() || is_minimum {
                let place = &mut positions[resource.map_or(0, |index| index + 1)][usize::from(is_minimum)];
                ensure!(
                    place.replace(cell.column).is_none(),
                    cell.error(format!("{} says the same as an earlier heading", quote(cell.text)))
                );
            } else if has_minimums && heading.is_minimum && !heading.is_doubtful {
                let advice = format!(
                    "if it is the least load of a resource, {PASS} {}",
                    setting("resource", qap_text::printable(&heading.subject))
                );
                notes.warn(&cell.place(), format!("the column {} ignored; {advice}", quote(cell.text)));
            }
        }
        Ok(positions)
    }

    /// Goes by a chosen name, then by each list of headings in turn, and then by what the other columns hold.
    fn main_column(&self, taken: &[usize], headings: &[&str], request: &Request) -> Option<usize> {
        let free = |columns: &[usize]| {
            Vec::from_iter(columns.iter().copied().filter(|column| !taken.contains(column)))
        };
        let (columns, mut numeric) = (free(&used_columns(&self.lines)), free(&self.numeric));
        let headed = |fits: &dyn Fn(&str) -> bool| {
            let found = Vec::from_iter(
                self.header?.cells().filter(|cell| fits(cell.text) && numeric.contains(&cell.column)),
            );
            (found.len() == 1).then(|| found[0].column)
        };
        let by_heading =
            headed(&|text| request.amount_column.iter().any(|name| words::key(name) == words::key(text)))
                .or_else(|| headings.iter().find_map(|words| headed(&|text| mentions(text, words))));
        if !taken.is_empty() {
            // What is left may be only the labels.
            numeric.retain(|&column| self.headings().iter().any(|cell| cell.column == column));
            return by_heading.or(if let [column] = numeric[..] { Some(column) } else { None });
        }
        match (by_heading, &numeric[..], &columns[..]) {
            (_, _, &[_, column]) if self.grid.choice.is_some() => Some(column),
            (Some(column), _, _) => Some(column),
            (_, &[column], _) | (_, _, &[column] | &[_, column]) => Some(column),
            _ => None,
        }
    }

    fn label_column(&self, used: &[usize], known: &Labels) -> Option<usize> {
        let others = used_columns(&self.lines).into_iter().rev().filter(|column| !used.contains(column));
        let entries = || {
            self.lines
                .iter()
                .take(SAMPLE_LINES)
                .filter(|line| !line.cells().any(|cell| words::resembles_total(cell.text)))
        };
        let variety =
            |column: usize| HashSet::<&str>::from_iter(entries().map(|line| line.cell(column).text)).len();
        others.max_by_key(|&column| {
            (count_in_sample(&self.lines, column, |cell| known.get(cell.text).is_some()), variety(column))
        })
    }

    /// Says so if the heading of the main amounts is no usual one.
    fn question(&self, heading: Cell, label: Option<usize>, known: &Labels, notes: &mut Notes) {
        let (Subject { noun, amount, headings }, lines) = (self.subject, &self.lines);
        if mentions(heading.text, headings) || *headings == CAPACITY && mentions(heading.text, MAXIMUM) {
            return;
        }
        // Two columns of small numbers under unknown headings may be a tally, such as "8 seats, 5 tables", and no names.
        let is_numbered = |label: usize| {
            (1..)
                .zip(lines)
                .all(|(rank, line)| !line.cell(label).is_number() || line.cell(label).id() == Some(rank))
        };
        let is_doubtful = known.len() == 0
            && self.grid.choice.is_none()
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
        notes.add_or_warn(
            is_doubtful,
            &heading.place(),
            format!("{} read as the {amount}{advice}", quote(heading.text)),
        );
    }

    /// The index of each row's label.
    fn indices(&self, label: Option<usize>, labels: &mut Labels, notes: &mut Notes) -> Result<Vec<usize>> {
        let (rows, names_them) = (self.lines.len(), labels.len() == 0 && !labels.is_open);
        let Some(label) = label else {
            if names_them {
                *labels = Labels::numbered(labels.noun(), rows);
            }
            check_order(&self.grid.source, labels, rows, 0, notes)?;
            return Ok((0..rows).collect());
        };
        let cells = Vec::from_iter(self.lines.iter().map(|line| line.cell(label)));
        if labels.origin == Origin::Numbered {
            match_headings(&cells, labels, notes)?;
        }
        let own = labels.distinct(&cells)?;
        if names_them {
            *labels = own;
        }
        cells.iter().map(|cell| labels.admit(cell, notes)).collect()
    }
}

/// `what` is a capacity, a size or a minimum.
fn value(cell: Cell, what: &str, numbers: &NumberReader) -> Result<Option<f64>> {
    cell.mark_read();
    let value = if is_unlimited(cell.text) { Some(f64::INFINITY) } else { numbers.read(&cell)? };
    let what = if what == AREAS.amount { "number among the areas" } else { what };
    ensure!(value >= Some(0.0) || value.is_none(), cell.error(format!("a {what} cannot be negative")));
    ensure!(
        value != Some(f64::INFINITY) || what == CAPACITIES.amount,
        cell.error(format!("a {what} cannot be unlimited"))
    );
    Ok(value)
}

fn is_amount(cell: &Cell) -> bool {
    cell.is_number() || is_unlimited(cell.text)
}

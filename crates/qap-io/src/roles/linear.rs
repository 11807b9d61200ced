//! The cost of each facility at each location.

use std::collections::HashSet;

use anyhow::{Context, Result};
use qap_core::SparseMatrix;

use super::sums::Sums;
use crate::file::{Cell, Entries, Grid};
use crate::labels::{Labels, Origin, check_order};
use crate::notes::Notes;
use crate::request::{Request, Shape};
use crate::table::{self, Expected, Table};
use crate::words::{FACILITY, LOCATION, mentions};

/// It may name what was only numbered, and add facilities that have no flows.
pub fn read(
    grid: &Grid,
    facilities: &mut Labels,
    locations: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<SparseMatrix> {
    // With no labels known, only a second column of words tells a list from a matrix.
    let is_matrix = || {
        table::body(grid).is_ok_and(|body| {
            let (lines, columns) = (&body.lines[1..], table::used_columns(&body.lines));
            let is_pair_headed = [FACILITY, LOCATION]
                .iter()
                .all(|words| body.lines[0].cells().any(|cell| mentions(cell.text, words)));
            // A list names each facility once for each location.
            let firsts = HashSet::<&str>::from_iter(lines.iter().map(|line| line.cell(columns[0]).text));
            columns.len() > 1
                && !is_pair_headed
                && (table::is_textual(lines, columns[0]) || firsts.len() == lines.len())
                && !table::is_textual(lines, columns[1])
                && table::is_wordy(&body.lines[0])
        })
    };
    let (setting, shape) = (
        "linear_shape",
        request.linear_shape.or((locations.len() == 0 && is_matrix()).then_some(Shape::Labelled)),
    );
    let expected = Expected {
        setting,
        shape,
        headings: [FACILITY, LOCATION],
        axes: Some([facilities, locations]),
        takes_ratings: false,
    };
    let (table, numbers) = table::read(grid, &expected, request, notes)?;
    let cells = match &table {
        Table::Matrix(matrix) => matrix.labels.clone(),
        Table::List(list) => [0, 1].map(|axis| Some(list.entries().map(|entry| entry[axis]).collect())),
    };
    let is_turned = is_turned(&cells, facilities, locations);
    if is_turned {
        notes.add(&grid.source, "read with the locations first and the facilities second");
    }
    let mut axes =
        if is_turned { [&mut *locations, &mut *facilities] } else { [&mut *facilities, &mut *locations] };
    for (axis, labels) in axes.iter_mut().enumerate() {
        match (&table, &cells[axis]) {
            (Table::Matrix(matrix), None) if labels.len() == 0 => {
                **labels = Labels::numbered(labels.noun(), matrix.len(axis))
            }
            (Table::Matrix(matrix), None) => {
                check_order(&grid.source, labels, matrix.len(axis), axis, notes)?
            }
            (Table::Matrix(_), Some(cells)) => match_headings(cells, labels, notes)?,
            (_, cells) => cells.iter().flatten().try_for_each(|cell| labels.admit(cell, notes).map(drop))?,
        }
        labels.note_merged(cells[axis].iter().flatten().copied(), notes);
    }

    let (rows, columns) = (facilities.len(), locations.len());
    let (mut costs, mut given) = (Sums::new([rows, columns]), Vec::new());
    let axes = if is_turned { [&*locations, &*facilities] } else { [&*facilities, &*locations] };
    table.visit(axes, |i, j, cell| {
        if let Some(cost) = numbers.read(&cell)? {
            let (facility, location) = if is_turned { (j, i) } else { (i, j) };
            costs.add(facility, location, cost);
            given.push((facility, location));
        }
        Ok(())
    })?;
    given.sort_unstable();
    given.dedup();
    note_missing(&grid.source, given.into_iter(), [facilities, locations], notes);
    costs.finish().with_context(|| grid.source.clone())
}

/// Says how many placements have no cost. `given` has those that do, in order and without repeats.
pub fn note_missing(
    source: &str,
    mut given: impl Iterator<Item = (usize, usize)> + Clone,
    [facilities, locations]: [&Labels; 2],
    notes: &mut Notes,
) {
    // The number of placements may not fit in 32 bits.
    let missing = facilities.len() as u64 * locations.len() as u64 - given.clone().count() as u64;
    let mut all = (0..facilities.len())
        .flat_map(|facility| (0..locations.len()).map(move |location| (facility, location)));
    if let Some((facility, location)) = all.find(|&placement| given.next() != Some(placement)) {
        let (count, who, place) = (
            qap_text::count(missing, "placement"),
            facilities.mention(facility),
            locations.mention(location),
        );
        notes.add(source, format!("no cost for {count}, such as {who} at {place}; read as 0"));
    }
}

/// What is not listed is zero.
pub fn from_matrix(matrix: &Entries, axes: [&mut Labels; 2], notes: &mut Notes) -> Result<SparseMatrix> {
    for (axis, count) in [matrix.rows, matrix.columns].into_iter().enumerate() {
        if axes[axis].len() == 0 {
            *axes[axis] = Labels::numbered(axes[axis].noun(), count);
        }
        check_order(&matrix.source, axes[axis], count, axis, notes)?;
    }
    matrix.to_sparse()
}

/// Whether the labels of the rows and of the columns show that the locations come first.
pub fn is_turned(cells: &[Option<Vec<Cell>>; 2], facilities: &Labels, locations: &Labels) -> bool {
    let known = |axis: usize, labels: &Labels| {
        cells[axis].iter().flatten().filter(|cell| labels.get(cell.text).is_some()).count()
    };
    known(0, locations) + known(1, facilities) > known(0, facilities) + known(1, locations)
}

pub fn match_headings(cells: &[Cell], labels: &mut Labels, notes: &mut Notes) -> Result<()> {
    let own = labels.distinct(cells)?;
    let is_foreign = cells.iter().any(|cell| labels.get(cell.text).is_none());
    if labels.origin == Origin::Numbered && is_foreign && own.len() == labels.len() {
        let note = format!("each unlabelled {} takes its name from here, in order", labels.noun());
        notes.add(&cells[0].grid.source, note);
        *labels = own;
    }
    // A new name beside a missing one is more likely the same thing.
    let is_complete = cells.iter().filter(|cell| labels.get(cell.text).is_some()).count() == labels.len();
    for cell in cells {
        if is_complete {
            labels.admit(cell, notes)?
        } else {
            labels.of(cell)?
        };
    }
    Ok(())
}

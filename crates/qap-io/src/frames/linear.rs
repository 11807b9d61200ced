//! The cost of each facility at each location.

use anyhow::{Result, bail, ensure};

use super::frame::{Frame, cells};
use super::side::{Side, are_numbers, indices, set};
use crate::file::Grid;
use crate::labels::Labels;
use crate::notes::Notes;
use crate::numbers::Places;
use crate::roles::linear::{is_turned, match_headings};
use crate::words::{FACILITY, LOCATION, mentions};

/// Matches the rows and the columns to the facilities and the locations, in whichever order the labels show.
pub fn read(frame: &Frame, mut sides: [&mut Side; 2], notes: &mut Notes) -> Result<Places> {
    let (grid, shape, wanted) = (frame.grid(), frame.numbers.shape(), [sides[0].len(), sides[1].len()]);
    if frame.labels == [None, None] && shape != wanted {
        let [found, wanted] = [shape, wanted].map(|[rows, columns]| format!("{rows} × {columns}"));
        bail!(grid.error(format!("it is {found}, but must be {wanted}, with a row for each facility")));
    }
    let is_turned = has_locations_first(frame, &grid, [&sides[0].labels, &sides[1].labels], notes);
    if is_turned {
        sides.reverse();
    }
    let [rows, columns] = sides;
    let indices = [axis(frame, &grid, 0, rows, notes)?, axis(frame, &grid, 1, columns, notes)?];
    Ok(Places { indices, is_turned })
}

fn has_locations_first(frame: &Frame, grid: &Grid, sides: [&Labels; 2], notes: &mut Notes) -> bool {
    let labels = [0, 1].map(|axis| frame.chosen(axis).map(|names| cells(grid, axis, names)));
    if !is_turned(&labels, sides[0], sides[1]) {
        let is_titled =
            |axis: usize, words| frame.titles[axis].as_ref().is_some_and(|it| mentions(it, words));
        let is_tied = !is_turned(&labels, sides[1], sides[0]);
        return is_tied && is_titled(0, LOCATION) && is_titled(1, FACILITY) && !is_titled(0, FACILITY);
    }
    // Anything may be numbered 1, 2, 3, so numbers that match on one axis alone prove nothing.
    let matching = |axis: usize| {
        frame.chosen(axis).filter(|names| names.iter().any(|name| sides[1 - axis].get(name).is_some()))
    };
    let is_doubtful = match [0, 1].map(matching) {
        [Some(names), None] | [None, Some(names)] => {
            are_numbers(names) && frame.numbers.shape()[0] == frame.numbers.shape()[1]
        }
        _ => false,
    };
    if is_doubtful {
        notes.add(&grid.source, "its rows read as the facilities; if they are the locations, transpose it");
    }
    !is_doubtful
}

fn axis(frame: &Frame, grid: &Grid, axis: usize, side: &mut Side, notes: &mut Notes) -> Result<Vec<usize>> {
    let names = side.respelt(frame.chosen(axis).unwrap_or_default());
    let cells = cells(grid, axis, &names);
    if names.iter().any(|name| side.labels.get(name).is_some()) {
        match_headings(&cells, &mut side.labels, notes)?;
        return indices(&side.labels, &cells);
    }

    let (lines, noun, count, wanted) =
        (["rows", "columns"][axis], side.labels.noun(), frame.numbers.shape()[axis], side.len());
    ensure!(
        count == wanted,
        grid.error(format!("there are {count} {lines}, but {wanted} are needed, one for each {noun}"))
    );
    // Numbers out of order may be labels, or what is left of the positions after a sort.
    let is_doubtful = is_shuffled(&names, 0)
        || is_shuffled(&names, 1)
        || frame.is_default[axis] && is_shuffled(&side.names(), 0);
    ensure!(
        side.is_ordered() && !is_doubtful,
        grid.error(format!(
            "the tables give no one order in which to match the {lines} to each {noun}; label them all alike"
        ))
    );
    if !side.is_labelled()
        && let Ok(labels) = side.labels.distinct(&cells)
    {
        side.labels = labels;
    }
    Ok((0..count).collect())
}

/// Whether these are the numbers from `first` on, but not in order.
fn is_shuffled(names: &[String], first: usize) -> bool {
    let numbers = Vec::from_iter((first..).take(names.len()).map(|number| number.to_string()));
    names != numbers && set(names) == set(&numbers)
}

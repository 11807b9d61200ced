//! The position of each location.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};
use qap_core::{MAX_SPARSE_SIZE, Metric};

use super::great_circle;
use crate::file::{Cell, Format, Grid, Line};
use crate::labels::Labels;
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::request::{Measure, Request, Shape};
use crate::table::{NumberReader, Rows, body, is_textual, used_columns};
use crate::words::{self, mentions, quote};

pub const AXES: [&str; 3] = ["x east easting xpos xcoord", "y north northing ypos ycoord", "z"];
/// Longitude and latitude.
pub const DEGREES: [&str; 2] = ["lon long lng longitude", "lat latitude"];
/// Headings of a location's size, which would pass for its position.
const EXTENTS: &str = "width height length depth size area";
pub const NAMES: &str = "location name label id bay room site slot place";

/// x, y and z.
pub type Position = [f64; 3];

/// Positions that only draw the plot. Headings alone say whether they are degrees.
pub fn read_for_drawing(
    grid: &Grid,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, Vec<Position>)> {
    let first = body(grid)?.lines[0];
    let are_degrees = DEGREES.iter().all(|words| first.cells().any(|cell| mentions(cell.text, words)));
    let measure = if are_degrees { Measure::GreatCircle } else { Measure::Flat(Metric::Manhattan) };
    let (locations, positions) = read(grid, Some(measure), request, notes)?;
    Ok((locations, if are_degrees { great_circle::map(&positions) } else { positions }))
}

/// For great circles, x is the longitude and y the latitude.
pub fn read(
    grid: &Grid,
    measure: Option<Measure>,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, Vec<Position>)> {
    let (mut all, are_degrees) = (body(grid)?.lines, measure == Some(Measure::GreatCircle));
    let is_header = grid.has_header()
        || !all[0].cells().any(|cell| cell.is_number()) && (all[0].len() > 1 || all.len() > 1);
    let header = is_header.then(|| all.remove(0));
    Rows::default().remove_totals(&mut all, request, notes);
    let lines = &all[..];
    ensure!(
        (1..=MAX_SPARSE_SIZE).contains(&lines.len()),
        grid.error(format!("expected 1 to {MAX_SPARSE_SIZE} locations"))
    );
    let columns = used_columns(&Vec::from_iter(header.into_iter().chain(lines.iter().copied())));
    let headed =
        header.map(|header| by_headings(header, lines, &columns, are_degrees)).transpose()?.flatten();
    let is_headed = headed.is_some();
    let (label, mut axes) =
        headed.map_or_else(|| by_position(header, lines, &columns, request.distance_shape, notes), Ok)?;
    if are_degrees {
        ensure!(axes.len() == 2, grid.error("great circles need two columns, of latitude and of longitude"));
        if !is_headed {
            axes.reverse();
        }
    }
    if axes.len() != 2 {
        notes.add(
            &grid.source,
            if axes.len() == 1 { "read as places on a line" } else { "read as x, y and z" },
        );
    }
    if let Some(header) = header {
        let headings = Vec::from_iter(axes.iter().map(|&column| header.cell(column)));
        note_unusual_headings(grid, &headings, are_degrees, notes);
        headings
            .into_iter()
            .chain(label.map(|column| header.cell(column)))
            .for_each(|heading| heading.mark_read());
    }

    let locations = match label {
        Some(column) => Labels::new("location", request.exact_labels)
            .distinct(&Vec::from_iter(lines.iter().map(|line| line.cell(column))))?,
        None => Labels::numbered("location", lines.len()),
    };
    let positions = read_positions(lines, &axes, are_degrees, request, notes)?;
    if measure.is_none() && axes.len() == 2 && great_circle::resemble_degrees(&positions) {
        let [degrees, flat] = ["great-circle", "manhattan"].map(|metric| setting("metric", metric));
        notes.warn(&grid.source, format!("read as x and y, though they look like latitude and longitude; {PASS} {degrees} if they are, or else {flat}"));
    }
    Ok((locations, positions))
}

/// Says how the axes were read, unless their headings leave no doubt.
fn note_unusual_headings(grid: &Grid, headings: &[Cell], are_degrees: bool, notes: &mut Notes) {
    let expected: &[&str] = if are_degrees { &DEGREES } else { &AXES };
    if !headings.iter().zip(expected).all(|(heading, words)| mentions(heading.text, words)) {
        let names = words::list(headings.iter().map(|heading| quote(heading.text)));
        let are_sizes =
            grid.choice.is_none() && headings.iter().any(|heading| mentions(heading.text, EXTENTS));
        let meaning = if are_degrees { "the longitude and the latitude" } else { "the position" };
        let is_longitude = |word: &&str| words::key(headings[1].text).starts_with(word);
        let are_swapped = are_degrees && ["lon", "läng", "laeng", "lengte"].iter().any(is_longitude);
        let advice = match () {
            () if are_swapped => "; if it is the other way round, head them lat and lon",
            () if are_sizes => "; if they are sizes, give each location's x and y instead",
            () => "",
        };
        notes.add_or_warn(
            are_sizes || are_swapped,
            &grid.source,
            format!("{names} read as {meaning} of each location{advice}"),
        );
    }
}

fn read_positions(
    lines: &[Line],
    axes: &[usize],
    are_degrees: bool,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Position>> {
    let cells = lines.iter().flat_map(|line| axes.iter().map(|&column| line.cell(column)));
    let numbers = NumberReader::learn(cells, request.decimal, notes)?;
    let position = |line: &Line| {
        let mut position = Position::default();
        for (value, cell) in position.iter_mut().zip(axes.iter().map(|&column| line.cell(column))) {
            *value = numbers.read(&cell)?.ok_or_else(|| cell.error("the coordinate is missing"))?;
        }
        match great_circle::fault(&position).filter(|_| are_degrees) {
            Some(fault) => Err(line.cell(axes[1]).error(fault)),
            None => Ok(position),
        }
    };
    lines.iter().map(position).collect()
}

/// The column of the labels, and those of the axes.
type Columns = (Option<usize>, Vec<usize>);

fn by_headings(
    header: Line,
    lines: &[Line],
    columns: &[usize],
    are_degrees: bool,
) -> Result<Option<Columns>> {
    let latitude = header.cells().find(|cell| mentions(cell.text, DEGREES[1]));
    if let Some(cell) = latitude.filter(|_| !are_degrees)
        && !header.cells().any(|cell| mentions(cell.text, "x"))
    {
        bail!(cell.error(format!(
            "degrees are no lengths; {PASS} {}, or give x and y in one unit",
            setting("metric", "great-circle")
        )));
    }
    let mut axes = Vec::new();
    let expected: &[&str] = match (are_degrees, latitude) {
        (true, Some(_)) => &DEGREES,
        (true, None) => &AXES[..2],
        (false, _) => &AXES,
    };
    for words in expected {
        let mut headed = header.cells().filter(|cell| mentions(cell.text, words));
        let Some(cell) = headed.next() else { break };
        if let Some(other) = headed.next() {
            bail!(other.error(format!("{} and {} head the same axis", quote(cell.text), quote(other.text))));
        }
        axes.push(cell.column);
    }
    let others = || columns.iter().copied().filter(|column| !axes.contains(column));
    let named = || others().filter(|&column| mentions(header.cell(column).text, NAMES));
    let label = named().chain(others()).find(|&column| is_textual(lines, column));
    let numbered = named().next().or(others().rfind(|column| Some(column) < axes.first()));
    let is_distinct = |&column: &usize| {
        let mut seen = HashSet::new();
        lines.iter().map(|line| line.cell(column).text).all(|name| !name.is_empty() && seen.insert(name))
    };
    let label = label.filter(is_distinct).or(numbered).or(label);
    Ok((axes.len() > 1 || axes.len() == 1 && columns.len() <= 2).then_some((label, axes)))
}

fn by_position(
    header: Option<Line>,
    lines: &[Line],
    columns: &[usize],
    shape: Option<Shape>,
    notes: &mut Notes,
) -> Result<Columns> {
    let (grid, first) = (lines[0].grid, columns[0]);
    let is_named = header.is_some_and(|header| mentions(header.cell(first).text, NAMES));
    let is_labelled = match shape {
        _ if grid.format == Format::Matrix => false,
        Some(shape) => shape != Shape::Unlabelled,
        None if is_named || is_textual(lines, first) || grid.choice.is_some() && columns.len() > 2 => true,
        None if columns.len() <= 2 => false,
        None => {
            let ids: Option<Vec<_>> = lines.iter().map(|line| line.cell(first).id()).collect();
            let [labelled, unlabelled] =
                ["labelled", "unlabelled"].map(|shape| setting("distance_shape", shape));
            ensure!(
                ids.is_some_and(|ids| ids.is_sorted_by(|a, b| a < b)),
                grid.error(format!(
                    "the first column could be labels or x; {PASS} {labelled} or {unlabelled}"
                ))
            );
            notes.add(&grid.source, format!("the first column read as labels; if not, {PASS} {unlabelled}"));
            true
        }
    };
    let axes = columns[usize::from(is_labelled)..].to_vec();
    let most = if header.is_some() { 2 } else { 3 };
    ensure!((1..=most).contains(&axes.len()), grid.error("head the columns of the coordinates x and y"));
    Ok((is_labelled.then_some(first), axes))
}

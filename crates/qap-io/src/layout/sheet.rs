//! Reads `qap solve --format csv`, also once a spreadsheet has saved it, and tables made by hand.

use anyhow::{Result, bail, ensure};
use encoding_rs::WINDOWS_1252;

use super::placements::{Placements, Sides, Spelling};
use crate::file::{Cell, Grid, Line};
use crate::notes::Notes;
use crate::request::Request;
use crate::table::{Rows, used_columns};
use crate::words::quote;

/// As written; with the apostrophe dropped; and as Excel shows UTF-8 that has no byte-order mark.
pub const SPELLINGS: [Spelling; 3] = [qap_text::to_cell, qap_text::printable, |name| {
    WINDOWS_1252.decode(qap_text::to_cell(name).as_bytes()).0.into_owned()
}];

pub fn read(grid: &Grid, sides: Sides, request: &Request, notes: &mut Notes) -> Result<Vec<usize>> {
    let (lines, mut placements) = (grid.lines(), Placements::new(sides, &SPELLINGS));
    let (first, columns) = find_columns(&lines, &placements, notes).map_err(|cause| grid.error(cause))?;
    let mut lines = lines[first..].to_vec();
    Rows { labels: &columns[..1], amount: None, known: Some(sides.facilities) }
        .remove_totals(&mut lines, request, notes);
    for [facility, location] in lines.iter().map(|line| columns.map(|column| line.cell(column))) {
        location.mark_read();
        // A row without a facility is an empty location.
        if facility.text.is_empty() {
            continue;
        }
        let is_unmatched = location.text.is_empty();
        ensure!(
            !is_unmatched || placements.takes_unmatched(),
            location.error(format!("{} has no location", quote(facility.text)))
        );
        facility.as_label("facility")?;
        let added = if is_unmatched {
            placements.add_unmatched(facility.untrimmed())
        } else {
            location.as_label("location")?;
            placements.add(facility.untrimmed(), location.untrimmed())
        };
        let at_fault = |placements: &Placements| {
            if placements.has_facility(facility.text) { location } else { facility }
        };
        added.map_err(|cause| at_fault(&placements).error(cause))?;
    }
    placements.finish().map_err(|cause| {
        grid.error(format!("{cause}; add a row for each, with a free location if it is new"))
    })
}

/// The first row of the layout, and the columns of the facilities and of the locations.
fn find_columns(lines: &[Line], placements: &Placements, notes: &mut Notes) -> Result<(usize, [usize; 2])> {
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.grid.choice.is_none()) {
        let headed = |heading| line.cells().find(|cell| cell.text.eq_ignore_ascii_case(heading));
        if let (Some(facility), Some(location)) = (headed("facility"), headed("location")) {
            [facility, location].iter().for_each(Cell::mark_read);
            return Ok((index + 1, [facility.column, location.column]));
        }
    }
    let [left, right] = used_columns(lines)[..] else {
        bail!("expected two columns, or columns headed \"facility\" and \"location\"");
    };
    let is_placement = |line: &Line| {
        placements.has_facility(line.cell(left).text) || placements.has_location(line.cell(right).text)
    };
    // Were a placement skipped, its facility would be missed at the end.
    let first = lines.iter().take(10).position(is_placement).unwrap_or(0);
    if let Some(heading) = lines[..first].last() {
        notes.add(&heading.cell(left).place(), "read as the heading of facilities, beside their locations");
        heading.mark_read();
    }
    Ok((first, [left, right]))
}

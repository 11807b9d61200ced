//! Reads `qap solve --format table` for a problem with capacities: a heading, then up to a blank line, each location
//! and its load beside its first facility, and its others below that.

use anyhow::{Context, Result};
use unicode_width::UnicodeWidthStr;

use super::placements::{Placements, Sides};

pub fn recognises(text: &str) -> bool {
    text.lines().any(|line| columns(line).is_some())
}

pub fn read(text: &str, sides: Sides) -> Result<Vec<usize>> {
    let mut lines = (1..).zip(text.lines());
    let [load_column, facility_column] =
        lines.find_map(|(_, line)| columns(line)).context("it has no heading")?;
    let (mut placements, mut location) = (Placements::new(sides, &[qap_text::printable]), "");
    for (number, line) in lines.take_while(|(_, line)| !line.trim().is_empty()) {
        let (first, rest) = split(line, load_column);
        let facility = if first.trim().is_empty() {
            rest
        } else {
            location = first;
            split(rest, facility_column - load_column).1
        };
        if !facility.trim().is_empty() {
            placements.add(facility, location).with_context(|| format!("line {number}"))?;
        }
    }
    placements.finish()
}

/// Where the loads and the facilities start, if this is the heading.
fn columns(line: &str) -> Option<[usize; 2]> {
    line.split_whitespace()
        .eq(["Location", "Load", "Facility"])
        .then_some([line.find("Load")?, line.find("Facility")?])
}

/// At the first space that ends so far from the start. What follows is empty if there is none.
fn split(line: &str, column: usize) -> (&str, &str) {
    let ends = Vec::from_iter(line.match_indices(' ').map(|(index, _)| index + 1));
    let end = ends.get(ends.partition_point(|&end| line[..end].width() < column));
    line.split_at(end.copied().unwrap_or(line.len()))
}

//! METIS's partition file: a line for each facility, with the number of its location, counted from 0.

use anyhow::{Context, Result, bail, ensure};

use super::placements::Sides;
use crate::labels::{Labels, Origin};
use crate::words::{count, quote};

/// Whether a file's name says that it is one: `map.part`, or `mesh.graph.part.64` as METIS names it.
pub fn is_named_so(name: &str) -> bool {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix('.');
    name.ends_with(".part") || stem.is_some_and(|stem| stem.ends_with(".part"))
}

/// Under any other name, the file needs a line for each facility, and a 0 to show where its numbers begin.
pub fn recognises(text: &str, name: &str, facilities: usize) -> bool {
    let entries = || lines(text).map(|(_, line)| line);
    if is_named_so(name) {
        return entries().all(|line| !line.contains([',', ';', '\t', ' ']));
    }
    entries().all(|line| line.parse::<usize>().is_ok())
        && entries().count() == facilities
        && entries().any(|line| line == "0")
}

pub fn read(text: &str, Sides { facilities, locations, may_share }: Sides) -> Result<Vec<usize>> {
    let (facility_order, location_order, found) = (order(facilities), order(locations), lines(text).count());
    ensure!(
        found == facilities.len(),
        "it has {}, but needs one for each of the {}",
        count(found, "line", "lines"),
        count(facilities.len(), "facility", "facilities")
    );
    let (mut assignment, mut first_lines) = (vec![0; found], vec![None; locations.len()]);
    for ((line, entry), facility) in lines(text).zip(facility_order) {
        let location = entry.parse().ok().and_then(|number: usize| location_order.get(number).copied());
        assignment[facility] = location.with_context(|| {
            format!(
                "line {line}: {} is not the number of a location, from 0 to {}",
                quote(entry),
                locations.len() - 1
            )
        })?;
        if let Some(first) = first_lines[assignment[facility]].replace(line).filter(|_| !may_share) {
            bail!("lines {first} and {line} both have location {entry}, which holds one facility");
        }
    }
    Ok(assignment)
}

/// The text of the file for an assignment.
pub fn write(assignment: &[usize], [facilities, locations]: [&Labels; 2]) -> String {
    let mut numbers = vec![0; locations.len()];
    order(locations).into_iter().zip(0..).for_each(|(location, number)| numbers[location] = number);
    order(facilities).into_iter().map(|facility| numbers[assignment[facility]].to_string() + "\n").collect()
}

/// The order of the input, except that the numbered nodes of a list go by their numbers, as other programs expect.
fn order(labels: &Labels) -> Vec<usize> {
    let mut order = Vec::from_iter(0..labels.len());
    let numbers =
        order.iter().map(|&index| labels.name(index).trim().parse().ok()).collect::<Option<Vec<u64>>>();
    if let Some(numbers) = numbers.filter(|_| labels.origin == Origin::Unordered) {
        order.sort_by_key(|&index| numbers[index]);
    }
    order
}

/// Each line that is not blank or a comment, with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered =
        (1..).zip(text.lines().flat_map(|line| line.split('\r')).map(|line| line.trim().trim_matches('"')));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#']))
}

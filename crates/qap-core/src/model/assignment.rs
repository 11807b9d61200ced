//! Assignments, whatever the kind of problem.

use crate::Error;

/// Checks that each of `size` facilities has a location.
pub(crate) fn check_range(assignment: &[usize], size: usize, locations: usize) -> Result<(), Error> {
    let cause = match assignment.iter().position(|&location| location >= locations) {
        _ if assignment.len() != size => {
            format!("{} facilities are placed, but there are {size}", assignment.len())
        }
        Some(index) => format!("facility {} is placed beyond the {locations} locations", index + 1),
        None => return Ok(()),
    };
    Err(Error::Assignment(cause))
}

/// Checks that each of `size` facilities has a location of its own.
pub(crate) fn check(assignment: &[usize], size: usize, locations: usize) -> Result<(), Error> {
    check_range(assignment, size, locations)?;
    let mut occupants = vec![None; locations];
    for (facility, &location) in (1..).zip(assignment) {
        if let Some(other) = occupants[location].replace(facility) {
            return Err(Error::Assignment(format!(
                "facilities {other} and {facility} share location {}",
                location + 1
            )));
        }
    }
    Ok(())
}

/// Appends the locations that are not in use.
pub(crate) fn with_spare_locations(mut assignment: Vec<usize>, locations: usize) -> Vec<usize> {
    let mut is_taken = vec![false; locations];
    assignment.iter().for_each(|&location| is_taken[location] = true);
    assignment.extend((0..locations).filter(|&location| !is_taken[location]));
    assignment
}

/// The facility at each location, if all are in use.
pub(crate) fn inverse(assignment: &[usize]) -> Vec<usize> {
    let mut occupants = vec![0; assignment.len()];
    assignment.iter().enumerate().for_each(|(facility, &location)| occupants[location] = facility);
    occupants
}

//! Reads `.sln` files.

use std::io::Read;

use super::ReadError;
use super::numbers::{Number, Numbers};
use crate::Problem;

/// An assignment, and how its file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The location of each facility, counted from 0.
    pub assignment: Vec<usize>,
    /// The cost of the assignment, recomputed.
    pub cost: i64,
    /// The cost in the file, which may be wrong.
    pub stated_cost: i64,
    /// The file lists the facility at each location.
    pub inverted: bool,
    /// The file counts from 0.
    pub zero_based: bool,
}

/// Reads the size, a cost and a permutation counted from 0 or 1, separated by blank space or commas.
///
/// The permutation is inverted only if that, and not the direct reading, gives the stated cost.
pub fn read_solution(source: impl Read, problem: &Problem) -> Result<Solution, ReadError> {
    let n = problem.size();
    let mut numbers = Numbers::new(source, &[','])?;
    let size = numbers.size()?;
    if usize::try_from(size.value) != Ok(n) {
        let cause = format!("the solution's size is {}, but the problem's is {n}", size.value);
        return Err(ReadError::on_line(size.line, cause));
    }
    let stated = numbers.next().map_err(|error| error.at("the cost"))?;
    let stated = stated.ok_or_else(|| ReadError::on_line(size.line, "the file ends before the cost"))?;
    let entries = read_entries(&mut numbers, n, stated.line)?;
    let zero_based = entries.iter().any(|entry| entry.value == 0);
    let (direct, inverse) = both_readings(&entries, usize::from(!zero_based))?;

    let (stated_cost, direct_cost) = (stated.value, problem.cost_of_valid(&direct));
    let inverted = direct_cost != stated_cost && problem.cost_of_valid(&inverse) == stated_cost;
    let (assignment, cost) = if inverted { (inverse, stated_cost) } else { (direct, direct_cost) };
    Ok(Solution { assignment, cost, stated_cost, inverted, zero_based })
}

fn read_entries(
    numbers: &mut Numbers<impl Read>,
    n: usize,
    mut line: usize,
) -> Result<Vec<Number>, ReadError> {
    let mut entries = Vec::with_capacity(n);
    for count in 0..n {
        let Some(entry) = numbers.next().map_err(|error| error.at(place(count)))? else {
            let cause = format!("the file ends after the size, the cost and {count} of the {n} locations");
            return Err(ReadError::on_line(line, cause));
        };
        line = entry.line;
        entries.push(entry);
    }
    match numbers.next().map_err(|error| error.at("after the permutation"))? {
        Some(surplus) => {
            Err(ReadError::on_line(surplus.line, format!("surplus numbers follow the {n} locations")))
        }
        None => Ok(entries),
    }
}

/// The permutation and its inverse, counted from 0, of entries counted from `base`.
fn both_readings(entries: &[Number], base: usize) -> Result<(Vec<usize>, Vec<usize>), ReadError> {
    let n = entries.len();
    let (mut direct, mut inverse) = (Vec::with_capacity(n), vec![None; n]);
    for (index, &Number { value, line }) in entries.iter().enumerate() {
        let refuse = |cause| Err(ReadError::on_line(line, cause).at(place(index)));
        let location = usize::try_from(value).ok().and_then(|value| value.checked_sub(base));
        let Some(location) = location.filter(|&location| location < n) else {
            return refuse(format!("{value} is not among the locations {base} to {}", n - 1 + base));
        };
        if let Some(other) = inverse[location].replace(index) {
            return refuse(format!("{value} is also {}", place(other)));
        }
        direct.push(location);
    }
    Ok((direct, inverse.into_iter().flatten().collect()))
}

fn place(index: usize) -> String {
    format!("entry {} of the permutation", index + 1)
}

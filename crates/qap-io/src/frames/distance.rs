//! The distances. Unlike in a file, a triangle of zeros is not mirrored, since linear ordering is stated with one.

use anyhow::{Result, bail, ensure};
use qap_core::{MAX_SIZE, Matrix};

use super::frame::Frame;
use crate::file::Grid;
use crate::labels::Labels;
use crate::notes::Notes;
use crate::numbers::{Numbers, Places};
use crate::roles::distance::{Directions, question_negative};
use crate::words::count;

pub fn read(frame: Frame, places: &Places, locations: &Labels, notes: &mut Notes) -> Result<Numbers> {
    let (grid, size) = (frame.grid(), locations.len());
    ensure!(
        size <= MAX_SIZE || !frame.numbers.is_table(),
        grid.error(format!("it has {size} labels, but the size limit of a table is {MAX_SIZE}"))
    );
    let (own, is_computed) = (frame.numbers.shape()[0], matches!(frame.numbers, Numbers::Computed(_)));
    ensure!(
        !is_computed || own == size,
        grid.error(format!("it has {own} locations, but the tables name {size}"))
    );
    let (is_given, is_labelled) = (frame.cells_given(places, [size; 2]), frame.labels[0].is_some());
    // A symmetric graph has an entry for each direction. Any other is taken to need only one for each pair.
    let entries_needed = || size as u64 * (size as u64 - 1) / 2 * if frame.is_symmetric() { 2 } else { 1 };
    if let (true, Numbers::Sparse(edges)) = (frame.is_list, &frame.numbers)
        && (edges.entries().filter(|edge| edge.0 != edge.1).count() as u64) < entries_needed()
    {
        let advice = "for the lengths of paths, pass networkx.floyd_warshall_numpy(graph), or to pair the nodes of two graphs, use `match`";
        notes.warn(
            &grid.source,
            format!("the pairs of nodes without an edge read as no distance apart; {advice}"),
        );
    }
    let numbers = match (frame.numbers.placed(places, [size; 2])?, &is_given) {
        (Numbers::Integers(table), Some(given)) => {
            Numbers::Integers(mirrored(&table, given, &grid, locations, notes)?)
        }
        (Numbers::Decimals(table), Some(given)) => {
            Numbers::Decimals(mirrored(&table, given, &grid, locations, notes)?)
        }
        (numbers, _) => numbers,
    };
    // An array without labels was usually computed, so its negative numbers are meant and are no marks for "no route".
    if is_labelled && numbers.is_table() && numbers.entries().any(|entry| entry.2 < 0.0) {
        question_negative(&grid.source, &numbers.clone().into_decimals(), locations, notes);
    }
    let is_zero = Directions { size, given: &|i, j| Some(numbers.at(i, j) == 0.0) };
    let has_only = |zeros: [bool; 2]| is_zero.pairs().all(|(_, ways)| ways == zeros.map(Some));
    if size >= 3 && (has_only([true, false]) || has_only([false, true])) {
        notes.add(
            &grid.source,
            "it is a triangle, so one direction costs nothing; to mirror it, add its transpose",
        );
    }
    Ok(numbers)
}

fn mirrored<N: Copy + Default + PartialEq>(
    table: &Matrix<N>,
    is_given: &Matrix<bool>,
    grid: &Grid,
    locations: &Labels,
    notes: &mut Notes,
) -> Result<Matrix<N>> {
    let directions =
        Directions { size: table.rows(), given: &|i, j| is_given[(i, j)].then(|| table[(i, j)]) };
    if let Some((from, to)) = directions.missing() {
        let [from, to] = [from, to].map(|location| locations.mention(location));
        bail!(grid.error(format!("it has nothing between {from} and {to}, in either direction")));
    }
    let one_way = directions.one_way();
    if (1..directions.pairs().count()).contains(&one_way) {
        let advice = if directions.is_asymmetric() {
            "; write inf if there is no way, or else the distance"
        } else {
            ""
        };
        let pairs = count(one_way, "pair", "pairs");
        notes.add_or_warn(
            !advice.is_empty(),
            &grid.source,
            format!("for {pairs}, one direction serves both{advice}"),
        );
    }
    Ok(directions.mirrored())
}

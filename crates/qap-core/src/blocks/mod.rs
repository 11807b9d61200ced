//! Departments of unequal size: rectangles on a floor, or machines in a row. `docs/constrained-algorithms.md`
//! describes the methods.
//!
//! The flows and the rules on distances are those of a `SparseProblem` whose locations are the centres of the blocks.

mod annealing;
mod block;
mod breaches;
mod faults;
mod floor;
mod plant;
mod row;
mod schedule;
mod search;
mod site;
#[cfg(test)]
mod tests;

pub use block::Block;
pub use faults::Fault;
pub(crate) use plant::Plant;
pub(crate) use row::proof::{self as row_proof, LONGEST_PROVED};
pub(crate) use search::BlockSearch;
pub use site::{Department, Site};

use crate::{Simd, kernel::FlowRows};

/// Searches until the monitor says stop. `guess` is a layout to begin from, which may break rules.
pub(crate) fn run(
    rows: &FlowRows,
    guess: Option<&[Block]>,
    simd: Simd,
    search: &mut BlockSearch,
) -> Option<()> {
    let plant = search.plant;
    let guess = guess.map(|blocks| plant.own_order(blocks));
    if plant.is_row() {
        let first = guess.map(|blocks| row::Row::like(plant, rows, &blocks));
        schedule::run(first, |random| row::Row::at_random(plant, rows, random), search)
    } else {
        let first = guess.map(|blocks| floor::like(plant, rows, &blocks, simd));
        schedule::run(first, |random| floor::at_random(plant, rows, simd, random), search)
    }
}

impl Site {
    /// A layout that is like these blocks, but has no overlap and gives each department its size where it can. It
    /// ignores costs and rules. If there is a `pair`, those two exchange their places.
    pub fn rearranged(&self, blocks: &[Block], pair: Option<[usize; 2]>) -> Vec<Block> {
        let (mut site, mut blocks) = (self.clone(), blocks.to_vec());
        if let Some(pair @ [first, second]) = pair {
            pair.iter().for_each(|&department| site.departments[department].fixed = None);
            blocks.swap(first, second);
        }
        let plant = Plant::without_flows(&site);
        let (blocks, rows) = (plant.own_order(&blocks), FlowRows::new(&plant.links));
        plant.site_order(&match plant.free {
            0 => plant.fixed.clone(),
            _ if plant.is_row() => annealing::Chain::blocks(&row::Row::like(&plant, &rows, &blocks)),
            _ => floor::like(&plant, &rows, &blocks, Simd::Portable).blocks,
        })
    }
}

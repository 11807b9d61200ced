//! Makes a whole layout from a part of one, so that a layout outlives a change to the data.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use qap_core::{Fault, Site};
use qap_io::{Block, Labelled};

/// Keeps each wish that can be kept, and puts the other facilities where there is most room. It ignores costs and rules.
pub fn complete(labelled: &Labelled, wishes: &[Option<usize>]) -> Vec<usize> {
    let (capacities, locations) = (labelled.problem.capacities(), labelled.locations.len());
    let size = |facility: usize| capacities.map_or(1.0, |capacities| capacities.sizes()[facility]);
    let (mut loads, mut kept) = (vec![0.0; locations], vec![None; labelled.facilities.len()]);
    for (facility, &wish) in wishes.iter().enumerate().take(kept.len()) {
        kept[facility] = wish.filter(|&at| at < locations && (capacities.is_some() || loads[at] == 0.0));
        kept[facility].iter().for_each(|&at| loads[at] += size(facility));
    }
    // The bits of floats that are not negative have the floats' order.
    let fullness = |at: usize, load: f64| {
        let limit = capacities.map_or(1.0, |capacities| capacities.limits()[at].min(f64::from(u32::MAX)));
        Reverse((((load + 1.0) / limit).to_bits(), at))
    };
    let mut emptiest = BinaryHeap::from_iter(
        (0..locations).filter(|&at| Some(at) != labelled.depot).map(|at| fullness(at, loads[at])),
    );
    let place = |(facility, kept): (usize, Option<usize>)| {
        kept.unwrap_or_else(|| {
            let at = emptiest.pop().map_or(0, |Reverse((_, at))| at);
            loads[at] += size(facility);
            emptiest.push(fullness(at, loads[at]));
            at
        })
    };
    kept.into_iter().enumerate().map(place).collect()
}

/// Keeps the blocks if each has its size. Otherwise it cuts the floor anew, with the missing ones spread over it.
pub fn complete_blocks(site: &Site, mut blocks: Vec<Block>) -> Vec<Block> {
    let (outline, count) = (site.outline(), blocks.len() as f64);
    for ((index, block), department) in blocks.iter_mut().enumerate().zip(&site.departments) {
        // Multiples of the golden ratio, less their whole part, spread evenly between 0 and 1.
        let [across, up] = [(index as f64 + 0.5) / count, (index as f64 * 0.618).fract()];
        if !<[f64; 4]>::from(*block).iter().all(|number| number.is_finite()) {
            *block =
                department.fixed.unwrap_or([across * outline.width, up * outline.height, 0.0, 0.0].into());
        }
    }
    let has_sizes = site.faults(&blocks).iter().all(|(_, fault)| *fault != Fault::Size);
    if has_sizes { blocks } else { site.rearranged(&blocks, None) }
}

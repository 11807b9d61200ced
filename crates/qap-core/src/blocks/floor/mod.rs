//! Rectangles on a floor, from a slicing tree.

mod cells;
mod changes;
mod slicing;
mod tracing;
mod tree;

use slicing::Slicing;
use tracing::trace;

use super::{block::Block, plant::Plant};
use crate::{Simd, engine::Random, kernel::FlowRows};

/// Where there is floor to spare, the tree has this many empty leaves for each department.
const EMPTY_LEAVES: f64 = 0.18;
/// Less than this share of the floor is not worth handing round.
const LEAST_SPARE: f64 = 1e-4;

fn empty_leaves(plant: &Plant) -> usize {
    if plant.spare() > LEAST_SPARE * plant.floor.area() {
        (EMPTY_LEAVES * plant.free as f64).ceil() as usize
    } else {
        0
    }
}

/// The slicing that is most like these blocks.
pub(super) fn like<'a>(plant: &'a Plant, rows: &'a FlowRows, blocks: &[Block], simd: Simd) -> Slicing<'a> {
    let aims = blocks[..plant.free].iter().map(Block::centre).collect();
    Slicing::new(plant, rows, trace(plant, blocks, empty_leaves(plant)), aims, simd)
}

/// All spare room starts in one leaf. It is then handed on in whole areas, which lets departments line up exactly.
pub(super) fn at_random<'a>(
    plant: &'a Plant,
    rows: &'a FlowRows,
    simd: Simd,
    random: &mut Random,
) -> Slicing<'a> {
    let Block { width, height, .. } = plant.floor;
    let points = Vec::from_iter(
        (0..plant.free).map(|_| Block::from([random.unit() * width, random.unit() * height, 0.0, 0.0])),
    );
    let mut tree = trace(plant, &points, empty_leaves(plant));
    let spare_in = tree.leaves - 1;
    tree.set_weights(|leaf, _| {
        plant.demands.get(leaf).map_or(0.0, |it| it.size) + if leaf == spare_in { plant.spare() } else { 0.0 }
    });
    Slicing::new(plant, rows, tree, vec![plant.floor.centre(); plant.free], simd)
}

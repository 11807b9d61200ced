//! A layout as the page holds it: the location of each facility, or the x, y, width and height of each block.

use qap_io::{Answer, Block, Error, Labelled};

pub fn blocks(layout: &[f64]) -> Vec<Block> {
    layout.as_chunks().0.iter().map(|&numbers: &[f64; 4]| numbers.into()).collect()
}

pub fn of_blocks(blocks: &[Block]) -> Vec<f64> {
    blocks.iter().copied().flat_map(<[f64; 4]>::from).collect()
}

pub fn evaluate<'a>(labelled: &'a Labelled, layout: &[f64]) -> Result<Answer<'a>, Error> {
    if labelled.has_blocks() {
        labelled.evaluate_blocks(&blocks(layout))
    } else {
        labelled.evaluate(&Vec::from_iter(layout.iter().map(|&location| location as usize)))
    }
}

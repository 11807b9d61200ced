//! Checks any layout of blocks, whether or not it can be sliced.

use super::{
    block::Block,
    site::{Site, TOLERANCE},
};
use crate::Rule;

/// No more overlaps than this are listed. A layout may have millions.
const MOST_OVERLAPS: usize = 1_000;

/// What is wrong with one department's block.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// It has another area, or in a row another length.
    Size,
    /// It is too long for its width.
    Aspect,
    /// A side is too short.
    Side,
    /// It leaves the floor or the row.
    Outside,
    /// It is not where it is fixed.
    Moved,
    /// It overlaps the block of this department.
    Overlap(usize),
}

impl Site {
    /// Each department with each of its faults, to nine digits. There must be a block for each.
    pub fn faults(&self, blocks: &[Block]) -> Vec<(usize, Fault)> {
        let exceeds = |value: f64, limit: f64| value > limit * (1.0 + TOLERANCE);
        let (outline, margin, mut faults) = (self.outline(), self.margin(), Vec::new());
        for (index, (department, block)) in self.departments.iter().zip(blocks).enumerate() {
            let size = if self.floor.is_some() { block.area() } else { block.width };
            let (shorter, longer) = (block.width.min(block.height), block.width.max(block.height));
            let is_free = department.fixed.is_none();
            let checks = [
                (Fault::Size, exceeds(size, department.size) || exceeds(department.size, size)),
                (
                    Fault::Aspect,
                    is_free && department.max_aspect.is_some_and(|ratio| exceeds(longer, ratio * shorter)),
                ),
                (Fault::Side, is_free && department.min_side.is_some_and(|side| exceeds(side, shorter))),
                (Fault::Outside, !outline.holds(block, margin)),
                (Fault::Moved, department.fixed.is_some_and(|fixed| !fixed.is_near(block, margin))),
            ];
            faults.extend(checks.into_iter().filter(|check| check.1).map(|(fault, _)| (index, fault)));
        }
        let overlaps = self.overlaps(blocks.iter().copied().enumerate().collect()).take(MOST_OVERLAPS);
        faults.extend(overlaps.map(|[first, second]| (first, Fault::Overlap(second))));
        faults
    }

    /// Whether a rule on a distance is broken, to nine digits, with its two centres so far apart.
    pub fn breaks(rule: &Rule, distance: f64) -> bool {
        match *rule {
            Rule::MinDistance(.., limit) => distance < limit * (1.0 - TOLERANCE),
            Rule::MaxDistance(.., limit) => distance > limit * (1.0 + TOLERANCE),
            _ => false,
        }
    }

    /// How many departments are elsewhere in one layout than in another.
    pub fn moves(&self, before: &[Block], after: &[Block]) -> usize {
        let margin = self.margin();
        before.iter().zip(after).filter(|(old, new)| !old.is_near(new, margin)).count()
    }
}

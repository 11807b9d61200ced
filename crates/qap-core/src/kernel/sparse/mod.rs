//! Incremental evaluation on a graph, in time that follows a node's edges.
//!
//! It works in `f32`, with every sum in a fixed order, so results are the same on every processor. Deltas are
//! exact while the numbers are integers under 2²⁴; reported costs always come from the plain formula.

mod groups;
mod placement;
mod row;
mod ruler;
#[cfg(test)]
mod tests;

pub(crate) use groups::{Equidistant, GroupPoints, GroupRuler, Groups};
pub(crate) use placement::{Cells, NEAR, Placement};
pub(crate) use row::Row;
pub(crate) use ruler::{Euclidean, Manhattan, Ruler, Stiff, Table, Tree};

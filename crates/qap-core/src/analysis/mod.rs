//! What a problem looks like, judged from its numbers. Nothing here searches.

mod axes;
mod dendrogram;
mod graph;
mod kinds;
mod ramp;
mod sparsity;
mod structure;

pub(crate) use axes::{Axis, axes};
pub(crate) use dendrogram::Dendrogram;
pub(crate) use graph::{Clusters, Edge, Graph, Hops, Members, breadth_first, places_of};
pub(crate) use kinds::{Kinds, interchangeable};
pub(crate) use ramp::ramp;
pub(crate) use sparsity::{SparseForm, mapping_share, matching_share, weighty_count};
pub(crate) use structure::{Structure, is_matching};

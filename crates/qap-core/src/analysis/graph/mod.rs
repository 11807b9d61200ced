//! Sparse flows as an undirected graph, and smaller graphs of the same shape.

mod adjacency;
mod backbone;
mod clusters;
mod hops;
mod members;

pub(crate) use adjacency::{Edge, Graph};
pub(crate) use clusters::Clusters;
pub(crate) use hops::{Hops, breadth_first};
pub(crate) use members::{Members, places_of};

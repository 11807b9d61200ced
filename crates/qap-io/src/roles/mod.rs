//! What a table means in each of its roles.

pub mod amounts;
pub mod constraints;
pub mod coordinates;
pub mod departments;
pub mod distance;
pub mod flow;
pub mod great_circle;
pub mod groups;
pub mod linear;
pub mod locations;
mod people;
pub mod resources;
pub mod square;
mod sums;
pub mod undirected;

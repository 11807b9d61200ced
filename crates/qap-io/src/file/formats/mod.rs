//! Text formats that can be recognised, and so need no guessing.

pub mod bigram_lines;
mod entries;
pub mod foreign;
pub mod gqap;
pub mod hypergraph;
mod lines;
pub mod matrix_market;
pub mod metis;
pub mod networkx;
pub mod single_row;

pub use entries::Entries;

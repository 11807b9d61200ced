//! The limit on a full table of distances.

use anyhow::{Result, ensure};
use qap_core::MAX_SIZE;

use crate::message::{PASS, named, setting};

/// Fails before a table that is too large takes up memory.
pub fn check_size(source: &str, locations: usize) -> Result<()> {
    ensure!(
        locations <= MAX_SIZE,
        "{source}: this needs a full table of distances, which is limited to {MAX_SIZE} locations, but there are \
         {locations}; {PASS} {} or {} instead, or {} if it is a graph to match, with finite weights",
        named("coordinates"),
        named("topology"),
        setting("distance_shape", "graph")
    );
    Ok(())
}

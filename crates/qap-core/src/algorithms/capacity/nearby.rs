//! Picks a random location near a given one. Where a location holds few items, an item often cannot join its
//! neighbour, and can only get near it.

use crate::{
    Distances,
    algorithms::space::Space,
    analysis::places_of,
    kernel::{Interrupted, Lengths},
    model::{Form, Packing},
};

/// Up to this many locations, a random one is near often enough.
const FEW_LOCATIONS: usize = 64;
/// With more than this many items at a location, an item can usually join its neighbour there.
const MANY_ITEMS: usize = 16;

pub(super) enum Nearby {
    /// The locations in an order in which short runs are compact, and the place of each in it.
    InOrder { locations: Vec<u32>, places: Vec<u32> },
    /// In matching graphs, the near locations are those at the ends of edges.
    Adjacent(Distances),
}

impl Nearby {
    /// Gives `None` where it would not pay. `lengths` are those of the weightiest term.
    pub fn new(packing: &Packing, lengths: &Lengths, interrupted: Interrupted) -> Option<Self> {
        let (m, distances) = (packing.locations(), &packing.items.terms[0].distances);
        (m > FEW_LOCATIONS && packing.items.len() <= MANY_ITEMS * m && !lengths.is_uniform).then_some(())?;
        if let Form::Graph(_) = distances.form() {
            return Some(Self::Adjacent(distances.clone()));
        }
        let locations = Space::of(distances, interrupted)?.frame.locations;
        Some(Self::InOrder { places: places_of(&locations), locations })
    }

    /// Uses 16 random bits. It may give the location itself.
    #[inline]
    pub fn draw(&self, location: usize, bits: u64) -> usize {
        match self {
            Self::InOrder { locations, places } => {
                // Steps of up to 2, 4, 8 and 32 places are equally likely.
                let step = 1 + (bits >> 3) as usize % [2, 4, 8, 32][(bits >> 1 & 3) as usize];
                let place = places[location] as usize;
                let place = if bits & 1 == 0 { place + step } else { place.wrapping_sub(step) };
                locations.get(place).map_or(location, |&near| near as usize)
            }
            Self::Adjacent(distances) => {
                let edges = if let Form::Graph(edges) = distances.form() { edges.row(location) } else { &[] };
                edges
                    .get(((bits & 0xFFFF) as usize * edges.len()) >> 16)
                    .map_or(location, |edge| edge.0 as usize)
            }
        }
    }
}

//! What one term of the cost adds to the cells of a swap table.

use std::sync::Arc;

use super::{matrices::Matrices, triangle::Triangle, update::Update};
use crate::kernel::{integer::Integer, lanes::Lanes};

pub(super) struct Term<L: Lanes<N>, const N: usize, const WAYS: usize> {
    pub matrices: Arc<Matrices<L, N, WAYS>>,
    pub update: Update<L, N, WAYS>,
}

impl<L: Lanes<N>, const N: usize, const WAYS: usize> Term<L, N, WAYS> {
    pub fn new(matrices: &Arc<Matrices<L, N, WAYS>>) -> Self {
        Self { matrices: matrices.clone(), update: Update::new(matrices.slots, matrices.stride) }
    }

    /// Adds to the row and column of `slot` what the others would pay at its location, less what it pays.
    #[inline(always)]
    pub fn fill_in(&mut self, lanes: L, locations: &[u16], slot: usize, cells: &mut Triangle<L, N>) {
        let Self { matrices, update: Update { b: distances, u: field, .. } } = self;
        let location = usize::from(locations[slot]);
        for (way, distances) in distances.iter_mut().enumerate() {
            lanes.gather(matrices.distances(way, location, matrices.stride), locations, distances);
        }
        matrices.multiply(lanes, distances, field);
        for (field, &linear) in field.iter_mut().zip(matrices.linear(location).unwrap_or_default()) {
            *field = field.plus(linear);
        }
        let own = field[slot];
        field.iter_mut().for_each(|field| *field = field.minus(own));
        // A pair's own interaction is added from both of its ends, so each end adds its part.
        for distances in distances.iter() {
            for ((field, flow), distance) in
                field.iter_mut().zip(matrices.flows(0, slot, matrices.slots)).zip(distances.iter())
            {
                *field = field.plus(flow.widen::<L::Cell>().times(distance.widen()));
            }
        }
        cells.add_to_row_and_column(slot, field);
    }

    /// Follows a swap of two slots, and if asked leaves the least cell of each column in `least`. Takes the locations
    /// after the swap.
    #[inline(always)]
    pub fn follow(
        &mut self,
        lanes: L,
        locations: &[u16],
        [r, s]: [usize; 2],
        cells: &mut Triangle<L, N>,
        least: &mut [[L::Cell; N]],
        finds_least: bool,
    ) {
        let count = least.len();
        let own_change = self.update.compute(lanes, &self.matrices, locations, [r, s], count);
        cells.add(r, s, own_change);
        cells.add_to_row_and_column(r, &self.update.u[..count * N]);
        cells.add_to_row_and_column(s, &self.update.v[..count * N]);
        for (block, least) in least.iter_mut().enumerate() {
            // The compiler leaves the search for the least out of the second copy.
            if finds_least {
                *least = lanes.store(cells.update_block(&self.update, block));
            } else {
                cells.update_block(&self.update, block);
            }
        }
    }
}

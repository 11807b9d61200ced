//! How far a layout is from ideal, judged without a search.

use super::instance::Instance;
use crate::{analysis::places_of, kernel::Ruler};

const SAMPLE: usize = 1_000;

/// The cost of a layout's edges, over what they would cost if each node had its neighbours in the nearest cells, the
/// heaviest first. It is estimated from a sample of the nodes, and from the surroundings of one cell.
pub(super) fn stretch<R: Ruler>(instance: &Instance<R>, layout: &[u32]) -> f32 {
    let (graph, cells, cell_of) = (&instance.graph, &instance.cells, places_of(layout));
    let all = 0..cells.len() as u32;
    // The first quarter of the cells ends near the centre of most floors.
    let mut nearest = Vec::from_iter(all.clone().map(|cell| cells.between((all.end - 1) / 4, cell)));
    nearest.sort_unstable_by(f32::total_cmp);
    let (mut actual, mut ideal) = (0.0, 0.0);
    for node in all.step_by((cells.len() / SAMPLE) | 1) {
        let mut edges = graph.edges(node).to_vec();
        edges.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        for (edge, least) in edges.iter().zip(&nearest[1..]) {
            actual += edge.weight.abs() * cells.between(cell_of[node as usize], cell_of[edge.to as usize]);
            ideal += edge.weight.abs() * least;
        }
    }
    actual / ideal
}

//! Linear arrangement: on a line, a node slides past others, and merged nodes simply are longer.
//!
//! The multilevel scheme follows Safro, Ron and Brandt (J. Algorithms 60, 2006), with annealing at each level.

use std::sync::LazyLock;

use crate::{
    algorithms::pace::{BATCH, Cooling, Effort},
    analysis::{Clusters, Graph, Members},
    engine::{Random, SparseSearch},
    kernel::Row,
};

/// How many places a slide may look at, both ways together.
const WINDOW: usize = 1_024;
/// Looking at this many places takes about as long as proposing one swap.
const PLACES_PER_PROPOSAL: usize = 12;
/// The first temperature, as a multiple of the mean cost of a node's edges.
const HOT: f32 = 0.65;
/// The last one, as a multiple of the cost of stretching a typical edge past one node.
const COLD: f32 = 0.15;
/// A cluster is at most this many times the mean length of the nodes of its level.
const LONGEST_CLUSTER: f32 = 5.0;
/// The part of a level's effort that goes to the coarser ones.
const COARSER_PART: f64 = 0.6;

/// Draws from Gumbel's distribution. The place with the least delta less such a draw, times the temperature, is a
/// draw from Boltzmann's distribution over all places.
static GUMBEL: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let mut random = Random::new(0);
    (0..8 * WINDOW).map(|_| -libm::logf(Random::exponential_quantiles()[random.below(1024)])).collect()
});

/// An order of the nodes, made by annealing ever smaller graphs of merged nodes.
pub(super) fn by_levels(
    graph: &Graph,
    lengths: &[f32],
    effort: Effort,
    search: &mut SparseSearch,
) -> Vec<u32> {
    let largest = LONGEST_CLUSTER * lengths.iter().sum::<f32>() / lengths.len() as f32;
    let clusters = Clusters::new(graph, lengths, largest, |_, _| true, search.random.bits());
    if lengths.len() <= 10 || clusters.hardly_shrink() || search.monitor.interrupted() {
        return (0..lengths.len() as u32).collect();
    }
    let (merged, merged_lengths) = (graph.merged(&clusters.of, clusters.count), clusters.sums(lengths));
    let mut order = by_levels(&merged, &merged_lengths, effort.part(COARSER_PART, &search.monitor), search);
    anneal(&merged, &merged_lengths, &mut order, effort, search);
    let members = Members::new(&clusters.of, clusters.count);
    order.into_iter().flat_map(|cluster| members.of(cluster as usize)).copied().collect()
}

/// Improves an order by slides.
pub(super) fn anneal(
    graph: &Graph,
    lengths: &[f32],
    order: &mut Vec<u32>,
    effort: Effort,
    search: &mut SparseSearch,
) {
    let (mut row, count) = (Row::new(graph, lengths, order), order.len());
    let mean_length = lengths.iter().sum::<f32>() / count as f32;
    let temperatures =
        [HOT * (2.0 * row.cost() / count as f64).abs() as f32, COLD * graph.typical_weight() * mean_length];
    let mut cooling = Cooling::new(temperatures, count, effort, &search.monitor);
    let (mut turn, bonuses) = (order.iter().copied().cycle(), &GUMBEL[..]);
    while let Some(temperature) = cooling.next(&mut search.monitor) {
        let mut work = 0;
        while let Some(node) = (work < BATCH * PLACES_PER_PROPOSAL).then(|| turn.next()).flatten() {
            let (bonuses, edges) =
                (&bonuses[search.random.below(7 * WINDOW)..][..=WINDOW], graph.edges(node));
            // A slide looks on past a rise of a few temperatures, and past one that its own edges could make.
            let barrier =
                2.0 * edges.len() as f32 * edges.first().map_or(0.0, |edge| edge.weight.abs()) * mean_length;
            work += PLACES_PER_PROPOSAL
                + edges.len()
                + row.slide(node, bonuses, temperature, 6.0 * temperature + barrier).1;
        }
    }
    *order = row.order();
}

//! Cuts each region in two, one after another. A node is biased to the half that is nearer to its neighbours in other
//! regions, as in Pellegrini's dual recursive bipartitioning.

use super::{
    anneal::Partition,
    bisection::{Bisection, better},
    machine::Regions,
    nodes::Nodes,
};
use crate::{analysis::Members, engine::SparseSearch};

/// A region of fewer nodes gains nothing from a straight cut.
const FEWEST_FOR_STRAIGHT_CUT: usize = 16;

pub(super) struct Halving<'a> {
    pub nodes: &'a Nodes,
    /// The regions before and after, and the load that each of the latter should keep to.
    pub regions: [&'a Regions; 2],
    pub aims: &'a [i64],
    pub finest_size: i64,
    pub tries_straight_cuts: bool,
}

impl Halving<'_> {
    pub fn of(&self, partition: &Partition, search: &mut SparseSearch) -> Option<Partition> {
        (!search.monitor.interrupted()).then_some(())?;
        let (nodes, [coarse, fine], old) = (self.nodes, self.regions, &partition.regions);
        let first_half = |start: &u32| fine.starts.partition_point(|other| other < start) as u32;
        let firsts = Vec::from_iter(coarse.starts.iter().map(first_half));
        let halves_of = |region: u32| [firsts[region as usize], firsts[region as usize + 1] - 1];
        let savings = nodes.savings.as_ref().map(|savings| savings.of_runs(&fine.starts));
        let members = Members::new(old, coarse.len());
        let (places, mut prices) = (members.places(), Vec::new());
        let mut regions = Vec::from_iter(old.iter().map(|&region| firsts[region as usize]));
        for region in 0..coarse.len() as u32 {
            let ([first, second], members) = (halves_of(region), members.of(region as usize));
            prices.resize(second as usize + 1, partition.prices[region as usize]);
            if first == second || members.is_empty() {
                continue;
            }
            let width = fine.ruler.between(first, second).max(0.01 * fine.step);
            let further = |other: u32| fine.ruler.between(second, other) - fine.ruler.between(first, other);
            let bias = |&node: &u32| {
                let of_edges = nodes.graph.edges(node).iter().map(|edge| match old[edge.to as usize] {
                    other if other == region => 0.0,
                    cut_already if cut_already < region => edge.weight * further(regions[edge.to as usize]),
                    other => edge.weight * halves_of(other).map(further).iter().sum::<f32>() / 2.0,
                });
                let lost = savings
                    .as_ref()
                    .map_or(0.0, |savings| savings.at(node, first) - savings.at(node, second));
                (of_edges.sum::<f32>() + lost) / width
            };
            let biases = Vec::from_iter(members.iter().map(bias));
            let part =
                nodes.among(members, |node| (old[node as usize] == region).then(|| places[node as usize]));
            let sides =
                self.cut(&part, &biases, [first, second].map(|half| self.aims[half as usize]), search)?;
            members
                .iter()
                .zip(sides)
                .for_each(|(&node, side)| regions[node as usize] = if side { second } else { first });
        }
        Some(Partition { depth: partition.depth + 1, regions, prices, cost: f64::INFINITY })
    }

    fn cut(
        &self,
        nodes: &Nodes,
        biases: &[f32],
        aims: [i64; 2],
        search: &mut SparseSearch,
    ) -> Option<Vec<bool>> {
        // The halves share any overload.
        let overload = (nodes.load() - aims[0] - aims[1]).max(0) as f64 / (aims[0] + aims[1]).max(1) as f64;
        let limits = aims.map(|aim| aim + (overload * aim as f64).ceil() as i64);
        let bisection = Bisection { nodes, biases, limits, finest_size: self.finest_size };
        let straight = (self.tries_straight_cuts && nodes.len() >= FEWEST_FOR_STRAIGHT_CUT)
            .then(|| bisection.by_straight_cut(search));
        better(straight.flatten(), bisection.by_levels(search)?).map(|(_, sides)| sides)
    }
}

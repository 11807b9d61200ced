//! Linear costs and rules on places, as what a node saves by being in certain cells.

use std::ops::Range;

use crate::{
    SparseProblem,
    analysis::{Clusters, Edge, Graph, Members},
    model::Places,
};

/// For each node, a list of cells and what it saves there, in the order of the cells. It saves nothing in any other.
///
/// The [`Graph`] only stores the lists: its edges lead from nodes to cells, and are listed at one end.
pub(in crate::algorithms) struct Savings(Graph);

impl Savings {
    /// Entries for one cell add up. Gives `None` if all lists are empty.
    pub fn new(lists: impl Iterator<Item = Vec<Edge>>) -> Option<Self> {
        Some(Self::of_lists(lists)).filter(|savings| savings.0.ends() > 0)
    }

    /// The list of one facility. `scale` turns a cost into the graph's units, in which no distance is much over 1.
    /// A rule on its places becomes a saving or a loss that outweighs both its linear costs and its edges, whose total
    /// weight is `strength`.
    pub fn of_facility(
        problem: &SparseProblem,
        facility: usize,
        cell_of: &[u32],
        scale: f64,
        strength: f32,
    ) -> Vec<Edge> {
        if facility >= problem.facilities() {
            return Vec::new();
        }
        let entry = |location: usize, saving: f64| Edge {
            to: cell_of[location],
            weight: saving.clamp(-1e12, 1e12) as f32,
        };
        let linear = problem.linear().map_or(&[][..], |linear| linear.row(facility));
        let mut list =
            Vec::from_iter(linear.iter().map(|&(location, cost)| entry(location as usize, -cost * scale)));
        list.extend(problem.rules.cost_of_leaving(facility).map(|(home, cost)| entry(home, cost * scale)));
        if let Some(places) = problem.rules.placements.0.get(&facility) {
            let most = f64::from(
                3.0 * (strength + list.iter().map(|entry| entry.weight.abs()).fold(1e-3, f32::max)),
            );
            list.extend(
                match places {
                    Places::Only(locations) => locations.iter().zip(std::iter::repeat(most)),
                    Places::Except(locations) => locations.iter().zip(std::iter::repeat(-most)),
                }
                .map(|(&location, saving)| entry(location, saving)),
            );
        }
        list
    }

    fn of_lists(lists: impl Iterator<Item = Vec<Edge>>) -> Self {
        Self(Graph::from_lists(lists.map(|mut list| {
            list.sort_by_key(|entry| entry.to);
            list.dedup_by(|next, kept| {
                kept.weight += if next.to == kept.to { next.weight } else { 0.0 };
                next.to == kept.to
            });
            list.into_iter()
        })))
    }

    #[inline]
    pub(super) fn of(&self, node: u32) -> &[Edge] {
        self.0.edges(node)
    }

    #[inline]
    pub(super) fn at(&self, node: u32, cell: u32) -> f32 {
        let list = self.of(node);
        list.binary_search_by_key(&cell, |entry| entry.to).map_or(0.0, |index| list[index].weight)
    }

    pub(super) fn merged(&self, clusters: &Clusters) -> Self {
        let members = Members::new(&clusters.of, clusters.count);
        let of_cluster =
            |cluster| members.of(cluster).iter().flat_map(|&node| self.of(node)).copied().collect();
        Self::of_lists((0..clusters.count).map(of_cluster))
    }

    /// Those of some nodes in a range of cells, which are numbered from 0 again.
    pub(super) fn within(&self, nodes: &[u32], cells: Range<u32>) -> Option<Self> {
        Self::new(nodes.iter().map(|&node| {
            let inside = self.of(node).iter().filter(|entry| cells.contains(&entry.to));
            inside.map(|entry| Edge { to: entry.to - cells.start, ..*entry }).collect()
        }))
    }

    /// Takes each run of cells as one, in which a node saves the most that it could in any of them. `starts` has the first
    /// cell of each run, and the end of the last.
    pub(super) fn of_runs(&self, starts: &[u32]) -> Self {
        let run_of = |entry: &Edge| starts.partition_point(|&start| start <= entry.to) - 1;
        Self(Graph::from_lists((0..self.0.nodes() as u32).map(|node| {
            self.of(node).chunk_by(move |a, b| run_of(a) == run_of(b)).filter_map(move |entries| {
                let (run, most) =
                    (run_of(&entries[0]), entries.iter().map(|entry| entry.weight).fold(f32::MIN, f32::max));
                let is_all = entries.len() as u32 == starts[run + 1] - starts[run];
                (is_all || most > 0.0).then_some(Edge { to: run as u32, weight: most })
            })
        })))
    }

    /// For each node, the cell that draws it more than all its edges do, if one does.
    pub(super) fn anchors(&self, graph: &Graph) -> Vec<Option<u32>> {
        let anchor = |node| {
            let best = self.of(node).iter().max_by(|a, b| a.weight.total_cmp(&b.weight))?;
            (best.weight > graph.strength(node)).then_some(best.to)
        };
        (0..graph.nodes() as u32).map(anchor).collect()
    }

    pub(super) fn renumbered(&self, numbers: &[u32]) -> Self {
        let of_node = |node| {
            self.of(node).iter().map(|entry| Edge { to: numbers[entry.to as usize], ..*entry }).collect()
        };
        Self::of_lists((0..self.0.nodes() as u32).map(of_node))
    }
}

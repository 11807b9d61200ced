//! The nodes of a graph, one in each cell, with the delta of any swap in O(their edges).

use super::Ruler;
use crate::analysis::Graph;

/// How many near cells each cell knows.
pub(crate) const NEAR: usize = 8;

/// Locations, or groups of them. Cells with close numbers are close together.
pub(crate) struct Cells<R: Ruler> {
    pub ruler: R,
    pub points: Vec<R::Point>,
    /// The nearest first.
    pub near: Vec<[u32; NEAR]>,
    /// About the least distance at which a cell has its nearest other cell, its second nearest, and so on.
    pub spacing: [f32; NEAR],
}

impl<R: Ruler> Cells<R> {
    pub fn len(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub fn between(&self, a: u32, b: u32) -> f32 {
        self.ruler.between(self.points[a as usize], self.points[b as usize])
    }

    /// How many nearest cells a cell has, such as four in a flat grid.
    pub fn nearest_count(&self) -> usize {
        self.spacing.iter().filter(|&&spacing| spacing <= 1.01 * self.spacing[0]).count()
    }

    /// What a node's edges would cost if its neighbours had the nearest cells, the heaviest first.
    pub fn ideal_cost(&self, graph: &Graph, node: u32, weights: &mut Vec<f32>) -> f32 {
        weights.clear();
        weights.extend(graph.edges(node).iter().map(|edge| edge.weight));
        weights.sort_unstable_by(|a, b| b.total_cmp(a));
        if weights.last().is_some_and(|&weight| weight < 0.0) {
            return f32::NEG_INFINITY;
        }
        weights.iter().enumerate().map(|(rank, weight)| weight * self.spacing[rank.min(NEAR - 1)]).sum()
    }
}

#[derive(Clone, Copy)]
struct Node {
    cell: u32,
    /// What its edges cost now, and at best.
    cost: f32,
    ideal: f32,
}

pub(crate) struct Placement<'a, R: Ruler> {
    pub graph: &'a Graph,
    pub cells: &'a Cells<R>,
    nodes: Vec<Node>,
    /// Where each node is.
    points: Vec<R::Point>,
    occupants: Vec<u32>,
}

impl<'a, R: Ruler> Placement<'a, R> {
    /// Puts node `k` in cell `k`.
    pub fn new(graph: &'a Graph, cells: &'a Cells<R>) -> Self {
        let (all, mut weights) = (0..cells.len() as u32, Vec::new());
        let nodes = all.clone().map(|cell| Node {
            cell,
            cost: 0.0,
            ideal: cells.ideal_cost(graph, cell, &mut weights),
        });
        let mut placement = Self {
            graph,
            cells,
            nodes: nodes.collect(),
            points: cells.points.clone(),
            occupants: all.collect(),
        };
        placement.recount();
        placement
    }

    #[inline]
    pub fn cell_of(&self, node: u32) -> u32 {
        self.nodes[node as usize].cell
    }

    /// The node in each cell.
    #[inline]
    pub fn occupants(&self) -> &[u32] {
        &self.occupants
    }

    /// Costs every node afresh, which clears the rounding that swaps leave. Returns the cost of all edges.
    pub fn recount(&mut self) -> f64 {
        (0..self.nodes.len()).for_each(|node| self.nodes[node].cost = self.cost_now(node as u32));
        self.nodes.iter().map(|node| f64::from(node.cost)).sum::<f64>() / 2.0
    }

    /// Swaps two nodes if that adds less than `threshold` to the cost, and then returns what it added.
    #[inline]
    pub fn swap_if_below(&mut self, first: u32, second: u32, threshold: f32) -> Option<f32> {
        let (a, b) = (self.nodes[first as usize], self.nodes[second as usize]);
        self.points.swap(first as usize, second as usize);
        let first_cost = self.cost_now(first);
        // Most swaps cost the first node more than the second could possibly gain.
        if first_cost - a.cost - (b.cost - b.ideal) < threshold {
            let second_cost = self.cost_now(second);
            let delta = (first_cost - a.cost) + (second_cost - b.cost);
            if delta < threshold {
                self.tell_neighbours(first, a.cell);
                self.tell_neighbours(second, b.cell);
                self.nodes[first as usize] = Node { cell: b.cell, cost: first_cost, ..a };
                self.nodes[second as usize] = Node { cell: a.cell, cost: second_cost, ..b };
                self.occupants.swap(a.cell as usize, b.cell as usize);
                return Some(delta);
            }
        }
        self.points.swap(first as usize, second as usize);
        None
    }

    #[inline]
    fn cost_now(&self, node: u32) -> f32 {
        self.cells.ruler.cost_at(self.points[node as usize], self.graph.edges(node), &self.points)
    }

    #[inline]
    fn tell_neighbours(&mut self, node: u32, old_cell: u32) {
        let (ruler, old, new) =
            (&self.cells.ruler, self.cells.points[old_cell as usize], self.points[node as usize]);
        for edge in self.graph.edges(node) {
            let there = self.points[edge.to as usize];
            self.nodes[edge.to as usize].cost +=
                edge.weight * (ruler.between(new, there) - ruler.between(old, there));
        }
    }
}

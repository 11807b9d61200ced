use std::hint::select_unpredictable;

use super::{Members, places_of};
use crate::{
    SparseMatrix,
    model::{Interrupted, Items},
};

#[derive(Clone, Copy, Default)]
pub(crate) struct Edge {
    pub to: u32,
    pub weight: f32,
}

/// Each edge is listed at both of its ends, and none is a loop.
#[derive(Clone)]
pub(crate) struct Graph {
    starts: Vec<u32>,
    edges: Vec<Edge>,
}

impl Graph {
    /// An edge has the flows of both directions, times `factor`. Nodes beyond the flows have no edges.
    pub fn of_flows(flow: &SparseMatrix, nodes: usize, factor: f64) -> Self {
        let flows = || flow.entries().filter(|(from, to, _)| from != to);
        let mut starts = vec![0; nodes + 1];
        flows().flat_map(|(from, to, _)| [from, to]).for_each(|node| starts[node + 1] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        let (mut edges, mut next) = (vec![Edge::default(); starts[nodes] as usize], starts.clone());
        for (from, to, amount) in flows() {
            for (node, other) in [(from, to), (to, from)] {
                edges[next[node] as usize] = Edge { to: other as u32, weight: (amount * factor) as f32 };
                next[node] += 1;
            }
        }
        Self { starts, edges }.merged(&Vec::from_iter(0..nodes as u32), nodes)
    }

    /// The same for the items of a problem with capacities.
    pub fn of_items(items: &Items, factor: f64) -> Self {
        Self::from_lists((0..items.len()).map(|item| {
            items
                .links(item)
                .iter()
                .map(move |link| Edge { to: link.to, weight: ((link.sent + link.received) * factor) as f32 })
        }))
    }

    pub fn from_lists(lists: impl Iterator<Item = impl Iterator<Item = Edge>>) -> Self {
        let (mut starts, mut edges) = (vec![0], Vec::new());
        for list in lists {
            edges.extend(list);
            starts.push(edges.len() as u32);
        }
        Self { starts, edges }
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn edges(&self, node: u32) -> &[Edge] {
        &self.edges[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// How many entries all the lists of edges have.
    pub fn ends(&self) -> usize {
        self.edges.len()
    }

    /// Where a node's list begins among them.
    pub fn first_end(&self, node: u32) -> usize {
        self.starts[node as usize] as usize
    }

    /// The sum of the magnitudes of a node's weights.
    pub fn strength(&self, node: u32) -> f32 {
        self.edges(node).iter().map(|edge| edge.weight.abs()).sum()
    }

    /// The geometric mean of the weights' magnitudes, which a few huge ones do not sway.
    pub fn typical_weight(&self) -> f32 {
        let sample =
            self.edges.iter().step_by(self.edges.len() / 2_000 + 1).filter(|edge| edge.weight != 0.0);
        let (sum, count) =
            sample.fold((0.0, 0), |(sum, count), edge| (sum + libm::logf(edge.weight.abs()), count + 1));
        libm::expf(sum / count.max(1) as f32)
    }

    /// Node `k` of the result is `order[k]`.
    pub fn reordered(&self, order: &[u32]) -> Self {
        let number = places_of(order);
        self.among(order, |old| Some(number[old as usize]))
    }

    /// Each group becomes one node.
    pub fn merged(&self, group_of: &[u32], groups: usize) -> Self {
        let members = Members::new(group_of, groups);
        // Where the edge to each group was last put. Only a place in the current node's list is valid. The first
        // place takes the edges within a group, so that the loop needs no branch, which could not be predicted.
        let (mut places, mut end) = (vec![0; groups], 1);
        let (mut starts, mut edges) =
            (Vec::with_capacity(groups + 1), vec![Edge::default(); self.ends() + 2]);
        starts.push(0);
        for group in 0..groups {
            let start = end;
            for &node in members.of(group) {
                for edge in self.edges(node) {
                    let to = group_of[edge.to as usize];
                    let (known, is_inner) = (places[to as usize], to as usize == group);
                    let is_new = (known < start) & !is_inner;
                    let place = select_unpredictable(is_inner, 0, select_unpredictable(is_new, end, known));
                    edges[place as usize] = Edge { to, weight: edges[place as usize].weight + edge.weight };
                    places[to as usize] = place;
                    end += u32::from(is_new);
                }
            }
            starts.push(end - 1);
        }
        Self { starts, edges: edges[1..end as usize].to_vec() }
    }

    /// The graph among some nodes. `place_of` gives a node's index among them, if it is one of them.
    pub fn among(&self, nodes: &[u32], place_of: impl Fn(u32) -> Option<u32>) -> Self {
        let mut edges = Vec::with_capacity(nodes.iter().map(|&node| self.edges(node).len()).sum());
        let mut starts = Vec::with_capacity(nodes.len() + 1);
        starts.push(0);
        for &node in nodes {
            edges.extend(
                self.edges(node).iter().filter_map(|edge| Some(Edge { to: place_of(edge.to)?, ..*edge })),
            );
            starts.push(edges.len() as u32);
        }
        Self { starts, edges }
    }

    /// Only the edges that lie on a triangle or a square, without passing through a hub.
    pub fn on_short_cycles(&self, interrupted: Interrupted) -> Option<Self> {
        const FEW: usize = 16;
        let around = |node: u32| {
            Some(self.edges(node))
                .filter(|edges| edges.len() <= FEW)
                .into_iter()
                .flatten()
                .map(|edge| edge.to)
        };
        let is_on_cycle = move |a: u32, b: u32| {
            let closes = |node: u32| node != b && around(a).any(|other| other == node);
            around(b).any(|c| c != a && (closes(c) || around(c).any(closes)))
        };
        let nodes = (0..self.nodes() as u32).take_while(|node| node % 4_096 > 0 || !interrupted());
        let kept = Self::from_lists(nodes.map(|a| {
            self.edges(a).iter().copied().filter(move |edge| is_on_cycle(a.min(edge.to), a.max(edge.to)))
        }));
        (kept.nodes() == self.nodes()).then_some(kept)
    }

    /// Mixes each node's mark with those of its neighbours, whatever the weights. Nodes that correspond in two equal
    /// graphs keep equal marks (Weisfeiler and Leman, 1968).
    pub fn refined(&self, marks: &[u32]) -> Vec<u32> {
        let mix = |value: u32| {
            (value ^ value >> 15)
                .wrapping_add(1)
                .wrapping_mul(0x2C1B_3C6D)
                .rotate_left(13)
                .wrapping_mul(0x297A_2D39)
        };
        let around =
            |node| self.edges(node).iter().fold(0_u32, |sum, edge| sum.wrapping_add(marks[edge.to as usize]));
        (0..).zip(marks).map(|(node, &own)| mix(mix(own) ^ around(node))).collect()
    }
}

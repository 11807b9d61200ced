//! The nodes of a graph in groups that are some distance apart, with the delta of any move in O(the node's edges).

use super::Ruler;
use crate::analysis::{Edge, Graph};

/// Measures between groups.
pub(crate) trait GroupRuler: Send + Sync {
    fn between(&self, a: u32, b: u32) -> f32;

    /// What these edges would cost more if their one end moved from the first group to the second.
    fn change(&self, groups: [u32; 2], edges: &[Edge], group_of: &[u32]) -> f32;

    fn is_equidistant(&self) -> bool {
        false
    }
}

/// All groups are this far apart.
pub(crate) struct Equidistant(pub f32);

impl GroupRuler for Equidistant {
    fn between(&self, a: u32, b: u32) -> f32 {
        if a == b { 0.0 } else { self.0 }
    }

    fn change(&self, [own, target]: [u32; 2], edges: &[Edge], group_of: &[u32]) -> f32 {
        self.0
            * edges.iter().fold(0.0, |sum, edge| {
                let group = group_of[edge.to as usize];
                sum + edge.weight * (i32::from(group == own) - i32::from(group == target)) as f32
            })
    }

    fn is_equidistant(&self) -> bool {
        true
    }
}

/// Each group is at a point.
pub(crate) struct GroupPoints<R: Ruler>(pub R, pub Vec<R::Point>);

impl<R: Ruler> GroupRuler for GroupPoints<R> {
    fn between(&self, a: u32, b: u32) -> f32 {
        self.0.between(self.1[a as usize], self.1[b as usize])
    }

    fn change(&self, groups: [u32; 2], edges: &[Edge], group_of: &[u32]) -> f32 {
        let Self(ruler, points) = self;
        ruler.change(groups.map(|group| points[group as usize]), edges, |node| {
            points[group_of[node as usize] as usize]
        })
    }
}

pub(crate) struct Groups<'a> {
    pub graph: &'a Graph,
    ruler: &'a dyn GroupRuler,
    of: Vec<u32>,
    ties: Vec<Ties>,
    /// A bit for each node that has a neighbour in another group.
    border: Vec<u64>,
}

/// How a node is bound to its group.
#[derive(Clone, Copy)]
pub(crate) struct Ties {
    /// The weight of its edges within the group, less that of the others. If weights are positive and distances obey
    /// the triangle inequality, a move costs at least this much for each unit of its length.
    pub hold: f32,
    /// How many neighbours are in other groups.
    outside: u32,
    /// A group that has, or lately had, one of its neighbours.
    pub nearby: u32,
}

impl<'a> Groups<'a> {
    pub fn new(graph: &'a Graph, ruler: &'a dyn GroupRuler, of: Vec<u32>) -> Self {
        let (mut ties, mut border) = (Vec::with_capacity(of.len()), vec![0; of.len().div_ceil(64)]);
        for (node, &own) in of.iter().enumerate() {
            let mut new = Ties { hold: 0.0, outside: 0, nearby: own };
            graph.edges(node as u32).iter().for_each(|edge| new.add(edge.weight, own, of[edge.to as usize]));
            border[node / 64] |= u64::from(new.outside > 0) << (node % 64);
            ties.push(new);
        }
        Self { graph, ruler, of, ties, border }
    }

    /// The group of each node.
    #[inline]
    pub fn of(&self) -> &[u32] {
        &self.of
    }

    pub fn into_groups(self) -> Vec<u32> {
        self.of
    }

    #[inline]
    pub fn ties(&self, node: u32) -> Ties {
        self.ties[node as usize]
    }

    /// A bit for each node that has a neighbour in another group, 64 to a word.
    #[inline]
    pub fn border(&self) -> &[u64] {
        &self.border
    }

    /// The cost of all edges.
    pub fn cost(&self) -> f64 {
        let on_border = (0..self.of.len()).filter(|&node| self.ties[node].outside > 0);
        let of_node = |node: usize| {
            let ends =
                self.graph.edges(node as u32).iter().map(|edge| (self.of[edge.to as usize], edge.weight));
            let leaving = ends.filter(|&(group, _)| group < self.of[node]);
            leaving
                .map(|(group, weight)| f64::from(weight * self.ruler.between(self.of[node], group)))
                .sum::<f64>()
        };
        on_border.map(of_node).sum()
    }

    /// What a move to another group would add to the cost.
    #[inline]
    pub fn delta(&self, node: u32, target: u32) -> f32 {
        self.ruler.change([self.of[node as usize], target], self.graph.edges(node), &self.of)
    }

    /// Moves a node to another group.
    #[inline]
    pub fn shift(&mut self, node: u32, target: u32) {
        let own = std::mem::replace(&mut self.of[node as usize], target);
        let mut new = Ties { hold: 0.0, outside: 0, nearby: own };
        for edge in self.graph.edges(node) {
            let (group, ties) = (self.of[edge.to as usize], &mut self.ties[edge.to as usize]);
            let joined = i32::from(group == target) - i32::from(group == own);
            ties.hold += edge.weight * (2 * joined) as f32;
            ties.outside = ties.outside.wrapping_add_signed(-joined);
            ties.nearby = if group == target { ties.nearby } else { target };
            set_bit(&mut self.border, edge.to, ties.outside > 0);
            new.add(edge.weight, target, group);
        }
        set_bit(&mut self.border, node, new.outside > 0);
        self.ties[node as usize] = new;
    }
}

impl Ties {
    #[inline]
    fn add(&mut self, weight: f32, own: u32, group: u32) {
        self.hold += weight * (2 * i32::from(group == own) - 1) as f32;
        self.outside += u32::from(group != own);
        self.nearby = if group == own { self.nearby } else { group };
    }
}

#[inline]
fn set_bit(words: &mut [u64], index: u32, value: bool) {
    let word = &mut words[index as usize / 64];
    *word = *word & !(1 << (index % 64)) | u64::from(value) << (index % 64);
}

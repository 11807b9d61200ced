//! The edges that give a graph its shape, without the faint ones and the diagonals that hide it.

use super::{Edge, Graph};
use crate::model::Interrupted;

/// An edge is faint if both of its ends have one that is this many times as heavy.
const FAINT: f32 = 5.0;
/// Beyond this many neighbours, comparing them takes too long.
const MOST_COMPARED: usize = 64;
/// About how many nodes are looked at to tell whether a lattice is hidden.
const SAMPLE: usize = 64;

impl Graph {
    /// The graph without its faint edges, if it has any.
    pub fn without_faint_edges(&self) -> Option<Self> {
        let all = 0..self.nodes() as u32;
        let heaviest = &Vec::from_iter(all.clone().map(|node| self.heaviest(node)));
        let is_kept = |node: u32, edge: &Edge| {
            FAINT * edge.weight >= heaviest[node as usize].min(heaviest[edge.to as usize])
        };
        let has_faint = all.clone().any(|node| !self.edges(node).iter().all(|edge| is_kept(node, edge)));
        has_faint.then(|| {
            Self::from_lists(
                all.map(|node| self.edges(node).iter().copied().filter(move |edge| is_kept(node, edge))),
            )
        })
    }

    /// Only the edges that stand out at both ends, if most nodes have just `degree` such edges and others besides.
    /// That leaves the lattice of a stencil, or of a grid under noise.
    pub fn hidden_lattice(&self, degree: usize, interrupted: Interrupted) -> Option<Self> {
        let (all, mut marks) = (0..self.nodes() as u32, vec![u32::MAX; self.nodes()]);
        let sample = all.clone().step_by((self.nodes() / SAMPLE) | 1);
        let is_typical = |&node: &u32| {
            self.edges(node).len() > degree && self.outstanding(node, degree, &mut marks).len() == degree
        };
        (3 * sample.clone().filter(is_typical).count() > sample.count()).then_some(())?;
        let nodes = all.clone().take_while(|node| node % 1_024 > 0 || !interrupted());
        let chosen =
            &Self::from_lists(nodes.map(|node| self.outstanding(node, degree, &mut marks).into_iter()));
        let is_mutual = |node: u32, edge: &Edge| chosen.edges(edge.to).iter().any(|back| back.to == node);
        (chosen.nodes() == self.nodes()).then(|| {
            Self::from_lists(
                all.map(|node| chosen.edges(node).iter().copied().filter(move |edge| is_mutual(node, edge))),
            )
        })
    }

    /// Whether a third of the nodes, or more, have the greatest degree, as the inner nodes of a lattice do.
    pub fn is_like_a_lattice(&self) -> bool {
        let degrees = (0..self.nodes() as u32).map(|node| self.edges(node).len());
        let greatest = degrees.clone().max();
        3 * degrees.filter(|&degree| Some(degree) == greatest).count() >= self.nodes()
    }

    fn heaviest(&self, node: u32) -> f32 {
        self.edges(node).iter().map(|edge| edge.weight).fold(0.0, f32::max)
    }

    /// At most `count` edges of a node that rank above all its others: by weight, and then by the share of their
    /// neighbours that the two ends have in common.
    fn outstanding(&self, node: u32, count: usize, marks: &mut [u32]) -> Vec<Edge> {
        let (edges, heaviest) = (self.edges(node), self.heaviest(node));
        edges.iter().for_each(|edge| marks[edge.to as usize] = node);
        let shared_neighbours = |other: u32| {
            let others =
                Some(self.edges(other)).filter(|others| others.len().max(edges.len()) <= MOST_COMPARED);
            others.map_or(0.0, |others| {
                let common = others.iter().filter(|edge| marks[edge.to as usize] == node).count();
                (common + 2) as f32 / (edges.len() + others.len() - common) as f32
            })
        };
        let strong = edges.iter().filter(|edge| FAINT * edge.weight >= heaviest);
        let mut ranked =
            Vec::from_iter(strong.map(|&edge| ((edge.weight, shared_neighbours(edge.to)), edge)));
        ranked.sort_by(|(a, _), (b, _)| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));
        let bar = ranked.get(count).map(|&(rank, _)| rank);
        ranked.into_iter().take_while(|&(rank, _)| Some(rank) != bar).map(|(_, edge)| edge).collect()
    }
}

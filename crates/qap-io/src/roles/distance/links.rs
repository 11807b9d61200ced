//! Distances as shortest paths over a network of links.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet};

use qap_core::Matrix;

use crate::labels::Labels;
use crate::words::{key, list, quote};

/// For each node, its neighbours and the length of the link to each.
pub struct Links(Vec<Vec<(usize, f64)>>);

impl Links {
    /// A link runs both ways unless the way back is given too. Of several between two nodes, the shortest counts.
    pub fn new(nodes: usize, given: impl IntoIterator<Item = (usize, usize, f64)>) -> Self {
        let mut shortest = BTreeMap::new();
        for (from, to, length) in given {
            shortest
                .entry((from, to))
                .and_modify(|least: &mut f64| *least = least.min(length))
                .or_insert(length);
        }
        let mut links = vec![Vec::new(); nodes];
        for (&(from, to), &length) in &shortest {
            links[from].push((to, length));
            links[to].extend((!shortest.contains_key(&(to, from))).then_some((from, length)));
        }
        Self(links)
    }

    /// Runs Dijkstra's algorithm from each of these nodes. Where there is no path, the distance is infinite.
    pub fn shortest_paths(&self, among: &[usize]) -> Matrix<f64> {
        let mut lengths = Vec::new();
        Matrix::from_fn(among.len(), among.len(), |from, to| {
            if to == 0 {
                lengths = self.lengths_from(among[from]);
            }
            lengths[among[to]]
        })
    }

    fn lengths_from(&self, start: usize) -> Vec<f64> {
        let mut lengths = vec![f64::INFINITY; self.0.len()];
        lengths[start] = 0.0;
        // Numbers that are not negative are ordered as their bits are.
        let mut reached = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((bits, from))) = reached.pop() {
            if f64::from_bits(bits) > lengths[from] {
                continue;
            }
            for &(to, length) in &self.0[from] {
                let through = f64::from_bits(bits) + length;
                if through < lengths[to] {
                    lengths[to] = through;
                    reached.push(Reverse((through.to_bits(), to)));
                }
            }
        }
        lengths
    }

    /// The names of the nodes that look like junctions, if there are some: those that are called so, or else all the inner nodes,
    /// where the dead ends are named in a way of their own, as "Bay 1" and "Bay 2" are.
    pub fn likely_junctions(&self, nodes: &Labels) -> Option<String> {
        let stem = |node: usize| {
            key(nodes.name(node).trim_end_matches(|c: char| c.is_ascii_digit() || "-_ ".contains(c)))
        };
        let is_called_so = |node: &usize| {
            ["j", "jct", "junction", "crossing", "intersection", "corner", "waypoint"]
                .contains(&&*stem(*node))
        };
        let mut junctions = Vec::from_iter((0..nodes.len()).filter(is_called_so));
        // Beside an "H1", "I1" or "K1", "J1" is more likely a bay in row J than a junction.
        if junctions.is_empty() || (0..nodes.len()).any(|node| ["i", "h", "k"].contains(&&*stem(node))) {
            let (ends, inner): (Vec<_>, Vec<_>) = (0..nodes.len()).partition(|&node| self.0[node].len() == 1);
            let stems = HashSet::<String>::from_iter(ends.iter().map(|&node| stem(node)));
            let is_named_apart = ends.len() > 2
                && 2 * stems.len() <= ends.len()
                && !inner.iter().any(|&node| stems.contains(&stem(node)));
            junctions = if is_named_apart { inner } else { Vec::new() };
        }
        (1..nodes.len())
            .contains(&junctions.len())
            .then(|| list(junctions.iter().map(|&node| quote(nodes.name(node)))))
    }
}

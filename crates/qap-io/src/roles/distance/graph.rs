//! The edges of a second graph, in place of distances. A missing pair is zero, and repeats add up.

use anyhow::Result;
use qap_core::Matrix;

use super::size::check_size;
use crate::labels::Labels;
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::roles::sums::Sums;
use crate::roles::undirected::both_ways;

pub struct Graph {
    weights: Sums,
    infinite: Vec<(usize, usize)>,
}

impl Graph {
    pub fn new(nodes: usize) -> Self {
        Self { weights: Sums::new([nodes; 2]), infinite: Vec::new() }
    }

    pub fn add(&mut self, from: usize, to: usize, weight: f64) {
        if weight.is_finite() { self.weights.add(from, to, weight) } else { self.infinite.push((from, to)) }
    }

    /// Only a full table can hold an infinite weight.
    pub fn finish(
        self,
        source: &str,
        nodes: &Labels,
        is_undirected: bool,
        notes: &mut Notes,
    ) -> Result<Numbers> {
        let (n, mut edges) = (nodes.len(), self.weights.finish()?);
        if is_undirected {
            edges = both_ways(&edges, nodes, notes)?;
        }
        if self.infinite.is_empty() {
            return Ok(Numbers::Sparse(edges));
        }
        check_size(source, n)?;
        let mut values = vec![0.0; n * n];
        edges.entries().for_each(|(from, to, weight)| values[from * n + to] = weight);
        let back = self.infinite.iter().filter(|_| is_undirected).map(|&(from, to)| (to, from));
        self.infinite
            .iter()
            .copied()
            .chain(back)
            .for_each(|(from, to)| values[from * n + to] = f64::INFINITY);
        Ok(Numbers::Decimals(Matrix::new(n, n, values)?))
    }
}

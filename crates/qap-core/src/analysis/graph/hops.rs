use std::hint::select_unpredictable;

use super::Graph;

/// Breadth-first searches, each of which costs only as much as it visits.
pub(crate) struct Hops {
    /// A node was reached by the current search if its count is at least `base`.
    counts: Vec<u64>,
    base: u64,
    /// The nodes that were reached, nearest first.
    pub reached: Vec<u32>,
}

impl Hops {
    pub fn new(nodes: usize) -> Self {
        Self { counts: vec![0; nodes], base: 0, reached: Vec::new() }
    }

    /// Forgets the searches so far.
    pub fn clear(&mut self) {
        self.base += 1 << 32;
        self.reached.clear();
    }

    /// Goes on from `start`, unless it was reached already, through the nodes that `admits`.
    pub fn extend(&mut self, graph: &Graph, start: u32, admits: impl Fn(u32) -> bool) {
        let mut next = self.reached.len();
        if self.counts[start as usize] < self.base {
            self.counts[start as usize] = self.base;
            self.reached.push(start);
        }
        let (counts, base, mut end) = (&mut self.counts[..], self.base, self.reached.len());
        while next < end {
            let (edges, count) = (graph.edges(self.reached[next]), counts[self.reached[next] as usize] + 1);
            if self.reached.len() < end + edges.len() {
                self.reached.resize(end + edges.len() + 64, 0);
            }
            // Without branches, which could not be predicted.
            for edge in edges {
                let old = &mut counts[edge.to as usize];
                let is_new = (*old < base) & admits(edge.to);
                (*old, self.reached[end]) = (select_unpredictable(is_new, count, *old), edge.to);
                end += usize::from(is_new);
            }
            next += 1;
        }
        self.reached.truncate(end);
    }

    /// The hops to a node that was reached.
    pub fn to(&self, node: u32) -> i32 {
        self.counts[node as usize] as i32
    }
}

/// An order of the nodes in which neighbours are close, which keeps their data together in the cache.
pub(crate) fn breadth_first(graph: &Graph) -> Vec<u32> {
    let mut hops = Hops::new(graph.nodes());
    hops.clear();
    (0..graph.nodes() as u32).for_each(|node| hops.extend(graph, node, |_| true));
    hops.reached
}

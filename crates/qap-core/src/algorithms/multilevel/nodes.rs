//! A graph to be divided, at any coarseness.

use super::savings::Savings;
use crate::{
    analysis::{Clusters, Graph},
    engine::SparseSearch,
};

/// Reading this many ends of edges takes about as long as one iteration.
pub(super) const ENDS_PER_ITERATION: usize = 1_024;

/// A cluster is at most this many times as large as the mean of its graph's nodes.
const LARGEST_CLUSTER: f32 = 5.1;

pub(in crate::algorithms) struct Nodes {
    pub graph: Graph,
    pub sizes: Vec<i64>,
    pub savings: Option<Savings>,
}

impl Nodes {
    pub fn len(&self) -> usize {
        self.sizes.len()
    }

    pub(super) fn load(&self) -> i64 {
        self.sizes.iter().sum()
    }

    pub(super) fn mean_size(&self) -> f32 {
        (self.load() as f32 / self.len().max(1) as f32).max(1.0)
    }

    /// What is left of each region's limit.
    pub(super) fn rooms(&self, region_of: &[u32], limits: &[i64]) -> Vec<i64> {
        let mut rooms = limits.to_vec();
        region_of.iter().zip(&self.sizes).for_each(|(&region, size)| rooms[region as usize] -= size);
        rooms
    }

    pub(super) fn fit(&self, region_of: &[u32], limits: &[i64]) -> bool {
        self.rooms(region_of, limits).iter().all(|&room| room >= 0)
    }

    /// The part of the edges' weight that runs between regions.
    pub(super) fn cut_share(&self, region_of: &[u32]) -> f64 {
        let (mut cut, mut all) = (0.0, f64::MIN_POSITIVE);
        for (node, &own) in (0..).zip(region_of) {
            for edge in self.graph.edges(node) {
                let weight = f64::from(edge.weight.abs());
                (cut, all) =
                    (cut + if region_of[edge.to as usize] == own { 0.0 } else { weight }, all + weight);
            }
        }
        cut / all
    }

    /// Counts the iterations for reading the whole graph so many times.
    pub(super) fn count_work(&self, times: usize, search: &mut SparseSearch) -> Option<()> {
        search.monitor.count((times * (self.graph.ends() + 2 * self.len()) / ENDS_PER_ITERATION) as u64 + 1)
    }

    /// A graph of small clusters, unless hardly any form. Only nodes with equal keys are merged, if there are keys.
    pub(super) fn coarser(
        &self,
        keys: Option<&[u64]>,
        search: &mut SparseSearch,
    ) -> Option<(Self, Clusters)> {
        self.count_work(2, search)?;
        let mean = self.mean_size();
        let sizes = Vec::from_iter(self.sizes.iter().map(|&size| (size as f32 / mean).max(0.1)));
        let anchors = self.savings.as_ref().map(|savings| savings.anchors(&self.graph));
        let may_join = |a: u32, b: u32| {
            keys.is_none_or(|keys| keys[a as usize] == keys[b as usize])
                && anchors.as_ref().is_none_or(|anchors| anchors[a as usize] == anchors[b as usize])
        };
        let clusters = Clusters::new(&self.graph, &sizes, LARGEST_CLUSTER, may_join, search.random.bits());
        (10 * clusters.count < 9 * self.len() && !search.monitor.interrupted()).then(|| {
            let (graph, sizes) =
                (self.graph.merged(&clusters.of, clusters.count), clusters.sums(&self.sizes));
            (
                Self {
                    graph,
                    sizes,
                    savings: self.savings.as_ref().map(|savings| savings.merged(&clusters)),
                },
                clusters,
            )
        })
    }

    /// Some of the nodes, without their savings. `place_of` gives a node's index among them, if it is one of them.
    pub(super) fn among(&self, members: &[u32], place_of: impl Fn(u32) -> Option<u32>) -> Self {
        let sizes = members.iter().map(|&node| self.sizes[node as usize]).collect();
        Self { graph: self.graph.among(members, place_of), sizes, savings: None }
    }
}

/// How much of a load some cells hold together. The sum of their limits alone could overflow.
pub(super) fn room_in(limits: &[i64], load: i64) -> i64 {
    limits.iter().fold(0, |sum, limit| (sum + limit).min(load))
}

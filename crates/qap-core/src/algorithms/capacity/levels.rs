//! Annealing on several levels: items are merged into clusters, and those again, so that whole clusters move.

use super::{
    anneal::{Find, Heat},
    chain::Chain,
    instance::Instance,
};
use crate::{
    algorithms::{pace::Effort, space::scale_for},
    analysis::{Clusters, Graph},
    engine::{Random, SparseSearch},
    model::Items,
};

/// A cluster is at most this many times the mean size of the items of its level.
const LARGEST_CLUSTER: f32 = 3.0;

/// How one pass over the levels goes.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// At the start of each level.
    pub heat: Heat,
    /// A merged item may fill this share of a typical location.
    pub largest: f64,
    /// Whether items of different locations may merge, which gives up the layout.
    pub is_fresh: bool,
}

impl Pass {
    pub fn run(
        self,
        instance: Instance,
        layout: Vec<u32>,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Find> {
        let (items, limits) = (&instance.packing.items, &instance.packing.limits);
        let layout = self.through_coarser(instance, items, layout, effort, search)?;
        self.heat.anneal(&mut Chain::new(instance, items, limits, layout), Some(instance), effort, search)
    }

    /// Anneals the levels above `items`, from the top down.
    fn through_coarser(
        self,
        instance: Instance,
        items: &Items,
        layout: Vec<u32>,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Vec<u32>> {
        (!search.monitor.interrupted()).then_some(())?;
        let (clusters, merged_layout) = self.clusters(instance, items, &layout, &mut search.random);
        if clusters.hardly_shrink() {
            return Some(layout);
        }
        let (merged, effort) = (items.merged(&clusters.of), effort.part(0.5, &search.monitor));
        let layout = self.through_coarser(instance, &merged, merged_layout, effort, search)?;
        // Large items cannot fill a location exactly, and the finer levels mend a small overload.
        let widened = |(limits, loads): (&Vec<i64>, &Vec<i64>)| {
            let total = loads.iter().sum::<i64>().abs();
            let slack = (total / merged.len() as i64 - total / instance.packing.items.len() as i64) / 2;
            limits.iter().map(|limit| limit + slack).collect()
        };
        let limits = Vec::from_iter(instance.packing.limits.iter().zip(&items.loads).map(widened));
        let mut chain = Chain::new(instance, &merged, &limits, layout);
        self.heat.anneal(&mut chain, None, effort, search)?;
        Some(clusters.inherited(chain.costs.layout()))
    }

    /// Also returns the location of each cluster, which all its items are allowed.
    fn clusters(
        self,
        instance: Instance,
        items: &Items,
        layout: &[u32],
        random: &mut Random,
    ) -> (Clusters, Vec<u32>) {
        let mean_size = (items.sizes().iter().sum::<i64>() as f32 / items.len() as f32).max(1.0);
        let sizes = Vec::from_iter(items.sizes().iter().map(|&size| (size as f32 / mean_size).max(0.1)));
        let largest = (self.largest * items.len() as f64 / instance.packing.locations() as f64) as f32;
        let flows = (0..items.len()).flat_map(|item| items.links(item)).map(|link| link.sent);
        let graph =
            Graph::of_items(items, scale_for(flows) * if instance.lengths[0].attracts { 1.0 } else { -1.0 });
        // Of the items that have rules with others, a cluster has one at most: its leader.
        let may_join = |item: u32, leader: u32| {
            let location = layout[leader as usize];
            (self.is_fresh || layout[item as usize] == location)
                && items.allows(item as usize, location as usize)
                && items.partners(item as usize).is_empty()
        };
        let clusters = Clusters::new(&graph, &sizes, largest.min(LARGEST_CLUSTER), may_join, random.bits());
        let locations = clusters.of_leaders(layout);
        (clusters, locations)
    }
}

//! Annealing on several levels: pairs of items are merged, and pairs of those, so that whole clusters move.

use super::{
    anneal::{Heat, anneal},
    chain::Chain,
    instance::Instance,
};
use crate::{
    algorithms::pace::Effort,
    engine::{Random, SparseSearch},
    model::Items,
};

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

/// A layout, and its cost if it is feasible, or else infinity.
#[derive(Clone)]
pub(super) struct Find {
    pub layout: Vec<u32>,
    pub cost: f64,
}

impl Pass {
    pub fn run(
        self,
        instance: Instance,
        layout: Vec<u32>,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Find> {
        let (items, limits) = (&instance.packing.items, instance.packing.limits);
        let layout = self.through_coarser(instance, items, layout, effort, search)?;
        let mut chain = Chain::new(items, instance.lengths, limits, layout);
        let mut offered = f64::INFINITY;
        anneal(&mut chain, self.heat, effort, search, |chain, search| {
            if let Some(best) = chain.best().filter(|_| chain.best_cost < offered) {
                offered = chain.best_cost;
                instance.offer(best, offered, search);
            }
        })?;
        Some(Find { layout: chain.best().unwrap_or(chain.costs.layout()).to_vec(), cost: chain.best_cost })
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
        let (group_of, merged_layout) = self.pairs(instance, items, &layout, &mut search.random);
        if 10 * merged_layout.len() > 9 * items.len() {
            return Some(layout);
        }
        let (merged, effort) = (items.merged(&group_of), effort.part(0.5, &search.monitor));
        let layout = self.through_coarser(instance, &merged, merged_layout, effort, search)?;
        // Large items cannot fill a location exactly, and the finer levels mend a small overload.
        let total: i64 = items.sizes.iter().sum();
        let slack = (total / merged.len() as i64 - total / instance.packing.items.len() as i64) / 2;
        let limits = Vec::from_iter(instance.packing.limits.iter().map(|limit| limit + slack));
        let mut chain = Chain::new(&merged, instance.lengths, &limits, layout);
        anneal(&mut chain, self.heat, effort, search, |_, _| {})?;
        Some(group_of.iter().map(|&group| chain.costs.layout()[group as usize]).collect())
    }

    /// Gives each item in turn the free neighbour that draws it most for its size. Returns the pair of each item,
    /// and the location of each pair.
    fn pairs(
        self,
        instance: Instance,
        items: &Items,
        layout: &[u32],
        random: &mut Random,
    ) -> (Vec<u32>, Vec<u32>) {
        let total: i64 = items.sizes.iter().sum();
        let largest = self.largest * total as f64 / instance.packing.limits.len() as f64;
        let sign = if instance.lengths.attracts { 1.0 } else { -1.0 };
        let (mut group_of, mut merged_layout, mut order) =
            (vec![u32::MAX; items.len()], Vec::new(), Vec::from_iter(0..items.len()));
        order.chunks_mut(4_096).for_each(|part| random.shuffle(part));
        for item in order {
            if group_of[item] != u32::MAX {
                continue;
            }
            let (mut partner, mut strongest) = (item, 0.0);
            for (other, link) in items.links(item).iter().map(|link| (link.to as usize, link)) {
                let size = (items.sizes[item] + items.sizes[other]) as f64;
                if group_of[other] != u32::MAX
                    || size > largest
                    || !self.is_fresh && layout[other] != layout[item]
                {
                    continue;
                }
                let pull = sign * (link.sent + link.received) * (1.0 + 0.2 * random.unit())
                    / (items.sizes[other] + 1) as f64;
                if pull > strongest
                    && items.allows(other, layout[item] as usize)
                    && !items.are_apart(item, other)
                {
                    (partner, strongest) = (other, pull);
                }
            }
            [group_of[item], group_of[partner]] = [merged_layout.len() as u32; 2];
            merged_layout.push(layout[item]);
        }
        (group_of, merged_layout)
    }
}

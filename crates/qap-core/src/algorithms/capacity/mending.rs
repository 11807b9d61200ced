//! Makes a layout honour the first resource's capacities, the placements and the `apart` rules, by few and cheap moves.

use crate::{
    algorithms::relief::{Movable, relieve},
    model::{Interrupted, Items, Packing, Spacing},
};

/// How many locations of its neighbours an item considers.
const MOST_NEIGHBOURS: usize = 32;

impl Packing {
    /// Whether there are no rules but those that [`Self::mend`] knows.
    pub fn is_mended_in_full(&self) -> bool {
        let Items { spacings, max_moves, .. } = &self.items;
        self.limits.len() == 1 && max_moves.is_none() && spacings.iter().all(|&(_, it)| it == Spacing::Apart)
    }

    /// Returns whether the layout now breaks none of those. With items of one size and lists of allowed locations, this
    /// is a search for a matching. With sizes that differ, it may fail where a layout exists.
    pub fn mend(&self, layout: &mut [u32], interrupted: Interrupted) -> bool {
        let (mut mending, mut targets) = (Mending { packing: self, layout }, Vec::new());
        let all = 0..self.items.len() as u32;
        for item in all.clone() {
            let source = mending.layout[item as usize];
            if !mending.admits(item, source) {
                mending.likely_targets(item, &mut targets);
                let costs = targets
                    .drain(..)
                    .filter_map(|target| Some((mending.cost_of_move(item, target)?, target)));
                let cheapest = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, target)| target);
                let any = || {
                    (source..self.locations() as u32)
                        .chain(0..source)
                        .find(|&target| mending.admits(item, target))
                };
                let Some(target) = cheapest.or_else(any) else { return false };
                mending.shift(item, target);
            }
        }
        relieve(&mut mending, self.items.sizes(), &self.limits[0], interrupted)
            && all.into_iter().all(|item| mending.admits(item, mending.layout[item as usize]))
    }
}

struct Mending<'a> {
    packing: &'a Packing,
    layout: &'a mut [u32],
}

impl Mending<'_> {
    fn admits(&self, item: u32, location: u32) -> bool {
        let items = &self.packing.items;
        items.allows(item as usize, location as usize)
            && items.rivals(item as usize).all(|rival| self.layout[rival] != location)
    }
}

impl Movable for Mending<'_> {
    fn layout(&self) -> &[u32] {
        self.layout
    }

    fn likely_targets(&self, item: u32, targets: &mut Vec<u32>) {
        let items = &self.packing.items;
        match items.only_places(item as usize) {
            Some(places) => targets.extend(places.iter().map(|place| place.0)),
            None => targets.extend(
                items
                    .links(item as usize)
                    .iter()
                    .take(MOST_NEIGHBOURS)
                    .map(|link| self.layout[link.to as usize]),
            ),
        }
    }

    /// Only the order of these costs matters much, so their logarithms serve, which fit any range of numbers.
    fn cost_of_move(&self, item: u32, target: u32) -> Option<f32> {
        self.admits(item, target).then_some(())?;
        let (items, distances) = (&self.packing.items, &self.packing.items.terms[0].distances);
        let cost_at = |location: u32| {
            let length = |to: u32| distances.between(location as usize, self.layout[to as usize] as usize);
            items
                .links(item as usize)
                .iter()
                .map(|link| (link.sent + link.received) * length(link.to))
                .sum::<f64>()
        };
        Some(0.1 + libm::log1p((cost_at(target) - cost_at(self.layout[item as usize])).max(0.0)) as f32)
    }

    fn shift(&mut self, item: u32, target: u32) {
        self.layout[item as usize] = target;
    }
}

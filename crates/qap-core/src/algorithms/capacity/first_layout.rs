//! The layout that the searches with capacities begin from.

use std::{cell::Cell, cmp::Reverse, collections::BTreeSet};

use crate::model::Packing;

/// The first layout is given up after this many chains of moves.
const MOST_CHAINS: usize = 20_000;

impl Packing {
    /// Today's layout if there is one, or else a packed one, [mended](Self::mend). It has each item at an allowed
    /// location, but may break any other rule.
    pub fn first_layout(&self) -> Vec<u32> {
        let allowed = |item, home: usize| {
            (home..self.locations()).chain(0..home).find(|&at| self.items.allows(item, at))
        };
        let today = (0..self.items.len()).map(|item| Some(allowed(item, self.items.home(item)?)? as u32));
        let mut layout = today.collect::<Option<_>>().unwrap_or_else(|| self.packed());
        // The allowance counts chains of moves, so that the result does not depend on the clock.
        let chains = Cell::new(0);
        self.mend(&mut layout, &|| chains.replace(chains.get() + 1) > MOST_CHAINS);
        layout
    }

    /// Puts the items in turn, the hardest first, where the least room is left. With several kinds of load it takes
    /// the most room instead, since even loads are the likeliest to suit the other kinds.
    fn packed(&self) -> Vec<u32> {
        let (items, sizes, spreads) = (&self.items, self.items.sizes(), self.limits.len() > 1);
        let mut order = Vec::from_iter(0..items.len());
        order.sort_by_cached_key(|&item| {
            let further = Vec::from_iter(items.loads[1..].iter().map(|loads| loads[item].abs()));
            Reverse((items.is_restricted(item), sizes[item], further, items.rivals(item).count()))
        });
        let (mut rooms, mut layout) =
            (BTreeSet::from_iter(self.limits[0].iter().copied().zip(0..)), vec![u32::MAX; items.len()]);
        for item in order {
            let taken = BTreeSet::from_iter(items.rivals(item).map(|other| layout[other]));
            let is_allowed = |&&(_, location): &&(i64, u32)| items.allows(item, location as usize);
            let mut fitting =
                rooms.range((sizes[item], 0)..).filter(is_allowed).filter(|room| !taken.contains(&room.1));
            let fitting = if spreads { fitting.next_back() } else { fitting.next() };
            let Some(&(room, location)) = fitting.or_else(|| rooms.iter().rfind(is_allowed)) else {
                continue;
            };
            rooms.remove(&(room, location));
            rooms.insert((room - sizes[item], location));
            layout[item] = location;
        }
        layout
    }
}

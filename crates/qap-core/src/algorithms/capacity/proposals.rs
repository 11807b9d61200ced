//! Which item tries to move next, and where to.

use super::{instance::Instance, nearby::Nearby};
use crate::{engine::Random, kernel::Occupancy, model::Items};

/// Where flows are sparse and attract, a proposal follows a neighbour if its random byte is below this.
const LOCAL_SHARE: u64 = 230;

pub(super) struct Proposals<'a> {
    items: &'a Items,
    nearby: Option<&'a Nearby>,
    locations: usize,
    /// [`LOCAL_SHARE`], or 0 where following a neighbour does not pay.
    local_share: u64,
    next_item: usize,
    /// As of the last survey: the location with the most room, those below a minimum, and the items that have moved.
    roomiest: usize,
    underloaded: Vec<u32>,
    displaced: Vec<u32>,
    /// The items that get extra turns, each listed in proportion to what it may gain.
    pub favoured: Vec<u32>,
}

impl<'a> Proposals<'a> {
    pub fn new(instance: Instance<'a>, items: &'a Items) -> Self {
        // Following a neighbour pays only where flows make it cheaper to be near.
        let flow: f64 = items.terms[0].all_links().iter().map(|link| link.sent).sum();
        let is_matching = matches!(instance.nearby, Some(Nearby::Adjacent(_)));
        let attracts = if is_matching { flow < 0.0 } else { (flow > 0.0) == instance.lengths[0].attracts };
        Self {
            items,
            nearby: instance.nearby,
            locations: instance.packing.locations(),
            local_share: if attracts && items.mean_degree() < 0.5 * items.len() as f64 {
                LOCAL_SHARE
            } else {
                0
            },
            next_item: 0,
            roomiest: 0,
            underloaded: Vec::new(),
            displaced: Vec::new(),
            favoured: Vec::new(),
        }
    }

    pub fn has_nearby(&self) -> bool {
        self.nearby.is_some()
    }

    /// Notes the locations and items that proposals aim at.
    /// `resources` is the number of kinds of load that are not minimums.
    pub fn survey(&mut self, layout: &[u32], occupancy: &Occupancy, resources: usize) {
        let (rooms, all) = (occupancy.rooms(), 0..self.locations);
        self.roomiest = all.clone().max_by_key(|&location| rooms[0][location]).unwrap_or(0);
        let underloaded =
            rooms[resources..].iter().flat_map(|rooms| all.clone().filter(|&location| rooms[location] < 0));
        self.underloaded = underloaded.map(|location| location as u32).collect();
        if !self.favoured.is_empty() {
            let is_displaced =
                |&item: &u32| self.items.moves(item as usize, layout[item as usize] as usize) > 0;
            self.displaced = (0..layout.len() as u32).filter(is_displaced).collect();
        }
    }

    #[inline(always)]
    pub fn next_item(&mut self, random: &mut Random) -> usize {
        if !self.favoured.is_empty() {
            // Half of the turns go to favoured items, a quarter to displaced ones, and a quarter to all items in order.
            let list = [&self.favoured[..], &self.favoured, &self.displaced, &[]][random.below(4)];
            if let Some(&item) = list.get(random.below(list.len())) {
                return item as usize;
            }
        }
        let item = self.next_item;
        self.next_item = if item + 1 == self.items.len() { 0 } else { item + 1 };
        item
    }

    /// Uses the lowest 54 of the random bits. A `PLAIN` problem has no homes, minimums or nearby locations to look for.
    #[inline(always)]
    pub fn target<const PLAIN: bool>(
        &self,
        item: usize,
        bits: u64,
        layout: &[u32],
        occupancy: &Occupancy,
    ) -> usize {
        let pick = |count: usize| (((bits >> 8 & 0x7F_FFFF) * count as u64) >> 23) as usize;
        let (items, source) = (self.items, layout[item] as usize);
        let (links, places) = (items.links(item), items.only_places(item).unwrap_or_default());
        let around = |location: u32| match self.nearby {
            Some(nearby) if !PLAIN && bits >> 31 & 3 != 0 => nearby.draw(location as usize, bits >> 33),
            _ => location as usize,
        };
        // The lowest byte chooses the kind of proposal. A kind that does not apply leaves its range to the later arms.
        match bits & 0xFF {
            // One of the locations that the item is limited to.
            ..128 if !places.is_empty() => places[pick(places.len())].0 as usize,
            // Back to where it is in today's layout.
            ..48 if !PLAIN && items.moves(item, source) > 0 => items.home(item).unwrap_or(source),
            // Near an item that it has a rule with.
            48..96 if !PLAIN && self.nearby.is_some() && !items.partners(item).is_empty() => {
                let partners = items.partners(item);
                around(layout[partners[pick(partners.len())].0 as usize])
            }
            // A location that is below its minimum.
            96..112 if !PLAIN && !self.underloaded.is_empty() => {
                self.underloaded[pick(self.underloaded.len())] as usize
            }
            // A short step from where it is.
            112..160 if !PLAIN && self.nearby.is_some() => around(source as u32),
            // At or near an item that it has a flow with.
            kind if kind < self.local_share && !links.is_empty() => {
                around(layout[links[pick(links.len())].to as usize])
            }
            // Out of an overloaded location.
            248.. if occupancy.rooms()[0][source] < 0 => self.roomiest,
            _ => pick(self.locations),
        }
    }
}

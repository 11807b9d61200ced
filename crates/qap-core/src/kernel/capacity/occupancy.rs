//! Who is at each location, and how far each limit and each rule is broken.

use crate::model::Items;

pub(crate) struct Occupancy<'a> {
    items: &'a Items,
    /// For each kind of load and each location. A room is negative where its limit is broken.
    rooms: Vec<Vec<i64>>,
    members: Vec<Vec<u32>>,
    /// Where each item is among the members of its location.
    places: Vec<u32>,
    broken_limits: usize,
    /// How many rules on pairs are broken.
    pub clashes: i64,
    /// How many more facilities may move. It is negative beyond the cap.
    pub moves_left: i64,
}

impl<'a> Occupancy<'a> {
    pub fn new(items: &'a Items, limits: &[Vec<i64>], layout: &[u32]) -> Self {
        let (mut rooms, mut members, mut places) =
            (limits.to_vec(), vec![Vec::new(); limits[0].len()], Vec::new());
        let mut moves_left = items.max_moves.unwrap_or(i64::MAX / 2);
        for (item, location) in layout.iter().map(|&location| location as usize).enumerate() {
            rooms.iter_mut().zip(&items.loads).for_each(|(rooms, loads)| rooms[location] -= loads[item]);
            places.push(members[location].len() as u32);
            members[location].push(item as u32);
            moves_left -= items.moves(item, location);
        }
        let broken_limits = rooms.iter().flatten().filter(|&&room| room < 0).count();
        let clashes = (0..items.spacings.len()).filter(|&rule| items.is_broken(rule, layout)).count() as i64;
        Self { items, rooms, members, places, broken_limits, clashes, moves_left }
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.broken_limits == 0 && self.clashes == 0 && self.moves_left >= 0
    }

    #[inline]
    pub fn rooms(&self) -> &[Vec<i64>] {
        &self.rooms
    }

    #[inline]
    pub fn members(&self, location: usize) -> &[u32] {
        &self.members[location]
    }

    /// Each rule on a pair that an item has, with 1 if its shift would break it, −1 if that would mend it, or else 0.
    /// The item joins `others`, which shift between the same two locations.
    #[inline]
    pub fn changes_of_joining(
        &self,
        layout: &[u32],
        others: &[usize],
        item: usize,
        target: usize,
    ) -> impl Iterator<Item = (usize, i64)> {
        let (items, source) = (self.items, layout[item] as usize);
        items.partners(item).iter().map(move |&(partner, rule)| {
            let (partner, there) = (partner as usize, layout[partner as usize] as usize);
            let before = if others.contains(&partner) { source + target - there } else { there };
            let after = if partner == item { target } else { before };
            (
                rule as usize,
                i64::from(items.holds(rule, source, before)) - i64::from(items.holds(rule, target, after)),
            )
        })
    }

    /// What a shift would add to the clashes.
    #[inline]
    pub fn clashes_of_shift(&self, layout: &[u32], item: usize, target: usize) -> i64 {
        self.changes_of_joining(layout, &[], item, target).map(|(_, change)| change).sum()
    }

    /// The same for a swap of items in different locations.
    #[inline]
    pub fn clashes_of_swap(&self, layout: &[u32], first: usize, second: usize) -> i64 {
        let (others, here) = ([first], layout[first] as usize);
        let changes = self.changes_of_joining(layout, &others, second, here).map(|(_, change)| change);
        self.clashes_of_shift(layout, first, layout[second] as usize) + changes.sum::<i64>()
    }

    /// Takes the layout before the shift.
    #[inline]
    pub fn shift(&mut self, layout: &[u32], item: usize, target: usize) {
        let (items, source) = (self.items, layout[item] as usize);
        self.clashes += self.clashes_of_shift(layout, item, target);
        self.moves_left -= items.moves(item, target) - items.moves(item, source);
        for (rooms, loads) in self.rooms.iter_mut().zip(&items.loads) {
            for (location, change) in [(source, loads[item]), (target, -loads[item])] {
                let room = &mut rooms[location];
                self.broken_limits =
                    self.broken_limits + usize::from(*room + change < 0) - usize::from(*room < 0);
                *room += change;
            }
        }
        let place = self.places[item];
        self.members[source].swap_remove(place as usize);
        if let Some(&moved) = self.members[source].get(place as usize) {
            self.places[moved as usize] = place;
        }
        self.places[item] = self.members[target].len() as u32;
        self.members[target].push(item as u32);
    }
}

//! Ends overloads by chains of moves: an item leaves a full location, another makes room for it, and so on.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::model::Interrupted;

/// A location's moves are listed again once more than one in this many of its items have come or gone.
const STALE_ONE_IN: usize = 32;
/// How many locations the search for one chain may visit, before it settles for a move to the roomiest.
const MOST_VISITS: usize = 5_000;

/// A layout whose items can be moved.
pub(super) trait Movable {
    /// The location of each item.
    fn layout(&self) -> &[u32];

    /// Adds the locations to which the item is likely to move well.
    fn likely_targets(&self, item: u32, targets: &mut Vec<u32>);

    /// The cost of a move, which is positive, unless the move breaks a rule.
    fn cost_of_move(&self, item: u32, target: u32) -> Option<f32>;

    fn shift(&mut self, item: u32, target: u32);
}

/// Returns whether all loads are now within their limits. No overload grows.
pub(super) fn relieve(
    movable: &mut dyn Movable,
    sizes: &[i64],
    limits: &[i64],
    interrupted: Interrupted,
) -> bool {
    let mut rooms = limits.to_vec();
    movable.layout().iter().zip(sizes).for_each(|(&location, size)| rooms[location as usize] -= size);
    if rooms.iter().all(|&room| room >= 0) {
        return true;
    }
    let mut locations =
        Vec::from_iter(rooms.into_iter().map(|room| Location { room, ..Location::default() }));
    for (item, &location) in (0..).zip(movable.layout()).filter(|&(item, _)| sizes[item as usize] > 0) {
        locations[location as usize].items.push(item);
    }
    let mut relief = Relief { movable, sizes, locations, searches: 0 };
    (0..limits.len() as u32).all(|location| relief.relieve(location, interrupted).is_some())
}

struct Relief<'a> {
    movable: &'a mut dyn Movable,
    sizes: &'a [i64],
    locations: Vec<Location>,
    searches: u32,
}

#[derive(Default)]
struct Location {
    room: i64,
    /// Those that have left are dropped only when the moves are listed again.
    items: Vec<u32>,
    /// The likely moves of its items, and how many items came or went since they were listed.
    moves: Option<Vec<Move>>,
    changes: usize,
    /// The last search that reached it, and the move that enters it, with the cost of the whole chain.
    search: u32,
    entry: Move,
    is_visited: bool,
    /// What earlier searches showed of the cost from here on. It steers the later ones (Koenig and Likhachev, AAMAS 2005).
    cost_to_room: f32,
}

#[derive(Clone, Copy, Default)]
struct Move {
    item: u32,
    target: u32,
    cost: f32,
}

impl Relief<'_> {
    fn relieve(&mut self, start: u32, interrupted: Interrupted) -> Option<()> {
        while self.locations[start as usize].room < 0 {
            (!interrupted()).then_some(())?;
            let mut location = self.cheapest_chain(start, None).or_else(|| {
                let roomiest =
                    (0..self.locations.len()).max_by_key(|&location| self.locations[location].room)?;
                self.cheapest_chain(start, Some(roomiest as u32))
            })?;
            while location != start {
                let item = self.locations[location as usize].entry.item;
                let (source, size) = (self.movable.layout()[item as usize], self.sizes[item as usize]);
                self.movable.shift(item, location);
                self.locations[location as usize].items.push(item);
                for (changed, load) in [(location, size), (source, -size)] {
                    let changed = &mut self.locations[changed as usize];
                    (changed.room, changed.changes) = (changed.room - load, changed.changes + 1);
                    changed.moves.take_if(|_| STALE_ONE_IN * changed.changes > changed.items.len());
                }
                location = source;
            }
        }
        Some(())
    }

    /// An A* search over the locations. Returns the one at which the chain ends. Any item may also go to `fallback`.
    fn cheapest_chain(&mut self, start: u32, fallback: Option<u32>) -> Option<u32> {
        self.searches += 1;
        let first = &mut self.locations[start as usize];
        (first.search, first.entry, first.is_visited) = (self.searches, Move::default(), false);
        // The bits of a positive number are ordered as it is.
        let (mut queue, mut visited) = (BinaryHeap::from([Reverse((0, start))]), Vec::new());
        while let Some(Reverse((_, location))) = queue.pop().filter(|_| visited.len() < MOST_VISITS) {
            let Location { room, entry, ref mut is_visited, .. } = self.locations[location as usize];
            if std::mem::replace(is_visited, true) {
                continue;
            }
            let lacking = if location == start { 1 } else { self.sizes[entry.item as usize] - room.max(0) };
            if lacking <= 0 {
                for passed in visited {
                    let passed: &mut Location = &mut self.locations[passed];
                    passed.cost_to_room = entry.cost - passed.entry.cost;
                }
                return Some(location);
            }
            visited.push(location as usize);
            let moves = self.take_moves(location, fallback);
            for &Move { item, target, cost } in &moves {
                let (cost, reached) = (entry.cost + cost, &mut self.locations[target as usize]);
                let is_cheaper =
                    reached.search != self.searches || !reached.is_visited && cost < reached.entry.cost;
                if is_cheaper
                    && self.sizes[item as usize] >= lacking
                    && self.movable.layout()[item as usize] == location
                {
                    (reached.search, reached.entry, reached.is_visited) =
                        (self.searches, Move { item, target, cost }, false);
                    let rest = if reached.room >= self.sizes[item as usize] {
                        0.0
                    } else {
                        reached.cost_to_room.max(0.0)
                    };
                    queue.push(Reverse(((cost + rest).to_bits(), target)));
                }
            }
            self.locations[location as usize].moves = fallback.is_none().then_some(moves);
        }
        None
    }

    fn take_moves(&mut self, location: u32, fallback: Option<u32>) -> Vec<Move> {
        let (movable, Location { items, moves, changes, .. }) =
            (&*self.movable, &mut self.locations[location as usize]);
        moves.take().filter(|_| fallback.is_none()).unwrap_or_else(|| {
            *changes = 0;
            items.retain(|&item| movable.layout()[item as usize] == location);
            let (mut moves, mut targets) = (Vec::new(), Vec::new());
            for &item in &*items {
                movable.likely_targets(item, &mut targets);
                targets.extend(fallback);
                targets.sort_unstable();
                targets.dedup();
                let others = targets.drain(..).filter(|&target| target != location);
                moves.extend(others.filter_map(|target| {
                    Some(Move { item, target, cost: movable.cost_of_move(item, target)? })
                }));
            }
            // Of moves that differ only in their cost, no more are kept than can be used before the next listing.
            let kind = |it: &Move| (it.target, self.sizes[it.item as usize]);
            moves.sort_by_key(|it| (kind(it), it.cost.to_bits()));
            let most = 1 + items.len() / STALE_ONE_IN;
            moves
                .chunk_by(|a, b| kind(a) == kind(b))
                .flat_map(|alike| alike.iter().take(most))
                .copied()
                .collect()
        })
    }
}

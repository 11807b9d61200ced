//! The nodes of a graph on two sides, improved by the passes of Fiduccia and Mattheyses (DAC 1982).

use std::collections::BinaryHeap;

use super::nodes::Nodes;

const MOST_PASSES: usize = 6;
/// The least and the greatest number of moves that a pass makes past its best state before it gives up.
const PATIENCE: (usize, usize) = (8, 100);

/// A lower score is better: first the overload, then the cost.
pub(super) type Score = (i64, f32);

pub(super) struct Halves<'a> {
    nodes: &'a Nodes,
    /// Whether each node is on the second side.
    pub sides: Vec<bool>,
    states: Vec<State>,
    rooms: [i64; 2],
    cost: f32,
    /// For each side, moves by their gain and then by their age, the newest first. Some are out of date.
    queues: [BinaryHeap<u64>; 2],
    /// The node of each entry in the queues, by the low 32 bits of its key. The high 32 are its [`ordered`] gain.
    queued: Vec<u32>,
    /// The moves that were made or taken back, which tell how long it all took.
    pub moves: usize,
}

#[derive(Clone, Copy)]
struct State {
    /// What a move to the other side would save.
    gain: f32,
    /// A pass begins with the nodes whose gain is at least this. It is just above the gain of a node without a bias
    /// whose neighbours are all on its own side.
    least_queued_gain: f32,
    is_locked: bool,
}

impl<'a> Halves<'a> {
    /// A cut edge costs its weight, and a node on the second side costs its `bias`.
    pub fn new(nodes: &'a Nodes, biases: &[f32], limits: [i64; 2], sides: Vec<bool>) -> Self {
        let (mut rooms, mut cost) = (limits, 0.0);
        let states = (0..).zip(&sides).zip(biases).map(|((node, &side), &bias)| {
            let (mut all, mut cut) = (0.0, 0.0);
            for edge in nodes.graph.edges(node) {
                all += edge.weight;
                cut += edge.weight * f32::from(sides[edge.to as usize] != side);
            }
            rooms[usize::from(side)] -= nodes.sizes[node as usize];
            cost += cut / 2.0 + if side { bias } else { 0.0 };
            State {
                gain: 2.0 * cut - all + if side { bias } else { -bias },
                least_queued_gain: -0.999 * all,
                is_locked: false,
            }
        });
        let (states, (queues, queued, moves)) = (states.collect(), Default::default());
        Self { nodes, sides, states, rooms, cost, queues, queued, moves }
    }

    pub fn score(&self) -> Score {
        (-self.rooms[0].min(0) - self.rooms[1].min(0), self.cost)
    }

    /// Makes passes while they help. The first begins by moving `seed`, if there is one.
    pub fn improve(&mut self, mut seed: Option<u32>) {
        let patience = (self.nodes.len() / 16).clamp(PATIENCE.0, PATIENCE.1);
        for _ in 0..MOST_PASSES {
            let before = self.score();
            self.pass(seed.take(), patience);
            if self.score() >= before {
                break;
            }
        }
    }

    /// Moves each node once at most, the best first and even uphill, and goes back to the best state on the way.
    fn pass(&mut self, mut seed: Option<u32>, patience: usize) {
        self.queued.clear();
        self.queues.iter_mut().for_each(BinaryHeap::clear);
        for node in 0..self.states.len() {
            let state = &mut self.states[node];
            state.is_locked = false;
            if state.gain >= state.least_queued_gain {
                self.queue(node as u32);
            }
        }
        let (mut best, mut since_best) = (self.score(), Vec::new());
        while let Some(node) = seed.take().or_else(|| self.next_move()) {
            self.states[node as usize].is_locked = true;
            self.flip::<true>(node);
            since_best.push(node);
            if self.score() < best {
                best = self.score();
                since_best.clear();
            } else if since_best.len() > patience {
                break;
            }
        }
        since_best.into_iter().for_each(|node| self.flip::<false>(node));
        self.cost = best.1;
    }

    fn next_move(&mut self) -> Option<u32> {
        let side = match self.rooms.iter().position(|&room| room < 0) {
            Some(side) if self.best_of(side).is_none() => {
                // The graph is in pieces, and another of them must be cut.
                let is_free =
                    |&node: &usize| usize::from(self.sides[node]) == side && !self.states[node].is_locked;
                Vec::from_iter((0..self.sides.len()).filter(is_free))
                    .into_iter()
                    .for_each(|node| self.queue(node as u32));
                side
            }
            Some(side) => side,
            None => usize::from(self.best_of(1) > self.best_of(0)),
        };
        self.best_of(side)?;
        self.queues[side].pop().map(|key| self.queued[key as u32 as usize])
    }

    /// The key of a side's best move, which is then at the top of its queue.
    fn best_of(&mut self, side: usize) -> Option<u64> {
        loop {
            let key = *self.queues[side].peek()?;
            let node = self.queued[key as u32 as usize];
            let State { gain, is_locked, .. } = self.states[node as usize];
            if !is_locked && ordered(gain) == key >> 32 {
                return Some(key);
            }
            self.queues[side].pop();
            // A node whose gain fell was not queued again then. That is done now that its old entry has reached the top.
            if !is_locked && ordered(gain) < key >> 32 {
                self.queue(node);
            }
        }
    }

    #[inline]
    fn queue(&mut self, node: u32) {
        let key = ordered(self.states[node as usize].gain) << 32 | self.queued.len() as u64;
        self.queues[usize::from(self.sides[node as usize])].push(key);
        self.queued.push(node);
    }

    fn flip<const QUEUES: bool>(&mut self, node: u32) {
        let (side, size) = (self.sides[node as usize], self.nodes.sizes[node as usize]);
        self.sides[node as usize] = !side;
        self.rooms[usize::from(side)] += size;
        self.rooms[usize::from(!side)] -= size;
        let gain = &mut self.states[node as usize].gain;
        (self.cost, *gain, self.moves) = (self.cost - *gain, -*gain, self.moves + 1);
        for edge in self.nodes.graph.edges(node) {
            let state = &mut self.states[edge.to as usize];
            let change = edge.weight * (4 * i32::from(self.sides[edge.to as usize] == side) - 2) as f32;
            state.gain += change;
            if QUEUES && (change > 0.0) & !state.is_locked {
                self.queue(edge.to);
            }
        }
    }
}

/// 32 bits that are ordered as the number is.
#[inline]
fn ordered(value: f32) -> u64 {
    let bits = value.to_bits();
    u64::from(bits ^ ((bits as i32 >> 31) as u32 | 1 << 31))
}

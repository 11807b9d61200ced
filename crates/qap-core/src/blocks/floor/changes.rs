//! The random changes that a search tries on a slicing tree.

use super::slicing::Slicing;
use crate::{
    blocks::{
        annealing::{Chain, Heat},
        block::Block,
        breaches::Breaches,
    },
    engine::Random,
};

/// The odds of each kind of change are the steps between these numbers: an exchange of two leaves, one of any two nodes,
/// a graft, a change within one node and, if there is spare room, a change of that.
const EXCHANGE_LEAVES: usize = 22;
const EXCHANGE: usize = 42;
const GRAFT: usize = 60;
const WITHIN: usize = 100;
const SPARE_ROOM: usize = 190;
/// A change is given up before its travel is costed, if the prices of its shapes alone exceed the threshold by this
/// share of a typical change.
const HOPELESS: f64 = 0.5;
/// How far from a cell its partner may be, as a share of its width and height together.
const REACH: f64 = 0.3;

/// What a change may add to the cost with its prices, and to the prices alone.
type Allowance = [f64; 2];

impl Chain for Slicing<'_> {
    /// Where flows are many, the shapes matter more than they do, and those settle only in the cold.
    fn temperatures(sensitivity: f64) -> [f64; 2] {
        [0.25 * sensitivity, 0.04 * sensitivity.sqrt()]
    }

    /// Many short runs serve few departments best, and one long run serves many.
    fn usual_length(departments: f64) -> f64 {
        200.0 * departments * departments * libm::pow(departments / 20.0, 3.0).max(20.0 / departments)
    }

    #[inline]
    fn try_change(&mut self, heat: &Heat, random: &mut Random) {
        let threshold = heat.temperature * f64::from(Random::exponential_quantiles()[random.below(1024)]);
        let allowance = [threshold, threshold + HOPELESS * heat.scale];
        _ = match random.below(if self.tree.leaves > self.plant.free { SPARE_ROOM } else { WITHIN }) {
            kind @ ..GRAFT => self.try_pair(kind, allowance, random),
            GRAFT..WITHIN => self.try_within(allowance, random),
            _ => self.try_spare_room(allowance, heat.is_fine, random),
        };
    }

    fn cost(&self) -> f64 {
        self.cost
    }

    fn recount(&mut self) -> f64 {
        let [cost, magnitude] = self.plant.travel(|department| self.blocks[department].centre());
        self.cost = cost;
        magnitude
    }

    fn breaches(&mut self) -> &mut Breaches {
        &mut self.breaches
    }

    fn blocks(&self) -> Vec<Block> {
        self.blocks.clone()
    }
}

impl Slicing<'_> {
    /// Exchanges two nodes, or grafts one beside the other.
    #[inline]
    fn try_pair(&mut self, kind: usize, [threshold, hopeless]: Allowance, random: &mut Random) -> Option<()> {
        let first = random.below(if kind < EXCHANGE_LEAVES { self.tree.leaves } else { self.tree.len() });
        let mut second = self.partner(first, random);
        while kind >= EXCHANGE_LEAVES && second != self.tree.root() && random.below(3) == 0 {
            second = self.tree.parent(second);
        }
        let top = Some(self.tree.common_ancestor(first, second)).filter(|&top| top != first)?;
        let (cell, end, side) = (self.cells[top], self.tree.parent(top), self.tree.side(top));
        let lowest = if kind < EXCHANGE {
            (top != second).then(|| self.tree.exchange(first, second))?;
            if first.max(second) < self.tree.leaves && random.below(2) == 0 {
                self.even_out(first, second);
            }
            second
        } else {
            (second != self.tree.parent(first))
                .then(|| self.tree.graft(first, second, random.below(2), random.below(2)))?
        };
        self.tree.reweigh(self.tree.parent(lowest), end);
        self.tree.reweigh(self.tree.parent(first), end);
        self.try_from(self.tree.child(end, side), cell, threshold, hopeless)
    }

    /// The heavier of two leaves hands spare room to the other, so that their exchange moves little else.
    #[inline]
    fn even_out(&mut self, first: usize, second: usize) {
        let [giver, taker] = if self.tree[first].weight > self.tree[second].weight {
            [first, second]
        } else {
            [second, first]
        };
        let needed = self.plant.demands.get(giver).map_or(0.0, |it| it.size);
        let kept = self.tree[taker].weight.max(needed);
        self.tree.edit(taker).weight += self.tree[giver].weight - kept;
        self.tree.edit(giver).weight = kept;
    }

    /// Turns, mirrors or regroups what an inner node holds.
    fn try_within(&mut self, [threshold, hopeless]: Allowance, random: &mut Random) -> Option<()> {
        let (node, tree) = (random.below(self.tree.len()), &mut self.tree);
        (node >= tree.leaves).then_some(())?;
        match random.below(if self.plant.fixed.is_empty() { 8 } else { 10 }) {
            // Turn the cut, or exchange its two sides.
            0 => tree.edit(node).axis ^= 1,
            1 => tree.edit(node).children.reverse(),
            2 | 3 => {
                // One of the seven ways to mirror or rotate the whole subtree.
                let way = 1 + random.below(7);
                tree.turn(node, [way & 1 != 0, way & 2 != 0], way & 4 != 0);
            }
            4 | 5 => {
                // Of three slices side by side, the middle one changes its partner. That moves nothing, but opens other moves.
                let side = random.below(2);
                let (pair, single) = (tree.child(node, side), tree.child(node, 1 - side));
                (pair >= tree.leaves && tree[pair].axis == tree[node].axis).then_some(())?;
                let [outer, middle] = [side, 1 - side].map(|side| tree.child(pair, side));
                tree.attach(outer, node, side);
                tree.attach(pair, node, 1 - side);
                tree.attach(middle, pair, side);
                tree.attach(single, pair, 1 - side);
                tree.reweigh(pair, node);
            }
            6 | 7 => {
                // Four quarters keep their corners, but the other cut now runs right through.
                let (halves, axis) = ([0, 1].map(|side| tree.child(node, side)), tree[node].axis);
                halves.iter().all(|&half| half >= tree.leaves && tree[half].axis != axis).then_some(())?;
                tree.exchange(tree.child(halves[0], 1), tree.child(halves[1], 0));
                [node, halves[0], halves[1]].iter().for_each(|&inner| tree.edit(inner).axis ^= 1);
                halves.iter().for_each(|&half| tree.reweigh(half, node));
            }
            // Drawn only where there are fixed blocks.
            _ => tree.edit(node).snaps ^= true,
        }
        self.try_from(node, self.cells[node], threshold, hopeless)
    }

    /// Hands spare room from one leaf to another, or gives a department a new aim.
    fn try_spare_room(
        &mut self,
        [threshold, hopeless]: Allowance,
        is_fine: bool,
        random: &mut Random,
    ) -> Option<()> {
        let (plant, giver) = (self.plant, random.below(self.tree.leaves));
        let needed = plant.demands.get(giver).map_or(0.0, |it| it.size);
        let spare = Some(self.tree[giver].weight - needed).filter(|&spare| spare > 0.0)?;
        if giver < plant.free && random.below(3) == 0 {
            let aim = self.new_aim(giver, random);
            let old = std::mem::replace(&mut self.aims[giver], aim);
            return self.try_from(giver, self.cells[giver], threshold, hopeless).or_else(|| {
                self.aims[giver] = old;
                None
            });
        }
        let taker = Some(self.partner(giver, random)).filter(|&taker| taker != giver)?;
        let amount = match random.below(if is_fine { 12 } else { 7 }) {
            0 => spare,
            // The area of one of the smaller departments.
            1..7 => (0..3).map(|_| plant.demands[random.below(plant.free)].size).fold(spare, f64::min),
            // A random fine amount.
            _ => spare * random.unit() / f64::from(1 << random.below(8)),
        };
        self.tree.edit(giver).weight = needed + (spare - amount);
        self.tree.edit(taker).weight += amount;
        let top = self.tree.common_ancestor(giver, taker);
        [giver, taker]
            .iter()
            .for_each(|&leaf| self.tree.reweigh(self.tree.parent(leaf), self.tree.parent(top)));
        self.try_from(top, self.cells[top], threshold, hopeless)
    }

    /// Along each axis: the centre of a department that it has a flow with, its old aim, or a point near its cell.
    fn new_aim(&self, department: usize, random: &mut Random) -> [f64; 2] {
        let (links, cell) = (&self.plant.links[department], &self.cells[department]);
        let around = point_around(cell, random);
        let mut along = |axis: usize| match links.get(random.below(2 * links.len())) {
            Some(&(other, _)) => self.blocks[other as usize].centre()[axis],
            None if random.below(2) == 0 => self.aims[department][axis],
            None => around[axis],
        };
        [along(0), along(1)]
    }

    /// A leaf to pair a node with: one that is near it, near a department that it has a flow with, as heavy as it, or any.
    #[inline]
    fn partner(&self, node: usize, random: &mut Random) -> usize {
        let links = self.plant.links[..self.plant.free].get(node).map_or(&[][..], Vec::as_slice);
        match random.below(20) {
            ..13 => self.leaf_at(point_around(&self.cells[node], random)),
            13..16 if !links.is_empty() => {
                let other = links[random.below(links.len())].0 as usize;
                self.leaf_at(point_around(&self.blocks[other], random))
            }
            16..18 => {
                let unlikeness = |leaf: &usize| (self.tree[*leaf].weight - self.tree[node].weight).abs();
                let drawn = (0..8).map(|_| random.below(self.tree.leaves)).filter(|&leaf| leaf != node);
                drawn.min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b))).unwrap_or(0)
            }
            _ => random.below(self.tree.leaves),
        }
    }

    #[inline]
    fn leaf_at(&self, point: [f64; 2]) -> usize {
        let mut node = self.tree.root();
        while node >= self.tree.leaves {
            let second = &self.cells[self.tree.child(node, 1)];
            let is_second =
                [point[0] >= second.x, point[1] >= second.y][usize::from(self.tree[node].axis & 1)];
            node = self.tree.child(node, usize::from(is_second));
        }
        node
    }
}

/// A point beyond one of a cell's sides, and not far from it.
#[inline]
fn point_around(cell: &Block, random: &mut Random) -> [f64; 2] {
    let bits = random.bits();
    let [along, beyond] = [8, 32].map(|shift| f64::from((bits >> shift) as u16) / 65_536.0);
    let beyond = beyond * REACH * (cell.width + cell.height);
    let outside =
        |start: f64, length: f64| if bits & 1 == 0 { start - beyond } else { start + length + beyond };
    match bits & 2 {
        0 => [outside(cell.x, cell.width), cell.y + along * cell.height],
        _ => [cell.x + along * cell.width, outside(cell.y, cell.height)],
    }
}

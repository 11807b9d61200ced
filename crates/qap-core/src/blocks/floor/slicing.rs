//! The layout that a slicing tree gives, kept up to date as changes to the tree are tried.

use super::{
    cells::{fixed_within, halves, share_among},
    tree::Tree,
};
use crate::{
    Simd,
    blocks::{block::Block, breaches::Breaches, plant::Plant},
    kernel::{FlowRows, Travel},
};

#[derive(Clone)]
pub(in crate::blocks) struct Slicing<'a> {
    pub plant: &'a Plant,
    pub tree: Tree,
    /// Where each department would like to be, if its cell leaves it a choice.
    pub aims: Vec<[f64; 2]>,
    /// For each node.
    pub cells: Vec<Block>,
    /// For each department, the fixed ones too.
    pub blocks: Vec<Block>,
    /// For each department that may move, how far it is from fitting its cell. Then come the rules on distances.
    pub breaches: Breaches,
    /// Without the prices, in the units of the plant's links.
    pub cost: f64,
    /// Its unit of length is the plant's typical side.
    travel: Travel<'a>,
    /// What a trial would change: the cell of each node that it reached, and those nodes.
    new_cells: Vec<Block>,
    reached: Reached,
    new_blocks: Vec<Block>,
    /// The fixed blocks within the cell at hand.
    inside: Vec<Block>,
}

/// The nodes that a trial has reached. Whether a node is a leaf cannot be predicted, so it is added without a branch.
#[derive(Clone)]
struct Reached {
    /// The inner nodes, and the leaves.
    lists: [Vec<u32>; 2],
    /// How much of each list is in use.
    counts: [usize; 2],
}

impl Reached {
    #[inline]
    fn add(&mut self, node: u32, is_leaf: bool) {
        let Self { lists: [inner, leaves], counts: [inner_count, leaf_count] } = self;
        (inner[*inner_count], leaves[*leaf_count]) = (node, node);
        (*inner_count, *leaf_count) =
            (*inner_count + usize::from(!is_leaf), *leaf_count + usize::from(is_leaf));
    }

    #[inline]
    fn nodes(&self, are_leaves: bool) -> impl Iterator<Item = usize> {
        self.lists[usize::from(are_leaves)][..self.counts[usize::from(are_leaves)]]
            .iter()
            .map(|&node| node as usize)
    }
}

impl<'a> Slicing<'a> {
    pub fn new(plant: &'a Plant, rows: &'a FlowRows, tree: Tree, aims: Vec<[f64; 2]>, simd: Simd) -> Self {
        let (rules, cells) = (plant.free + plant.spacings.len(), vec![plant.floor; tree.len()]);
        let blocks = [vec![Block::default(); plant.free], plant.fixed.clone()].concat();
        let mut slicing = Self {
            plant,
            aims,
            new_cells: cells.clone(),
            cells,
            new_blocks: blocks.clone(),
            blocks,
            breaches: Breaches::new(rules),
            cost: 0.0,
            travel: Travel::new(rows, plant.is_euclidean, simd),
            reached: Reached { lists: [(); 2].map(|()| vec![0; tree.leaves + 1]), counts: [0; 2] },
            tree,
            inside: Vec::new(),
        };
        for (department, block) in (plant.free..).zip(&plant.fixed) {
            slicing.travel.try_move(department, block.centre().map(|at| (at / plant.side) as f32));
        }
        slicing.try_from(slicing.tree.root(), plant.floor, f64::INFINITY, f64::INFINITY);
        slicing.cost = plant.travel(|department| slicing.blocks[department].centre())[0];
        slicing
    }

    /// Cuts up the cell of a node again, after changes below it. Keeps them if they add less than `threshold` to the cost
    /// with its prices, and otherwise takes them back. If the shapes alone add as much as `hopeless`, it skips the travel.
    #[inline]
    pub fn try_from(&mut self, node: usize, cell: Block, threshold: f64, hopeless: f64) -> Option<()> {
        self.cut(node, cell);
        let change = self.place(hopeless).and_then(|priced| {
            let (priced, per_side) = (priced + self.check_distances(), 1.0 / self.plant.side);
            for department in self.reached.nodes(true).filter(|&leaf| leaf < self.plant.free) {
                self.travel.try_move(
                    department,
                    self.new_blocks[department].centre().map(|at| (at * per_side) as f32),
                );
            }
            let travel = f64::from(self.travel.change()) * self.plant.side;
            let is_taken = travel + priced < threshold;
            self.travel.settle(is_taken);
            is_taken.then(|| self.keep(travel))
        });
        if change.is_none() {
            self.tree.undo();
            // Rules on distances also read the new blocks of departments that a trial does not reach.
            if !self.plant.spacings.is_empty() {
                self.new_blocks.copy_from_slice(&self.blocks);
            }
        }
        change
    }

    /// Goes breadth first, so that the processor can work on several cuts at once.
    #[inline]
    fn cut(&mut self, top: usize, cell: Block) {
        let Self { plant, tree, new_cells, reached, inside, .. } = self;
        (new_cells[top], reached.counts) = (cell, [0; 2]);
        reached.add(top as u32, top < tree.leaves);
        let mut done = 0;
        while done < reached.counts[0] {
            let node = reached.lists[0][done] as usize;
            let (inner, cell) = (&tree[node], new_cells[node]);
            let [first, second] = inner.children.map(|child| child as usize);
            let mut share = tree[first].weight / (inner.weight + f64::MIN_POSITIVE);
            if !plant.fixed.is_empty() {
                fixed_within(&cell, &plant.fixed, inside);
                share = share_among(inside, &cell, inner.axis.into(), share, inner.snaps);
            }
            [new_cells[first], new_cells[second]] = halves(&cell, inner.axis, share);
            inner.children.iter().for_each(|&child| reached.add(child, (child as usize) < tree.leaves));
            done += 1;
        }
    }

    /// Puts a block into each new cell, and returns what their shapes add in prices, unless that is `hopeless`.
    #[inline]
    fn place(&mut self, hopeless: f64) -> Option<f64> {
        let (plant, mut priced) = (self.plant, 0.0);
        for leaf in self.reached.nodes(true).filter(|&leaf| leaf < plant.free) {
            let (demand, mut room) = (&plant.demands[leaf], self.new_cells[leaf]);
            if !plant.fixed.is_empty() {
                fixed_within(&room, &plant.fixed, &mut self.inside);
                room = demand.room_among(&self.inside, room);
            }
            self.new_blocks[leaf] = room;
            priced += self.breaches.try_amount(leaf, demand.misfit(&room));
        }
        (priced < hopeless).then_some(())?;
        for leaf in self.reached.nodes(true).filter(|&leaf| leaf < plant.free) {
            self.new_blocks[leaf] = plant.demands[leaf].block_in(&self.new_blocks[leaf], self.aims[leaf]);
        }
        Some(priced)
    }

    /// Returns what the rules on distances add in prices.
    #[inline]
    fn check_distances(&mut self) -> f64 {
        let (plant, mut priced) = (self.plant, 0.0);
        for (rule, &([first, second], spacing)) in (plant.free..).zip(&plant.spacings) {
            let distance = plant.distance(self.new_blocks[first].centre(), self.new_blocks[second].centre());
            priced += self.breaches.try_amount(rule, spacing.breach(distance) / plant.side);
        }
        priced
    }

    fn keep(&mut self, travel: f64) {
        self.tree.keep();
        self.cost += travel;
        self.reached
            .nodes(false)
            .chain(self.reached.nodes(true))
            .for_each(|node| self.cells[node] = self.new_cells[node]);
        let placed = || self.reached.nodes(true).filter(|&leaf| leaf < self.plant.free);
        placed().for_each(|department| self.blocks[department] = self.new_blocks[department]);
        placed().chain(self.plant.free..self.breaches.len()).for_each(|rule| self.breaches.keep(rule));
    }
}

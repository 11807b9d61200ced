//! Finds a slicing tree that gives a layout again, or one like it if the layout cannot be sliced.

use super::{cells::fixed_within, tree::Tree};
use crate::blocks::{block::Block, plant::Plant};

/// `blocks` has one for each department that may move. The tree gets so many empty leaves too, without any weight.
pub(super) fn trace(plant: &Plant, blocks: &[Block], empty: usize) -> Tree {
    let mut tracer = Tracer { plant, blocks, tree: Tree::new(plant.free + empty), empty };
    let root = tracer.divide(&mut Vec::from_iter(0..plant.free), plant.floor);
    let mut tree = tracer.tree;
    tree.set_root(root);

    // Where the cuts have left some departments too little, the others give up spare room in proportion.
    let needed: f64 = plant.demands.iter().map(|it| it.size).sum();
    let share = (plant.spare() / (tree[root].weight - needed).max(f64::MIN_POSITIVE)).min(1.0);
    tree.set_weights(|leaf, weight| {
        plant.demands.get(leaf).map_or(0.0, |it| it.size + share * (weight - it.size))
    });
    tree
}

struct Tracer<'a> {
    plant: &'a Plant,
    blocks: &'a [Block],
    tree: Tree,
    empty: usize,
}

impl Tracer<'_> {
    /// Returns the node for these departments.
    fn divide(&mut self, members: &mut [usize], cell: Block) -> usize {
        if let [leaf] = *members {
            let mut inside = Vec::new();
            fixed_within(&cell, &self.plant.fixed, &mut inside);
            let open = cell.area() - inside.iter().map(Block::area).sum::<f64>();
            self.tree.edit(leaf).weight = open.max(self.plant.demands[leaf].size);
            let empty = (leaf..self.empty).step_by(self.plant.free).map(|index| self.plant.free + index);
            return empty.fold(leaf, |node, empty| self.tree.join([node, empty], 0));
        }
        let cuts = [0, 1].map(|axis| self.best_cut(members, &cell, axis));
        let axis = usize::from(cuts[1].0 < cuts[0].0);
        let ((_, count, at), [from, to]) = (self.best_cut(members, &cell, axis), cell.span(axis));
        let (before, after) = members.split_at_mut(count);
        let children = [
            self.divide(before, cell.between(axis, from, at)),
            self.divide(after, cell.between(axis, at, to)),
        ];
        self.tree.join(children, axis)
    }

    /// Sorts the members along an axis. Returns how bad the best cut between them is, how many lie before it, and where it is.
    fn best_cut(&self, members: &mut [usize], cell: &Block, axis: usize) -> (f64, usize, f64) {
        members.sort_by(|&a, &b| self.blocks[a].centre()[axis].total_cmp(&self.blocks[b].centre()[axis]));
        let ([from, to], mut end) = (cell.span(axis), f64::MIN);
        let mut starts = Vec::from_iter(members.iter().map(|&member| self.blocks[member].span(axis)[0]));
        (1..starts.len()).rev().for_each(|rank| starts[rank - 1] = starts[rank - 1].min(starts[rank]));
        let cuts = (1..members.len()).map(|count| {
            end = end.max(self.blocks[members[count - 1]].span(axis)[1]);
            let overlap = ((end - starts[count]) / (to - from) - 1e-9).max(0.0);
            // Among clean cuts, an even one keeps the tree shallow, and one across the longer side keeps the cells square.
            let is_across_longer = (cell.width >= cell.height) == (axis == 0);
            let unevenness =
                (count as f64 / members.len() as f64 - 0.5).abs() + if is_across_longer { 0.0 } else { 0.25 };
            let badness = if overlap > 0.0 { 1.0 + overlap + unevenness } else { unevenness };
            (badness, count, end.midpoint(starts[count]).clamp(from, to.max(from)))
        });
        cuts.reduce(|a, b| if b.0 < a.0 { b } else { a }).expect("there are two members")
    }
}

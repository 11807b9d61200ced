//! The depth-first search over the items from some place in their order on.

use super::{limits::Limits, precision::Precision};
use crate::{
    kernel::Lengths,
    model::{Items, Link, Packing, assignment::inverse},
};

/// `go_on` is asked about this often.
const NODES_PER_CHECK: u64 = 1_024;

pub(crate) trait Control {
    /// Takes the nodes so far of one search, and about what share of its tree they have settled.
    fn go_on(&mut self, nodes: u64, share_done: f64) -> bool;
}

pub(crate) trait Leaves {
    /// Infinite until there is a layout.
    fn best_cost(&self) -> f64;

    /// Takes a feasible layout that may be the best, and its rough cost.
    fn visit(&mut self, layout: &[u32], cost: f64);
}

pub(super) struct Tree<'a> {
    items: &'a Items,
    /// For each term.
    lengths: &'a [Lengths],
    precision: Precision,
    /// The item at each depth, and the reverse.
    order: Vec<usize>,
    depths: Vec<usize>,
    /// For each depth, the least cost of the flows among the items from there on.
    bounds: Vec<f64>,
    /// The last earlier location that is interchangeable with each.
    twins: Vec<Option<usize>>,
    /// For each depth, what each later item would pay at each location, given those placed.
    fields: Vec<Vec<f64>>,
    limits: Limits<'a>,
    /// How many items are placed at each location.
    counts: Vec<u32>,
    layout: Vec<u32>,
    nodes: u64,
    share_done: f64,
}

impl<'a> Tree<'a> {
    pub fn new(packing: &'a Packing, lengths: &'a [Lengths], precision: Precision) -> Self {
        let (items, n, m) = (&packing.items, packing.items.len(), packing.locations());
        let mut order = Vec::from_iter(0..n);
        let strength = |item: usize| {
            items.links(item).iter().map(|link| link.sent.abs() + link.received.abs()).sum::<f64>()
        };
        order.sort_by(|&a, &b| {
            strength(b).total_cmp(&strength(a)).then(items.sizes()[b].cmp(&items.sizes()[a]))
        });
        let depths = inverse(&order);
        let are_twins = |a: usize, b: usize| {
            let mirror = |at: usize| {
                if at == a {
                    b
                } else if at == b {
                    a
                } else {
                    at
                }
            };
            let is_alike = |at| {
                [(a, at), (at, a)].iter().all(|&(x, y)| {
                    lengths.iter().all(|it| it.between(x, y) == it.between(mirror(x), mirror(y)))
                })
            };
            packing.limits.iter().all(|limits| limits[a] == limits[b])
                && (0..m).all(is_alike)
                && (0..n).all(|item| items.rent(item, a) == items.rent(item, b))
                && (items.max_moves.is_none()
                    || (0..n).all(|item| items.moves(item, a) == items.moves(item, b)))
        };
        Self {
            items,
            lengths,
            precision,
            order,
            depths,
            bounds: vec![0.0; n + 1],
            twins: (0..m)
                .map(|location| (0..location).rfind(|&earlier| are_twins(earlier, location)))
                .collect(),
            fields: vec![vec![0.0; n * m]; n + 1],
            limits: Limits::new(packing),
            counts: vec![0; m],
            layout: vec![0; n],
            nodes: 0,
            share_done: 0.0,
        }
    }

    /// Takes the least cost that a search from `depth` found.
    pub fn set_bound_from(&mut self, depth: usize, least: f64) {
        self.bounds[depth] = least;
    }

    /// Where that search was not made, each flow of the item at `depth` is taken at its best.
    pub fn extend_bound_to(&mut self, depth: usize) {
        let locations = || 0..self.counts.len();
        let from = |here| {
            let best = |(lengths, link): (&Lengths, &Link)| {
                locations().map(|there| lengths.of_link(link, here, there)).fold(f64::MAX, f64::min)
            };
            later_links(self.items, self.lengths, &self.depths, self.order[depth]).map(best).sum()
        };
        self.bounds[depth] = self.bounds[depth + 1] + locations().map(from).fold(f64::MAX, f64::min);
    }

    /// Counts the rents only if it places every item. Returns the nodes, unless it was given up.
    pub fn search(
        &mut self,
        first: usize,
        control: &mut dyn Control,
        leaves: &mut dyn Leaves,
    ) -> Option<u64> {
        let m = self.counts.len();
        for (cell, paid) in self.fields[first].iter_mut().enumerate() {
            let (item, at) = (self.order[cell / m], cell % m);
            let own = Lengths::paid_alone(self.lengths, self.items, item, at);
            // Facilities that move as one may have a rule on their distance too.
            let is_broken =
                |&(other, rule): &(u32, u32)| other as usize == item && !self.items.holds(rule, at, at);
            let own = if self.items.partners(item).iter().any(is_broken) { f64::INFINITY } else { own };
            *paid = if first == 0 || own.is_infinite() { own } else { 0.0 };
        }
        (self.nodes, self.share_done) = (0, 0.0);
        self.branch(first, 0.0, 1.0, control, leaves).map(|()| self.nodes)
    }

    fn branch(
        &mut self,
        depth: usize,
        cost: f64,
        share: f64,
        control: &mut dyn Control,
        leaves: &mut dyn Leaves,
    ) -> Option<()> {
        let Some(&item) = self.order.get(depth) else {
            leaves.visit(&self.layout, cost);
            self.share_done += share;
            return Some(());
        };
        let m = self.counts.len();
        // Of interchangeable empty locations, only the first is tried.
        let is_open = |&at: &usize| {
            self.limits.has_room(item, at)
                && self.limits.moves_left.is_none_or(|left| self.items.moves(item, at) <= left)
                && self.twins[at].is_none_or(|twin| self.counts[twin] > 0)
        };
        let children = (0..m).filter(is_open).map(|at| (cost + self.fields[depth][depth * m + at], at));
        let mut children = Vec::from_iter(children.filter(|child| child.0.is_finite()));
        children.sort_by(|a, b| a.0.total_cmp(&b.0));
        let share = share / children.len().max(1) as f64;
        self.share_done += if children.is_empty() { share } else { 0.0 };
        for (cost, at) in children {
            self.nodes += 1;
            (!self.nodes.is_multiple_of(NODES_PER_CHECK) || control.go_on(self.nodes, self.share_done))
                .then_some(())?;
            self.limits.add(item, at, 1);
            (self.counts[at], self.layout[item]) = (self.counts[at] + 1, at as u32);
            let bound = cost + self.place(depth, at) + self.bounds[depth + 1];
            let is_finished = if bound.is_finite() && bound <= self.precision.cutoff(leaves.best_cost()) {
                self.branch(depth + 1, cost, share, control, leaves)
            } else {
                self.share_done += share;
                Some(())
            };
            self.limits.add(item, at, -1);
            self.counts[at] -= 1;
            is_finished?;
        }
        Some(())
    }

    /// Fills in the next depth's field, and returns the least that the later items would pay beside those placed.
    fn place(&mut self, depth: usize, location: usize) -> f64 {
        if !self.limits.may_be_met() {
            return f64::INFINITY;
        }
        let (m, item) = (self.counts.len(), self.order[depth]);
        let (before, after) = self.fields.split_at_mut(depth + 1);
        let (field, later) = (&mut after[0], (depth + 1) * m..);
        field[later.clone()].copy_from_slice(&before[depth][later.clone()]);
        for (lengths, link) in later_links(self.items, self.lengths, &self.depths, item) {
            let row = &mut field[self.depths[link.to as usize] * m..][..m];
            let Some((onward, back)) = lengths.rows(location) else {
                row.iter_mut()
                    .enumerate()
                    .for_each(|(there, cell)| *cell += lengths.of_link(link, location, there));
                continue;
            };
            for ((cell, onward), back) in row.iter_mut().zip(onward).zip(back.unwrap_or(onward)) {
                *cell += link.sent * onward + link.received * back;
            }
        }
        for &(other, rule) in self.items.partners(item) {
            let row = &mut field[self.depths[other as usize] * m..][..m];
            (0..m)
                .filter(|&there| !self.items.holds(rule, location, there))
                .for_each(|there| row[there] = f64::INFINITY);
        }
        let rows = field[later].chunks_exact(m).zip(self.order[depth + 1..].iter().copied());
        match self.limits.moves_left {
            None => rows.map(|(row, other)| self.limits.least(other, row)).sum(),
            Some(left) => least_within_cap(self.items, &self.limits, rows, left),
        }
    }
}

/// The links of an item to those that are placed after it, each with the lengths of its term.
fn later_links<'a>(
    items: &'a Items,
    lengths: &'a [Lengths],
    depths: &'a [usize],
    item: usize,
) -> impl Iterator<Item = (&'a Lengths, &'a Link)> {
    let of_terms = items.terms.iter().zip(lengths);
    let links =
        of_terms.flat_map(move |(flows, lengths)| flows.links(item).iter().map(move |link| (lengths, link)));
    links.filter(move |(_, link)| depths[link.to as usize] > depths[item])
}

/// Each item makes the fewest moves that it can, and the moves that are left go to the items that gain the most by one.
fn least_within_cap<'a>(
    items: &Items,
    limits: &Limits,
    rows: impl Iterator<Item = (&'a [f64], usize)>,
    mut left: i64,
) -> f64 {
    let mut costs = Vec::new();
    for (row, item) in rows {
        let open = (0..row.len()).filter(|&at| row[at].is_finite() && limits.has_room(item, at));
        let fewest = open.map(|at| (items.moves(item, at), row[at])).reduce(|a, b| if b < a { b } else { a });
        let Some((moves, staying)) = fewest else { return f64::INFINITY };
        left -= moves;
        costs.push([staying, limits.least(item, row)]);
    }
    costs.sort_unstable_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    if left < 0 {
        f64::INFINITY
    } else {
        (0..).zip(costs).map(|(rank, costs)| costs[usize::from(rank < left)]).sum()
    }
}

//! Grows a layout outward from one node, always placing a node whose best cell is beyond doubt.
//!
//! Where the graph has the pattern of the locations, as a grid has on a mesh, this finds the one arrangement in
//! which everything fits. Annealing would take very long to. On other graphs it gives up within a few nodes.

use std::collections::VecDeque;

use super::likeness::Likeness;
use crate::{
    analysis::Graph,
    engine::SparseSearch,
    kernel::{Cells, Ruler},
};

const NONE: u32 = u32::MAX;
const ATTEMPTS: usize = 200;
/// All attempts together judge at most this many nodes, for each node of the graph.
const WORK_PER_NODE: usize = 12;
/// An attempt ends once its edges cost this many times their ideal, and a few steps more.
const TOLERANCE: f32 = 1.15;

/// An attempt that places this many nodes shows that the graph nearly fits.
const PROMISING: usize = 40;

/// Passes each layout that is completed to `offer`.
pub(super) fn grow<R: Ruler>(
    graph: &Graph,
    cells: &Cells<R>,
    search: &mut SparseSearch,
    mut offer: impl FnMut(Vec<u32>, &mut SparseSearch),
) -> Option<()> {
    let lattice = graph.hidden_lattice(cells.nearest_count(), &|| search.monitor.interrupted());
    let graph = lattice.as_ref().unwrap_or(graph);
    let most_placed = Growth::new(graph, cells, search)?.run(search, &mut offer);
    if (PROMISING..cells.len()).contains(&most_placed) {
        // One stray edge misleads the growth for good.
        let woven = graph
            .on_short_cycles(&|| search.monitor.interrupted())
            .filter(|woven| (graph.ends() * 3 / 4..graph.ends()).contains(&woven.ends()))?;
        Growth::new(&woven, cells, search)?.run(search, &mut offer);
    }
    Some(())
}

struct Growth<'a, R: Ruler> {
    graph: &'a Graph,
    cells: &'a Cells<R>,
    likeness: Likeness,
    cell_of: Vec<u32>,
    occupants: Vec<u32>,
    placed: Vec<u32>,
    /// The cost of the edges so far, less the tolerated multiple of their ideal.
    excess: f32,
    work: usize,
}

impl<'a, R: Ruler> Growth<'a, R> {
    fn new(graph: &'a Graph, cells: &'a Cells<R>, search: &SparseSearch) -> Option<Self> {
        let (likeness, empty) =
            (Likeness::new(graph, cells, &|| search.monitor.interrupted())?, vec![NONE; cells.len()]);
        Some(Self {
            graph,
            cells,
            likeness,
            cell_of: empty.clone(),
            occupants: empty,
            placed: Vec::new(),
            excess: 0.0,
            work: 0,
        })
    }

    /// Returns the most nodes that an attempt placed.
    fn run(
        &mut self,
        search: &mut SparseSearch,
        offer: &mut impl FnMut(Vec<u32>, &mut SparseSearch),
    ) -> usize {
        let (mut by_degree, mut most_placed) = (Vec::from_iter(0..self.graph.nodes() as u32), 0);
        by_degree.sort_by_cached_key(|&node| self.graph.edges(node).len().wrapping_sub(1));
        for attempt in 0..ATTEMPTS {
            if self.work >= WORK_PER_NODE * self.cells.len() + 2_000 || search.monitor.has_stopped() {
                break;
            }
            let seeds = &self.likeness.seeds[attempt % self.likeness.seeds.len()];
            let [node, cell] = seeds.each_ref().map(|list| list[search.random.below(list.len())]);
            if self.attempt(node, cell, &by_degree, search).is_some() {
                offer(self.occupants.clone(), search);
            }
            most_placed = most_placed.max(self.placed.len());
        }
        most_placed
    }

    fn attempt(&mut self, seed: u32, cell: u32, by_degree: &[u32], search: &mut SparseSearch) -> Option<()> {
        for node in self.placed.drain(..) {
            self.occupants[std::mem::replace(&mut self.cell_of[node as usize], NONE) as usize] = NONE;
        }
        self.excess = -3.0 * self.graph.strength(seed) * self.cells.spacing[0];
        // Nodes that have a newly placed neighbour, and nodes that had several best cells.
        let (mut fresh, mut doubtful) = (VecDeque::new(), VecDeque::new());
        let (mut passed_over, mut first_free, mut weights) = (0, 0, Vec::new());
        let mut corners_first = by_degree.iter();
        self.place(seed, cell, &mut fresh, &mut weights);
        while self.placed.len() < self.cells.len() {
            let is_hopeless = self.excess > 0.0 || self.work > 2 * WORK_PER_NODE * self.cells.len() + 2_000;
            (!is_hopeless && (!self.work.is_multiple_of(4_096) || !search.monitor.interrupted()))
                .then_some(())?;
            let Some(node) = fresh.pop_front().or_else(|| doubtful.pop_front()) else {
                // Another piece of the graph begins, at a corner.
                let node = *corners_first.find(|&&node| self.cell_of[node as usize] == NONE)?;
                first_free = self.free_cell_after(first_free);
                let alike =
                    self.likeness.cells_like(node).find(|&cell| self.occupants[cell as usize] == NONE);
                self.place(node, alike.unwrap_or(first_free), &mut fresh, &mut weights);
                continue;
            };
            if self.cell_of[node as usize] == NONE {
                let (cell, is_certain) = self.best_cell(node, search);
                if is_certain || passed_over > doubtful.len() + fresh.len() {
                    self.place(node, cell, &mut fresh, &mut weights);
                    passed_over = 0;
                } else {
                    doubtful.push_back(node);
                    passed_over += 1;
                }
            }
        }
        Some(())
    }

    /// The cheapest free cell near a placed neighbour, and whether no other is as good.
    fn best_cell(&mut self, node: u32, search: &mut SparseSearch) -> (u32, bool) {
        self.work += 1 + self.graph.edges(node).len() / 16;
        let beside = self.placed_neighbours(node).next().map_or(0, |(cell, _)| cell);
        let (mut best, mut ties) = (((f32::INFINITY, [true; 2]), NONE), 0);
        for cell in
            self.cells.near[beside as usize].into_iter().filter(|&cell| self.occupants[cell as usize] == NONE)
        {
            let rank = (self.cost_at(node, cell), self.likeness.differences(node, cell));
            ties = if rank < best.0 { 1 } else { ties + usize::from(rank == best.0) };
            if rank <= best.0 && search.random.below(ties) == 0 {
                best = (rank, cell);
            }
        }
        if best.1 == NONE { (self.free_cell_after(beside), false) } else { (best.1, ties == 1) }
    }

    fn place(&mut self, node: u32, cell: u32, fresh: &mut VecDeque<u32>, weights: &mut Vec<f32>) {
        let weight: f32 = self.placed_neighbours(node).map(|(_, weight)| weight).sum();
        if weight != 0.0 {
            let ideal = self.cells.ideal_cost(self.graph, node, weights) * weight / self.graph.strength(node);
            self.excess += self.cost_at(node, cell) - TOLERANCE * ideal.max(0.0)
                + if ideal < 0.0 { f32::INFINITY } else { 0.0 };
        }
        (self.cell_of[node as usize], self.occupants[cell as usize]) = (cell, node);
        self.placed.push(node);
        fresh.extend(
            self.graph
                .edges(node)
                .iter()
                .map(|edge| edge.to)
                .filter(|&other| self.cell_of[other as usize] == NONE),
        );
    }

    /// Their cells, and the weights of their edges.
    fn placed_neighbours(&self, node: u32) -> impl Iterator<Item = (u32, f32)> {
        self.graph
            .edges(node)
            .iter()
            .map(|edge| (self.cell_of[edge.to as usize], edge.weight))
            .filter(|&(cell, _)| cell != NONE)
    }

    fn cost_at(&self, node: u32, cell: u32) -> f32 {
        self.placed_neighbours(node).map(|(other, weight)| weight * self.cells.between(cell, other)).sum()
    }

    fn free_cell_after(&self, cell: u32) -> u32 {
        (cell..self.cells.len() as u32)
            .chain(0..cell)
            .find(|&cell| self.occupants[cell as usize] == NONE)
            .unwrap_or(cell)
    }
}

//! Cuts a graph in two.

use super::{
    halves::{Halves, Score},
    nodes::{ENDS_PER_ITERATION, Nodes},
    straight_cut::straight_cuts,
};
use crate::engine::SparseSearch;

/// A graph of so few nodes is cut without being coarsened, from this many seeds.
const COARSEST: usize = 40;
const SEEDS: usize = 6;
/// Large nodes cannot fill a side exactly, so it may be overloaded by this share of their mean size.
const TOLERANCE: f64 = 0.7;

/// A cut edge costs its weight, and a node on the second side costs its bias.
#[derive(Clone, Copy)]
pub(super) struct Bisection<'a> {
    pub nodes: &'a Nodes,
    pub biases: &'a [f32],
    /// How much each side holds.
    pub limits: [i64; 2],
    /// The size of the smallest node that can end an overload later.
    pub finest_size: i64,
}

/// A score, and whether each node is on the second side.
pub(super) type Cut = (Score, Vec<bool>);

pub(super) fn better(old: Option<Cut>, new: Cut) -> Option<Cut> {
    old.filter(|old| old.0 <= new.0).or(Some(new))
}

impl Bisection<'_> {
    /// Cuts a coarser graph, and improves that cut.
    pub fn by_levels(self, search: &mut SparseSearch) -> Option<Cut> {
        let Some((coarser, clusters)) =
            (self.nodes.len() > COARSEST).then(|| self.nodes.coarser(None, search)).flatten()
        else {
            return self.by_growth(search);
        };
        let (_, sides) =
            Bisection { nodes: &coarser, biases: &clusters.sums(self.biases), ..self }.by_levels(search)?;
        self.improved(self.halves(clusters.inherited(&sides)), None, search)
    }

    /// Improves the best of some straight cuts, if the graph has any.
    pub fn by_straight_cut(self, search: &mut SparseSearch) -> Option<Cut> {
        self.nodes.count_work(6, search)?;
        let share = self.limits[0] as f64 / (self.limits[0] + self.limits[1]).max(1) as f64;
        let first = search.random.below(self.nodes.len()) as u32;
        let cuts = straight_cuts(self.nodes, (share * self.nodes.load() as f64).round() as i64, first);
        let mirrored = |sides: &Vec<bool>| sides.iter().map(|side| !side).collect();
        let mirrors = Vec::from_iter(cuts.iter().filter(|_| self.is_biased()).map(mirrored));
        let best = cuts
            .into_iter()
            .chain(mirrors)
            .map(|sides| self.halves(sides))
            .min_by(|a, b| a.score().1.total_cmp(&b.score().1))?;
        self.improved(best, None, search)
    }

    /// Starts with all nodes on one side. Ending that side's overload then grows the other side, from a random node or
    /// else from where the biases are strongest.
    fn by_growth(self, search: &mut SparseSearch) -> Option<Cut> {
        let (count, mut best) = (self.nodes.len(), None);
        for attempt in 0..SEEDS.min(count.div_ceil(2)) {
            let side = (attempt % 2 == 0) == (self.limits[1] > self.limits[0]);
            let needs_seed =
                self.nodes.load() > self.limits[usize::from(side)] && !(attempt == 0 && self.is_biased());
            let seed = needs_seed.then(|| search.random.below(count) as u32);
            best = better(best, self.improved(self.halves(vec![side; count]), seed, search)?);
        }
        best
    }

    fn is_biased(self) -> bool {
        self.biases.iter().any(|&bias| bias != 0.0)
    }

    fn halves(&self, sides: Vec<bool>) -> Halves<'_> {
        let coarseness = self.nodes.load() / self.nodes.len() as i64 - self.finest_size;
        Halves::new(
            self.nodes,
            self.biases,
            self.limits.map(|limit| limit + (TOLERANCE * coarseness as f64) as i64),
            sides,
        )
    }

    fn improved(self, mut halves: Halves, seed: Option<u32>, search: &mut SparseSearch) -> Option<Cut> {
        halves.improve(seed);
        // A move reads its edges, and keeps the queues in order.
        let (ends, per_move) = (self.nodes.graph.ends(), 24 + 3 * self.nodes.graph.ends() / self.nodes.len());
        search.monitor.count(((ends + halves.moves * per_move) / ENDS_PER_ITERATION) as u64)?;
        Some((halves.score(), halves.sides))
    }
}

//! Divides a graph among the cells of a machine. The graph gets finer as the regions do: each is halved as soon as it has
//! nodes enough, and all borders are annealed after every step. This is deep multilevel partitioning (Gottesbüren,
//! Heuer, Sanders, Schulz and Seemaier, ESA 2021), with distances between the parts.

use super::{
    anneal::{Partition, Run, anneal},
    filling::fill_in_order,
    halving::Halving,
    machine::Regions,
    nodes::{Nodes, room_in},
};
use crate::{algorithms::pace::Effort, engine::SparseSearch};

/// The part of a level's effort that goes to the coarser ones, and how many times as many sweeps the next one makes.
const COARSER_PART: f64 = 0.6;
const COARSER_SWEEPS: f64 = 1.2;
/// Regions are halved on a coarse graph only if it has this many nodes for each.
const NODES_TO_HALVE: usize = 14;
/// To improve a partition, its graph is coarsened while it has more than this many nodes for each region.
const NODES_TO_IMPROVE: usize = 12;
/// The coarse levels settle the whole arrangement and cost little. They are made twice, and the better kept, each time
/// that the graph has shrunk by these factors: first from the finest, and then from the last such level.
const SHRINKAGE: [usize; 2] = [12, 6];
/// The first and the last temperature: for a new partition, and for one that is improved.
const FRESH: [f32; 2] = [0.32, 0.12];
const WARM: [f32; 2] = [0.26, 0.12];
/// Where some regions are further apart than others, a move costs more, and a new partition needs more heat.
const FRESH_IF_UNEQUAL: [f32; 2] = [0.48, 0.22];
/// Spare capacity counts only up to this share of the whole.
const MOST_SPARE: f64 = 0.04;
/// A region leaves up to this part of its spare capacity unused, so that the cuts still to come have some freedom.
const KEPT: f64 = 0.4;
/// With fewer nodes for each region and no room to spare, single moves achieve nothing.
const FEWEST_TO_ANNEAL: usize = 3;

pub(super) struct Division<'a> {
    nodes: &'a Nodes,
    depths: &'a [Regions],
    /// For each depth, how much each region holds, and the load that it should keep to.
    limits: Vec<Vec<i64>>,
    aims: Vec<Vec<i64>>,
    finest_size: i64,
    /// Whether a node can hardly move without another making way.
    pub is_tight: bool,
}

impl<'a> Division<'a> {
    /// `limits` tells how much each cell holds.
    pub fn new(nodes: &'a Nodes, depths: &'a [Regions], limits: &[i64]) -> Self {
        let (load, capacity) = (nodes.load(), limits.iter().map(|&limit| limit as f64).sum::<f64>().max(1.0));
        let is_tight = load as f64 >= capacity || limits.iter().all(|&limit| limit <= 1);
        let limits = Vec::from_iter(depths.iter().map(|regions| {
            Vec::from_iter((0..regions.len()).map(|region| room_in(&limits[regions.cells(region)], load)))
        }));
        let spare = (1.0 - load as f64 / capacity).min(MOST_SPARE);
        let aims = limits.iter().zip((0..depths.len()).rev()).map(|(limits, cuts_to_come)| {
            // If the cells are too small, they share the overload.
            let kept = if spare < 0.0 {
                spare
            } else {
                spare * KEPT * cuts_to_come as f64 / (cuts_to_come + 1) as f64
            };
            limits
                .iter()
                .map(|&limit| if limit == load { load } else { limit - (kept * limit as f64).floor() as i64 })
                .collect()
        });
        let finest_size = nodes.sizes.iter().copied().min().unwrap_or(0);
        Self { nodes, depths, aims: aims.collect(), limits, finest_size, is_tight }
    }

    /// A new partition, whose regions are halved on coarse graphs.
    pub fn deep(&self, effort: Effort, search: &mut SparseSearch) -> Partition {
        let twice_from = self.nodes.len() / SHRINKAGE[0];
        self.completed(self.down_to(self.depths.len() - 1, self.nodes, twice_from, effort, search), search)
    }

    /// A new partition, whose regions are halved on the graph itself. That is slower, but keeps the cuts of a lattice straight.
    pub fn flat(&self, effort: Effort, search: &mut SparseSearch) -> Partition {
        let whole = Partition::whole(self.nodes);
        self.completed(self.halved(self.nodes, whole, self.depths.len() - 1, effort, search), search)
    }

    /// An interrupted search may have left regions that are not single cells, or are overloaded.
    fn completed(&self, partition: Partition, search: &SparseSearch) -> Partition {
        if !search.monitor.interrupted() {
            return partition;
        }
        let (depth, starts) = (self.depths.len() - 1, &self.depths[partition.depth].starts);
        let regions = fill_in_order(&self.nodes.sizes, &partition.regions, starts, &self.limits[depth]);
        Partition { depth, regions, prices: vec![0.0; self.limits[depth].len()], cost: f64::INFINITY }
    }

    /// The first coarser graph with at most `twice_from` nodes is divided twice. If the search is interrupted, this and
    /// [`Self::halved`] return the partition as far as it has come.
    fn down_to(
        &self,
        depth: usize,
        nodes: &Nodes,
        twice_from: usize,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Partition {
        let depth_for = |count: usize| {
            self.depths[..=depth]
                .partition_point(|regions| regions.len() <= count / NODES_TO_HALVE)
                .saturating_sub(1)
        };
        let Some((coarser, clusters)) =
            (depth_for(nodes.len() / 2) > 0).then(|| nodes.coarser(None, search)).flatten()
        else {
            return self.halved(nodes, Partition::whole(nodes), depth, effort, search);
        };
        let (coarser_depth, all) = (depth_for(coarser.len()).max(1), coarser_effort(effort, search));
        let mut partition = if coarser.len() <= twice_from && coarser_depth < depth {
            let twice_from = coarser.len() / SHRINKAGE[1];
            let first =
                self.down_to(coarser_depth, &coarser, twice_from, all.part(0.5, &search.monitor), search);
            match all.is_spent(&search.monitor) || search.monitor.interrupted() {
                false => first.or_better(self.down_to(coarser_depth, &coarser, twice_from, all, search)),
                true => first,
            }
        } else {
            self.down_to(coarser_depth, &coarser, twice_from, all, search)
        };
        partition.regions = clusters.inherited(&partition.regions);
        if search.monitor.interrupted() {
            return partition;
        }
        let own = effort.part(1.0 / (2 * (depth - coarser_depth) + 1) as f64, &search.monitor);
        self.anneal(nodes, &mut partition, self.fresh_temperatures(), own, search);
        self.halved(nodes, partition, depth, effort, search)
    }

    /// Halves the regions of a partition until they reach `depth`, and anneals their borders on the way.
    fn halved(
        &self,
        nodes: &Nodes,
        mut partition: Partition,
        depth: usize,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Partition {
        let tries_straight_cuts = partition.depth == 0 && nodes.len() == self.nodes.len();
        for next in partition.depth + 1..=depth {
            let (regions, finest_size) = ([&self.depths[next - 1], &self.depths[next]], self.finest_size);
            let halving =
                Halving { nodes, regions, aims: &self.aims[next], finest_size, tries_straight_cuts };
            let Some(finer) = halving.of(&partition, search) else { break };
            partition = finer;
            // The first cut has just been improved by itself.
            if next > 1 || next == depth {
                self.anneal(
                    nodes,
                    &mut partition,
                    self.fresh_temperatures(),
                    effort.part(1.0 / (depth + 1 - next) as f64, &search.monitor),
                    search,
                );
            }
        }
        partition
    }

    /// Takes the cell of each node, and ends any overloads.
    pub fn of_cells(&self, regions: Vec<u32>, search: &mut SparseSearch) -> Option<Partition> {
        let depth = self.depths.len() - 1;
        let mut partition =
            Partition { depth, regions, prices: vec![0.0; self.depths[depth].len()], cost: f64::INFINITY };
        self.anneal(self.nodes, &mut partition, WARM, Effort { until: 1.0, sweeps: 0.0 }, search)
            .map(|()| partition)
    }

    /// Anneals a partition again, from coarse to fine. No cluster crosses its borders or those of `other`, so that it
    /// can take over whichever stretches of those are better (Sanders and Schulz, ALENEX 2012). The result may be worse.
    pub fn improved(
        &self,
        partition: &Partition,
        other: &Partition,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Partition> {
        let keys = partition
            .regions
            .iter()
            .zip(&other.regions)
            .map(|(&own, &other)| u64::from(own) << 32 | u64::from(other));
        let mut improved = partition.clone();
        self.improve(self.nodes, &Vec::from_iter(keys), &mut improved, effort, search).map(|()| improved)
    }

    fn improve(
        &self,
        nodes: &Nodes,
        keys: &[u64],
        partition: &mut Partition,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<()> {
        let is_fine = nodes.len() > NODES_TO_IMPROVE * partition.prices.len();
        if let Some((coarser, clusters)) = is_fine.then(|| nodes.coarser(Some(keys), search)).flatten() {
            partition.regions = clusters.of_leaders(&partition.regions);
            self.improve(
                &coarser,
                &clusters.of_leaders(keys),
                partition,
                coarser_effort(effort, search),
                search,
            )?;
            partition.regions = clusters.inherited(&partition.regions);
        }
        self.anneal(nodes, partition, WARM, effort, search)
    }

    fn fresh_temperatures(&self) -> [f32; 2] {
        if self.depths[0].ruler.is_equidistant() { FRESH } else { FRESH_IF_UNEQUAL }
    }

    /// Limits are hard only on the graph itself.
    fn anneal(
        &self,
        nodes: &Nodes,
        partition: &mut Partition,
        temperatures: [f32; 2],
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<()> {
        let (depth, regions) = (partition.depth, &self.depths[partition.depth]);
        let limits = (nodes.len() == self.nodes.len()).then(|| &self.limits[depth][..]);
        let sweeps =
            if self.is_tight && nodes.len() < FEWEST_TO_ANNEAL * regions.len() { 0.0 } else { effort.sweeps };
        anneal(
            nodes,
            regions,
            partition,
            Run { temperatures, aims: &self.aims[depth], limits },
            Effort { sweeps, ..effort },
            search,
        )
    }
}

fn coarser_effort(effort: Effort, search: &SparseSearch) -> Effort {
    Effort { sweeps: COARSER_SWEEPS * effort.sweeps, ..effort.part(COARSER_PART, &search.monitor) }
}

//! One annealing of the borders between regions.

use super::{borders::Borders, machine::Regions, nodes::Nodes};
use crate::{
    algorithms::{
        pace::{BATCH, Effort},
        relief::relieve,
    },
    engine::SparseSearch,
};

/// However late it is, a run has this many sweeps.
const LEAST_SWEEPS: f64 = 4.0;
/// So many visits to a node take about as long as one iteration, and a sweep takes a few besides its own.
const VISITS_PER_ITERATION: usize = 2 * BATCH;
const VISITS_PER_SWEEP: usize = 16;
/// In this last part of a run, overloads become dearer if the limits are hard.
const TAIL: f32 = 0.2;
/// Over that part, the temperature falls by this further share.
const QUENCH: f32 = 0.8;
/// How fast prices follow overloads, summed over a whole run. Faster prices oscillate.
const GAIN_PER_RUN: f32 = 10.0;
/// The least and the greatest such gain for one sweep.
const GAINS: (f32, f32) = (0.05, 0.4);
/// A run with hard limits goes on while the overload, in nodes for each region, is above this and keeps falling.
const SETTLED: f32 = 0.1;
/// It has stopped falling once this many sweeps in a row leave it above `PROGRESS` times its least so far.
const MOST_IDLE_SWEEPS: u32 = 5;
const PROGRESS: f32 = 0.97;
/// An overload of this many nodes in all is left to chains of moves, and does not count here.
const LEFT_TO_CHAINS: f32 = 4.0;

/// The nodes of a graph in the regions of one depth.
#[derive(Clone)]
pub(super) struct Partition {
    pub depth: usize,
    pub regions: Vec<u32>,
    /// What each region charges for a unit of size.
    pub prices: Vec<f32>,
    /// With the payment for overloads. Infinite if it is not known, or if hard limits are broken.
    pub cost: f64,
}

impl Partition {
    pub fn whole(nodes: &Nodes) -> Self {
        Self { depth: 0, regions: vec![0; nodes.len()], prices: vec![0.0], cost: f64::INFINITY }
    }

    pub fn or_better(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    /// The first and the last, as multiples of the cost of a typical uphill move.
    pub temperatures: [f32; 2],
    /// The load above which each region pays.
    pub aims: &'a [i64],
    /// The loads that must not be exceeded in the end, if there are such.
    pub limits: Option<&'a [i64]>,
}

/// Leaves the nodes where they were if that is better. With no sweeps, it only costs the partition and enforces the limits.
pub(super) fn anneal(
    nodes: &Nodes,
    regions: &Regions,
    partition: &mut Partition,
    run: Run,
    effort: Effort,
    search: &mut SparseSearch,
) -> Option<()> {
    nodes.count_work(1, search)?;
    let mut borders = Borders::new(nodes, regions, partition.regions.clone(), &partition.prices, run.aims);
    let (cost, excess) = (borders.cost(), borders.excess().to_vec());
    let was_within = run.limits.is_none_or(|limits| nodes.fit(&partition.regions, limits));
    if effort.sweeps > 0.0 || !was_within {
        cool(&mut borders, run, effort, search)?;
    }
    let [before, after] = match run.limits {
        Some(limits) => {
            let is_within = relieve(&mut borders, &nodes.sizes, limits, &|| search.monitor.interrupted());
            [(cost, was_within), (borders.cost(), is_within)]
                .map(|(cost, is_within)| if is_within { cost } else { f64::INFINITY })
        }
        None => [cost + borders.payment(&excess), borders.cost() + borders.payment(borders.excess())],
    };
    (partition.cost, partition.prices) = (before.min(after), borders.prices());
    if after <= before {
        partition.regions = borders.into_regions();
    }
    Some(())
}

fn cool(borders: &mut Borders, run: Run, effort: Effort, search: &mut SparseSearch) -> Option<()> {
    let ([hot, cold], began) = (run.temperatures, search.monitor.share_used());
    let (mut progress, mut of_budget, mut visits) = (0.0, 0.0, 0);
    let (mut least_overload, mut idle_sweeps) = (f32::INFINITY, 0);
    for sweep in 1_u32.. {
        let tail = ((progress as f32 - 1.0) / TAIL + 1.0).max(0.0);
        if run.limits.is_some() {
            borders.tighten(tail);
        }
        let temperature = (hot + (cold - hot) * progress as f32) * (1.0 - QUENCH * tail);
        visits += VISITS_PER_SWEEP + borders.sweep(temperature, &mut search.random);
        // The clock is too slow to read after every short sweep.
        if visits >= VISITS_PER_ITERATION {
            search.monitor.count((visits / VISITS_PER_ITERATION) as u64)?;
            visits %= VISITS_PER_ITERATION;
            of_budget = if effort.until > began {
                (search.monitor.share_used() - began) / (effort.until - began)
            } else {
                1.0
            };
        }
        if progress >= 1.0 {
            // While overloads are many, sweeps end them far sooner than chains of moves would.
            let overload =
                borders.excess().iter().map(|excess| excess.max(0.0)).sum::<f32>() - LEFT_TO_CHAINS;
            (least_overload, idle_sweeps) = if overload < PROGRESS * least_overload {
                (overload, 0)
            } else {
                (least_overload, idle_sweeps + 1)
            };
            if run.limits.is_none()
                || overload < SETTLED * run.aims.len() as f32
                || idle_sweeps > MOST_IDLE_SWEEPS
            {
                break;
            }
        }
        borders.adjust_prices(if progress < 1.0 {
            (GAIN_PER_RUN * progress as f32 / sweep as f32).clamp(GAINS.0, GAINS.1)
        } else {
            GAINS.1
        });
        let wanted = (f64::from(sweep) / effort.sweeps).max(of_budget);
        progress = wanted.clamp(progress, progress + 1.0 / LEAST_SWEEPS).min(1.0);
    }
    Some(())
}

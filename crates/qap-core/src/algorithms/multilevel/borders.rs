//! Moves across the borders between regions. A node moves alone, and a region that is too full pays for it.
//!
//! The payment is an augmented Lagrangian: the square of the overload, plus a price that rises while the overload lasts.
//! With prices, load can pass through full regions on its way to one with room. Hard limits would block that.

use super::{machine::Regions, nodes::Nodes, savings::Savings};
use crate::{algorithms::relief::Movable, analysis::Graph, engine::Random, kernel::Groups};

/// The payment for an overload of one node once limits are tight, as a multiple of the cost of a typical uphill move.
const TIGHT_PAYMENT: f32 = 0.2;
/// A doubled load pays at least this many times a region's share of the cost. With less, all could fall into one region.
const DOUBLED_LOAD_PAYMENT: f32 = 3.0;
/// How many regions of its neighbours a node may be sent to, to end an overload.
const MOST_TARGETS: usize = 32;

/// Sizes and loads here are multiples of the mean size of a node.
pub(super) struct Borders<'a> {
    groups: Groups<'a>,
    savings: Option<Savings>,
    sizes: Vec<f32>,
    mean_size: f32,
    /// A bit for each node that may move although it is not on a border: it has savings, or no edges.
    unbound: Vec<u64>,
    /// The distance between neighbouring regions, and the cost of a typical uphill move.
    step: f32,
    unit: f32,
    /// A region pays `stiffness · (excess + offset)²`, if that sum is positive. The offset stands for its price.
    excess: Vec<f32>,
    offsets: Vec<f32>,
    stiffness: f32,
    first_stiffness: f32,
}

impl<'a> Borders<'a> {
    /// A region pays for any load above its aim.
    pub fn new(
        nodes: &'a Nodes,
        regions: &'a Regions,
        region_of: Vec<u32>,
        prices: &[f32],
        aims: &[i64],
    ) -> Self {
        let (graph, mean_size, count) = (&nodes.graph, nodes.mean_size(), regions.len() as f32);
        let excess = nodes.rooms(&region_of, aims).into_iter().map(|room| -room as f32 / mean_size).collect();
        let groups = Groups::new(graph, &*regions.ruler, region_of);
        let savings = nodes.savings.as_ref().map(|savings| savings.of_runs(&regions.starts));
        let mut unbound = vec![0; groups.border().len()];
        for node in 0..nodes.len() as u32 {
            let is_unbound = graph.edges(node).is_empty()
                || savings.as_ref().is_some_and(|savings| !savings.of(node).is_empty());
            unbound[node as usize / 64] |= u64::from(is_unbound) << (node % 64);
        }
        // A longer border makes a load swing more by chance, and that should cost little.
        let on_border = groups.border().iter().map(|word| word.count_ones()).sum::<u32>() as f32;
        let (unit, load) = ((typical_rise(graph) * regions.step).max(1e-20), nodes.len() as f32 / count);
        let against_collapse =
            DOUBLED_LOAD_PAYMENT * (groups.cost() as f32 / count).max(0.0) / (load * load + 30.0);
        let stiffness = unit / (4.0 + on_border / count) + against_collapse;
        Self {
            groups,
            savings,
            sizes: nodes.sizes.iter().map(|&size| size as f32 / mean_size).collect(),
            mean_size,
            unbound,
            step: regions.step,
            unit,
            excess,
            offsets: prices.iter().map(|price| price * mean_size / (2.0 * stiffness)).collect(),
            stiffness,
            first_stiffness: stiffness,
        }
    }

    pub fn into_regions(self) -> Vec<u32> {
        self.groups.into_groups()
    }

    /// How far each region's load is above its aim.
    pub fn excess(&self) -> &[f32] {
        &self.excess
    }

    /// The cost of the edges less the savings, without the payment for overloads.
    pub fn cost(&self) -> f64 {
        let saved = |savings: &Savings| {
            (0..).zip(self.groups.of()).map(|(node, &region)| f64::from(savings.at(node, region))).sum()
        };
        self.groups.cost() - self.savings.as_ref().map_or(0.0, saved)
    }

    /// The payment for these excesses, less the payment if every load were exactly at its aim.
    pub fn payment(&self, excess: &[f32]) -> f64 {
        let of_region = |(excess, offset): (&f32, &f32)| f64::from(payment_change(*offset, *excess));
        f64::from(self.stiffness) * excess.iter().zip(&self.offsets).map(of_region).sum::<f64>()
    }

    /// Each region's price for one unit of the nodes' sizes, so that it can pass to a graph of another coarseness.
    pub fn prices(&self) -> Vec<f32> {
        self.offsets.iter().map(|offset| 2.0 * self.stiffness * offset / self.mean_size).collect()
    }

    pub fn adjust_prices(&mut self, gain: f32) {
        self.offsets
            .iter_mut()
            .zip(&self.excess)
            .for_each(|(offset, excess)| *offset = (*offset + gain * excess).max(0.0));
    }

    /// Makes small overloads dear, by a degree from 0 to 1. The prices stay as they are.
    pub fn tighten(&mut self, degree: f32) {
        if degree > 0.0 {
            let stiffness = self.first_stiffness
                * libm::powf((TIGHT_PAYMENT * self.unit / self.first_stiffness).max(1.0), degree);
            self.offsets.iter_mut().for_each(|offset| *offset *= self.stiffness / stiffness);
            self.stiffness = stiffness;
        }
    }

    /// Offers each node on a border one move, and returns how many there were. A temperature of 1 is a typical uphill move.
    pub fn sweep(&mut self, temperature: f32, random: &mut Random) -> usize {
        let (rises, temperature, mut visits) = (Random::exponential_quantiles(), temperature * self.unit, 0);
        for word in 0..self.unbound.len() {
            let mut waiting = self.groups.border()[word] | self.unbound[word];
            visits += waiting.count_ones() as usize;
            while waiting != 0 {
                let (node, bits) = (64 * word as u32 + waiting.trailing_zeros(), random.bits());
                let is_unbound = self.unbound[word] >> (node % 64) & 1 == 1;
                waiting &= waiting - 1;
                let (threshold, ties) =
                    (temperature * rises[Random::quantile_index(bits)], self.groups.ties(node));
                // A cheap estimate of the least that a move costs rules out most nodes without reading their edges.
                if is_unbound
                    || ties.hold.max(0.0) * self.step + self.payment_of_move(node, ties.nearby).min(0.0)
                        <= threshold
                {
                    let target = self.propose(node, is_unbound, bits);
                    if target != self.groups.of()[node as usize]
                        && self.delta(node, target) + self.payment_of_move(node, target) < threshold
                    {
                        self.shift(node, target);
                    }
                }
            }
        }
        visits + self.unbound.len() / 8
    }

    /// Mostly the region of a neighbour or of a saving, and now and then any. That lets a region without a border take a share.
    #[inline]
    fn propose(&self, node: u32, is_unbound: bool, bits: u64) -> u32 {
        let pick = |count: usize| ((u64::from(bits as u32) * count as u64) >> 32) as usize;
        let (edges, of, kind) = (self.groups.graph.edges(node), self.groups.of(), bits >> 32 & 63);
        let listed = self
            .savings
            .as_ref()
            .filter(|_| is_unbound && kind < 32)
            .map_or(&[][..], |savings| savings.of(node));
        if let Some(entry) = listed.get(pick(listed.len())).filter(|entry| entry.weight > 0.0) {
            return entry.to;
        }
        let (before, after) = edges.split_at(pick(edges.len()));
        let mut regions = after.iter().chain(before).map(|edge| of[edge.to as usize]);
        regions
            .find(|&region| region != of[node as usize])
            .filter(|_| kind < 63)
            .unwrap_or_else(|| pick(self.excess.len()) as u32)
    }

    #[inline]
    fn delta(&self, node: u32, target: u32) -> f32 {
        let lost =
            |savings: &Savings| savings.at(node, self.groups.of()[node as usize]) - savings.at(node, target);
        self.groups.delta(node, target) + self.savings.as_ref().map_or(0.0, lost)
    }

    /// What a move would add to the payment.
    #[inline]
    fn payment_of_move(&self, node: u32, target: u32) -> f32 {
        let change = |region: u32, load| {
            payment_change(self.excess[region as usize] + self.offsets[region as usize], load)
        };
        let size = self.sizes[node as usize];
        self.stiffness * (change(target, size) + change(self.groups.of()[node as usize], -size))
    }
}

impl Movable for Borders<'_> {
    fn layout(&self) -> &[u32] {
        self.groups.of()
    }

    fn likely_targets(&self, node: u32, targets: &mut Vec<u32>) {
        let (edges, of) = (self.groups.graph.edges(node), self.groups.of());
        let others =
            edges.iter().map(|edge| of[edge.to as usize]).filter(|&region| region != of[node as usize]);
        let listed = self.savings.iter().flat_map(|savings| savings.of(node)).map(|entry| entry.to);
        targets.extend(others.take(MOST_TARGETS).chain(listed.take(MOST_TARGETS)));
    }

    /// Every move costs a little extra, so that short chains are preferred.
    fn cost_of_move(&self, node: u32, target: u32) -> Option<f32> {
        let offset_change =
            self.offsets[target as usize] - self.offsets[self.groups.of()[node as usize] as usize];
        let priced =
            self.delta(node, target) + 2.0 * self.stiffness * offset_change * self.sizes[node as usize];
        Some(priced.max(0.0) + 0.05 * self.unit)
    }

    #[inline]
    fn shift(&mut self, node: u32, target: u32) {
        self.excess[self.groups.of()[node as usize] as usize] -= self.sizes[node as usize];
        self.excess[target as usize] += self.sizes[node as usize];
        self.groups.shift(node, target);
    }
}

/// How the square of a number's positive part changes when `load` is added to it.
#[inline]
fn payment_change(number: f32, load: f32) -> f32 {
    let [old, new] = [number, number + load].map(|number| if number > 0.0 { number } else { 0.0 });
    (new - old) * (new + old)
}

/// About what a node's move adds to the cut: the geometric mean, over some nodes, of an edge's weight times the root of their number.
fn typical_rise(graph: &Graph) -> f32 {
    let sample = (0..graph.nodes() as u32).step_by(graph.nodes() / 64 + 1);
    let rises = sample
        .map(|node| graph.strength(node) / (graph.edges(node).len() as f32).sqrt())
        .filter(|&rise| rise > 0.0);
    let (sum, count) = rises.fold((0.0, 0), |(sum, count), rise| (sum + libm::logf(rise), count + 1));
    libm::expf(sum / count.max(1) as f32)
}

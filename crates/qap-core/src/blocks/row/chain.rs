//! A row in which one machine slides to another place. Passing a neighbour changes the cost in O(1).

use std::sync::LazyLock;

use crate::{
    blocks::{
        annealing::{Chain, Heat},
        block::Block,
        breaches::Breaches,
        plant::Plant,
    },
    engine::Random,
    kernel::FlowRows,
    model::assignment::inverse,
};

/// A machine looks at least this many places ahead, and each further doubling is half as likely.
const LEAST_REACH: usize = 16;
/// A fixed machine may be off by this share of the row, since its place is a rounded sum.
const ROUNDING: f64 = 1e-10;

/// Random numbers from Gumbel's distribution. The best of some costs, less these times a temperature, is a draw from
/// Boltzmann's distribution.
static NOISE: LazyLock<[f32; 1024]> = LazyLock::new(|| {
    let mut noise = Random::exponential_quantiles().map(|quantile| -libm::logf(quantile));
    Random::new(0).shuffle(&mut noise);
    noise
});

#[derive(Clone)]
pub(in crate::blocks) struct Row<'a> {
    plant: &'a Plant,
    rows: &'a FlowRows<'a>,
    order: Vec<usize>,
    /// For each machine: its flow with the machines to its left, less its flow with those to its right.
    net_flows: Vec<f64>,
    centres: Vec<f64>,
    /// How far each fixed machine is from its place, and then how far each rule on a distance is broken.
    breaches: Breaches,
    cost: f64,
    /// Zeros, to hold one machine's flows where there are no full rows.
    scratch: Vec<f32>,
}

impl<'a> Row<'a> {
    pub fn like(plant: &'a Plant, rows: &'a FlowRows, blocks: &[Block]) -> Self {
        let mut order = Vec::from_iter(0..plant.free);
        order.sort_by(|&a, &b| blocks[a].centre()[0].total_cmp(&blocks[b].centre()[0]));
        Self::new(plant, rows, order)
    }

    pub fn at_random(plant: &'a Plant, rows: &'a FlowRows, random: &mut Random) -> Self {
        let mut order = Vec::from_iter(0..plant.free);
        random.shuffle(&mut order);
        Self::new(plant, rows, order)
    }

    fn new(plant: &'a Plant, rows: &'a FlowRows, order: Vec<usize>) -> Self {
        let (n, breaches) = (order.len(), Breaches::new(plant.pins.len() + plant.spacings.len()));
        let (net_flows, centres, scratch) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
        let mut row = Self { plant, rows, order, net_flows, centres, breaches, cost: 0.0, scratch };
        row.recount();
        let places = inverse(&row.order);
        for (machine, links) in plant.links.iter().enumerate() {
            let signed_flow = |&(other, flow): &(u32, f32)| {
                f64::from(if places[other as usize] < places[machine] { flow } else { -flow })
            };
            row.net_flows[machine] = links.iter().map(signed_flow).sum();
        }
        row.keep_if(f64::INFINITY);
        row
    }

    /// The place within `reach` that the machine at `from` draws from Boltzmann's distribution.
    #[inline]
    fn draw_place(&mut self, from: usize, reach: usize, temperature: f64, bits: u64) -> usize {
        let Self { plant, rows, order, net_flows, scratch, .. } = self;
        let (machine, noise) = (order[from], &*NOISE);
        rows.with_row(machine, scratch, |flows| {
            let (length, mut draw) = (plant.demands[machine].size, bits as usize);
            let mut best = (-temperature * f64::from(noise[draw % 1024]), from);
            let mut pass = |place: usize, sign: f64, (change, net_flow): &mut (f64, f64)| {
                let other = order[place];
                let flow = f64::from(flows[other]);
                *change += plant.demands[other].size * (*net_flow + flow)
                    - length * (sign * net_flows[other] - flow);
                (*net_flow, draw) = (*net_flow + 2.0 * flow, draw.wrapping_add((bits >> 32) as usize | 1));
                let drawn = *change - temperature * f64::from(noise[draw % 1024]);
                if drawn < best.0 {
                    best = (drawn, place);
                }
            };
            let (mut onward, mut back) = ((0.0, net_flows[machine]), (0.0, -net_flows[machine]));
            (from + 1..order.len().min(from + 1 + reach)).for_each(|place| pass(place, 1.0, &mut onward));
            (from.saturating_sub(reach)..from).rev().for_each(|place| pass(place, -1.0, &mut back));
            best.1
        })
    }

    #[inline]
    fn slide(&mut self, mut from: usize, to: usize) {
        let Self { plant, rows, order, net_flows, centres, cost, scratch, .. } = self;
        let (machine, sign) = (order[from], if to > from { 1.0 } else { -1.0 });
        rows.with_row(machine, scratch, |flows| {
            while from != to {
                let next = if to > from { from + 1 } else { from - 1 };
                let (other, flow) = (order[next], f64::from(flows[order[next]]));
                let [own, others] = [machine, other].map(|it| plant.demands[it].size);
                *cost += others * (sign * net_flows[machine] + flow) - own * (sign * net_flows[other] - flow);
                (net_flows[machine], net_flows[other]) =
                    (net_flows[machine] + 2.0 * sign * flow, net_flows[other] - 2.0 * sign * flow);
                (centres[machine], centres[other]) =
                    (centres[machine] + sign * others, centres[other] - sign * own);
                order.swap(from, next);
                from = next;
            }
        });
    }

    /// Keeps the breaches of the row as it is now, if they add less than `threshold` in prices.
    fn keep_if(&mut self, threshold: f64) -> bool {
        let (plant, centres) = (self.plant, &self.centres);
        let off = |&(machine, at): &(usize, f64)| {
            ((centres[machine] - at).abs() - ROUNDING * plant.floor.width).max(0.0)
        };
        let apart =
            plant.spacings.iter().map(|&([a, b], spacing)| spacing.breach((centres[a] - centres[b]).abs()));
        let amounts = plant.pins.iter().map(off).chain(apart).enumerate();
        let is_kept =
            amounts.map(|(rule, amount)| self.breaches.try_amount(rule, amount / plant.side)).sum::<f64>()
                < threshold;
        (0..self.breaches.len()).filter(|_| is_kept).for_each(|rule| self.breaches.keep(rule));
        is_kept
    }

    /// The flows alone would seldom propose what mends a rule, so this slides or exchanges at random.
    fn try_random_move(&mut self, from: usize, reach: usize, threshold: f64, random: &mut Random) {
        let (first, before) = (from.saturating_sub(reach), self.cost);
        let to = first + random.below(self.order.len().min(from + 1 + reach) - first);
        let back = if to > from { to - 1 } else { to + 1 };
        let slides = [(from, to), (back, from)];
        let slides = &slides[..if to != from && random.below(2) == 0 { 2 } else { 1 }];
        slides.iter().for_each(|&(from, to)| self.slide(from, to));
        if !self.keep_if(threshold - (self.cost - before)) {
            slides.iter().rev().for_each(|&(from, to)| self.slide(to, from));
        }
    }
}

impl Chain for Row<'_> {
    fn temperatures(_: f64) -> [f64; 2] {
        [0.2, 0.01]
    }

    fn usual_length(machines: f64) -> f64 {
        100.0 * machines * libm::pow(machines / 50.0, 3.0).max(1.0)
    }

    #[inline]
    fn try_change(&mut self, heat: &Heat, random: &mut Random) {
        let (from, bits) = (random.below(self.order.len()), random.bits());
        let reach = LEAST_REACH << (bits >> 16).trailing_zeros().min(10);
        let threshold =
            heat.temperature * f64::from(Random::exponential_quantiles()[Random::quantile_index(bits)]);
        if self.breaches.len() > 0 && random.below(2) == 0 {
            return self.try_random_move(from, reach, threshold, random);
        }
        let to = self.draw_place(from, reach, heat.temperature, bits);
        if to != from {
            self.slide(from, to);
            if !self.keep_if(threshold + f64::MIN_POSITIVE) {
                self.slide(to, from);
            }
        }
    }

    fn cost(&self) -> f64 {
        self.cost
    }

    fn recount(&mut self) -> f64 {
        self.centres = self.blocks().iter().map(|block| block.centre()[0]).collect();
        let [cost, magnitude] = self.plant.travel(|machine| [self.centres[machine], 0.0]);
        self.cost = cost;
        magnitude
    }

    fn breaches(&mut self) -> &mut Breaches {
        &mut self.breaches
    }

    fn blocks(&self) -> Vec<Block> {
        Block::in_row(&self.order, |machine| self.plant.demands[machine].size)
    }
}

//! A problem of blocks, in the form that its searches take.

use super::{block::Block, site::Site};
use crate::{
    Metric, SparseProblem,
    model::{Spacing, assignment::inverse},
};

/// A department with up to this many equal flows gets the full temperature. With more, they largely cancel.
const FEW_FLOWS: f64 = 4.0;

/// The departments that may move are numbered first. In a row, all count as such.
pub(crate) struct Plant {
    /// In a row, it has no height.
    pub floor: Block,
    /// For each department, its number in the site.
    numbers: Vec<usize>,
    /// What each department that may move needs.
    pub demands: Vec<Demand>,
    /// How many departments may move.
    pub free: usize,
    /// The blocks of the fixed departments, whose numbers begin at `free`.
    pub fixed: Vec<Block>,
    /// In a row: the machines that are fixed, and where their centres must be.
    pub pins: Vec<(usize, f64)>,
    /// For each department, the others that it has flows with, and the sum of both directions. All are divided by one
    /// power of two, so that `f32` holds them.
    pub links: Vec<Vec<(u32, f32)>>,
    pub spacings: Vec<([usize; 2], Spacing)>,
    pub is_euclidean: bool,
    /// The side of a typical department, or its length in a row.
    pub side: f64,
}

/// What a department needs.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Its area, or its length in a row.
    pub size: f64,
    pub least_side: f64,
    /// 1 / `size` and 1 / `least_side`, which spare the inner loop its divisions.
    pub per_size: f64,
    pub per_least_side: f64,
}

impl Plant {
    pub fn new(problem: &SparseProblem, site: &Site) -> Self {
        let (mut plant, flows) = (Self::without_flows(site), problem.flow());
        let own = inverse(&plant.numbers);
        let greatest = flows.entries().fold(f64::MIN_POSITIVE, |most, (.., flow)| flow.abs().max(most));
        let unit = libm::exp2(libm::log2(greatest).floor());
        for (from, to, flow) in flows.entries().filter(|&(from, to, _)| from != to) {
            let back = flows.get(to, from);
            if back == 0.0 || from < to {
                for [here, there] in [[from, to], [to, from]] {
                    plant.links[own[here]].push((own[there] as u32, ((flow + back) / unit) as f32));
                }
            }
        }
        plant.spacings =
            problem.rules.spacings().map(|(pair, spacing)| (pair.map(|it| own[it]), spacing)).collect();
        plant
    }

    pub fn without_flows(site: &Site) -> Self {
        let (all, is_row) = (&site.departments, site.floor.is_none());
        let (mut numbers, staying): (Vec<_>, Vec<_>) =
            (0..all.len()).partition(|&it| is_row || all[it].fixed.is_none());
        let demand = |&number: &usize| {
            let (size, least_side) = (all[number].size, all[number].least_side());
            Demand { size, least_side, per_size: 1.0 / size, per_least_side: 1.0 / least_side }
        };
        let (demands, free) = (Vec::from_iter(numbers.iter().map(demand)), numbers.len());
        let mean = demands.iter().map(|it| it.size).sum::<f64>() / free as f64;
        numbers.extend(&staying);
        Self {
            floor: site.outline(),
            fixed: staying.iter().filter_map(|&number| all[number].fixed).collect(),
            pins: (0..free).filter_map(|it| Some((it, all[numbers[it]].fixed?.centre()[0]))).collect(),
            numbers,
            demands,
            free,
            links: vec![Vec::new(); all.len()],
            spacings: Vec::new(),
            is_euclidean: site.metric == Metric::Euclidean,
            side: if is_row { mean } else { mean.sqrt() },
        }
    }

    pub fn is_row(&self) -> bool {
        self.floor.height == 0.0
    }

    /// Takes blocks in the site's order, and lists them in the plant's.
    pub fn own_order(&self, blocks: &[Block]) -> Vec<Block> {
        self.numbers.iter().map(|&number| blocks[number]).collect()
    }

    /// The reverse of [`Self::own_order`].
    pub fn site_order(&self, blocks: &[Block]) -> Vec<Block> {
        let mut ordered = blocks.to_vec();
        self.numbers.iter().zip(blocks).for_each(|(&number, &block)| ordered[number] = block);
        ordered
    }

    /// The area that neither a fixed block nor a department needs.
    pub fn spare(&self) -> f64 {
        let taken = self.fixed.iter().map(Block::area).chain(self.demands.iter().map(|it| it.size));
        (self.floor.area() - taken.sum::<f64>()).max(0.0)
    }

    #[inline]
    pub fn distance(&self, here: [f64; 2], there: [f64; 2]) -> f64 {
        let [x, y] = [here[0] - there[0], here[1] - there[1]];
        if self.is_euclidean { (x * x + y * y).sqrt() } else { x.abs() + y.abs() }
    }

    /// In the units of the links: the travel, and what it would be if every flow were positive.
    pub fn travel(&self, centre: impl Fn(usize) -> [f64; 2]) -> [f64; 2] {
        let mut sums = [0.0; 2];
        for (department, links) in self.links.iter().enumerate() {
            for &(other, flow) in links.iter().filter(|link| link.0 as usize > department) {
                let cost = f64::from(flow) * self.distance(centre(department), centre(other as usize));
                sums = [sums[0] + cost, sums[1] + cost.abs()];
            }
        }
        sums
    }

    /// About what a move changes, as a share of a department's travel. Many flows pull in all directions, so they
    /// change less.
    pub fn sensitivity(&self) -> f64 {
        let flows = || self.links.iter().flatten().map(|link| f64::from(link.1));
        let (sum, squares) =
            (flows().map(f64::abs).sum::<f64>(), flows().map(|flow| flow * flow).sum::<f64>());
        (FEW_FLOWS * self.links.len() as f64 * squares / (sum * sum)).min(1.0).sqrt()
    }
}

//! Maps a graph onto a machine by dividing both, for any capacities.
//!
//! A *cell* is one location. `descent` goes down the tiers of a hierarchy, `tier` searches for the best partition in each
//! group, and `division` makes one partition.

mod anneal;
mod bisection;
mod borders;
mod descent;
mod division;
mod filling;
mod finish;
mod halves;
mod halving;
mod machine;
mod nodes;
mod savings;
mod straight_cut;
mod tier;

pub(super) use finish::Finish;
pub(super) use nodes::Nodes;
pub(super) use savings::Savings;
pub(super) use tier::Experience;
use wide::f32x4;

use super::{pace::Effort, space::Geometry};
use crate::{
    analysis::places_of,
    engine::{Report, SparseSearch},
    kernel::{Euclidean, GroupPoints, Interrupted, Manhattan, Tree},
};
use descent::Descent;
use division::Division;
use machine::Regions;
use tier::{Task, Tier};

/// Each round is this many times as long as all before it, and the last is stretched to end with the budget.
const GROWTH: f64 = 3.0;
/// The first round hurries so as to end by this share of the budget.
const FIRST_ROUND: f64 = 0.9;
/// This and the next three are multiples of the time that the first round took.
/// No round begins with less than this left.
const SHORTEST_ROUND: f64 = 0.1;
/// A round that is no longer than this makes no new partition, and only finishes the last one again.
const SHORTEST_WITH_DESCENT: f64 = 1.5;
/// The time that is held back from the descent, and from the finish, for work that cannot be hurried, such as costing
/// the result.
const RESERVE_OF_DESCENT: f64 = 0.3;
const RESERVE_OF_FINISH: f64 = 0.05;
/// The most sweeps of a round's finish.
const MOST_SWEEPS: f64 = 30_000.0;

/// What the quickest partition has shown.
#[derive(Clone, Copy)]
pub(super) struct FirstRound {
    /// The part of the edges' weight that runs between cells.
    pub cut_share: f64,
    /// The part of the budget that it took.
    pub share_used: f64,
}

/// What the threads share.
pub(super) struct Multilevel {
    nodes: Nodes,
    /// A hierarchy has a tier for each of its levels, from the top. Any other machine has one.
    tiers: Vec<Tier>,
    /// For a hierarchy: every cell as a region of its own, with the true distances across all tiers.
    whole: Option<Regions>,
    /// Cells are numbered here so that each region is a run. These are their limits, and the caller's numbers for them.
    limits: Vec<i64>,
    cells: Vec<u32>,
}

impl Multilevel {
    /// `limits` tells how much each cell holds. There must be two or more.
    pub fn new(
        mut nodes: Nodes,
        geometry: &Geometry,
        limits: &[i64],
        interrupted: Interrupted,
    ) -> Option<Self> {
        let mut whole = None;
        let (cells, tiers) = match geometry {
            Geometry::Manhattan(ruler, points) => {
                let (halved, open) = (
                    machine::HalvedPoints::new(points, interrupted)?,
                    Manhattan(f32x4::splat(f32::INFINITY)),
                );
                let is_torus = ruler.0.to_array() != open.0.to_array();
                let views = [&open, ruler].into_iter().take(1 + usize::from(is_torus));
                let views = views.map(|view| halved.measured([view, ruler])).collect();
                (halved.order, vec![Tier::single(views)])
            }
            Geometry::Euclidean(points) => {
                let halved = machine::HalvedPoints::new(points, interrupted)?;
                let views = vec![halved.measured([&Euclidean; 2])];
                (halved.order, vec![Tier::single(views)])
            }
            Geometry::Table(table) => {
                let (order, depths) = machine::of_table(table, interrupted)?;
                (order, vec![Tier::single(vec![depths])])
            }
            Geometry::Tree(levels) => {
                let ((ruler, points), count) = (Tree::new(levels), limits.len() as u32);
                whole = Some(Regions::new((0..=count).collect(), Box::new(GroupPoints(ruler, points))));
                ((0..count).collect(), Tier::of_tree(levels))
            }
        };
        nodes.savings = nodes.savings.map(|savings| savings.renumbered(&places_of(&cells)));
        Some(Self {
            nodes,
            tiers,
            whole,
            limits: cells.iter().map(|&cell| limits[cell as usize]).collect(),
            cells,
        })
    }

    /// Searches in rounds until `share` of the budget is used. The first is as quick as it can be, and each later one
    /// goes on from the last. The search gives up if the first two rounds find nothing that honours the rules.
    ///
    /// Every thread must call it, and end its search if it returns `None`.
    pub fn run(
        &self,
        share: impl FnOnce(FirstRound) -> f64,
        finish: Finish,
        search: &mut SparseSearch,
    ) -> Option<()> {
        let end_round = |cells: &[u32], effort, search: &mut SparseSearch| {
            let mut cells = self.callers_numbers(cells);
            let cost = finish.run(&mut cells, effort, search)?;
            let reports = search.monitor.meet(cost, self.own_numbers(&cells));
            let (best, used) = (
                Report::best_of(&reports),
                reports.iter().map(|report| report.share_used).fold(0.0, f64::max),
            );
            (!search.monitor.has_stopped()).then(|| (best.values.clone(), best.cost, used))
        };
        let (mut descent, began) =
            (Descent::new(&self.tiers, &self.limits), search.monitor.meet(0.0, Vec::new())[0].share_used);
        let (mut cells, mut least_cost, mut used) =
            end_round(&descent.run(&self.nodes, None, FIRST_ROUND, search)?, None, search)?;
        let quickest = (used - began).max(1e-6);
        let until = share(FirstRound { cut_share: self.nodes.cut_share(&cells), share_used: quickest });
        while used + SHORTEST_ROUND * quickest < until {
            let (spent, left) = ((used - began).max(quickest), until - used);
            let length = if left < GROWTH * (GROWTH + 1.0) * spent { left } else { GROWTH * spent };
            if length > SHORTEST_WITH_DESCENT * quickest {
                let until = used + (length - RESERVE_OF_DESCENT * quickest) * (1.0 - finish.part);
                cells = descent.run(&self.nodes, Some(&cells), until, search)?;
            }
            let (effort, cost) = (
                Effort { until: used + length - RESERVE_OF_FINISH * quickest, sweeps: MOST_SWEEPS },
                least_cost,
            );
            (cells, least_cost, used) = end_round(&cells, Some(effort), search)?;
            least_cost = least_cost.min(cost);
            if least_cost.is_infinite() {
                break;
            }
        }
        Some(())
    }

    /// The cell of each node on a machine that is no hierarchy, by this thread alone.
    pub fn lay_out(
        &self,
        experience: &mut Experience,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Vec<u32>> {
        let (began, quickest) =
            (search.monitor.share_used(), Some(experience.least_share).filter(|&share| share > 0.0));
        let until = if quickest.is_some() { effort.until } else { 1.0 };
        let found = self.tiers[0].divide(
            Task { nodes: &self.nodes, limits: &self.limits, known: None, until, quickest },
            experience,
            search,
        )?;
        if quickest.is_none() {
            experience.least_share = search.monitor.share_used() - began;
        }
        Some(self.callers_numbers(&found.regions))
    }

    /// Anneals the cell of each node on several levels, with the machine's true distances. The result may be worse.
    pub fn improved(&self, cells: &[u32], effort: Effort, search: &mut SparseSearch) -> Option<Vec<u32>> {
        let regions = self.whole.as_ref().or(self.tiers[0].views[0].last())?;
        let division = Division::new(&self.nodes, std::slice::from_ref(regions), &self.limits);
        let partition = division.of_cells(self.own_numbers(cells), search)?;
        Some(self.callers_numbers(&division.improved(&partition, &partition, effort, search)?.regions))
    }

    fn own_numbers(&self, cells: &[u32]) -> Vec<u32> {
        let places = places_of(&self.cells);
        cells.iter().map(|&cell| places[cell as usize]).collect()
    }

    fn callers_numbers(&self, cells: &[u32]) -> Vec<u32> {
        cells.iter().map(|&cell| self.cells[cell as usize]).collect()
    }
}

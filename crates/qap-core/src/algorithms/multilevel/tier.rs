//! One level of a hierarchy, and the search for the best partition among the parts of one of its groups.

use super::{
    anneal::Partition,
    division::Division,
    machine::{self, Depths},
    nodes::Nodes,
};
use crate::{algorithms::pace::Effort, engine::SparseSearch};

/// The sweeps of each annealing in the quickest partition.
const QUICKEST_SWEEPS: f64 = 20.0;
/// With time for k quickest partitions, the sweeps grow by k to one of these powers, and the rest of the time goes to
/// more attempts. The first is for up to `FEW_PARTS`, where attempts differ most and so more of them pay.
const SWEEP_EXPONENTS: [f64; 2] = [0.4, 0.8];
const FEW_PARTS: usize = 32;
/// An attempt gets this part of the time that is left. The rest is for combining its result with the best so far.
const ATTEMPT_PART: f64 = 0.65;
/// Up to this many nodes, a lattice that fills the machine exactly is first halved without coarsening.
const FLAT_FIRST: usize = 20_000;

pub(super) struct Tier {
    /// The parts, once for each way to measure between them. A torus has two: cut open, which suits a graph that
    /// does not wrap, and closed.
    pub views: Vec<Depths>,
    /// How many cells each part has.
    pub part_size: usize,
    /// About how much of the cost is settled here.
    pub importance: f64,
}

/// A way to make a partition.
#[derive(Clone, Copy, PartialEq)]
struct Style {
    view: usize,
    is_deep: bool,
}

/// What one thread has learnt about a tier.
#[derive(Clone, Default)]
pub(in crate::algorithms) struct Experience {
    /// The share of the budget that the quickest partitions of its groups took in all, once that is known.
    pub(super) least_share: f64,
    /// The style that last did best.
    favourite: Option<Style>,
    attempts: usize,
}

/// One group to be divided among its parts.
pub(super) struct Task<'a> {
    pub nodes: &'a Nodes,
    /// How much each part holds.
    pub limits: &'a [i64],
    /// The part of each node in an earlier partition.
    pub known: Option<Vec<u32>>,
    /// The share of the budget that is used by the end.
    pub until: f64,
    /// The share that the quickest partition takes. While that is not known, only the quickest is made.
    pub quickest: Option<f64>,
}

impl Tier {
    pub fn single(views: Vec<Depths>) -> Self {
        Self { views, part_size: 1, importance: 1.0 }
    }

    /// `levels` has, from the smallest groups up, how many cells each holds and how far apart its parts are.
    pub fn of_tree(levels: &[(usize, f32)]) -> Vec<Self> {
        let tier = |level: usize| {
            let ((size, distance), cells) = (levels[level], levels[levels.len() - 1].0);
            let (part_size, inner_distance) = level.checked_sub(1).map_or((1, 0.0), |below| levels[below]);
            // The cut of a mesh grows about with the root of the number of its parts.
            let importance =
                f64::from((distance - inner_distance).abs() + 1e-6) * ((cells / part_size) as f64).sqrt();
            Self { views: vec![machine::equidistant(size / part_size, distance)], part_size, importance }
        };
        (0..levels.len()).rev().map(tier).collect()
    }

    pub fn parts(&self) -> usize {
        self.views[0].last().map_or(1, |regions| regions.len())
    }

    /// Makes new partitions and combines each with the best, while there is time.
    pub fn divide(
        &self,
        task: Task,
        experience: &mut Experience,
        search: &mut SparseSearch,
    ) -> Option<Partition> {
        let divisions =
            Vec::from_iter(self.views.iter().map(|depths| Division::new(task.nodes, depths, task.limits)));
        let is_flat_first =
            divisions[0].is_tight && task.nodes.len() <= FLAT_FIRST && task.nodes.graph.is_like_a_lattice();
        let first_style = Style { view: 0, is_deep: !is_flat_first };
        let mut least = f64::INFINITY;
        let mut attempt = |effort, search: &mut SparseSearch| {
            let style = experience.next_style(first_style, self.views.len());
            let found = if style.is_deep { Division::deep } else { Division::flat }(
                &divisions[style.view],
                effort,
                search,
            );
            if found.cost < least {
                (least, experience.favourite) = (found.cost, Some(style));
            }
            found
        };
        let until = task.until;
        let Some(quickest) = task.quickest else {
            return Some(attempt(Effort { until, sweeps: QUICKEST_SWEEPS }, search));
        };

        let has_time = |needed: f64, search: &SparseSearch| {
            search.monitor.share_used() + needed < until && !search.monitor.has_stopped()
        };
        let quickest_that_fit = ((until - search.monitor.share_used()) / quickest).clamp(1.0, 1e4);
        let effort = Effort {
            until,
            sweeps: QUICKEST_SWEEPS
                * libm::pow(quickest_that_fit, SWEEP_EXPONENTS[usize::from(self.parts() > FEW_PARTS)]),
        };
        let mut best = match task.known {
            Some(cells) => divisions[0].of_cells(cells, search)?,
            None => attempt(
                Effort { until: until.max(search.monitor.share_used() + 2.0 * quickest), ..effort },
                search,
            ),
        };
        let mut last_share = 0.0_f64;
        while has_time((0.7 * last_share).max(1.5 * quickest), search) {
            let began = search.monitor.share_used();
            let found = attempt(effort.part(ATTEMPT_PART, &search.monitor), search);
            (!search.monitor.interrupted()).then_some(())?;
            let [better, worse] = if found.cost < best.cost { [found, best] } else { [best, found] };
            best = divisions[0].improved(&better, &worse, effort, search)?.or_better(better);
            last_share = search.monitor.share_used() - began;
        }
        if has_time(0.5 * quickest, search) {
            best = divisions[0]
                .improved(&best, &best, Effort { sweeps: 4.0 * effort.sweeps, ..effort }, search)?
                .or_better(best);
        }
        (!search.monitor.interrupted()).then_some(best)
    }
}

impl Experience {
    /// Every third attempt tries another style than the favourite.
    fn next_style(&mut self, first: Style, views: usize) -> Style {
        self.attempts += 1;
        let Some(favourite) = self.favourite else { return first };
        let all = (0..views).flat_map(|view| [true, false].map(|is_deep| Style { view, is_deep }));
        let other = all.filter(|&style| style != favourite).nth(self.attempts / 3 % (2 * views - 1));
        other.filter(|_| self.attempts % 3 == 2).unwrap_or(favourite)
    }
}

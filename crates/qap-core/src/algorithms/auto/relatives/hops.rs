//! In a good layout, sparse flows take the shortest distances, and the others hardly matter. If those others are
//! noise, though, they hide from swaps which way a facility should go. These relatives have hop counts in their place.

use super::relative::Relative;
use crate::{
    Distances, Matrix, Problem, SparseMatrix, SparseProblem,
    algorithms::{SparseAuto, auto::effort::WORK_OF_SPARSE_ITERATION},
    analysis::{Edge, Graph, Hops},
    engine::{Monitor, Random, Search, Shared, SparseSearch, StopRules, rank},
};

/// With more flows than this share of all pairs, the shortest distances cannot take them.
const DENSITY: f64 = 0.25;
/// With more than this many for each facility, the sparse searches are slow.
const DEGREE: f64 = 16.0;
/// The iterations of one attempt, for each facility.
const BUDGET: usize = 4;

/// One with equal flows and one with the true ones, which take turns.
pub(super) struct HopCounts(Vec<SparseProblem>);

impl Relative for HopCounts {
    fn first_work(size: usize) -> f64 {
        (BUDGET * size) as f64 * WORK_OF_SPARSE_ITERATION
    }

    fn of(search: &Search) -> Option<Self> {
        let flows = search.problem.flow().values();
        let is_sparse = flows.iter().filter(|&&flow| flow != 0).count() as f64
            <= (DENSITY * flows.len() as f64).min(DEGREE * search.size() as f64);
        (is_sparse && flows.iter().all(|&flow| flow >= 0)).then(|| relatives_of(search.problem).map(Self))?
    }

    fn work(&self, size: usize) -> f64 {
        Self::first_work(size)
    }

    fn solve(&mut self, search: &mut Search) -> Option<Vec<usize>> {
        self.0.rotate_left(1);
        map(self.0.last()?, (BUDGET * search.size()) as u64, &mut search.random, &search.monitor)
    }
}

/// Links about as many of the nearest pairs of locations as there are flows, and counts the hops over those.
fn relatives_of(problem: &Problem) -> Option<Vec<SparseProblem>> {
    let (n, flow, distance) = (problem.size(), problem.flow(), problem.distance());
    let pairs = || (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
    let flows = Vec::from_iter(
        pairs().map(|(i, j)| (i, j, (flow[(i, j)] + flow[(j, i)]) as f64)).filter(|entry| entry.2 > 0.0),
    );
    let length = |l: usize, m: usize| distance[(l, m)] + distance[(m, l)];
    let mut lengths = Vec::from_iter(pairs().map(|(l, m)| length(l, m)));
    // A few flows more than there are links must not bring in the whole next length.
    let longest = *lengths.select_nth_unstable(flows.len().checked_sub(1)? * 9 / 10).1;
    let links = Graph::from_lists((0..n).map(|l| {
        (0..n).filter(move |&m| m != l && length(l, m) <= longest).map(|m| Edge { to: m as u32, weight: 1.0 })
    }));
    (links.ends() <= 8 * flows.len()).then_some(())?;

    let (mut hops, mut table) = (Hops::new(n), vec![n.isqrt() as f64 + 2.0; n * n]);
    for (l, row) in table.chunks_mut(n).enumerate() {
        hops.clear();
        hops.extend(&links, l as u32, |_| true);
        hops.reached.iter().for_each(|&m| row[m as usize] = hops.to(m).into());
    }
    let distances = Distances::table(Matrix::new(n, n, table).ok()?).ok()?;
    let equal = SparseMatrix::new(n, n, flows.iter().map(|&(i, j, _)| (i, j, 1.0)));
    [equal, SparseMatrix::new(n, n, flows)]
        .into_iter()
        .map(|flow| SparseProblem::new(flow.ok()?, distances.clone()).ok())
        .collect()
}

/// Runs the sparse searches on a relative, unless interrupted.
fn map(problem: &SparseProblem, budget: u64, random: &mut Random, monitor: &Monitor) -> Option<Vec<usize>> {
    let bound = rank(problem.bound());
    let is_optimal = |cost, _: &[usize]| cost <= bound;
    let shared = Shared::new(
        StopRules { iterations: Some(budget), target: Some(&is_optimal), ..monitor.side_rules() },
        1,
    );
    let mut side =
        SparseSearch { problem, random: Random::new(random.bits()), monitor: Monitor::new(&shared, 0, None) };
    side.offer(&mut Vec::from_iter(0..problem.locations()));
    SparseAuto::new(problem, &|| monitor.interrupted())?.run(&mut side);
    Some(side.monitor.finish().assignment)
}

//! Matches two large sparse graphs: grows a match from seeds, grows it again from its best part, and anneals it.

mod annealing;
mod candidates;
mod graph;
mod graphs;
mod growth;
mod layout;
mod partial;
mod seeds;
mod signature;
#[cfg(test)]
mod tests;

use annealing::{Cooling, anneal};
use graphs::Graphs;
use growth::Growth;
use layout::Layout;
use partial::PartialMatch;

use crate::{SparseMatrix, SparseProblem, engine::SparseSearch, kernel::Interrupted};

/// A start that keeps this share of the links is taken for a rough match, and improved first.
const ROUGH_MATCH: f64 = 0.2;
/// The seeds of the first round. Wrong ones do little harm, since the right ones grow faster.
const SEEDS: usize = 16;
/// How much signatures count in the first round. Later rounds vary it.
const STRICTNESS: f32 = 3.0;
/// The swaps that follow each growth.
const DESCENT: Cooling = Cooling { temperature: 0.0, sweeps: 4 };
/// Growing again goes on while it keeps this much more of the links.
const PROGRESS: f64 = 0.002;

pub(crate) struct Matching(Graphs);

impl Matching {
    pub fn new(problem: &SparseProblem, edges: &SparseMatrix, interrupted: Interrupted) -> Option<Self> {
        Graphs::new(problem, edges, interrupted).map(Self)
    }

    pub fn run(&self, search: &mut SparseSearch) -> Option<()> {
        let graphs = &self.0;
        let mut steps =
            Steps { graphs, problem: search.problem, growth: Growth::new(graphs), strictness: STRICTNESS };
        if !graphs.attract {
            return steps.anneal_alone(search);
        }
        let given = search.monitor.best().to_vec();
        let start = Layout::new(graphs, search.problem, &given, &mut search.monitor)?;
        if start.share_kept() > ROUGH_MATCH {
            steps.regrow(start, search)?;
        } else {
            search.offer(&mut PartialMatch::new(graphs.size()).completed(graphs));
        }
        let likely = seeds::by_signature(graphs, search)?;
        for round in 1.. {
            let mut seeds = likely[..SEEDS.min(likely.len())].to_vec();
            if round > 1 || !search.monitor.is_first_thread() {
                seeds = seeds::draw(&likely, SEEDS, &mut search.random);
                steps.strictness = STRICTNESS * (0.3 + 2.0 * search.random.unit() as f32);
            }
            let fresh = steps.grow(&seeds, search)?;
            steps.regrow(fresh, search)?;

            let cooling = Cooling::of_round(round, &mut search.random);
            let annealed = steps.anneal(search.monitor.best().to_vec(), cooling, search)?;
            steps.regrow(annealed, search)?;
        }
        Some(())
    }
}

/// Each step offers what it has reached, even if the search must stop on the way.
struct Steps<'a> {
    graphs: &'a Graphs,
    problem: &'a SparseProblem,
    growth: Growth<'a>,
    strictness: f32,
}

impl<'a> Steps<'a> {
    fn grow(&mut self, seeds: &[(usize, usize)], search: &mut SparseSearch) -> Option<Layout<'a>> {
        let assignment = self.growth.grow(seeds, self.strictness, search);
        self.anneal(assignment, DESCENT, search)
    }

    /// Grows again from the best pairs, for as long as that helps. It frees the nodes that wrong seeds took.
    fn regrow(&mut self, mut layout: Layout<'a>, search: &mut SparseSearch) -> Option<()> {
        loop {
            let share = 0.1 + 0.6 * search.random.unit();
            let seeds = seeds::best_supported(self.graphs, &layout, share, search)?;
            let to_beat = layout.share_kept() + PROGRESS;
            layout = self.grow(&seeds, search)?;
            if layout.share_kept() < to_beat {
                return Some(());
            }
        }
    }

    fn anneal_alone(&self, search: &mut SparseSearch) -> Option<()> {
        (0..).try_for_each(|round| {
            self.anneal(
                search.monitor.best().to_vec(),
                Cooling { sweeps: 4 * DESCENT.sweeps, ..DESCENT },
                search,
            )?;
            let cooling = Cooling::of_round(round, &mut search.random);
            self.anneal(search.monitor.best().to_vec(), cooling, search).map(drop)
        })
    }

    fn anneal(
        &self,
        mut assignment: Vec<usize>,
        cooling: Cooling,
        search: &mut SparseSearch,
    ) -> Option<Layout<'a>> {
        self.problem.rules.placements.repair(&mut assignment).ok()?;
        let layout = Layout::new(self.graphs, self.problem, &assignment, &mut search.monitor).and_then(
            |mut layout| {
                let finished = anneal(self.graphs, &mut layout, cooling, search);
                assignment.copy_from_slice(layout.assignment());
                finished.map(|()| layout)
            },
        );
        search.offer(&mut assignment);
        layout
    }
}

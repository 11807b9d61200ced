//! One annealing run of a few chains, which is fitted to a stretch of the budget.
//!
//! Time is best spent where layouts begin to freeze, and that temperature differs between problems. So the temperature
//! is steered by the share of the facilities that are in the same place after each short stretch of the run, a *window*.
//! The chain with the highest costs is now and then replaced by a copy of the best, and the chains grow fewer.

use std::mem;

use super::effort::table_anneals_faster;
use crate::{
    algorithms::{
        metropolis::Chain,
        tempering::{Ladder, TemperingSearch},
    },
    engine::Search,
    kernel::Layout,
};

/// A window's share of the run.
const WINDOW: f64 = 0.003;
/// Over this last share of the run, the temperature falls to zero.
const QUENCH: f64 = 0.05;
/// The share of the facilities that should be in the same place after a window, at the start of the run and at its end.
const IN_PLACE: [f64; 2] = [0.08, 0.8];
/// The first height on tempering's ladder, and the most that it may fall and rise after one window.
const FIRST_HEIGHT: f64 = 0.7;
const FALL: f64 = 0.025;
const RISE: f64 = 0.006;
const MOST_CHAINS: usize = 6;
/// Between these shares of the run, the chains dwindle to one.
const DWINDLING: [f64; 2] = [0.25, 0.9];
/// How often in the run the worst chain becomes a copy of the best.
const COPIES: f64 = 40.0;
/// In ranking the chains, a window counts this much against the next.
const MEMORY: f64 = 0.8;
/// Costs before this share of the run are not its own, since they may be inherited from tempering.
const OWN_FROM: f64 = 0.3;
/// A step sweeps about this many facilities, since it reads the clock.
const FACILITIES_PER_STEP: usize = 2_000;

pub(super) struct LongAnnealing {
    /// The least cost since [`OWN_FROM`].
    pub own_best: i64,
    candidates: Vec<Candidate>,
    first_count: usize,
    is_on_table: bool,
    ladder: Ladder,
    height: f64,
    /// The shares of the budget that are used at its start and at its end.
    span: [f64; 2],
    /// The progress of the run, from 0 to 1, when the window began.
    window_began: f64,
}

struct Candidate {
    chain: Chain<dyn Layout>,
    /// Its assignment when the window began.
    earlier: Vec<usize>,
    /// The sum of its costs after each sweep, weighted by [`MEMORY`].
    recent_costs: f64,
}

impl LongAnnealing {
    /// Takes over tempering's layouts and temperatures, unless that is in the middle of a run or the budget is spent.
    pub fn after(tempering: &TemperingSearch, span: [f64; 2]) -> Option<Self> {
        let (chains, ladder) = tempering.between_runs().filter(|_| span[0] < span[1])?;
        let candidates = Vec::from_iter(chains.iter().take(MOST_CHAINS).map(|chain| Candidate {
            chain: Chain::new(chain.layout.fork()),
            earlier: chain.layout.assignment().to_vec(),
            recent_costs: 0.0,
        }));
        let (first_count, height) = (candidates.len(), FIRST_HEIGHT);
        let own_best = i64::MAX;
        Some(Self {
            own_best,
            candidates,
            first_count,
            is_on_table: false,
            ladder,
            height,
            span,
            window_began: 0.0,
        })
    }

    /// From 0 at the start to 1 at the end, as of the last window.
    pub fn progress(&self) -> f64 {
        self.window_began
    }

    pub fn step(&mut self, search: &mut Search) -> Option<()> {
        let progress = (search.monitor.share_used() - self.span[0]) / (self.span[1] - self.span[0]);
        let temperature = ((1.0 - progress) / QUENCH).clamp(0.0, 1.0) * self.ladder.temperature(self.height);
        let (count, mut activity) = (self.candidates.len(), 0.0);
        let sweeps = FACILITIES_PER_STEP.div_ceil(search.size() * count);
        for Candidate { chain, recent_costs, .. } in &mut self.candidates {
            for _ in 0..sweeps {
                activity += chain.sweep(search, temperature)? / (sweeps * count) as f64;
                *recent_costs += chain.layout.cost() as f64;
            }
            let least = mem::replace(&mut chain.best_cost, i64::MAX);
            if progress > OWN_FROM {
                self.own_best = self.own_best.min(least);
            }
        }
        if progress < self.window_began + WINDOW {
            return Some(());
        }
        self.steer_temperature(progress);
        self.select(progress, search);
        if !self.is_on_table && table_anneals_faster(search, activity)? {
            self.move_to_tables(search)?;
        }
        for Candidate { chain, earlier, recent_costs } in &mut self.candidates {
            earlier.copy_from_slice(chain.layout.assignment());
            *recent_costs *= MEMORY;
        }
        self.window_began = progress;
        Some(())
    }

    fn steer_temperature(&mut self, progress: f64) {
        let in_place = |Candidate { chain, earlier, .. }: &Candidate| {
            let same = chain.layout.assignment().iter().zip(earlier).filter(|(now, then)| now == then);
            same.count() as f64 / earlier.len() as f64
        };
        let mean = self.candidates.iter().map(in_place).sum::<f64>() / self.candidates.len() as f64;
        let excess = mean / (IN_PLACE[0] + (IN_PLACE[1] - IN_PLACE[0]) * progress) - 1.0;
        self.height += if excess < 0.0 { FALL * excess } else { RISE * excess.min(1.0) };
    }

    /// Drops or replaces the chain with the highest recent costs, if that is due.
    fn select(&mut self, progress: f64, search: &Search) {
        self.candidates.sort_by(|a, b| a.recent_costs.total_cmp(&b.recent_costs));
        let left = ((DWINDLING[1] - progress) / (DWINDLING[1] - DWINDLING[0])).clamp(0.0, 1.0);
        self.candidates.truncate(libm::pow(self.first_count as f64, left).ceil() as usize);
        let is_due = (COPIES * progress).floor() > (COPIES * self.window_began).floor();
        if is_due && let [best, .., worst] = &mut self.candidates[..] {
            worst.chain.layout.move_to(best.chain.layout.assignment(), &|| search.monitor.interrupted());
            worst.recent_costs = best.recent_costs;
        }
    }

    fn move_to_tables(&mut self, search: &Search) -> Option<()> {
        for Candidate { chain, .. } in &mut self.candidates {
            chain.layout =
                search.kernel.swap_table(chain.layout.assignment(), &|| search.monitor.interrupted())?;
        }
        self.is_on_table = true;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Matrix, Problem, Simd,
        analysis::Kinds,
        engine::{Monitor, Random, Shared, StopRules},
        kernel::Kernel,
    };

    /// After de Carvalho and Rahmann (GCB 2006): random strings of bits go on a grid, and neighbours should differ little.
    fn microarray(side: usize, random: &mut Random) -> Problem {
        let (n, strings) = (side * side, Vec::from_iter((0..side * side).map(|_| random.bits())));
        let steps = |i: usize, j: usize| (i % side).abs_diff(j % side) + (i / side).abs_diff(j / side);
        let differences = Matrix::from_fn(n, n, |k, l| i64::from((strings[k] ^ strings[l]).count_ones()));
        Problem::new(Matrix::from_fn(n, n, |i, j| i64::from(steps(i, j) == 1)), differences).unwrap()
    }

    /// Tempering runs for this share of the budget, and a long annealing for the rest.
    fn least_cost(seed: u64, share_of_tempering: f64) -> i64 {
        let problem = &microarray(10, &mut Random::new(seed));
        let shared = Shared::new(StopRules { iterations: Some(4_000_000), ..StopRules::default() }, 1);
        let (kinds, monitor) = (&Kinds::distinct(problem.size()), Monitor::new(&shared, 0, None));
        let kernel = &Kernel::new(problem, kinds, Simd::detect().unwrap());
        let mut search = Search { problem, kinds, kernel, random: Random::new(seed), monitor };
        let run = |search: &mut Search| -> Option<()> {
            let mut tempering = TemperingSearch::new(search)?;
            while search.monitor.share_used() <= share_of_tempering {
                tempering.step(search)?;
            }
            let mut annealing = LongAnnealing::after(&tempering, [share_of_tempering, 1.0]).unwrap();
            loop {
                annealing.step(search)?;
            }
        };
        run(&mut search);
        assert_eq!(problem.cost(search.monitor.best()), Ok(search.monitor.best_cost()));
        search.monitor.best_cost()
    }

    #[test]
    fn it_beats_tempering_on_microarrays() {
        let total = |share| (1..=4).map(|seed| least_cost(seed, share)).sum::<i64>();
        assert!(total(0.15) < total(1.0));
    }
}

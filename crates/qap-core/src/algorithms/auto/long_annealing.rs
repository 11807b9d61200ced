//! One annealing run of a few chains, which lasts to the end of the budget.
//!
//! Time is best spent where layouts begin to freeze, and that temperature differs between problems. So the temperature
//! is steered by the share of the facilities that are in the same place after each short stretch of the run, a *window*.
//! The chain with the highest costs is now and then replaced by a copy of the best, and the chains grow fewer.

use super::effort::table_anneals_faster;
use crate::{
    algorithms::{
        metropolis::Chain,
        tempering::{Ladder, TemperingSearch},
    },
    engine::Search,
    kernel::Layout,
};

/// The run ends at this share of the budget, so that the budget does not cut it short.
const END: f64 = 0.995;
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
/// A step sweeps about this many facilities, since it reads the clock.
const FACILITIES_PER_STEP: usize = 2_000;

pub(super) struct LongAnnealing {
    candidates: Vec<Candidate>,
    first_count: usize,
    is_on_table: bool,
    ladder: Ladder,
    height: f64,
    /// The share of the budget that was used when the run began.
    began: f64,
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
    pub fn after(tempering: &TemperingSearch, search: &Search) -> Option<Self> {
        let (chains, ladder) = tempering.between_runs()?;
        let began = Some(search.monitor.share_used()).filter(|&used| used < END)?;
        let candidates = Vec::from_iter(chains.iter().take(MOST_CHAINS).map(|chain| Candidate {
            chain: Chain::new(chain.layout.fork()),
            earlier: chain.layout.assignment().to_vec(),
            recent_costs: 0.0,
        }));
        let (first_count, height) = (candidates.len(), FIRST_HEIGHT);
        Some(Self { candidates, first_count, is_on_table: false, ladder, height, began, window_began: 0.0 })
    }

    pub fn best_cost(&self) -> i64 {
        self.candidates.iter().map(|candidate| candidate.chain.best_cost).fold(i64::MAX, i64::min)
    }

    pub fn is_past_half(&self) -> bool {
        self.window_began > 0.5
    }

    pub fn step(&mut self, search: &mut Search) -> Option<()> {
        let progress = (search.monitor.share_used() - self.began) / (END - self.began);
        let temperature = ((1.0 - progress) / QUENCH).clamp(0.0, 1.0) * self.ladder.temperature(self.height);
        let (count, mut activity) = (self.candidates.len(), 0.0);
        let sweeps = FACILITIES_PER_STEP.div_ceil(search.size() * count);
        for Candidate { chain, recent_costs, .. } in &mut self.candidates {
            for _ in 0..sweeps {
                activity += chain.sweep(search, temperature)? / (sweeps * count) as f64;
                *recent_costs += chain.layout.cost() as f64;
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

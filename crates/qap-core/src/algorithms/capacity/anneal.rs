//! One annealing run. Feedback sets its prices, and may set its temperature, so no scale of the problem need be known.

use super::{
    chain::{Chain, Tally},
    instance::Instance,
};
use crate::{algorithms::pace::Effort, engine::SparseSearch};

/// The steps in one iteration.
const BATCH: usize = 64;
/// The feedback acts in rounds: once for each sweep over the items, but not more often than every so many steps.
const SHORTEST_ROUND: usize = 128;
/// At the end, this share of the moves go uphill, and about this many locations are overloaded.
const LAST_CLIMBING: f64 = 0.002;
const LAST_OVERLOADS: f64 = 0.25;
/// The last part of a run, in which the temperature falls to zero and prices only rise.
const QUENCH: f64 = 0.03;
/// Over a whole run, the feedback can change the temperature's logarithm by this much.
const LOG_TEMPERATURE_RANGE: f64 = 30.0;
/// The least and the greatest share by which one round may change the temperature.
const TEMPERATURE_STEPS: (f64, f64) = (0.025, 0.5);
/// Prices change this many times as fast as the temperature.
const PRICE_STEPS_PER_STEP: f64 = 1.7;
/// The running cost is added up afresh once in this many rounds.
const ROUNDS_PER_RECOUNT: u64 = 64;
/// An offer may cost the whole layout exactly, so at least this many rounds lie between two.
const ROUNDS_PER_OFFER: u64 = 32;

/// What the feedback aims at when a run begins.
#[derive(Clone, Copy)]
pub(super) struct Heat {
    /// The share of the moves tried that go uphill.
    pub climbing: f64,
    /// The share of the time for which each location is overloaded.
    pub overloaded: f64,
}

/// A layout, and its cost if it is feasible, or else infinity.
#[derive(Clone)]
pub(super) struct Find {
    pub layout: Vec<u32>,
    pub cost: f64,
}

/// How far a run has come, at the end of a round.
pub(super) struct Round {
    pub number: u64,
    /// From 0 to 1.
    pub progress: f64,
    /// The share by which feedback may change a temperature in this round.
    step: f64,
    tally: Tally,
}

impl Round {
    /// A value that falls geometrically over the run.
    pub fn between(&self, first: f64, last: f64) -> f64 {
        first * libm::pow(last.min(first) / first, self.progress)
    }
}

impl Heat {
    /// Anneals at the temperatures that make ever fewer moves go uphill.
    pub fn anneal(
        self,
        chain: &mut Chain,
        instance: Option<Instance>,
        effort: Effort,
        search: &mut SparseSearch,
    ) -> Option<Find> {
        let typical = chain.typical_change(&mut search.random);
        chain.set_prices(typical);
        let cool = |_: &mut Chain, round: &Round, temperature: f64| {
            let wanted = f64::from(round.tally.tried) * round.between(self.climbing, LAST_CLIMBING);
            let error = ((wanted - f64::from(round.tally.climbed)) / wanted.max(1.0)).max(-1.0);
            // The first temperature is a guess, so the first steps are long.
            temperature * (1.0 + error * round.step.max(2.0 / (round.number as f64 + 4.0)))
        };
        let temperature = (3.0 * self.climbing - 0.05).max(0.1) * typical;
        Annealing { temperature, overloaded: self.overloaded, instance, effort }.run(chain, cool, search)
    }
}

pub(super) struct Annealing<'a> {
    /// The first temperature.
    pub temperature: f64,
    /// The share of the time for which each location should be overloaded, at first.
    pub overloaded: f64,
    /// Where the best layouts are offered. It is `None` on coarse levels, whose layouts place clusters and not items.
    pub instance: Option<Instance<'a>>,
    pub effort: Effort,
}

impl Annealing<'_> {
    /// After each round, `cool` gives the next temperature for the last one.
    pub fn run(
        self,
        chain: &mut Chain,
        cool: impl Fn(&mut Chain, &Round, f64) -> f64,
        search: &mut SparseSearch,
    ) -> Option<Find> {
        let Self { mut temperature, overloaded, instance, effort } = self;
        let (n, m) = (chain.costs.layout().len(), chain.occupancy.rooms()[0].len());
        let batches = n.max(SHORTEST_ROUND).div_ceil(BATCH);
        let (rounds, first_share) =
            (effort.sweeps * n as f64 / (batches * BATCH) as f64, search.monitor.share_used());
        let (mut progress, mut of_budget, mut offered, mut offered_in) = (0.0, 0.0, f64::INFINITY, 0);
        let mut offer = |chain: &Chain, search: &mut SparseSearch| {
            let (instance, best) = instance.zip(chain.best()).filter(|_| chain.best_cost < offered)?;
            offered = chain.best_cost;
            instance.offer(best, offered, search);
            Some(())
        };
        for number in 1_u64.. {
            let mut tally = Tally::default();
            let quench = ((1.0_f64 - progress) / QUENCH - 1.0).clamp(0.0, 1.0);
            for _ in 0..batches {
                if search.monitor.next_iteration().is_none() {
                    offer(chain, search);
                    return None;
                }
                chain.steps(BATCH, temperature * quench, &mut search.random, &mut tally);
            }
            // The clock is too slow to read in every short round.
            if number % 16 == 0 || batches > 16 {
                of_budget =
                    (search.monitor.share_used() - first_share) / (effort.until - first_share).max(1e-9);
            }
            progress = (number as f64 / rounds).max(of_budget).max(progress);
            if progress >= 1.0 {
                break;
            }

            let round = Round {
                number,
                progress,
                step: (LOG_TEMPERATURE_RANGE * progress / number as f64)
                    .clamp(TEMPERATURE_STEPS.0, TEMPERATURE_STEPS.1),
                tally,
            };
            let share = round.between(overloaded, LAST_OVERLOADS / m as f64) * quench;
            chain.adjust_prices(share, round.step * PRICE_STEPS_PER_STEP);
            temperature = cool(chain, &round, temperature).clamp(1e-300, 1e290);
            if number % ROUNDS_PER_RECOUNT == 0 {
                chain.recount();
            }
            if number >= offered_in + ROUNDS_PER_OFFER && offer(chain, search).is_some() {
                offered_in = number;
            }
        }
        offer(chain, search);
        Some(Find { layout: chain.best().unwrap_or(chain.costs.layout()).to_vec(), cost: chain.best_cost })
    }
}

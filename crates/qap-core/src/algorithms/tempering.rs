//! Parallel tempering on the field, after annealing runs that find its temperatures.

use super::metropolis::Chain;
use crate::engine::{Method, Search};

/// The activity, in swaps taken per facility and sweep, at the ends of the ladder.
const HOT: f64 = 2.0;
const COLD: f64 = 0.05;
/// The longest annealing run, in sweeps per facility.
const ANNEALING: usize = 16;
const REPLICAS: usize = 10;
const SWEEPS_PER_EXCHANGE: usize = 3;

/// Parallel tempering. It calibrates its own ladder of temperatures.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Tempering {}

impl Method for Tempering {
    fn run(&self, search: &mut Search) -> Option<()> {
        let mut tempering = TemperingSearch::new(search)?;
        loop {
            tempering.step(search)?;
        }
    }
}

/// A geometric scale of temperatures, with its bottom at height 0 and its top at height 1.
#[derive(Clone, Copy)]
pub(super) struct Ladder {
    bottom: f64,
    top: f64,
}

impl Ladder {
    pub fn temperature(self, height: f64) -> f64 {
        self.bottom * libm::pow(self.top / self.bottom, height)
    }
}

/// Begins as one chain, annealed for twice as many sweeps each time: on a large problem, that is
/// the best use of a short budget. Its last result then starts every replica.
pub(super) struct TemperingSearch {
    /// From cold to hot.
    replicas: Vec<Chain>,
    ladder: Ladder,
    /// The length of the current annealing run, and its sweeps so far.
    length: usize,
    swept: usize,
    exchanges: usize,
}

impl TemperingSearch {
    pub fn new(search: &mut Search) -> Option<Self> {
        let mut chain = Chain::new(search.field()?);
        chain.descend(search)?;
        let top = chain.small_rise(search) / 2.0;
        Some(Self {
            replicas: vec![chain],
            ladder: Ladder { bottom: top / 5.0, top },
            length: 8,
            swept: 0,
            exchanges: 0,
        })
    }

    pub fn best_cost(&self) -> i64 {
        self.replicas.iter().map(|chain| chain.best_cost).fold(i64::MAX, i64::min)
    }

    /// Its chains, from cold to hot, and its temperatures, unless an annealing run is under way.
    pub fn between_runs(&self) -> Option<(&[Chain], Ladder)> {
        (self.swept == 0).then_some((&self.replicas, self.ladder))
    }

    /// One sweep of annealing, or one round of tempering.
    pub fn step(&mut self, search: &mut Search) -> Option<()> {
        // Deltas are 64-bit integers, so nothing changes outside these limits.
        self.ladder.top = self.ladder.top.clamp(0.2, 1e18);
        self.ladder.bottom = self.ladder.bottom.clamp(0.1, self.ladder.top / 1.5);
        if self.length <= ANNEALING * search.size() { self.anneal(search) } else { self.temper(search) }
    }

    fn anneal(&mut self, search: &mut Search) -> Option<()> {
        let height = 1.0 - self.swept as f64 / (self.length - 1) as f64;
        let temperature = self.ladder.temperature(height);
        let activity = self.replicas[0].sweep(search, temperature)?;
        // The first and last tenths of a run stand for the ends of the ladder.
        let gain = 4.0 / self.length as f64;
        match height {
            0.9.. => self.ladder.top *= nudge(activity, HOT, gain),
            ..0.1 => self.ladder.bottom *= nudge(activity, COLD, gain),
            _ => {}
        }
        self.swept += 1;
        if self.swept == self.length {
            self.replicas[0].descend(search)?;
            (self.length, self.swept) = (2 * self.length, 0);
        }
        Some(())
    }

    fn temper(&mut self, search: &mut Search) -> Option<()> {
        while self.replicas.len() < REPLICAS {
            self.replicas.push(Chain::new(self.replicas[0].layout.fork()));
        }
        let temperatures: [_; REPLICAS] =
            std::array::from_fn(|rung| self.ladder.temperature(rung as f64 / (REPLICAS - 1) as f64));
        let mut activities = [0.0; REPLICAS];
        for (rung, chain) in self.replicas.iter_mut().enumerate() {
            for _ in 0..SWEEPS_PER_EXCHANGE {
                activities[rung] += chain.sweep(search, temperatures[rung])? / SWEEPS_PER_EXCHANGE as f64;
            }
        }
        for cold in (self.exchanges % 2..REPLICAS - 1).step_by(2) {
            let saving = self.replicas[cold].layout.cost() - self.replicas[cold + 1].layout.cost();
            let exponent = saving as f64 * (temperatures[cold].recip() - temperatures[cold + 1].recip());
            if search.random.unit() < libm::exp(exponent) {
                self.replicas.swap(cold, cold + 1);
            }
        }
        self.exchanges += 1;
        self.ladder.bottom *= nudge(activities[0], COLD, 0.002);
        self.ladder.top *= nudge(activities[REPLICAS - 1], HOT, 0.002);
        Some(())
    }
}

/// The factor that moves a temperature toward the wanted activity.
fn nudge(activity: f64, wanted: f64, gain: f64) -> f64 {
    libm::exp(gain * (1.0 - activity / wanted).max(-1.5))
}

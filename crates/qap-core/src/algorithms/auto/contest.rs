//! Divides the effort between annealing and the memetic search, by the costs that each has found for its effort.
//!
//! The threads of a team must divide their effort alike to keep pace, so they tell each other what bears on it.

use crate::engine::{Message, Search, Topic};

/// The least and the greatest share of the search whose best cost is higher.
const TRAILING_SHARE: [f64; 2] = [0.05, 0.65];
/// The memetic search is slow to start, so it keeps more than that when it trails.
const LEAST_MEMETIC_SHARE: f64 = 0.2;
/// Annealing's greatest share once it has gone on from a layout that a relative found. Its low costs may then be inherited.
const WITH_HEAD_START: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) enum Part {
    Tempering,
    LongAnnealing,
    Memetic,
}

pub(super) struct Contest {
    /// How much of the budget annealing uses for the same effort as the memetic search.
    price_of_annealing: f64,
    /// Annealing's share of the effort.
    share: f64,
    has_head_start: bool,
    /// The least cost that the team's long annealings have found by themselves.
    long_best: i64,
    long_effort: f64,
    owed_to_annealing: f64,
    tempering: Record,
    memetic: Record,
}

/// One search's effort so far, and each cost that was its best, with its effort until then.
#[derive(Default)]
struct Record {
    effort: f64,
    bests: Vec<(i64, f64)>,
}

impl Record {
    fn best(&self) -> i64 {
        self.bests.last().map_or(i64::MAX, |best| best.0)
    }

    fn note(&mut self, cost: i64) {
        if cost < self.best() {
            self.bests.push((cost, self.effort));
        }
    }

    /// The effort that this search took to reach the other's best cost, over the other's effort, if it has reached it.
    fn effort_to_match(&self, other: &Self) -> Option<f64> {
        let (_, effort) = self.bests.get(self.bests.partition_point(|best| best.0 > other.best()))?;
        Some(effort / other.effort.max(1.0))
    }
}

impl Contest {
    /// A tabu step takes as long as several iterations of annealing, but a budget of iterations counts both alike.
    pub fn new(search: &Search, iterations_per_tabu_step: f64) -> Self {
        Self {
            price_of_annealing: if search.monitor.has_iteration_budget() {
                iterations_per_tabu_step
            } else {
                1.0
            },
            share: 0.0,
            has_head_start: false,
            long_best: i64::MAX,
            long_effort: 0.0,
            owed_to_annealing: 0.0,
            tempering: Record::default(),
            memetic: Record::default(),
        }
    }

    /// Takes note of the best costs of tempering, of a long annealing and of the memetic search.
    pub fn note(&mut self, search: &Search, [tempering, long, memetic]: [i64; 3]) {
        self.tempering.note(least_in_team(search, Topic::TemperingCost, tempering, self.tempering.best()));
        self.long_best = least_in_team(search, Topic::LongAnnealingCost, long, self.long_best);
        // A team shares its population already.
        self.memetic.note(memetic);
        self.has_head_start |= !search.monitor.receive(Topic::HeadStart).is_empty();
    }

    pub fn note_head_start(&mut self, search: &Search) {
        self.has_head_start = true;
        search.monitor.send(Topic::HeadStart, Message::default);
    }

    /// The share of the budget that tempering has earned. Whichever of it and the memetic search is behind gets little if
    /// the other reached its cost with less effort, and much if it is behind only for lack of effort.
    pub fn earned_share(&self) -> f64 {
        let trailing = |ratio: f64| (ratio / 2.0).clamp(TRAILING_SHARE[0], TRAILING_SHARE[1]);
        match self.memetic.effort_to_match(&self.tempering) {
            Some(ratio) => trailing(ratio / self.price_of_annealing),
            None => {
                let ratio = self.tempering.effort_to_match(&self.memetic).unwrap_or(1.0);
                1.0 - trailing(ratio * self.price_of_annealing).max(LEAST_MEMETIC_SHARE)
            }
        }
    }

    /// Gives annealing this share of the budget, or less after a head start.
    pub fn give_annealing(&mut self, share: f64) {
        let share = if self.has_head_start { share.min(WITH_HEAD_START) } else { share };
        self.share = share / (share + (1.0 - share) * self.price_of_annealing);
    }

    /// The cost of the long annealings, if it is below those of tempering and the memetic search.
    pub fn lead_of_long_annealing(&self) -> Option<i64> {
        (self.long_best < self.tempering.best().min(self.memetic.best())).then_some(self.long_best)
    }

    pub fn has_memetic_overtaken(&self) -> bool {
        self.memetic.best() < self.long_best
    }

    pub fn has_long_annealing_beaten(&self, cost: i64) -> bool {
        self.long_best < cost
    }

    pub fn effort(&self) -> f64 {
        self.tempering.effort + self.long_effort + self.memetic.effort
    }

    pub fn is_annealings_turn(&self) -> bool {
        self.owed_to_annealing > 0.0
    }

    pub fn charge(&mut self, part: Part, effort: f64) {
        let (total, owed) = match part {
            Part::Tempering => (&mut self.tempering.effort, self.share - 1.0),
            Part::LongAnnealing => (&mut self.long_effort, self.share - 1.0),
            Part::Memetic => (&mut self.memetic.effort, self.share),
        };
        *total += effort;
        self.owed_to_annealing += effort * owed;
    }
}

/// Tells the team of a cost that is below the `known` least, and returns the least that is known now.
fn least_in_team(search: &Search, topic: Topic, own: i64, known: i64) -> i64 {
    if own < known {
        search.monitor.send(topic, || Message { cost: own, ..Message::default() });
    }
    search.monitor.receive(topic).into_iter().map(|message| message.cost).fold(own.min(known), i64::min)
}

//! Divides the effort between annealing and the memetic search, by the costs that each has found for its effort.

use crate::engine::{Message, Search, Topic};

/// The range of the share of the search that has the higher cost.
const CHASING: [f64; 2] = [0.05, 0.6];

/// Effort is counted in tabu steps.
#[derive(Default)]
pub(super) struct Contest {
    /// Annealing's share of the effort.
    share: f64,
    owed_to_annealing: f64,
    annealing: Record,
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
    /// Sets the shares from the best cost of each search. The one that is behind gets little if the other reached its
    /// cost with less effort, and much if it is behind only for lack of effort.
    pub fn compare(&mut self, search: &Search, annealing: i64, memetic: i64) {
        // A team's threads must divide their effort alike to keep pace. They share their population already.
        if annealing < self.annealing.best() {
            search.monitor.send(Topic::LeastCost, || Message { cost: annealing, ..Message::default() });
        }
        let heard = search.monitor.receive(Topic::LeastCost).into_iter().map(|message| message.cost);
        self.annealing.note(heard.fold(annealing, i64::min));
        self.memetic.note(memetic);
        let chasing = |ratio: f64| (ratio / 2.0).clamp(CHASING[0], CHASING[1]);
        self.share = match self.memetic.effort_to_match(&self.annealing) {
            Some(ratio) => chasing(ratio),
            None => 1.0 - self.annealing.effort_to_match(&self.memetic).map_or(0.5, chasing),
        };
    }

    pub fn favours_annealing(&self) -> bool {
        self.share > 0.5
    }

    pub fn effort(&self) -> f64 {
        self.annealing.effort + self.memetic.effort
    }

    pub fn is_annealings_turn(&self) -> bool {
        self.owed_to_annealing > 0.0
    }

    pub fn charge_annealing(&mut self, effort: f64) {
        self.annealing.effort += effort;
        self.owed_to_annealing -= effort * (1.0 - self.share);
    }

    pub fn charge_memetic(&mut self, effort: f64) {
        self.memetic.effort += effort;
        self.owed_to_annealing += effort * self.share;
    }
}

//! Divides the effort between annealing and the memetic search, by the costs that each has found for its effort.
//!
//! The threads of a team must divide their effort alike to keep pace, so they tell each other what bears on it.

use crate::engine::{Message, Search, Topic};

/// The range of the share of the search that has the higher cost.
const CHASING: [f64; 2] = [0.05, 0.65];
/// The most that annealing gets once it has been given another search's find, after which its costs say little of it.
const WITH_HEAD_START: f64 = 0.5;
/// The most that a long annealing gets if it has brought nothing by the time that it should have.
const FAILING: f64 = 0.25;

/// Effort is counted in tabu steps.
pub(super) struct Contest {
    /// What annealing's effort costs against the memetic search's.
    price_of_annealing: f64,
    /// The share of the effort that annealing has earned by its costs.
    earned_share: f64,
    has_head_start: bool,
    /// Whether the long annealing has beaten the earlier annealing, and whether it should have by now.
    has_paid: bool,
    is_overdue: bool,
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

    /// Returns whether the cost is its best.
    fn note(&mut self, cost: i64) -> bool {
        let is_best = cost < self.best();
        self.bests.extend(is_best.then_some((cost, self.effort)));
        is_best
    }

    /// The effort that this search took to reach the other's best cost, over the other's effort, if it has reached it.
    fn effort_to_match(&self, other: &Self) -> Option<f64> {
        let (_, effort) = self.bests.get(self.bests.partition_point(|best| best.0 > other.best()))?;
        Some(effort / other.effort.max(1.0))
    }
}

impl Contest {
    /// A tabu step takes as long as `tabu_step` iterations of annealing, but a budget of iterations counts both alike.
    pub fn new(search: &Search, tabu_step: f64) -> Self {
        Self {
            price_of_annealing: if search.monitor.has_iteration_budget() { tabu_step } else { 1.0 },
            earned_share: 0.0,
            has_head_start: false,
            has_paid: false,
            is_overdue: false,
            owed_to_annealing: 0.0,
            annealing: Record::default(),
            memetic: Record::default(),
        }
    }

    /// Sets the shares from the best cost of each search. The one that is behind gets little if the other reached its
    /// cost with less effort, and much if it is behind only for lack of effort.
    pub fn compare(&mut self, search: &Search, annealing: i64, memetic: i64) {
        self.hear_of_annealing(search, annealing);
        self.memetic.note(memetic);
        (self.has_paid, self.is_overdue) = (false, false);
        let chasing = |ratio: f64| (ratio / 2.0).clamp(CHASING[0], CHASING[1]);
        self.earned_share = match self.memetic.effort_to_match(&self.annealing) {
            Some(ratio) => chasing(ratio / self.price_of_annealing),
            None => {
                let ratio = self.annealing.effort_to_match(&self.memetic).unwrap_or(1.0);
                1.0 - chasing(ratio * self.price_of_annealing)
            }
        };
    }

    /// Stands in for [`Self::compare`] during a long annealing. That shows its worth only late, so it keeps the share
    /// that annealing had earned.
    pub fn wait_for(&mut self, search: &Search, annealing: i64, is_overdue: bool) {
        self.has_paid |= self.hear_of_annealing(search, annealing);
        self.is_overdue = is_overdue;
    }

    pub fn note_head_start(&mut self, search: &Search) {
        self.has_head_start = true;
        search.monitor.send(Topic::HeadStart, Message::default);
    }

    pub fn is_annealing_ahead(&self) -> bool {
        self.annealing.best() < self.memetic.best()
    }

    pub fn effort(&self) -> f64 {
        self.annealing.effort + self.memetic.effort
    }

    pub fn is_annealings_turn(&self) -> bool {
        self.owed_to_annealing > 0.0
    }

    pub fn charge_annealing(&mut self, effort: f64) {
        self.annealing.effort += effort;
        self.owed_to_annealing -= effort * (1.0 - self.share_of_annealing());
    }

    pub fn charge_memetic(&mut self, effort: f64) {
        self.memetic.effort += effort;
        self.owed_to_annealing += effort * self.share_of_annealing();
    }

    fn share_of_annealing(&self) -> f64 {
        let most = match (self.is_overdue && !self.has_paid, self.has_head_start) {
            (true, _) => FAILING,
            (false, true) => WITH_HEAD_START,
            (false, false) => 1.0,
        };
        self.earned_share.min(most)
    }

    /// Exchanges news with the team, and returns whether its annealing has a new best cost.
    fn hear_of_annealing(&mut self, search: &Search, own_cost: i64) -> bool {
        if own_cost < self.annealing.best() {
            search.monitor.send(Topic::LeastCost, || Message { cost: own_cost, ..Message::default() });
        }
        self.has_head_start |= !search.monitor.receive(Topic::HeadStart).is_empty();
        let heard = search.monitor.receive(Topic::LeastCost).into_iter().map(|message| message.cost);
        self.annealing.note(heard.fold(own_cost, i64::min))
    }
}

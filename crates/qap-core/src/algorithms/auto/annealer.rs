//! Chooses between tempering and long annealings.
//!
//! Tempering gives results at any time. A long annealing is often far better, but must know when the budget ends, and
//! shows its worth only at its own end. So a short one is tried first, and if that finds the best layout of all, another
//! gets the rest of the budget.

use super::{contest::Contest, long_annealing::LongAnnealing};
use crate::{algorithms::tempering::TemperingSearch, engine::Search};

/// The trial begins once this share of the budget is used, and lasts for this share.
const TRIAL_BEGINS: f64 = 0.03;
const TRIAL_LASTS: f64 = 0.13;
/// The last run ends at this share of the budget, so that the budget does not cut it short.
const END: f64 = 0.995;
/// Annealing's share in the trial, in the last run, and in the second half of a last run that has not beaten the trial.
const TRIAL_SHARE: f64 = 0.6;
const LAST_SHARE: f64 = 0.95;
const FAILING_SHARE: f64 = 0.5;

pub(super) struct Annealer {
    tempering: TemperingSearch,
    stage: Stage,
}

enum Stage {
    BeforeTrial,
    Trial(LongAnnealing),
    AfterTrial,
    Last { run: LongAnnealing, to_beat: i64 },
}

impl Annealer {
    pub fn new(tempering: TemperingSearch) -> Self {
        Self { tempering, stage: Stage::BeforeTrial }
    }

    /// Goes on from the best layout, which another search has found.
    pub fn restart(&mut self, search: &mut Search, contest: &mut Contest) -> Option<()> {
        self.tempering = TemperingSearch::new(search)?;
        contest.note_head_start(search);
        if let Stage::Last { .. } = self.stage {
            self.stage = Stage::AfterTrial;
        }
        Some(())
    }

    /// Moves on to the next stage if that is due, and sets the shares.
    pub fn plan(&mut self, search: &Search, contest: &mut Contest, memetic_cost: i64) {
        let long_cost = self.long_annealing().map_or(i64::MAX, |run| run.own_best);
        contest.note(search, [self.tempering.best_cost(), long_cost, memetic_cost]);
        if let Some(next) = self.next_stage(search, contest) {
            self.stage = next;
        }
        match &self.stage {
            Stage::BeforeTrial | Stage::AfterTrial => contest.share_by_results(),
            Stage::Trial(_) => contest.fix_share(TRIAL_SHARE),
            Stage::Last { run, to_beat } => {
                let is_failing = run.progress() > 0.5 && !contest.has_long_annealing_beaten(*to_beat);
                contest.fix_share(if is_failing { FAILING_SHARE } else { LAST_SHARE });
            }
        }
    }

    /// A tabu step takes as long as `tabu_step` iterations of annealing.
    pub fn step(&mut self, search: &mut Search, contest: &mut Contest, tabu_step: f64) -> Option<()> {
        let (before, is_long) = (search.monitor.iterations(), self.long_annealing().is_some());
        match self.long_annealing() {
            Some(run) => run.step(search)?,
            None => self.tempering.step(search)?,
        }
        contest.charge_annealing((search.monitor.iterations() - before) as f64 / tabu_step, is_long);
        Some(())
    }

    fn long_annealing(&mut self) -> Option<&mut LongAnnealing> {
        match &mut self.stage {
            Stage::Trial(run) | Stage::Last { run, .. } => Some(run),
            Stage::BeforeTrial | Stage::AfterTrial => None,
        }
    }

    fn next_stage(&self, search: &Search, contest: &Contest) -> Option<Stage> {
        let run = |from: f64, until: f64| LongAnnealing::after(&self.tempering, [from, until.min(END)]);
        match &self.stage {
            Stage::BeforeTrial => {
                let used = search.monitor.share_of_fixed_budget().filter(|&used| used > TRIAL_BEGINS)?;
                run(used, used + TRIAL_LASTS).map(Stage::Trial)
            }
            Stage::Trial(run) => (run.progress() >= 1.0).then_some(Stage::AfterTrial),
            Stage::AfterTrial => {
                let to_beat = contest.lead_of_long_annealing()?;
                Some(Stage::Last { run: run(search.monitor.share_used(), END)?, to_beat })
            }
            Stage::Last { .. } => None,
        }
    }
}

//! Chooses between tempering and long annealings.
//!
//! Tempering gives results at any time. A long annealing is often far better, but must know when the budget ends, and
//! shows its worth only at its own end. So a short one is tried first, and if that beats the other searches, another
//! gets most of the rest of the budget.

use super::{
    contest::{Contest, Part},
    long_annealing::LongAnnealing,
};
use crate::{algorithms::tempering::TemperingSearch, engine::Search};

/// The trial begins once this share of the budget is used, and lasts for this share.
const TRIAL_BEGINS: f64 = 0.03;
const TRIAL_LASTS: f64 = 0.17;
/// The last run ends at this share of the budget, so that the budget does not cut it short.
const END: f64 = 0.995;
/// Annealing's share in the trial is this multiple of what tempering had earned, up to the greatest share. That leaves the
/// memetic search more, since it gains more from a longer run.
const TRIAL_BONUS: f64 = 2.0;
const GREATEST_TRIAL_SHARE: f64 = 0.4;
/// Its share in the last run, in the second half of one that has not beaten the trial, and while the memetic search leads.
const LAST_SHARE: f64 = 0.9;
const FAILING_SHARE: f64 = 0.5;
const OVERTAKEN_SHARE: f64 = 0.3;

pub(super) struct Annealer {
    tempering: TemperingSearch,
    stage: Stage,
}

enum Stage {
    BeforeTrial,
    Trial { run: LongAnnealing, share: f64 },
    AfterTrial,
    Last { run: LongAnnealing, to_beat: i64 },
}

impl Annealer {
    pub fn new(tempering: TemperingSearch) -> Self {
        Self { tempering, stage: Stage::BeforeTrial }
    }

    /// Goes on from the best layout, which a relative has found. A last run starts again from there.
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
        contest.give_annealing(match &self.stage {
            Stage::BeforeTrial | Stage::AfterTrial => contest.earned_share(),
            Stage::Trial { share, .. } => *share,
            Stage::Last { .. } if contest.has_memetic_overtaken() => OVERTAKEN_SHARE,
            Stage::Last { run, to_beat } => {
                let is_failing = run.progress() > 0.5 && !contest.has_long_annealing_beaten(*to_beat);
                if is_failing { FAILING_SHARE } else { LAST_SHARE }
            }
        });
    }

    /// Returns which part made the step.
    pub fn step(&mut self, search: &mut Search) -> Option<Part> {
        match self.long_annealing() {
            Some(run) => run.step(search).map(|()| Part::LongAnnealing),
            None => self.tempering.step(search).map(|()| Part::Tempering),
        }
    }

    fn long_annealing(&mut self) -> Option<&mut LongAnnealing> {
        match &mut self.stage {
            Stage::Trial { run, .. } | Stage::Last { run, .. } => Some(run),
            Stage::BeforeTrial | Stage::AfterTrial => None,
        }
    }

    fn next_stage(&self, search: &Search, contest: &Contest) -> Option<Stage> {
        let run = |from: f64, until: f64| LongAnnealing::after(&self.tempering, [from, until.min(END)]);
        match &self.stage {
            Stage::BeforeTrial => {
                let used = search.monitor.share_of_fixed_budget().filter(|&used| used > TRIAL_BEGINS)?;
                let share = (TRIAL_BONUS * contest.earned_share()).min(GREATEST_TRIAL_SHARE);
                Some(Stage::Trial { run: run(used, used + TRIAL_LASTS)?, share })
            }
            Stage::Trial { run, .. } => (run.progress() >= 1.0).then_some(Stage::AfterTrial),
            Stage::AfterTrial => {
                let to_beat = contest.lead_of_long_annealing()?;
                Some(Stage::Last { run: run(search.monitor.share_used(), END)?, to_beat })
            }
            Stage::Last { .. } => None,
        }
    }
}

//! Gives branch and bound its part of a solve's budget.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::incumbent::{Allowance, Incumbent};
use crate::{
    MAX_COST, Number,
    engine::Clock,
    exact::{Node, Tree, work_to_relax},
    solve::{deadline::Deadline, job::Job},
};

/// The share of the remaining time that a proof may take.
const TIME_SHARE: f64 = 0.85;
/// With an iteration budget, the work allowed: this much, and this much for each iteration.
const BASE_WORK: f64 = 1e8;
const WORK_PER_ITERATION: f64 = 1e4;
/// After a share of its allowance, a proof is given up if it looks like taking `HOPELESS` allowances. The share is larger
/// where it buys the semidefinite bound.
const TRIAL: f64 = 0.03;
const TRIAL_WITH_RELAXATION: f64 = 0.2;
const HOPELESS: f64 = 8.0;

/// Raises the job's bound, and returns `Some` once its best assignment is proved optimal.
pub(in crate::solve) fn attempt<N: Number>(job: &mut Job<N>) -> Option<()> {
    job.incumbent.as_ref()?;
    let problem = job.reduction.problem.clone();
    let instance = job.instance(&problem);
    let time = job
        .deadline
        .for_search()
        .map(|limit| limit.saturating_sub(job.elapsed()).as_nanos() as f64 * TIME_SHARE);
    let work = job.budget.map(|budget| BASE_WORK + WORK_PER_ITERATION * budget as f64);
    // An iteration budget must give one answer, which threads that race for it would not.
    let threads = if work.is_some() { 1 } else { job.settings.threads };
    let mut share = Share {
        deadline: job.deadline,
        began: Clock::start(),
        time,
        work,
        threads,
        trial: TRIAL_WITH_RELAXATION,
        worked: 0.into(),
    };
    if !work_to_relax(&instance).is_some_and(|work| share.can_afford(work)) {
        share.trial = TRIAL;
    }
    let root = Node::root(&instance, job.bound.unwrap_or(-MAX_COST));
    let incumbent = Incumbent::new(job, &instance, &share);
    let tree = Tree::new(&instance, &incumbent, vec![root], threads);
    tree.explore();
    let state = tree.state();
    job.nodes = state.nodes;
    if share.trial == TRIAL_WITH_RELAXATION {
        job.time_on_relaxations = share.began.elapsed();
    }
    job.raise_bound(&instance, &state.open);
    state.open.is_empty().then_some(())
}

struct Share<'a> {
    deadline: Deadline<'a>,
    began: Clock,
    /// The allowances, in nanoseconds. At least one is there.
    time: Option<f64>,
    work: Option<f64>,
    threads: usize,
    trial: f64,
    worked: AtomicU64,
}

impl Share<'_> {
    /// With an iteration budget, the clock only stops a proof, and never judges it.
    fn allowance(&self) -> f64 {
        self.work.or(self.time).unwrap_or(0.0)
    }
}

impl Allowance for Share<'_> {
    fn allows(&self, work: u64, left: Option<f64>) -> bool {
        let worked = (self.worked.fetch_add(work, Relaxed) + work) as f64;
        let time = self.began.elapsed().as_nanos() as f64 + work as f64;
        let spent = if self.work.is_some() { worked } else { worked.min(time) };
        let is_far = left.is_none_or(|left| left > HOPELESS * self.allowance() * self.threads as f64);
        let is_over =
            self.time.is_some_and(|limit| time > limit) || self.work.is_some_and(|limit| worked > limit);
        !(is_over || is_far && spent > self.trial * self.allowance() || self.deadline.is_cancelled())
    }

    fn can_afford(&self, work: u64) -> bool {
        work as f64 <= self.trial * self.allowance()
    }
}

//! The best assignment of a job, shared by the threads of branch and bound.

use std::sync::{
    Mutex, MutexGuard, PoisonError,
    atomic::{AtomicBool, AtomicI64, Ordering::Relaxed},
};

use crate::{
    Number,
    exact::{Control, Instance},
    solve::job::Job,
};

/// The half of [`Control`] that concerns the budget.
pub(super) trait Allowance: Sync {
    fn allows(&self, work: u64, left: Option<f64>) -> bool;
    fn can_afford(&self, work: u64) -> bool;
}

pub(super) struct Incumbent<'a, 'b, N> {
    job: Mutex<&'a mut Job<'b, N>>,
    allowance: &'a dyn Allowance,
    /// The least reduced cost so far.
    least: AtomicI64,
    /// What is added to that to give the cutoff.
    reach: i64,
    is_on_target: AtomicBool,
}

impl<'a, 'b, N: Number> Incumbent<'a, 'b, N> {
    /// The job must have an assignment.
    pub fn new(job: &'a mut Job<'b, N>, instance: &Instance, allowance: &'a dyn Allowance) -> Self {
        // With rounded numbers, the true optimum may look worse than the best by twice the error.
        // A penalty is no multiple of the step between costs.
        let step = if job.has_layout() { instance.cost_step() } else { 1 };
        let reach = if instance.is_exact { 1 - step } else { 2 * job.reduction.error };
        let least = job
            .incumbent
            .as_ref()
            .expect("a search came first")
            .0
            .min(job.reduction.least_penalised())
            .into();
        Self { job: Mutex::new(job), allowance, least, reach, is_on_target: false.into() }
    }

    pub fn job(&self) -> MutexGuard<'_, &'a mut Job<'b, N>> {
        self.job.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_on_target(&self) -> bool {
        self.is_on_target.load(Relaxed)
    }
}

impl<N: Number> Control for Incumbent<'_, '_, N> {
    fn cutoff(&self) -> i64 {
        self.least.load(Relaxed) + self.reach
    }

    fn offer(&self, cost: i64, assignment: &[usize]) {
        if cost < self.cutoff() {
            let mut job = self.job();
            self.is_on_target.fetch_or(job.meets_target(cost, assignment), Relaxed);
            let now = job.elapsed();
            job.offer(cost, assignment, now);
            self.least.fetch_min(cost, Relaxed);
        }
    }

    fn allows(&self, work: u64, left: Option<f64>) -> bool {
        !self.is_on_target() && self.allowance.allows(work, left)
    }

    fn can_afford(&self, work: u64) -> bool {
        self.allowance.can_afford(work)
    }
}

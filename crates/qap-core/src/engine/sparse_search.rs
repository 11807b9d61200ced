use super::{Monitor, Random};
use crate::SparseProblem;

/// What one thread of an algorithm for sparse problems works with.
pub(crate) struct SparseSearch<'a> {
    pub problem: &'a SparseProblem,
    pub random: Random,
    /// It keeps costs as their [`rank`].
    pub monitor: Monitor<'a>,
}

impl SparseSearch<'_> {
    /// As [`Self::offer`] returned it.
    pub fn best_cost(&self) -> f64 {
        cost_of_rank(self.monitor.best_cost())
    }

    /// Makes an assignment honour the constraints, costs it by the plain formula, and keeps it if it is the
    /// best so far. Returns its cost, negated if the greatest is sought.
    ///
    /// Here an assignment uses every location: facilities without flows are numbered on to fill the spare ones.
    pub fn offer(&mut self, assignment: &mut [usize]) -> f64 {
        if self.problem.rules.placements.repair(assignment).is_err() {
            return f64::INFINITY;
        }
        self.offer_feasible(assignment)
    }

    /// The same for an assignment that honours the constraints already.
    pub fn offer_feasible(&mut self, assignment: &[usize]) -> f64 {
        let cost = self.signed_cost(assignment);
        self.monitor.offer(rank(cost), assignment);
        cost
    }

    /// The cost by the plain formula, negated if the greatest is sought.
    pub fn signed_cost(&self, assignment: &[usize]) -> f64 {
        self.problem.cost_of_valid(assignment) * self.problem.sign()
    }
}

/// An integer that is ordered as the cost is.
pub(crate) fn rank(cost: f64) -> i64 {
    let magnitude = cost.abs().to_bits() as i64;
    if cost < 0.0 { -magnitude } else { magnitude }
}

pub(crate) fn cost_of_rank(rank: i64) -> f64 {
    f64::from_bits(rank.unsigned_abs()).copysign(rank as f64)
}

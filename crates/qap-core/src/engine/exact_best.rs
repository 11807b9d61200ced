//! The best assignment in the true numbers, while a search works on rounded ones, or with lower penalties.

use crate::Problem;

pub(crate) struct ExactBest<'a> {
    problem: &'a Problem,
    latest_cost: i64,
    pub best_cost: i64,
    pub best: Vec<usize>,
}

impl<'a> ExactBest<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, latest_cost: 0, best_cost: i64::MAX, best: Vec::new() }
    }

    /// Costs an assignment from the one before, if there was one. Returns its cost if it is the best.
    pub fn offer(&mut self, previous: &[usize], assignment: &[usize]) -> Option<i64> {
        self.latest_cost = match previous {
            [] => self.problem.cost_of_valid(assignment),
            _ => self.problem.cost_from((self.latest_cost, previous), assignment),
        };
        (self.latest_cost < self.best_cost).then(|| {
            assignment.clone_into(&mut self.best);
            self.best_cost = self.latest_cost;
            self.best_cost
        })
    }
}

//! What one thread of a search for blocks works with.

use std::sync::{Mutex, PoisonError};

use super::{block::Block, plant::Plant, site::Site};
use crate::{
    SparseProblem,
    engine::{Monitor, Random, rank},
};

pub(crate) struct BlockSearch<'a> {
    pub problem: &'a SparseProblem,
    pub site: &'a Site,
    pub plant: &'a Plant,
    pub random: Random,
    /// It keeps costs as their [`rank`]. In place of an assignment it has the thread's number, which says where the
    /// blocks are kept.
    pub monitor: Monitor<'a>,
    pub best: &'a Mutex<Vec<Block>>,
}

impl BlockSearch<'_> {
    /// Checks and costs a layout by the plain formulas, and keeps it if it is the best so far. It is in the site's order.
    pub fn offer(&mut self, blocks: &[Block]) {
        let Ok(distances) = self.site.distances(blocks) else { return };
        let problem = self.problem.with_distances(distances);
        let identity = Vec::from_iter(0..blocks.len());
        let cost = rank(problem.cost_of_valid(&identity));
        let breaks = |rule: &crate::Rule| {
            Site::breaks(rule, problem.distances().between(rule.facilities()[0], rule.facilities()[1]))
        };
        if cost < self.monitor.best_cost()
            && !problem.rules.others.iter().any(breaks)
            && self.site.faults(blocks).is_empty()
        {
            blocks.clone_into(&mut self.best.lock().unwrap_or_else(PoisonError::into_inner));
            self.monitor.offer(cost, &[self.monitor.place_in_team()[0]]);
        }
    }
}

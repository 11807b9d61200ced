//! What the parts of `auto` cost, in terms of each other.
//!
//! *Effort* is counted in tabu steps. *Work* has a finer unit: the time that a tabu step spends on one of its table's n² cells.
//!
//! A search with a budget of iterations must repeat, so it cannot ask the clock what its parts cost. It uses the models here,
//! whose rounded constants are fitted to measured rates at 100 to 150 locations.

use std::time::Duration;

use crate::engine::Search;

/// The work of an iteration apart from its cells.
const FIXED_COST: f64 = 200.0;
pub(super) const WORK_OF_SPARSE_ITERATION: f64 = 100_000.0;
const WORK_PER_SECOND: f64 = 5e9;

pub(super) fn in_tabu_steps(work: f64, size: usize) -> f64 {
    work / (FIXED_COST + (size * size) as f64)
}

/// Measures what one step of a part costs.
pub(super) struct Stopwatch {
    iterations: u64,
    elapsed: Duration,
}

impl Stopwatch {
    pub fn start(search: &Search) -> Self {
        Self { iterations: search.monitor.iterations(), elapsed: search.monitor.elapsed() }
    }

    /// The work so far by the clock, unless the search must repeat. The models can be several times too high or too low.
    pub fn timed_work(&self, search: &Search) -> Option<f64> {
        let seconds = || search.monitor.elapsed().saturating_sub(self.elapsed).as_secs_f64();
        (!search.monitor.has_iteration_budget()).then(|| WORK_PER_SECOND * seconds())
    }

    /// The effort so far, by the clock or else by the count of iterations.
    pub fn effort(&self, search: &Search, iterations_per_tabu_step: f64) -> f64 {
        match self.timed_work(search) {
            Some(work) => in_tabu_steps(work, search.size()),
            None => (search.monitor.iterations() - self.iterations) as f64 / iterations_per_tabu_step,
        }
    }
}

/// About what share of the field's n rows one swap changes: those of the two facilities' neighbours,
/// and at most one for each kind.
fn share_of_rows_changed(search: &Search) -> f64 {
    let n = search.size() as f64;
    let flows = search.problem.terms().flat_map(|[flow, _]| flow.values()).filter(|&&flow| flow != 0).count();
    let flows = flows / search.problem.terms().len();
    (2.0 * flows as f64 / (n * n)).min(search.kinds.firsts().len() as f64 / n)
}

/// How many of tempering's iterations take as long as one tabu step.
pub(super) fn tabu_step_in_tempering_iterations(search: &Search) -> Option<f64> {
    const SCAN_PER_PARTNER: f64 = 16.0;
    // About one scan in five ends in a swap, which costs half as much for each row on the field as on the table.
    const UPDATES_PER_SCAN: f64 = 0.1;
    let n = search.size() as f64;
    let update = n * n * search.kernel.table_work_per_cell(&|| search.monitor.interrupted())? as f64 / 2.0;
    let iteration =
        FIXED_COST + n * SCAN_PER_PARTNER + UPDATES_PER_SCAN * share_of_rows_changed(search) * update;
    Some(1.0 + update / iteration)
}

/// Whether annealing would be faster on the swap table than on the field, at this many swaps for each facility and sweep.
/// The table looks through partners far faster, but its swaps are slower. Both take the same path.
pub(super) fn table_anneals_faster(search: &Search, activity: f64) -> Option<bool> {
    // What the field's look at one partner costs, in the unit of `table_work_per_cell`.
    const SCAN_IN_BYTES_OF_WORK: f64 = 40.0;
    let work = search.kernel.table_work_per_cell(&|| search.monitor.interrupted())?;
    Some(activity * ((search.size() * work) as f64) < SCAN_IN_BYTES_OF_WORK)
}

/// The tabu steps that a population's first member takes: O(n³) to build the table, about n swaps
/// to reach a random start, and a walk of 1.5n.
pub(super) fn first_member_in_tabu_steps(size: usize) -> f64 {
    4.0 * size as f64
}

/// The tabu steps that take as long as one attempt of FAQ. Its 30 steps cost O(n³) each against a
/// tabu step's O(n²), and the constant stands for the overhead that dominates on small problems.
pub(super) fn faq_attempt_in_tabu_steps(size: usize) -> u64 {
    2_000 + 10 * size as u64
}

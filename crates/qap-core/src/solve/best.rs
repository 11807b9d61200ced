//! The best layout so far, over all the stages and threads of one solve.

use std::{
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use super::{deadline::Deadline, settings::Settings};
use crate::{Number, Outcome, Progress, StopReason, engine::Clock};

/// Costs and assignments here are in the terms of the problem as it was given.
pub(super) struct Best<'a, N> {
    settings: &'a Settings<'a, N>,
    maximizes: bool,
    /// Counts from the beginning of the solve.
    pub clock: Clock,
    state: Mutex<State<N>>,
}

#[derive(Default)]
struct State<N> {
    cost: Option<N>,
    assignment: Vec<usize>,
    found_at: Duration,
    earlier_iterations: u64,
}

impl<'a, N: Number> Best<'a, N> {
    pub fn new(settings: &'a Settings<'a, N>, maximizes: bool, clock: Clock) -> Self {
        Self { settings, maximizes, clock, state: Mutex::default() }
    }

    /// Keeps an assignment unless it is worse than the best, and tells the callbacks if it is better.
    pub fn offer(&self, Progress { cost, iterations, elapsed }: Progress<N>, assignment: &[usize]) {
        let mut state = self.state();
        if state.cost.is_some_and(|best| self.is_better(best, cost)) {
            return;
        }
        assignment.clone_into(&mut state.assignment);
        if state.cost.replace(cost) != Some(cost) {
            state.found_at = elapsed.max(state.found_at);
            let progress =
                Progress { cost, iterations: state.earlier_iterations + iterations, elapsed: state.found_at };
            self.settings.on_progress.iter().for_each(|report| report(&progress));
            self.settings.on_best.iter().for_each(|report| report(&progress, assignment));
        }
    }

    /// [`Self::offer`] outside a search.
    pub fn offer_now(&self, cost: N, assignment: &[usize]) {
        self.offer(Progress { cost, iterations: 0, elapsed: self.clock.elapsed() }, assignment);
    }

    pub fn deadline(&self, locations: usize) -> Deadline<'a> {
        Deadline::new(self.settings, locations, self.clock)
    }

    /// Later offers count their iterations from the end of a stage that made this many.
    pub fn end_stage(&self, iterations: u64) {
        self.state().earlier_iterations += iterations;
    }

    /// Whether a callback waits for each improvement. If none does, a stage need only offer its result.
    pub fn is_watched(&self) -> bool {
        self.settings.on_progress.is_some() || self.settings.on_best.is_some()
    }

    pub fn is_better(&self, cost: N, other: N) -> bool {
        if self.maximizes { cost > other } else { cost < other }
    }

    pub fn cost(&self) -> Option<N> {
        self.state().cost
    }

    pub fn assignment(&self) -> Option<Vec<usize>> {
        let state = self.state();
        state.cost.map(|_| state.assignment.clone())
    }

    /// The outcome of a solve that ends now with this assignment.
    pub fn outcome(&self, assignment: Vec<usize>, cost: N, stop: StopReason) -> Outcome<N> {
        let (elapsed, time_to_best) = (self.clock.elapsed(), self.state().found_at);
        Outcome { elapsed, time_to_best, ..Outcome::new(assignment, cost, stop) }
    }

    fn state(&self) -> MutexGuard<'_, State<N>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

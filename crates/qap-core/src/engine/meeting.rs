//! A point at which all threads wait for each other and share their results, so that they can divide one job among them.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// What one thread brings to a meeting.
pub(crate) struct Report {
    pub(super) thread: usize,
    pub(super) iterations: u64,
    pub share_used: f64,
    pub cost: f64,
    pub values: Vec<u32>,
}

impl Report {
    /// The first with the least cost. A meeting has one report at least.
    pub fn best_of(reports: &[Self]) -> &Self {
        reports.iter().fold(&reports[0], |best, report| if report.cost < best.cost { report } else { best })
    }
}

pub(super) struct Meeting {
    state: Mutex<State>,
    has_ended: Condvar,
}

#[derive(Default)]
struct State {
    running: usize,
    arrived: Vec<Report>,
    /// How many meetings have ended, and the reports of the latest.
    ended: u64,
    latest: Arc<[Report]>,
}

impl Meeting {
    pub fn new(threads: usize) -> Self {
        Self { state: Mutex::new(State { running: threads, ..State::default() }), has_ended: Condvar::new() }
    }

    pub fn attend(&self, report: Report) -> Arc<[Report]> {
        let mut state = self.state();
        let earlier = state.ended;
        state.arrived.push(report);
        self.end_if_all_came(&mut state);
        let state = self.has_ended.wait_while(state, |state| state.ended == earlier);
        state.unwrap_or_else(PoisonError::into_inner).latest.clone()
    }

    /// No one waits for a thread that has retired.
    pub fn retire(&self) {
        let mut state = self.state();
        state.running -= 1;
        self.end_if_all_came(&mut state);
    }

    fn end_if_all_came(&self, state: &mut State) {
        if state.running > 0 && state.arrived.len() == state.running {
            state.arrived.sort_by_key(|report| report.thread);
            (state.latest, state.ended) = (state.arrived.drain(..).collect(), state.ended + 1);
            self.has_ended.notify_all();
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

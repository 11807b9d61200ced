//! When the steps of a dense solve must end, so that the whole keeps to its time limit.

use std::{
    cell::Cell,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use super::settings::Settings;
use crate::{Algorithm, Number, StopReason, engine::Clock};

/// How long setting up and polishing may go on past the search's time. A small problem needs no more.
const GRACE_AFTER_LIMIT: Duration = Duration::from_millis(10);
/// How long each may last in spite of a cancellation.
const GRACE_IF_CANCELLED: Duration = Duration::from_millis(300);

#[derive(Clone, Copy)]
pub(super) struct Deadline<'a> {
    pub clock: Clock,
    limit: Option<Duration>,
    /// The time kept for the step under way and for the final cost.
    reserve: Duration,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> Deadline<'a> {
    pub fn new<N: Number>(settings: &Settings<'a, N>, locations: usize, clock: Clock) -> Self {
        // In nanoseconds for each cell of a matrix.
        let longest_step = match settings.algorithm {
            Algorithm::Faq(_) => 40,
            Algorithm::Grasp(_) | Algorithm::SaTs(_) => 8,
            _ => 4,
        };
        let final_cost = if N::IS_INTEGER { 2 } else { 4 };
        let reserve = Duration::from_nanos((longest_step + final_cost) * (locations as u64).pow(2));
        Self { clock, limit: settings.time_limit, reserve, cancel: settings.cancel }
    }

    pub fn with_share_of_limit(self, share: f64) -> Self {
        Self { limit: self.limit.map(|limit| limit.mul_f64(share)), ..self }
    }

    /// The time limit of a search.
    pub fn for_search(&self) -> Option<Duration> {
        self.limit.map(|limit| limit.saturating_sub(self.reserve))
    }

    /// Says when to give up a set-up or a polish that begins now. Once it has said so, it always does.
    pub fn for_step(self) -> impl Fn() -> bool + 'a {
        let end =
            self.limit.map(|limit| limit.saturating_add(GRACE_AFTER_LIMIT).saturating_sub(self.reserve));
        let (began, is_over) = (Clock::start(), Cell::new(false));
        move || {
            let is_late = end.is_some_and(|end| self.clock.elapsed() >= end);
            is_over
                .set(is_over.get() || is_late || self.is_cancelled() && began.elapsed() > GRACE_IF_CANCELLED);
            is_over.get()
        }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Relaxed))
    }

    /// Why a step was given up.
    pub fn reason(&self) -> StopReason {
        if self.is_cancelled() || self.limit.is_none() { StopReason::Interrupted } else { StopReason::Time }
    }
}

//! Searches on simpler relatives of the problem, which show arrangements that swaps cannot see.
//! Each find starts tabu walks on the real problem, and a relative is tried as often as its finds pay.

mod axes;
mod clusters;
mod hops;
mod marks;
mod relative;

use std::mem;

use axes::Axes;
use clusters::Clusters;
use hops::HopCounts;
use relative::Relative;

use super::effort::{Stopwatch, in_tabu_steps};
use crate::{
    algorithms::tabu::TabuSearch,
    engine::{Random, Search},
};

/// Beyond this size, relatives take too long to build.
const LARGEST: usize = 1_500;
/// Before an attempt, the other searches work this many times as long as it is expected to.
const WAIT: f64 = 1.5;
/// Each failure lengthens the wait by this factor.
const BACKOFF: f64 = 1.3;
/// The steps of a walk, for each facility.
const WALK: usize = 5;

pub(super) struct Relatives(Attempts<Clusters>, Attempts<HopCounts>, Attempts<Axes>);

impl Relatives {
    pub fn new(search: &Search) -> Self {
        let first = search.random.fork().fork();
        let second = first.fork();
        let (third, n) = (second.fork(), search.size());
        Self(Attempts::new(first, n), Attempts::new(second, n), Attempts::new(third, n))
    }

    /// Makes the attempts that are due, and returns whether one gave the best assignment so far.
    /// `effort` is that of the other searches until now, in tabu steps.
    pub fn attempt_if_due(&mut self, search: &mut Search, effort: f64) -> Option<bool> {
        Some(
            self.0.attempt_if_due(search, effort)?
                | self.1.attempt_if_due(search, effort)?
                | self.2.attempt_if_due(search, effort)?,
        )
    }
}

struct Attempts<R> {
    /// Built for the first attempt.
    relative: Option<R>,
    /// Its own, so that the other searches take the same path until an attempt succeeds.
    random: Random,
    /// The other searches' effort until the last attempt, and the work that they must do after it.
    last: f64,
    wait: f64,
}

impl<R: Relative> Attempts<R> {
    fn new(random: Random, size: usize) -> Self {
        let wait = if size <= LARGEST { WAIT * R::first_work(size) } else { f64::INFINITY };
        Self { relative: None, random, last: 0.0, wait }
    }

    fn attempt_if_due(&mut self, search: &mut Search, effort: f64) -> Option<bool> {
        let (n, before) = (search.size(), search.monitor.best_cost());
        if effort - self.last < in_tabu_steps(self.wait, n) {
            return Some(false);
        }
        self.relative = self.relative.take().or_else(|| R::of(search));
        let Some(relative) = &mut self.relative else {
            self.wait = f64::INFINITY;
            return Some(false);
        };
        let stopwatch = Stopwatch::start(search);
        mem::swap(&mut search.random, &mut self.random);
        let mut assignment = relative.solve(search)?;
        search.offer(&assignment);
        let mut tabu = TabuSearch::new(search)?;
        let mut cost = i64::MAX;
        while let Some(next) = Some(tabu.walk(search, &assignment, WALK * n)?).filter(|next| next.cost < cost)
        {
            (cost, assignment) = (next.cost, next.assignment);
        }
        mem::swap(&mut search.random, &mut self.random);

        let has_paid = search.monitor.best_cost() < before;
        let least_wait = WAIT * stopwatch.timed_work(search).unwrap_or_else(|| relative.work(n));
        (self.last, self.wait) =
            (effort, if has_paid { least_wait } else { BACKOFF * self.wait.max(least_wait) });
        Some(has_paid)
    }
}

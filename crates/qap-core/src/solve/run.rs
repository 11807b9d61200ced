//! Runs an algorithm on a plain problem, on one thread or several.

use std::{
    borrow::Cow,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use super::restate::{Reordering, low_precision_copy};
use crate::{
    Algorithm, Error, Outcome, Problem, Progress, Simd,
    engine::{ExactBest, Monitor, Prices, Random, Search, Shared, StopRules, best_of_threads},
    kernel::{Interrupted, Kernel},
};

#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub algorithm: &'a Algorithm,
    pub seed: u64,
    pub threads: usize,
    pub simd: Simd,
    pub start: Option<&'a [usize]>,
    /// Whether the numbers stand for decimals, whose last bits a search may ignore.
    pub may_round: bool,
    pub rules: StopRules<'a>,
}

impl Run<'_> {
    /// Returns `None` if it was `interrupted` before the search could begin.
    pub fn on(&self, problem: &Problem, interrupted: Interrupted) -> Option<Result<Outcome, Error>> {
        if problem.penalties.is_empty() {
            return Some(
                self.at_prices(problem, &Prices::default(), interrupted)?.map(|(outcome, _)| outcome),
            );
        }
        self.in_rounds(problem, interrupted)
    }

    /// Searches with these prices in place of those of the penalties. The outcome is the best by the problem's own.
    /// Also returns whether each rule is broken by what some thread took for its best.
    pub fn at_prices(
        &self,
        problem: &Problem,
        prices: &Prices,
        interrupted: Interrupted,
    ) -> Option<Result<(Outcome, Vec<bool>), Error>> {
        let method = self.algorithm.method();
        let reordering = if method.may_restate() {
            Reordering::new(problem, interrupted)?
        } else {
            Reordering::unchanged(problem)
        };
        let meets = |cost, found: &[usize]| {
            self.rules.target.is_some_and(|meets| meets(cost, &reordering.restore(found)))
        };
        let report = |progress: &Progress, found: &[usize]| {
            self.rules.on_progress.iter().for_each(|report| report(progress, &reordering.restore(found)));
        };
        let shared = Shared::new(
            StopRules {
                target: self.rules.target.and(Some(&meets)),
                on_progress: self.rules.on_progress.and(Some(&report)),
                ..self.rules
            },
            self.threads,
        );
        let mut searched = Cow::Borrowed(&*reordering.problem);
        if !problem.penalties.is_empty() {
            let penalties = searched.penalties.with_prices(|rule, own| prices[rule].min(own as f64));
            searched.to_mut().penalties = penalties;
        }
        let may_round = self.may_round && method.may_restate();
        let searched = may_round
            .then(|| low_precision_copy(&searched, interrupted))
            .flatten()
            .map_or(searched, Cow::Owned);
        if interrupted() {
            return None;
        }
        let (problem, kinds, is_copy) = (&*searched, &reordering.kinds, matches!(searched, Cow::Owned(_)));
        let broken = Vec::from_iter(problem.penalties.pairs.iter().map(|_| AtomicBool::new(false)));
        let kernel = &Kernel::new(problem, kinds, self.simd);
        let outcome = best_of_threads(&shared, |thread| {
            let exact_best = is_copy.then(|| ExactBest::new(&reordering.problem));
            let (random, monitor) =
                (Random::for_thread(self.seed, thread), Monitor::new(&shared, thread, exact_best));
            let mut search = Search { problem, kinds, kernel, random, monitor };
            if let Some(start) = self.start {
                search.offer(&reordering.reorder(start));
            }
            // With a single kind, every assignment costs the same.
            if kinds.end(0) < problem.size() {
                method.run(&mut search);
            }
            search.ensure_start();
            for (rule, is_broken) in problem.penalties.pairs.iter().zip(&broken) {
                is_broken.fetch_or(rule.of(search.monitor.best()) > 0, Relaxed);
            }
            search.monitor.finish()
        });
        let broken = broken.into_iter().map(AtomicBool::into_inner).collect();
        Some(outcome.map(|outcome| {
            (Outcome { assignment: reordering.restore(&outcome.assignment), ..outcome }, broken)
        }))
    }
}

//! Runs an algorithm on a plain problem, on one thread or several.

use std::{panic, thread};

use super::{
    Algorithm,
    arrangement::Arrangement,
    coarse::{Ledger, coarsen},
    context::Search,
    monitor::Monitor,
    random::Random,
    team::{Rules, Team},
};
use crate::{Error, Outcome, Problem, Simd, StopReason, kernel::Kernel};

pub(crate) struct Run<'a> {
    pub algorithm: &'a Algorithm,
    pub seed: u64,
    pub threads: usize,
    pub simd: Simd,
    pub start: Option<&'a [usize]>,
    /// Whether the numbers stand for decimals, whose last bits a search may ignore.
    pub may_coarsen: bool,
    pub rules: Rules<'a>,
}

impl Run<'_> {
    pub fn on(&self, problem: &Problem) -> Result<Outcome, Error> {
        let method = self.algorithm.method();
        let arrangement =
            if method.rearranges() { Arrangement::new(problem) } else { Arrangement::unchanged(problem) };
        let meets = |cost, found: &[usize]| {
            self.rules.target.is_some_and(|meets| meets(cost, &arrangement.restore(found)))
        };
        let team =
            Team::new(Rules { target: self.rules.target.and(Some(&meets)), ..self.rules }, self.threads);
        let coarse =
            (self.may_coarsen && method.rearranges()).then(|| coarsen(&arrangement.problem)).flatten();
        let (problem, kinds) = (coarse.as_ref().unwrap_or(&arrangement.problem), &arrangement.kinds);
        let kernel = &Kernel::new(problem, kinds, self.simd);
        let outcomes = side_by_side(self.threads, |thread| {
            let ledger = coarse.is_some().then(|| Ledger::new(&arrangement.problem));
            let (random, monitor) =
                (Random::for_thread(self.seed, thread), Monitor::new(&team, thread, ledger));
            let mut search = Search { problem, kinds, kernel, random, monitor };
            if let Some(start) = self.start {
                search.offer(&arrangement.arrange(start));
            }
            // With a single kind, every assignment costs the same.
            if kinds.end(0) < problem.size() {
                method.run(&mut search);
            }
            search.ensure_start();
            search.monitor.finish()
        })?;
        let outcome = winner(outcomes, &team);
        Ok(Outcome { assignment: arrangement.restore(&outcome.assignment), ..outcome })
    }
}

fn side_by_side(threads: usize, search: impl Fn(usize) -> Outcome + Sync) -> Result<Vec<Outcome>, Error> {
    thread::scope(|scope| {
        let search = &search;
        let spawn = |thread| thread::Builder::new().spawn_scoped(scope, move || search(thread));
        let others: Result<Vec<_>, _> = (1..threads).map(spawn).collect();
        let others =
            others.map_err(|error| Error::Setting(format!("cannot start {threads} threads: {error}")))?;
        let mut outcomes = vec![search(0)];
        outcomes.extend(
            others.into_iter().map(|other| other.join().unwrap_or_else(|panic| panic::resume_unwind(panic))),
        );
        Ok(outcomes)
    })
}

/// The thread that met the target in the fewest iterations, or else the one with the best cost.
fn winner(mut outcomes: Vec<Outcome>, team: &Team) -> Outcome {
    // A thread may have run past the finish line before it was drawn.
    let counted = |(thread, outcome): (usize, &Outcome)| outcome.iterations.min(team.allowance(thread));
    let iterations = outcomes.iter().enumerate().map(counted).sum();
    let interrupted = outcomes
        .iter()
        .map(|outcome| outcome.stop)
        .find(|stop| matches!(stop, StopReason::Time | StopReason::Interrupted | StopReason::Stalled));
    outcomes.sort_by_key(|outcome| {
        (if outcome.stop == StopReason::Target { outcome.iterations } else { u64::MAX }, outcome.cost)
    });
    let best = outcomes.swap_remove(0);
    let stop = interrupted.filter(|_| best.stop != StopReason::Target).unwrap_or(best.stop);
    Outcome { iterations, stop, elapsed: team.elapsed(), ..best }
}

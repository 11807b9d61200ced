//! How to search.

use std::sync::atomic::AtomicBool;
use std::thread;
use std::time::Duration;

use qap_core::{Algorithm, Auto, Block, MAX_THREADS, Number, Progress, ProofStatus, Solver};

use super::proof_files::ProofFiles;
use crate::cost::Cost;

/// The settings of a search. The defaults are those of `qap solve`; [`Solver`](qap_core::Solver) has the details.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options<'a> {
    /// By default, `auto`.
    pub algorithm: Algorithm,
    /// The seed of all random choices. By default, 1.
    pub seed: u64,
    /// How many threads search together. By default, one for each core.
    pub threads: Option<usize>,
    /// Stop after this long.
    pub time_limit: Option<Duration>,
    /// Stop after this many iterations. In a proof, they are those of the search for a first layout.
    pub iterations: Option<u64>,
    /// Stop at a cost this good or better.
    pub target: Option<Cost>,
    /// Whether a search without limits gets ones that suit a person who waits, as by default, or else its algorithm's budget.
    pub interactive: bool,
    /// Whether to spend part of the budget on a bound and on an attempt at a proof, as by default.
    pub prove: bool,
    /// Whether to end with swaps until none improves the layout. By default, with `prove` or decimals.
    pub polish: Option<bool>,
    /// Once this is set, the search ends with the best layout so far.
    pub cancel: Option<&'a AtomicBool>,
    /// Called with each new best cost and its assignment.
    pub on_best: Option<OnBest<'a>>,
    /// Called with each new best cost and its blocks, if the problem has those.
    #[doc(hidden)]
    pub on_blocks: Option<OnBlocks<'a>>,
    /// Called several times a second during a proof.
    pub on_status: Option<OnStatus<'a>>,
    /// The checkpoint and the shard of a proof, or the parts to merge.
    #[doc(hidden)]
    pub proof_files: Option<&'a ProofFiles>,
}

type OnBest<'a> = &'a (dyn Fn(&Progress<Cost>, &[usize]) + Sync);
type OnBlocks<'a> = &'a (dyn Fn(&Progress<Cost>, &[Block]) + Sync);
type OnStatus<'a> = &'a (dyn Fn(&ProofStatus<Cost>) + Sync);

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto(Auto::default()),
            seed: 1,
            threads: None,
            time_limit: None,
            iterations: None,
            target: None,
            interactive: true,
            prove: true,
            polish: None,
            cancel: None,
            on_best: None,
            on_blocks: None,
            on_status: None,
            proof_files: None,
        }
    }
}

impl<'a> Options<'a> {
    /// A solver with all the options that do not depend on the kind of number.
    pub(super) fn solver<N: Number>(&self) -> Solver<'a, N> {
        let mut solver = Solver::new(self.algorithm.clone())
            .seed(self.seed)
            .threads(self.thread_count())
            .interactive(self.interactive)
            .prove(self.prove);
        solver = self.time_limit.into_iter().fold(solver, Solver::time_limit);
        solver = self.iterations.into_iter().fold(solver, Solver::iterations);
        solver = self.polish.into_iter().fold(solver, Solver::polish);
        self.cancel.into_iter().fold(solver, Solver::interrupt_on)
    }

    /// How many threads a search will have.
    #[doc(hidden)]
    pub fn thread_count(&self) -> usize {
        self.threads
            .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS))
    }
}

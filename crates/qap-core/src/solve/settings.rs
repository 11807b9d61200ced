//! The settings of a [`Solver`](crate::Solver), which documents each.

use std::{sync::atomic::AtomicBool, time::Duration};

use super::proof_settings::Proof;
use crate::{Algorithm, Error, Number, Progress};

/// The most threads that one solve may use.
pub const MAX_THREADS: usize = 1024;

#[derive(Clone)]
pub(super) struct Settings<'a, N> {
    pub algorithm: Algorithm,
    pub seed: u64,
    pub threads: usize,
    pub start: Option<Vec<usize>>,
    pub prove: bool,
    pub proof: Option<Proof<'a, N>>,
    pub polish: Option<bool>,
    pub iterations: Option<u64>,
    pub time_limit: Option<Duration>,
    pub patience: Option<Duration>,
    pub interactive: bool,
    pub target: Option<N>,
    pub cancel: Option<&'a AtomicBool>,
    pub on_progress: Option<Report<'a, N>>,
    pub on_best: Option<ReportWithLayout<'a, N>>,
}

type Report<'a, N> = &'a (dyn Fn(&Progress<N>) + Sync);
pub(super) type ReportWithLayout<'a, N> = &'a (dyn Fn(&Progress<N>, &[usize]) + Sync);

impl<'a, N: Number> Settings<'a, N> {
    pub fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            seed: 1,
            threads: 1,
            start: None,
            prove: false,
            proof: None,
            polish: None,
            iterations: None,
            time_limit: None,
            patience: None,
            interactive: false,
            target: None,
            cancel: None,
            on_progress: None,
            on_best: None,
        }
    }

    /// The same for a copy of the problem in `f64`, without a start, a proof or callbacks.
    pub fn in_decimals(&self) -> Settings<'a, f64> {
        let Self { seed, threads, prove, iterations, time_limit, patience, cancel, .. } = *self;
        let (target, defaults) = (self.target.map(N::to_f64), Settings::new(self.algorithm.clone()));
        Settings { seed, threads, prove, iterations, time_limit, patience, target, cancel, ..defaults }
    }

    pub fn validate(&self) -> Result<(), Error> {
        self.algorithm.validate()?;
        if !(1..=MAX_THREADS).contains(&self.threads) {
            return Err(Error::Setting(format!(
                "threads is {}, but must be from 1 to {MAX_THREADS}",
                self.threads
            )));
        }
        if self.target.is_some_and(|target| target.to_f64().is_nan()) {
            return Err(Error::Setting("the target is not a number".into()));
        }
        self.proof.as_ref().map_or(Ok(()), Proof::validate)
    }

    /// The iteration budget: the one that was set or, without a time limit, the algorithm's own.
    pub fn budget(&self, locations: usize) -> Option<u64> {
        self.iterations.or(self.time_limit.is_none().then(|| self.algorithm.default_iterations(locations)))
    }

    /// Fills in the limits of an interactive solve that was given none.
    pub fn with_limits_for(&self, locations: usize) -> Self {
        let mut settings = self.clone();
        if self.interactive && self.proof.is_none() && self.iterations.is_none() && self.time_limit.is_none()
        {
            let n = locations as f64;
            let limit = (n / 10.0).clamp(10.0, 60.0);
            let patience = Duration::from_secs_f64((n * n / 2500.0).clamp(0.3, limit / 4.0));
            settings.time_limit = Some(Duration::from_secs_f64(limit));
            settings.patience = self.patience.or(self.target.is_none().then_some(patience));
        }
        settings
    }
}

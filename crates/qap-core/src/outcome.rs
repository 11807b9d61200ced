use std::time::Duration;

/// What a solve found, and why it ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome<N = i64> {
    /// The best assignment found: the location of each facility, counted from 0.
    pub assignment: Vec<usize>,
    /// Its cost, from the problem's own numbers.
    pub cost: N,
    /// No assignment is better than this. Needs [`Solver::prove`](crate::Solver::prove), and time enough.
    pub bound: Option<N>,
    /// Whether the assignment is proved optimal. Needs [`Solver::prove`](crate::Solver::prove).
    pub optimal: bool,
    /// The iterations made; each [`Algorithm`](crate::Algorithm) says what one is.
    pub iterations: u64,
    /// The nodes of branch and bound that were done, those before a checkpoint included.
    pub nodes: u64,
    /// The time taken, set-up included.
    pub elapsed: Duration,
    /// When the best assignment was found.
    pub time_to_best: Duration,
    /// Why the solve ended.
    pub stop: StopReason,
}

impl<N> Outcome<N> {
    /// Without a bound, and with no work or time counted.
    pub(crate) fn new(assignment: Vec<usize>, cost: N, stop: StopReason) -> Self {
        let (bound, optimal, iterations, nodes, elapsed, time_to_best) = Default::default();
        Self { assignment, cost, bound, optimal, iterations, nodes, elapsed, time_to_best, stop }
    }

    /// The same in another kind of number.
    #[doc(hidden)]
    pub fn map<M>(self, convert: impl Fn(N) -> M) -> Outcome<M> {
        let Self { assignment, cost, bound, optimal, iterations, nodes, elapsed, time_to_best, stop } = self;
        let (cost, bound) = (convert(cost), bound.map(convert));
        Outcome { assignment, cost, bound, optimal, iterations, nodes, elapsed, time_to_best, stop }
    }
}

/// Why a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The iteration budget was spent.
    Iterations,
    /// The time limit passed.
    Time,
    /// The target cost was reached.
    Target,
    /// The flag of [`Solver::interrupt_on`](crate::Solver::interrupt_on) was set.
    Interrupted,
    /// The patience ran out.
    Stalled,
    /// The assignment was proved optimal.
    Optimal,
    /// There was nothing left to search.
    Finished,
}

impl StopReason {
    /// The word for it in the JSON of `qap solve`, and in Python.
    pub fn name(self) -> &'static str {
        match self {
            Self::Iterations => "iterations",
            Self::Time => "time",
            Self::Target => "target",
            Self::Interrupted => "interrupted",
            Self::Stalled => "stalled",
            Self::Optimal => "optimal",
            Self::Finished => "finished",
        }
    }
}

/// A new best cost, as given to [`Solver::on_progress`](crate::Solver::on_progress) and
/// [`Solver::on_best`](crate::Solver::on_best).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress<N = i64> {
    /// The new best cost. With decimals, its last digits may be off.
    pub cost: N,
    /// The iterations made so far; with several threads, an estimate.
    pub iterations: u64,
    /// The time taken so far.
    pub elapsed: Duration,
}

impl<N> Progress<N> {
    /// The same in another kind of number.
    #[doc(hidden)]
    pub fn map<M>(self, convert: impl Fn(N) -> M) -> Progress<M> {
        Progress { cost: convert(self.cost), iterations: self.iterations, elapsed: self.elapsed }
    }
}

//! What a caller can ask of a solve that runs until it has a proof.

use std::time::Duration;

use super::checkpoint::Checkpoint;
use crate::Error;

/// The most parts into which a proof may be split.
const MOST_PARTS: usize = 10_000;
pub(super) const STATUS_INTERVAL: Duration = Duration::from_millis(200);

/// The settings of [`Solver::until_proved`](crate::Solver::until_proved). By default, the whole proof is made afresh.
///
/// ```
/// use qap_core::{Matrix, Problem, Proof, Solver};
///
/// let flow = Matrix::from_fn(9, 9, |i, j| (i * j % 7) as i64);
/// let problem = Problem::new(flow, Matrix::from_fn(9, 9, |k, l| k.abs_diff(l) as i64))?;
/// let outcome = Solver::new("auto".parse()?).until_proved(Proof::default()).solve(&problem)?;
/// assert!(outcome.optimal && outcome.bound == Some(outcome.cost));
/// # Ok::<(), qap_core::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Proof<'a, N = i64> {
    pub(super) part: (usize, usize),
    pub(super) resumed: Option<&'a Checkpoint>,
    pub(super) merged: Option<&'a [Checkpoint]>,
    pub(super) save: Option<Listener<'a, Checkpoint>>,
    pub(super) report: Option<Listener<'a, ProofStatus<N>>>,
}

type Listener<'a, T> = &'a (dyn Fn(&T) + Sync);

impl<N> Default for Proof<'_, N> {
    fn default() -> Self {
        Self { part: (0, 1), resumed: None, merged: None, save: None, report: None }
    }
}

impl<'a, N> Proof<'a, N> {
    /// Does only one of up to 10,000 independent parts, counted from 0. Its last checkpoint is what [`Self::merge`] needs.
    ///
    /// A part that is done ends with [`StopReason::Finished`](crate::StopReason::Finished). Its bound holds for the
    /// whole problem, so it is a weak one.
    pub fn shard(mut self, index: usize, count: usize) -> Self {
        self.part = (index, count);
        self
    }

    /// Goes on from a checkpoint, which must be of the same problem and the same part.
    pub fn resume(mut self, checkpoint: &'a Checkpoint) -> Self {
        self.resumed = Some(checkpoint);
        self
    }

    /// Searches nothing, but joins these parts of one proof. That is a proof only if each is there and finished.
    pub fn merge(mut self, parts: &'a [Checkpoint]) -> Self {
        self.merged = Some(parts);
        self
    }

    /// Calls `save` when branch and bound begins, every 15 s or sooner, and at the end.
    pub fn on_checkpoint(mut self, save: &'a (dyn Fn(&Checkpoint) + Sync)) -> Self {
        self.save = Some(save);
        self
    }

    /// Calls `report` several times a second during branch and bound.
    pub fn on_status(mut self, report: &'a (dyn Fn(&ProofStatus<N>) + Sync)) -> Self {
        self.report = Some(report);
        self
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        let ((index, count), refuse) = (self.part, |cause: String| Err(Error::Setting(cause)));
        if index >= count || count > MOST_PARTS {
            return refuse(format!(
                "the shard is {index}/{count}, but must be I/N with I from 0 to N − 1, and N up to {MOST_PARTS}"
            ));
        }
        match self.merged {
            Some([]) => refuse("there is no checkpoint to merge".into()),
            Some(_) if count > 1 || self.resumed.is_some() || self.save.is_some() => {
                refuse("a merge takes no shard and no checkpoint of its own".into())
            }
            _ => Ok(()),
        }
    }

    /// Whether it asks for more than one run of the whole proof.
    pub(super) fn is_stored_or_split(&self) -> bool {
        self.part.1 > 1 || self.resumed.is_some() || self.merged.is_some() || self.save.is_some()
    }
}

/// How far a proof has come, as given to [`Proof::on_status`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProofStatus<N = i64> {
    /// The best cost so far.
    pub cost: N,
    /// No assignment is better than this; with a shard, none of those in it.
    pub bound: N,
    /// The nodes of branch and bound that are done.
    pub nodes: u64,
    /// A rough estimate, once there is one. Early on, it can be wrong by a factor of ten.
    pub time_left: Option<Duration>,
    /// The time that this solve has taken so far.
    pub elapsed: Duration,
}

impl<N> ProofStatus<N> {
    /// The same in another kind of number.
    #[doc(hidden)]
    pub fn map<M>(self, convert: impl Fn(N) -> M) -> ProofStatus<M> {
        let Self { cost, bound, nodes, time_left, elapsed } = self;
        ProofStatus { cost: convert(cost), bound: convert(bound), nodes, time_left, elapsed }
    }
}

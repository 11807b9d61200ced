//! A proof that has the whole budget, with its checkpoints, shards and merges.

use std::{
    cell::Cell,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use super::incumbent::{Allowance, Incumbent};
use crate::{
    Error, MAX_COST, Number, StopReason,
    engine::Clock,
    exact::{Instance, MOST_PLACEMENTS, Node, State, Tree, split},
    solve::{
        checkpoint::{self, Checkpoint, Digest},
        deadline::Deadline,
        job::Job,
        proof_settings::{Proof, ProofStatus, STATUS_INTERVAL},
    },
};

/// Each node sorts all the distances.
const MOST_LOCATIONS: usize = 2_000;
/// Checkpoints come after a quarter of the time so far, but at least this often.
const LONGEST_UNSAVED: Duration = Duration::from_secs(15);

pub(in crate::solve) fn check_size(facilities: usize, locations: usize) -> Result<(), Error> {
    if facilities.saturating_mul(locations) <= MOST_PLACEMENTS && locations <= MOST_LOCATIONS {
        return Ok(());
    }
    Err(Error::Setting(format!(
        "a proof is limited to {MOST_PLACEMENTS} pairs of a facility and a location, and to {MOST_LOCATIONS} locations, but there are {facilities} × {locations}; a plain solve gives a bound"
    )))
}

/// The job must have an assignment. `search` improves it, unless the proof is resumed.
pub(in crate::solve) fn run<N: Number>(
    job: &mut Job<N>,
    proof: &Proof<N>,
    search: impl FnOnce(&mut Job<N>) -> Result<(), Error>,
) -> Result<StopReason, Error> {
    let problem = job.reduction.problem.clone();
    let (instance, (index, count)) = (job.instance(&problem), proof.part);
    let digest = checkpoint::of_problem(job.original, &problem);
    let (split, open, nodes) = match proof.resumed {
        Some(resumed) if resumed.part != proof.part => {
            let (its_index, its_count) = resumed.part;
            return Err(refusal(
                resumed,
                &format!("is of shard {its_index}/{its_count}, not of {index}/{count}"),
            ));
        }
        Some(resumed) => take_in(job, &instance, digest, resumed)
            .map(|()| (resumed.split, resumed.open.clone(), resumed.nodes))?,
        None => {
            let root = Node::root(&instance, job.bound.unwrap_or(-MAX_COST));
            let Some(all) = split(&instance, root, count, &job.deadline.for_step()) else {
                return Ok(job.deadline.reason());
            };
            (checkpoint::of_nodes(&all), all.into_iter().skip(index).step_by(count).collect(), 0)
        }
    };
    if proof.resumed.is_none() {
        search(job)?;
    }

    let (allowance, threads, began) = (
        UntilDone { deadline: job.deadline, is_saved: proof.save.is_some() },
        job.settings.threads,
        Clock::start(),
    );
    let incumbent = Incumbent::new(job, &instance, &allowance);
    let tree = Tree::new(&instance, &incumbent, open, threads);
    let save = || {
        // The best is read last, so that it is as good as any that has closed a node.
        let (State { open, nodes: more, .. }, best) = (tree.state(), incumbent.job().best_assignment());
        let checkpoint = Checkpoint {
            name: "the checkpoint".into(),
            problem: digest,
            split,
            part: proof.part,
            nodes: nodes + more,
            best,
            open,
        };
        proof.save.iter().for_each(|save| save(&checkpoint));
    };
    let report = || {
        let (state, job) = (tree.state(), incumbent.job());
        let bound = job.bound_of(&instance, &state.open).filter(|_| job.has_layout());
        let (cost, Some(bound)) = job.cost_and_bound(bound) else { return };
        let time_left = state
            .share_left
            .and_then(|share| Duration::try_from_secs_f64(share * began.elapsed().as_secs_f64()).ok());
        let status =
            ProofStatus { cost, bound, nodes: nodes + state.nodes, time_left, elapsed: job.elapsed() };
        drop(job);
        proof.report.iter().for_each(|report| report(&status));
    };
    save();
    explore_watched(&tree, &report, &save);
    save();

    let (state, is_on_target) = (tree.state(), incumbent.is_on_target());
    job.nodes = nodes + state.nodes;
    if count == 1 {
        job.raise_bound(&instance, &state.open);
    }
    Ok(match state.open.is_empty() {
        true if count == 1 => StopReason::Optimal,
        true => StopReason::Finished,
        false if is_on_target => StopReason::Target,
        false => job.deadline.reason(),
    })
}

pub(in crate::solve) fn merge<N: Number>(
    job: &mut Job<N>,
    parts: &[Checkpoint],
) -> Result<StopReason, Error> {
    let problem = job.reduction.problem.clone();
    let (instance, digest) = (job.instance(&problem), checkpoint::of_problem(job.original, &problem));
    for part in parts {
        take_in(job, &instance, digest, part)?;
        if (part.part.1, part.split) != (parts[0].part.1, parts[0].split) {
            return Err(refusal(part, &format!("is not from the same split as {}", parts[0].name)));
        }
    }
    // Of two copies of one part, the one that has come further counts.
    let mut furthest = Vec::from_iter(parts);
    furthest.sort_by_key(|part| (part.part.0, !part.is_finished(), u64::MAX - part.nodes));
    furthest.dedup_by_key(|part| part.part.0);
    job.nodes = furthest.iter().map(|part| part.nodes).fold(0, u64::saturating_add);
    if furthest.len() < parts[0].part.1 {
        return Ok(StopReason::Finished);
    }
    let open = Vec::from_iter(furthest.iter().flat_map(|part| part.open.clone()));
    job.raise_bound(&instance, &open);
    Ok(if open.is_empty() { StopReason::Optimal } else { StopReason::Finished })
}

/// Checks that a checkpoint is of this problem, and offers its best assignment.
fn take_in<N: Number>(
    job: &mut Job<N>,
    instance: &Instance,
    digest: Digest,
    checkpoint: &Checkpoint,
) -> Result<(), Error> {
    if checkpoint.problem != digest {
        return Err(refusal(
            checkpoint,
            "is of another problem: its numbers, their order or its constraints differ",
        ));
    }
    // A proof that has found no layout yet stores one that breaks a rule on distances or moves.
    let is_allowed = |(facility, &location): (usize, &usize)| job.original.allows(facility, location);
    if job.original.check(&checkpoint.best).is_err()
        || !checkpoint.best.iter().enumerate().all(is_allowed)
        || !checkpoint.open.iter().all(|node| node.fits(instance))
    {
        return Err(refusal(checkpoint, "is damaged"));
    }
    job.offer_original(&checkpoint.best);
    Ok(())
}

fn refusal(checkpoint: &Checkpoint, cause: &str) -> Error {
    Error::Setting(format!("{} {cause}", checkpoint.name))
}

/// Explores the tree, while another thread reports and saves. A browser has no other, so there this one does, between nodes.
fn explore_watched(tree: &Tree, report: &(dyn Fn() + Sync), save: &(dyn Fn() + Sync)) {
    let began = Clock::start();
    let attend = |saved: &Cell<Clock>| {
        report();
        if saved.get().elapsed() > LONGEST_UNSAVED.min(began.elapsed() / 4) {
            save();
            saved.set(Clock::start());
        }
    };
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        let watcher = thread::Builder::new().spawn_scoped(scope, move || {
            let saved = Cell::new(began);
            while finished.recv_timeout(STATUS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                attend(&saved);
            }
        });
        let (attended, saved) = (Cell::new(began), Cell::new(began));
        tree.explore_with(&|| {
            if watcher.is_err() && attended.get().elapsed() >= STATUS_INTERVAL {
                attend(&saved);
                attended.set(Clock::start());
            }
        });
    });
}

struct UntilDone<'a> {
    deadline: Deadline<'a>,
    is_saved: bool,
}

impl Allowance for UntilDone<'_> {
    fn allows(&self, work: u64, _: Option<f64>) -> bool {
        let (now, work) = (self.deadline.clock.elapsed(), Duration::from_nanos(work));
        // A saved proof begins a long piece of work even if that will overrun a short limit. Otherwise each
        // resumption would stop before that same piece.
        let fits = |limit: Duration| {
            now + if self.is_saved && 2 * work > limit && 2 * now < limit { Duration::ZERO } else { work }
                <= limit
        };
        self.deadline.for_search().is_none_or(fits) && !self.deadline.is_cancelled()
    }

    /// A proof that will be resumed must not branch on a poor bound for lack of time.
    fn can_afford(&self, work: u64) -> bool {
        self.is_saved || self.deadline.for_search().is_none_or(|limit| Duration::from_nanos(work) <= limit)
    }
}

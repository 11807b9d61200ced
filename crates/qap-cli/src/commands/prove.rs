//! `qap prove`.

use std::sync::Once;
use std::time::Duration;

use anyhow::{Result, bail};
use qap_core::{ProofStatus, StopReason};
use qap_io::{Cost, ErrorKind, Labelled, Options, ProofFiles};
use qap_text::console::{self, Status};

use super::outputs::Outputs;
use crate::cli::ProveArguments;
use crate::interrupt::Interrupt;
use crate::progress::Progress;

pub fn prove(ProveArguments { problem, proof: arguments, output }: &ProveArguments) -> Result<Status> {
    let labelled = problem.read()?;
    let outputs = Outputs::new(output, &labelled, problem.common.start.as_ref())?;
    if arguments.dry_run {
        return dry_run(&labelled);
    }
    let (interrupt, progress, first_failure) = (Interrupt::catch()?, Progress::default(), Once::new());
    let files =
        ProofFiles::open(arguments.checkpoint.as_deref(), arguments.shard.as_deref(), &arguments.merge)?;
    let improved =
        |best: &qap_core::Progress<Cost>, _: &[usize]| progress.set(format!("best {}", best.cost.brief()));
    let report = |status: &ProofStatus<Cost>| {
        progress.set(describe(status) + if arguments.shard.is_some() { " in this shard" } else { "" });
        files.failure().into_iter().for_each(|failure| first_failure.call_once(|| console::note(failure)));
    };
    let mut options = Options::default();
    options.seed = arguments.seed;
    options.threads = arguments.threads;
    options.time_limit = arguments.time_limit;
    options.iterations = arguments.no_search.then_some(0);
    options.cancel = Some(&interrupt.flag);
    options.on_best = Some(&improved);
    options.on_status = Some(&report);
    options.proof_files = Some(&files);

    if arguments.merge.is_empty() {
        let verb = if files.resumes() { "Resuming the proof" } else { "Proving" };
        let threads = qap_text::count(options.thread_count(), "thread");
        console::note(format!("{verb} on {threads}; Ctrl-C keeps the best layout and bound so far"));
    }
    let found = progress.show_during(arguments.time_limit, || labelled.prove(&options));
    let status = outputs.finish(&found, &interrupt)?;
    if let Some(failure) = files.failure() {
        bail!(failure);
    }
    match (
        files.what_is_lacking(),
        &arguments.shard,
        found.ok().and_then(|answer| Some(answer.search?.outcome.stop)),
    ) {
        (Some(lack), _, stop) if stop != Some(StopReason::Optimal) => {
            console::note(lack);
            return Ok(Status::CheckFailed);
        }
        (_, Some(shard), Some(StopReason::Finished | StopReason::Optimal)) => console::note(format!(
            "Shard {shard} is finished; --merge with the folders of all the shards gives the proof"
        )),
        _ => {}
    }
    Ok(status)
}

/// Starts a shard with no time and no iterations. That does no work, but meets every refusal that a real shard would.
fn dry_run(labelled: &Labelled) -> Result<Status> {
    let (files, mut options) = (ProofFiles::trial(), Options::default());
    (options.time_limit, options.iterations, options.proof_files) =
        (Some(Duration::ZERO), Some(0), Some(&files));
    match labelled.prove(&options) {
        Err(error) if error.kind != ErrorKind::NotFound => Err(error.into()),
        _ => Ok(Status::Done),
    }
}

fn describe(&ProofStatus { cost, bound, nodes, time_left, .. }: &ProofStatus<Cost>) -> String {
    let gap = cost.gap_to(bound).map(|gap| format!(", gap {gap:.2}%")).unwrap_or_default();
    let left = time_left.map(|left| format!(", about {} left", roughly(left))).unwrap_or_default();
    format!("best {}, bound {}{gap}, {}{left}", cost.brief(), bound.brief(), qap_text::count(nodes, "node"))
}

fn roughly(time: Duration) -> String {
    let units = [(31_557_600.0, "years"), (86_400.0, "days"), (3_600.0, "hours"), (60.0, "minutes")];
    let (length, name) =
        units.into_iter().find(|(length, _)| time.as_secs_f64() >= 2.0 * length).unwrap_or((1.0, "s"));
    format!("{:.0} {name}", time.as_secs_f64() / length)
}

//! One run of an external program. Whatever the program does wrong is a failed run, and no error.

mod answers;
mod family;
mod instance_files;
mod process;
pub mod supervisor;

use std::path::{MAIN_SEPARATOR, Path};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use qap_text::printable;

pub use instance_files::InstanceFiles;

use super::trace::{Trace, seconds};
use crate::execute::{Assignment, Entry, Failure, Record};
use crate::experiment::{Inputs, Instance, Program};
use crate::plan::{Run, Series};
use answers::Answers;
use process::{Event, Process};

/// How long our own signal may trail the one that ended a program.
const SIGNAL_DELAY: Duration = Duration::from_secs(1);

/// A cancelled run has no entry.
pub fn solve(
    program: &Program,
    file: &Path,
    series: &Series,
    run: Run,
    cancel: &AtomicBool,
) -> Result<Option<Entry>> {
    let &Series { time_limit, iterations, .. } = series;
    let command = program.expand(&Inputs { instance: file, seed: run.seed, time_limit, iterations })?;
    let mut process =
        Process::start(&command, program.timeout(time_limit)).context("cannot start a process")?;
    let mut best = Best { permutation: Vec::new(), trace: Trace::new(series.instance.facts.goal()) };
    let fault = follow(&mut process, series, &mut best, cancel)?;
    if cancel.load(Ordering::Relaxed) {
        return Ok(None);
    }

    let (instance, algorithm) = (series.instance.facts.name.clone(), series.label.to_owned());
    let (Run { number: run, seed, .. }, seconds) = (run, seconds(process.elapsed()));
    Ok(Some(match (fault, best.trace.best()) {
        (None, Some(last)) => Entry::Solved(Record {
            instance,
            algorithm,
            run,
            seed,
            cost: last.cost,
            iterations: 0,
            seconds,
            seconds_to_best: last.seconds,
            assignment: Assignment::Listed(best.permutation),
            trace: best.trace.thinned(),
        }),
        (fault, _) => {
            let fault = fault.unwrap_or_else(|| "printed no permutation on a line of its own".to_owned());
            let reason = process.explain(fault, |text| without_paths(text, file, &program.folder));
            Entry::Failed(Failure { instance, algorithm, run, seed, seconds, reason: printable(&reason) })
        }
    }))
}

struct Best {
    permutation: Vec<usize>,
    trace: Trace,
}

/// Costs the program's answers until the run is over. Returns what went wrong, if anything did.
fn follow(
    process: &mut Process,
    series: &Series,
    best: &mut Best,
    cancel: &AtomicBool,
) -> Result<Option<String>> {
    let Instance { facts, problem } = series.instance;
    let mut answers = Answers::new(facts.size);
    while !cancel.load(Ordering::Relaxed) {
        let (permutations, has_ended) = match process.next_event()? {
            Event::Nothing => continue,
            Event::Output(bytes) => (answers.read(&bytes), false),
            Event::Finished => (Vec::from_iter(answers.finish()), true),
            Event::Failed(fault) => return Ok(Some(fault)),
            Event::Terminated(fault) => {
                // Slurm signals every process of a job, and may reach the program before us.
                thread::sleep(SIGNAL_DELAY);
                return Ok(Some(fault));
            }
        };
        for permutation in permutations {
            let cost = problem.problem.cost(&permutation)?.simplest();
            if best.trace.offer(process.elapsed(), cost) {
                best.permutation = permutation;
            }
            if series.target.is_some_and(|target| facts.goal().reaches(cost, target)) {
                return Ok(None);
            }
        }
        if has_ended {
            return Ok(answers.fault());
        }
    }
    Ok(None)
}

/// Result folders are shared, so a reason names our paths as the command does.
fn without_paths(text: &str, instance: &Path, folder: &Path) -> String {
    text.replace(&*instance.to_string_lossy(), "{instance}")
        .replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), &format!("{{dir}}{MAIN_SEPARATOR}"))
}

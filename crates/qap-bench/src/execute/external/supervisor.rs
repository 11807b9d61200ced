//! A copy of this executable that stands between `qap-bench` and one run of a program.
//!
//! When the program exits or the supervisor's input closes, it kills all that the program has started.
//! The system closes that input however `qap-bench` ends, so even `kill -9` leaves nothing running.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::{Command, ExitCode, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, thread};

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::family;

const FLAG: &str = "--supervise";

/// With these exit statuses, the last line of standard error says what happened.
pub const FAILED: u8 = 3;
pub const TERMINATED: u8 = 4;

/// The command that runs `program` under a supervisor.
pub fn command(program: &[OsString]) -> io::Result<Command> {
    // The link outlasts a rebuild of the executable, and gives a name that `killall qap-bench` spares.
    let executable = if cfg!(target_os = "linux") { "/proc/self/exe".into() } else { env::current_exe()? };
    let mut command = Command::new(executable);
    family::set_apart(command.arg(FLAG).args(program));
    Ok(command)
}

/// Acts as a supervisor, if this process was started as one.
pub fn take_over() -> Option<ExitCode> {
    let mut arguments = env::args_os().skip(1);
    arguments.next().filter(|first| first == FLAG)?;
    let mut command = Command::new(arguments.next()?);
    let is_signalled = Arc::new(AtomicBool::new(false));
    let (code, fault) = match supervise(command.args(arguments), &is_signalled) {
        Ok(status) if is_signalled.load(Ordering::Relaxed) || family::was_told_to_stop(status) => {
            (TERMINATED, format!("was stopped, and ended with {status}"))
        }
        Ok(status) if status.success() => return Some(ExitCode::SUCCESS),
        Ok(status) => (FAILED, format!("ended with {status}")),
        Err(error) => (FAILED, format!("{error:#}").replace('\n', " ")),
    };
    // Nobody is listening if `qap-bench` has gone.
    let _ = write!(io::stderr(), "\n{fault}");
    Some(code.into())
}

fn supervise(command: &mut Command, is_signalled: &Arc<AtomicBool>) -> Result<ExitStatus> {
    // A signal to the whole job must not end us before we have cleared up.
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(is_signalled))?;
    }
    family::adopt_orphans();
    family::set_apart(command.stdin(Stdio::null()));
    let mut program =
        command.spawn().with_context(|| format!("cannot start {}", command.get_program().display()))?;
    let id = program.id();
    let watcher = thread::Builder::new().spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        family::kill_group(id);
    });
    let status = watcher.and_then(|_| program.wait());
    family::kill_group(id);
    family::kill_orphans();
    Ok(status?)
}

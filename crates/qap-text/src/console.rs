//! Standard output and standard error, without the panics of `println!`.

use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};

use crate::printable;

/// The exit status of a command.
#[derive(Clone, Copy)]
pub enum Status {
    /// The work is done.
    Done = 0,
    /// The work is done, but its result fails a check.
    CheckFailed = 1,
    /// A file or a flag was refused.
    BadInput = 2,
    /// Ctrl-C ended the work early.
    Interrupted = 130,
    /// SIGTERM did.
    Terminated = 143,
}

/// Reports a command's error, if it has one, and gives its exit status.
pub fn finish(result: Result<Status>) -> u8 {
    let status = result.unwrap_or_else(|error| {
        note(format!("error: {error:#}"));
        Status::BadInput
    });
    status as u8
}

/// Writes results to standard output. A reader that has gone away is no error.
pub fn print(results: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(results.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Writes to standard error. Messages quote users' text, so control characters are spelt out.
pub fn note(message: impl AsRef<str>) {
    let mut stderr = io::stderr().lock();
    for line in message.as_ref().lines() {
        // There is nowhere left to report a failure.
        let _ = writeln!(stderr, "{}", printable(line));
    }
}

//! Standard output and standard error, without the panics of `println!`.

use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};

use crate::text;

/// Writes results to standard output. A reader that has gone away is no error.
pub fn print(results: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(results.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Writes to standard error. Messages quote users' text, so control characters are spelt out.
pub fn note(message: impl AsRef<str>) {
    let mut stderr = io::stderr().lock();
    for line in message.as_ref().lines() {
        // There is nowhere left to report a failure.
        let _ = writeln!(stderr, "{}", text::printable(line));
    }
}

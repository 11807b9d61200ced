//! A running program, with bounds on its time and its output.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::supervisor;

/// For each of standard output and standard error.
const MAX_BYTES: u64 = 64 << 20;
const KEPT_STDERR_BYTES: usize = 16 << 10;
const QUOTED_CHARACTERS: usize = 300;
/// How often the caller gets to look for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(20);

pub enum Event {
    Nothing,
    Output(Vec<u8>),
    /// It exited with status 0.
    Finished,
    Failed(String),
    /// Someone told it to stop.
    Terminated(String),
}

enum Piece {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
    Flood(&'static str),
    Closed,
}

/// Dropping it ends the program and all that it has started.
pub struct Process {
    supervisor: Child,
    /// Pieces are timed as they arrive, however long the ones before take to cost.
    pieces: Receiver<(Instant, Piece)>,
    started: Instant,
    elapsed: Duration,
    timeout: Duration,
    stderr: Vec<u8>,
}

impl Process {
    pub fn start(command: &[OsString], timeout: Duration) -> io::Result<Self> {
        let (sender, pieces) = mpsc::channel();
        let ((stdout, stdout_end), (stderr, stderr_end)) = (io::pipe()?, io::pipe()?);
        forward(stdout, "standard output", Piece::Stdout, sender.clone())?;
        forward(stderr, "standard error", Piece::Stderr, sender)?;
        let started = Instant::now();
        let supervisor = supervisor::command(command)?
            .stdin(Stdio::piped())
            .stdout(stdout_end)
            .stderr(stderr_end)
            .spawn()?;
        Ok(Self { supervisor, pieces, started, elapsed: Duration::ZERO, timeout, stderr: Vec::new() })
    }

    /// The time of the latest event.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    pub fn next_event(&mut self) -> io::Result<Event> {
        let (time, piece) = match self.pieces.recv_timeout(PATIENCE) {
            Ok((time, piece)) => (time, Some(piece)),
            Err(RecvTimeoutError::Timeout) => (Instant::now(), None),
            Err(RecvTimeoutError::Disconnected) => return self.ending(),
        };
        self.elapsed = self.elapsed.max(time.duration_since(self.started));
        if self.elapsed > self.timeout {
            let seconds = self.timeout.as_millis() as f64 / 1e3;
            return Ok(Event::Failed(format!("still running at its timeout of {seconds} s")));
        }
        Ok(match piece {
            Some(Piece::Stdout(bytes)) => Event::Output(bytes),
            Some(Piece::Stderr(bytes)) => {
                self.stderr.extend(bytes);
                self.stderr.drain(..self.stderr.len().saturating_sub(KEPT_STDERR_BYTES));
                Event::Nothing
            }
            Some(Piece::Flood(stream)) => {
                Event::Failed(format!("printed more than {} MiB to {stream}", MAX_BYTES >> 20))
            }
            Some(Piece::Closed) | None => Event::Nothing,
        })
    }

    /// The fault, followed on the same line by the end of standard error. `edit` sees both before the cut.
    pub fn explain(&self, fault: String, edit: impl Fn(&str) -> String) -> String {
        let stderr = edit(&String::from_utf8_lossy(&self.stderr));
        let stderr = stderr.split_whitespace().collect::<Vec<_>>().join(" ");
        match stderr.char_indices().rev().nth(QUOTED_CHARACTERS) {
            _ if stderr.is_empty() => edit(&fault),
            Some((cut, _)) => format!("{}; stderr: …{}", edit(&fault), &stderr[cut..]),
            None => format!("{}; stderr: {stderr}", edit(&fault)),
        }
    }

    fn ending(&mut self) -> io::Result<Event> {
        let status = self.supervisor.wait()?;
        let mut last_line = || {
            let start = self.stderr.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
            String::from_utf8_lossy(&self.stderr.split_off(start)).into_owned()
        };
        Ok(match status.code().and_then(|code| u8::try_from(code).ok()) {
            Some(0) => Event::Finished,
            Some(supervisor::FAILED) => Event::Failed(last_line()),
            Some(supervisor::TERMINATED) => Event::Terminated(last_line()),
            _ => Event::Terminated(format!("its supervisor ended with {status}")),
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting first closes the supervisor's input, which tells it to clear up.
        let _ = self.supervisor.wait();
    }
}

fn forward(
    stream: io::PipeReader,
    name: &'static str,
    piece: fn(Vec<u8>) -> Piece,
    sender: Sender<(Instant, Piece)>,
) -> io::Result<()> {
    let mut stream = stream.take(MAX_BYTES + 1);
    let pump = move || {
        let mut buffer = [0; 1 << 14];
        loop {
            match stream.read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Ok(0) | Err(_) => break,
                Ok(length) => sender.send((Instant::now(), piece(buffer[..length].to_vec()))).ok()?,
            }
        }
        sender
            .send((Instant::now(), if stream.limit() == 0 { Piece::Flood(name) } else { Piece::Closed }))
            .ok()
    };
    thread::Builder::new().spawn(pump).map(drop)
}

//! `runs.csv`: one line for each finished run, only ever appended to.

use std::fs::{File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::line::{self, HEADER};
use crate::execute::Entry;

/// Each line reaches the operating system at once. Waiting for the disk as often would dwarf short runs.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// The open file. Its lock is the folder's lock, and ends with the process.
pub struct Log {
    file: File,
    /// When the oldest line that may not be on the disk was written.
    unsynced_since: Option<Instant>,
}

impl Log {
    pub fn lock(path: &Path) -> Result<Self> {
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Ok(()) => Ok(Self { file, unsynced_since: None }),
            Err(TryLockError::WouldBlock) => bail!("in use by another qap-bench"),
            Err(TryLockError::Error(error)) => Err(error).context("cannot lock it"),
        }
    }

    pub fn read(&mut self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.rewind()?;
        self.file.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Prepares to append to the whole lines of `kept`, which is how the file begins.
    pub fn continue_after(&mut self, kept: &[u8]) -> Result<()> {
        let kept = whole_lines(kept);
        ensure!(
            kept.is_empty() || first_line(kept) == HEADER.as_bytes(),
            "line 1: the columns have been changed"
        );
        self.file.set_len(kept.len() as u64)?;
        self.file.seek(SeekFrom::End(0))?;
        if kept.is_empty() {
            self.file.write_all(format!("{HEADER}\n").as_bytes())?;
        }
        self.sync()
    }

    pub fn append(&mut self, entry: &Entry) -> Result<()> {
        self.file.write_all(&line::encode(entry)?)?;
        self.unsynced_since.get_or_insert_with(Instant::now);
        self.sync_if_due()
    }

    pub fn sync_if_due(&mut self) -> Result<()> {
        if self.unsynced_since.is_some_and(|written| written.elapsed() >= SYNC_INTERVAL) {
            self.sync()?;
        }
        Ok(())
    }

    pub fn sync(&mut self) -> Result<()> {
        qap_io::sync(&self.file)?;
        self.unsynced_since = None;
        Ok(())
    }
}

/// Passes each run to `accept`, leaving out a torn last line.
pub fn parse(bytes: &[u8], folder: &Path, accept: impl FnMut(Entry) -> Result<()>) -> Result<()> {
    line::decode(whole_lines(bytes), folder, accept)
}

fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)]
}

fn first_line(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    bytes.split(|byte| b"\r\n".contains(byte)).next().unwrap_or(bytes)
}

//! `runs.csv`: one line for each finished run, only ever appended to.

use std::fs::{File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::{Deserialize, Serialize};

/// Each line reaches the operating system at once. Waiting for the disk as often would dwarf short runs.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// A finished run. The fields are the file's columns.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    #[serde(with = "name")]
    pub instance: String,
    #[serde(with = "name")]
    pub algorithm: String,
    pub run: u32,
    pub seed: u64,
    pub cost: i64,
    pub iterations: u64,
    pub seconds: f64,
    pub seconds_to_best: f64,
    /// Counted from 0 here, and from 1 in the file.
    #[serde(with = "permutation")]
    pub permutation: Vec<usize>,
}

/// The open file. Its lock is the folder's lock, and ends with the process.
pub struct Log {
    file: File,
    synced: Instant,
}

impl Log {
    pub fn lock(path: &Path) -> Result<Self> {
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Ok(()) => Ok(Self { file, synced: Instant::now() }),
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
        let header = header()?;
        ensure!(
            kept.is_empty() || first_line(kept) == first_line(&header),
            "line 1: the columns have been changed"
        );
        self.file.set_len(kept.len() as u64)?;
        self.file.seek(SeekFrom::End(0))?;
        if kept.is_empty() {
            self.file.write_all(&header)?;
        }
        self.sync()
    }

    pub fn append(&mut self, record: &Record) -> Result<()> {
        self.file.write_all(&encode(record, false)?)?;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            self.sync()?;
        }
        Ok(())
    }

    pub fn sync(&mut self) -> Result<()> {
        self.file.sync_data()?;
        self.synced = Instant::now();
        Ok(())
    }
}

/// Passes each record to `accept`, leaving out a torn last line.
pub fn parse(bytes: &[u8], mut accept: impl FnMut(Record) -> Result<()>) -> Result<()> {
    for (line, record) in (2..).zip(csv::Reader::from_reader(whole_lines(bytes)).into_deserialize()) {
        let record = record.map_err(|error| match error.kind() {
            csv::ErrorKind::Deserialize { err, .. } => anyhow!("{err}"),
            _ => anyhow!("{error}"),
        });
        record.and_then(&mut accept).with_context(|| format!("line {line}"))?;
    }
    Ok(())
}

fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)]
}

fn first_line(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    bytes.split(|byte| b"\r\n".contains(byte)).next().unwrap_or(bytes)
}

fn header() -> Result<Vec<u8>> {
    Ok([first_line(&encode(&Record::default(), true)?), b"\n"].concat())
}

fn encode(record: &Record, with_header: bool) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    writer.serialize(record)?;
    Ok(writer.into_inner()?)
}

mod name {
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::text;

    pub fn serialize<S: Serializer>(name: &str, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&text::to_csv(name))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
        Ok(text::from_csv(&String::deserialize(deserializer)?).to_owned())
    }
}

mod permutation {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(permutation: &[usize], serializer: S) -> Result<S::Ok, S::Error> {
        let words: Vec<String> = permutation.iter().map(|location| (location + 1).to_string()).collect();
        serializer.serialize_str(&words.join(" "))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<usize>, D::Error> {
        let location = |word: &str| {
            let location = word.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            location
                .ok_or_else(|| D::Error::custom(format!("\"{word}\" in the permutation is not a location")))
        };
        String::deserialize(deserializer)?.split_whitespace().map(location).collect()
    }
}

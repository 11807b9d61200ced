//! A run as a line of `runs.csv`. The line is all of it or the last to be written, so that no crash can keep only a part.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use qap_text::printable;
use serde::{Deserialize, Serialize};

use super::solutions;
use crate::execute::{Assignment, Entry, Failure, Improvement, Record};
use crate::text;

/// The file's columns.
#[derive(Default, Serialize, Deserialize)]
struct Line {
    instance: String,
    algorithm: String,
    run: u32,
    seed: u64,
    cost: Option<String>,
    iterations: Option<u64>,
    seconds: f64,
    seconds_to_best: Option<f64>,
    permutation: String,
    failure: String,
    trace: String,
}

pub const HEADER: &str =
    "instance,algorithm,run,seed,cost,iterations,seconds,seconds_to_best,permutation,failure,trace";

pub fn encode(entry: &Entry) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    writer.serialize(Line::new(entry))?;
    Ok(writer.into_inner()?)
}

/// Passes each run of a file with a header, which lies in `folder`, to `accept`.
pub fn decode(bytes: &[u8], folder: &Path, mut accept: impl FnMut(Entry) -> Result<()>) -> Result<()> {
    for (number, line) in (2..).zip(csv::Reader::from_reader(bytes).into_deserialize()) {
        let line = line.map_err(|error| match error.kind() {
            csv::ErrorKind::Deserialize { err, .. } => anyhow!("{err}"),
            _ => anyhow!("{error}"),
        });
        line.and_then(|line: Line| line.into_entry(folder))
            .and_then(&mut accept)
            .with_context(|| format!("line {number}"))?;
    }
    Ok(())
}

impl Line {
    fn new(entry: &Entry) -> Self {
        let (instance, algorithm, run) = entry.key();
        let common = Self {
            instance: text::to_csv(instance),
            algorithm: text::to_csv(algorithm),
            run,
            seed: entry.seed(),
            seconds: entry.seconds(),
            ..Self::default()
        };
        match entry {
            Entry::Failed(failure) => Self { failure: text::to_csv(&failure.reason), ..common },
            Entry::Solved(record) => Self {
                cost: Some(format!("{:#}", record.cost)),
                iterations: Some(record.iterations),
                seconds_to_best: Some(record.seconds_to_best),
                permutation: match &record.assignment {
                    Assignment::Listed(locations) => words(locations, |location| (location + 1).to_string()),
                    Assignment::InFile { name, .. } => name.clone(),
                    Assignment::Blocks(_) => unreachable!("blocks are put into a file before their line"),
                },
                trace: words(&record.trace, |step| format!("{}:{:#}", step.seconds, step.cost)),
                ..common
            },
        }
    }

    fn into_entry(self, folder: &Path) -> Result<Entry> {
        let Self { run, seed, seconds, .. } = self;
        let [instance, algorithm, reason] =
            [&self.instance, &self.algorithm, &self.failure].map(|cell| text::from_csv(cell).to_owned());
        if !reason.is_empty() {
            ensure!(self.cost.is_none(), "a failed run has a cost");
            let reason = printable(&reason);
            return Ok(Entry::Failed(Failure { instance, algorithm, run, seed, seconds, reason }));
        }
        Ok(Entry::Solved(Record {
            instance,
            algorithm,
            run,
            seed,
            cost: self.cost.context("there is neither a cost nor a failure")?.parse()?,
            iterations: self.iterations.context("the iterations are missing")?,
            seconds,
            seconds_to_best: self.seconds_to_best.context("seconds_to_best is missing")?,
            assignment: match self.permutation {
                name if solutions::is_name(&name) => Assignment::InFile { folder: folder.to_owned(), name },
                list => Assignment::Listed(list.split_whitespace().map(location).collect::<Result<_>>()?),
            },
            trace: self.trace.split_whitespace().map(improvement).collect::<Result<_>>()?,
        }))
    }
}

fn words<T>(items: &[T], word: impl Fn(&T) -> String) -> String {
    items.iter().map(word).collect::<Vec<_>>().join(" ")
}

fn location(word: &str) -> Result<usize> {
    let location = word.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    location.with_context(|| format!("\"{word}\" in the permutation is not a location"))
}

fn improvement(word: &str) -> Result<Improvement> {
    let parse = |(seconds, cost): (&str, &str)| {
        Some(Improvement { seconds: seconds.parse().ok()?, cost: cost.parse().ok()? })
    };
    word.split_once(':')
        .and_then(parse)
        .with_context(|| format!("\"{word}\" in the trace is not SECONDS:COST"))
}

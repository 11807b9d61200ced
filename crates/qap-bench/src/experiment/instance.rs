//! Loads an instance from the catalogue, from a file, or as an experiment file states it.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use qap_core::qaplib;
use qap_instances::Entry;
use qap_io::Labelled;
use qap_text::console;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::statement::{self, Statement};
use crate::cost::{Cost, Direction};
use crate::text;

pub struct Instance {
    pub facts: InstanceFacts,
    pub problem: Labelled,
}

/// All that a report needs to know of an instance. Part of the stored format.
#[derive(Clone, Serialize, Deserialize)]
pub struct InstanceFacts {
    pub name: String,
    /// The number of facilities.
    pub size: usize,
    pub digest: String,
    /// The QAPLIB instance with these contents.
    pub qaplib: Option<String>,
    pub best_known: Option<Cost>,
    pub proven_optimal: bool,
    /// How many runs each algorithm is to make.
    pub runs: u32,
    /// For one of an experiment file's `problems`, which need format 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub problem: Option<ProblemFacts>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ProblemFacts {
    locations: usize,
    goal: Direction,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    capacities: bool,
    /// Whether it has areas or lengths, which need format 3.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    blocks: bool,
    /// As written.
    settings: serde_json::Value,
    /// The reasons to doubt how it was read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
}

impl InstanceFacts {
    pub fn locations(&self) -> usize {
        self.problem.as_ref().map_or(self.size, |problem| problem.locations)
    }

    pub fn warnings(&self) -> &[String] {
        self.problem.as_ref().map_or(&[], |problem| &problem.warnings)
    }

    pub fn has_capacities(&self) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.capacities)
    }

    pub fn has_blocks(&self) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.blocks)
    }

    pub fn goal(&self) -> Direction {
        self.problem.as_ref().map_or(Direction::Minimize, |problem| problem.goal)
    }
}

impl Instance {
    /// `source` is a catalogue name, or else a path.
    pub fn load(source: &Path, runs: u32) -> Result<Self> {
        let is_gqap = source.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gqap"));
        if let Some(file) =
            source.file_name().filter(|_| is_gqap || built_in(source).is_none() && is_single_row(source))
        {
            let statement = Statement::of_file(&file.to_string_lossy());
            return Self::read(&name_of(source), &statement, source.parent().unwrap_or(Path::new("")), runs);
        }
        let (problem, entry, stated_cost) = match built_in(source) {
            Some(entry) => (entry.problem(), Some(entry), None),
            None => {
                let read = read(source).with_context(|| source.display().to_string())?;
                // A file's name proves nothing about its contents.
                let entry = qap_instances::identify(&read.problem);
                (read.problem, entry, read.best_known)
            }
        };
        let facts = InstanceFacts {
            name: name_of(source),
            size: problem.facilities(),
            digest: digest(&problem),
            qaplib: entry.map(|entry| entry.name.to_owned()),
            best_known: entry.map(|entry| entry.best_known).or(stated_cost).map(Cost::Integer),
            proven_optimal: entry.is_some_and(|entry| entry.proven_optimal),
            runs,
            problem: None,
        };
        Ok(Self { facts, problem: Labelled::numbered(problem) })
    }

    /// Reads a problem whose paths are relative to `folder`, and shows what was assumed in reading it.
    pub fn read(name: &str, statement: &Statement, folder: &Path, runs: u32) -> Result<Self> {
        let labelled = statement.read(folder)?;
        for note in labelled.notes.iter().filter(|note| !note.is_warning()) {
            console::note(format!("{name}: {}", statement::spelt(note)));
        }
        let warnings = Vec::from_iter(labelled.warnings().iter().map(statement::spelt));
        warnings.iter().for_each(|warning| console::note(format!("{name}: warning: {warning}")));
        let (size, locations) = (labelled.facilities.len(), labelled.locations.len());
        let settings = serde_json::to_value(&statement.settings)?;
        let facts = InstanceFacts {
            name: name.to_owned(),
            size,
            digest: statement.digest(&labelled)?,
            qaplib: None,
            best_known: statement.reference,
            proven_optimal: statement.optimal,
            runs,
            problem: Some(ProblemFacts {
                locations,
                goal: if labelled.problem.maximizes() { Direction::Maximize } else { Direction::Minimize },
                capacities: labelled.problem.capacities().is_some(),
                blocks: labelled.has_blocks(),
                settings,
                warnings,
            }),
        };
        Ok(Self { facts, problem: labelled })
    }
}

pub fn built_in(source: &Path) -> Option<&'static Entry> {
    source.to_str().and_then(qap_instances::find)
}

pub fn name_of(source: &Path) -> String {
    match built_in(source) {
        Some(entry) => entry.name.to_owned(),
        None => text::to_name(&source.file_stem().unwrap_or(source.as_os_str()).to_string_lossy()),
    }
}

fn is_single_row(path: &Path) -> bool {
    // A pipe can be read only once, so it is left for the QAPLIB reader. So is a file of over 256 MiB.
    let is_small_file = fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() < 1 << 28);
    is_small_file && fs::read_to_string(path).is_ok_and(|text| qap_io::is_single_row(&text))
}

fn read(path: &Path) -> Result<qaplib::Instance> {
    let file =
        File::open(path).context("neither a built-in instance (see `qap-bench list`) nor a readable file")?;
    qaplib::read_instance(file).map_err(|error| anyhow!("{error}"))
}

/// Part of the stored format: SHA-256 of n and then each matrix, as little-endian 64-bit integers.
fn digest(problem: &qap_core::Problem) -> String {
    let mut hash = Sha256::new();
    hash.update((problem.facilities() as u64).to_le_bytes());
    for matrix in [problem.flow(), problem.distance()].into_iter().chain(problem.linear()) {
        matrix.values().iter().for_each(|value| hash.update(value.to_le_bytes()));
    }
    text::to_hex(&hash.finalize())
}

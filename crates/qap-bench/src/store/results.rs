//! A manifest and its records, in memory.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::files::{MANIFEST, RUNS};
use super::solutions::LONGEST_LISTED;
use super::{Manifest, log};
use crate::execute::{Assignment, Entry, Failure, Record};
use crate::experiment::InstanceFacts;
use crate::plan;

/// The finished runs of one algorithm on one instance, by run number.
type Series = BTreeMap<u32, Entry>;

pub struct Results {
    pub manifest: Manifest,
    /// By instance, then by algorithm.
    entries: BTreeMap<String, BTreeMap<String, Series>>,
}

impl Results {
    pub(super) fn empty(manifest: Manifest) -> Self {
        Self { manifest, entries: BTreeMap::new() }
    }

    /// Reads a folder without changing or locking it.
    pub fn read(folder: &Path) -> Result<Self> {
        let manifest = read_manifest(folder)?;
        let path = folder.join(RUNS);
        Self::parse(manifest, &fs::read(&path).with_context(|| path.display().to_string())?, folder)
    }

    pub(super) fn parse(manifest: Manifest, runs: &[u8], folder: &Path) -> Result<Self> {
        let instances: HashMap<_, _> =
            manifest.instances.iter().map(|facts| (facts.name.as_str(), facts)).collect();
        let mut results = Self::empty(manifest.clone());
        let accept = |entry: Entry| {
            let (instance, algorithm, run) = entry.key();
            let facts =
                instances.get(instance).with_context(|| format!("{instance} is not in the manifest"))?;
            ensure!(manifest.algorithms.contains_key(algorithm), "{algorithm} is not in the manifest");
            ensure!((1..=facts.runs).contains(&run), "run {run} is not in the manifest");
            ensure!(
                entry.seed() == plan::seed(manifest.settings.seed, instance, run),
                "the seed is not that of this experiment"
            );
            ensure!(is_time(entry.seconds()), "a time is out of range");
            entry.record().map(|record| validate(record, facts)).transpose()?;
            // A failed run that was tried again has several lines, of which the last counts.
            ensure!(!results.is_solved(instance, algorithm, run), "run {run} is recorded twice");
            results.insert(entry);
            Ok(())
        };
        log::parse(runs, folder, accept).with_context(|| folder.join(RUNS).display().to_string())?;
        // An attempt that finished no run does not tie the folder to its machine.
        if results.entries.is_empty() {
            results.manifest.environments.clear();
        }
        Ok(results)
    }

    /// The successful runs of one algorithm on one instance, in order.
    pub fn series(&self, instance: &str, algorithm: &str) -> impl Iterator<Item = &Record> + use<'_> {
        self.find_series(instance, algorithm).into_iter().flat_map(Series::values).filter_map(Entry::record)
    }

    /// The failed runs of one algorithm on one instance, in order.
    pub fn failures(&self, instance: &str, algorithm: &str) -> impl Iterator<Item = &Failure> + use<'_> {
        self.find_series(instance, algorithm).into_iter().flat_map(Series::values).filter_map(Entry::failure)
    }

    /// Whether the run has finished, in success or failure.
    pub fn contains(&self, instance: &str, algorithm: &str, run: u32) -> bool {
        self.find(instance, algorithm, run).is_some()
    }

    pub fn is_solved(&self, instance: &str, algorithm: &str, run: u32) -> bool {
        self.find(instance, algorithm, run).and_then(Entry::record).is_some()
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values().flat_map(BTreeMap::values).flat_map(Series::values)
    }

    /// Adds another part of the same experiment. A run solved in both must have the same solution.
    pub fn merge(&mut self, other: &Self) -> Result<()> {
        self.manifest.ensure_same_experiment(&other.manifest).context("another experiment")?;
        self.ensure_no_conflict(other)?;

        let runs: HashMap<_, _> =
            other.manifest.instances.iter().map(|facts| (&facts.name, facts.runs)).collect();
        for facts in &mut self.manifest.instances {
            facts.runs = facts.runs.max(runs[&facts.name]);
        }
        for environment in &other.manifest.environments {
            self.manifest.add_environment(environment.clone());
        }
        for entry in other.entries() {
            if self.gains_from(entry) {
                self.insert(entry.clone());
            }
        }
        Ok(())
    }

    /// Whether the run is new here, or solves one that failed.
    pub(super) fn gains_from(&self, entry: &Entry) -> bool {
        let (instance, algorithm, run) = entry.key();
        self.find(instance, algorithm, run).is_none_or(|held| held.failure().and(entry.record()).is_some())
    }

    pub(super) fn insert(&mut self, entry: Entry) {
        let (instance, algorithm, run) = entry.key();
        let algorithms = self.entries.entry(instance.to_owned()).or_default();
        algorithms.entry(algorithm.to_owned()).or_default().insert(run, entry);
    }

    pub(super) fn ensure_no_conflict(&self, other: &Self) -> Result<()> {
        let records = other.entries().filter_map(Entry::record);
        let conflicts: Vec<String> = records.filter_map(|record| self.conflict(record)).collect();
        ensure!(conflicts.is_empty(), "runs in conflict:\n  {}", conflicts.join("\n  "));
        Ok(())
    }

    fn conflict(&self, record: &Record) -> Option<String> {
        let Record { instance, algorithm, run, cost, assignment, .. } = record;
        let held = self.find(instance, algorithm, *run)?.record()?;
        (held.cost != *cost || held.assignment != *assignment).then(|| {
            format!("{instance} {algorithm} run {run}: two solutions, of cost {} and {cost}", held.cost)
        })
    }

    fn find_series(&self, instance: &str, algorithm: &str) -> Option<&Series> {
        self.entries.get(instance)?.get(algorithm)
    }

    fn find(&self, instance: &str, algorithm: &str, run: u32) -> Option<&Entry> {
        self.find_series(instance, algorithm)?.get(&run)
    }
}

fn validate(record: &Record, facts: &InstanceFacts) -> Result<()> {
    let is_valid = match &record.assignment {
        Assignment::InFile { .. } | Assignment::Blocks(_) if facts.has_blocks() => true,
        Assignment::Blocks(_) => false,
        Assignment::InFile { .. } => facts.size > LONGEST_LISTED,
        Assignment::Listed(locations) => {
            let mut locations = locations.clone();
            locations.sort_unstable();
            locations.len() == facts.size
                && (facts.has_capacities() || locations.is_sorted_by(|a, b| a < b))
                && locations.last().is_none_or(|&last| last < facts.locations())
        }
    };
    ensure!(is_valid, "this is no permutation of 1 to {}", facts.locations());
    ensure!(facts.problem.is_some() || record.cost.whole().is_some(), "the cost is not a whole number");
    let mut times = record.trace.iter().map(|step| step.seconds).chain([record.seconds_to_best]);
    ensure!(times.all(is_time), "a time is out of range");
    ensure!(
        record.trace.is_sorted_by(|a, b| a.seconds <= b.seconds && facts.goal().improves(b.cost, a.cost))
            && record.trace.last().is_none_or(|last| last.cost == record.cost),
        "the trace does not lead to the run's cost"
    );
    Ok(())
}

fn is_time(seconds: f64) -> bool {
    (0.0..f64::INFINITY).contains(&seconds)
}

pub(super) fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    let json = fs::read_to_string(&path).context("cannot read a result folder's manifest");
    json.and_then(|json| Manifest::parse(&json)).with_context(|| path.display().to_string())
}

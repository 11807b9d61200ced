//! A manifest and its records, in memory.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::folder::{MANIFEST, RUNS};
use super::{Manifest, Record, log};
use crate::plan;

/// The finished runs of one algorithm on one instance, by run number.
type Series = BTreeMap<u32, Record>;

pub struct Results {
    pub manifest: Manifest,
    /// By instance, then by algorithm.
    records: BTreeMap<String, BTreeMap<String, Series>>,
}

impl Results {
    pub(super) fn empty(manifest: Manifest) -> Self {
        Self { manifest, records: BTreeMap::new() }
    }

    /// Reads a folder without changing or locking it.
    pub fn read(folder: &Path) -> Result<Self> {
        let manifest = read_manifest(folder)?;
        let path = folder.join(RUNS);
        Self::parse(manifest, &fs::read(&path).with_context(|| path.display().to_string())?, folder)
    }

    pub(super) fn parse(manifest: Manifest, runs: &[u8], folder: &Path) -> Result<Self> {
        let instances: HashMap<_, _> = manifest.instances.iter().map(|facts| (&facts.name, facts)).collect();
        let mut results = Self::empty(manifest.clone());
        let accept = |record: Record| {
            let Record { instance, algorithm, run, .. } = &record;
            let facts =
                instances.get(instance).with_context(|| format!("{instance} is not in the manifest"))?;
            ensure!(manifest.algorithms.contains_key(algorithm), "{algorithm} is not in the manifest");
            ensure!((1..=facts.runs).contains(run), "run {run} is not in the manifest");
            ensure!(
                record.seed == plan::seed(manifest.settings.seed, instance, *run),
                "the seed is not that of this experiment"
            );
            let mut locations = record.permutation.clone();
            locations.sort_unstable();
            ensure!(locations.into_iter().eq(0..facts.size), "this is no permutation of 1 to {}", facts.size);
            let times = [record.seconds, record.seconds_to_best];
            ensure!(times.iter().all(|time| (0.0..f64::INFINITY).contains(time)), "a time is out of range");
            ensure!(!results.contains(instance, algorithm, *run), "run {run} is recorded twice");
            results.insert(record);
            Ok(())
        };
        log::parse(runs, accept).with_context(|| folder.join(RUNS).display().to_string())?;
        Ok(results)
    }

    /// The finished runs of one algorithm on one instance, in order.
    pub fn series(&self, instance: &str, algorithm: &str) -> impl Iterator<Item = &Record> + use<'_> {
        self.find_series(instance, algorithm).into_iter().flat_map(Series::values)
    }

    pub fn contains(&self, instance: &str, algorithm: &str, run: u32) -> bool {
        self.find(instance, algorithm, run).is_some()
    }

    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.records.values().flat_map(BTreeMap::values).flat_map(Series::values)
    }

    /// Adds another part of the same experiment. A run that is in both must have the same result.
    pub fn merge(&mut self, other: &Self) -> Result<()> {
        self.manifest.ensure_same_experiment(&other.manifest).context("another experiment")?;
        let conflicts: Vec<String> = other.records().filter_map(|record| self.conflict(record)).collect();
        ensure!(conflicts.is_empty(), "runs in conflict:\n  {}", conflicts.join("\n  "));

        let runs: HashMap<_, _> =
            other.manifest.instances.iter().map(|facts| (&facts.name, facts.runs)).collect();
        for facts in &mut self.manifest.instances {
            facts.runs = facts.runs.max(runs[&facts.name]);
        }
        for environment in &other.manifest.environments {
            self.manifest.add_environment(environment.clone());
        }
        other.records().for_each(|record| self.insert(record.clone()));
        Ok(())
    }

    /// Of two records of one run, the first stays.
    pub(super) fn insert(&mut self, record: Record) {
        let algorithms = self.records.entry(record.instance.clone()).or_default();
        algorithms.entry(record.algorithm.clone()).or_default().entry(record.run).or_insert(record);
    }

    pub(super) fn conflict(&self, record: &Record) -> Option<String> {
        let Record { instance, algorithm, run, cost, permutation, .. } = record;
        let held = self.find(instance, algorithm, *run)?;
        (held.cost != *cost || held.permutation != *permutation).then(|| {
            format!("{instance} {algorithm} run {run}: two solutions, of cost {} and {cost}", held.cost)
        })
    }

    fn find_series(&self, instance: &str, algorithm: &str) -> Option<&Series> {
        self.records.get(instance)?.get(algorithm)
    }

    fn find(&self, instance: &str, algorithm: &str, run: u32) -> Option<&Record> {
        self.find_series(instance, algorithm)?.get(&run)
    }
}

pub(super) fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    let json = fs::read_to_string(&path).context("cannot read a result folder's manifest");
    json.and_then(|json| Manifest::parse(&json)).with_context(|| path.display().to_string())
}

//! `manifest.json`: which experiment a folder holds.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result, ensure};
use indexmap::IndexMap;
use qap_core::Algorithm;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Environment;
use crate::experiment::{Experiment, InstanceFacts, Settings};
use crate::text;

/// Version 2 added an experiment file's `problems`, and 3 those with blocks. A folder is written in the first version that
/// can hold it.
const FORMAT_VERSION: u64 = 3;

/// Every record is held in memory.
const MAX_RUNS: u64 = 10_000_000;

#[derive(Clone, Serialize, Deserialize)]
pub struct Manifest {
    format_version: u64,
    pub settings: Settings,
    /// Each label's full parameters. They stay untyped, so that reporting needs no knowledge of the algorithm.
    pub algorithms: IndexMap<String, Value>,
    /// Every environment in which runs were made.
    pub environments: Vec<Environment>,
    pub instances: Vec<InstanceFacts>,
}

impl Manifest {
    pub fn new(experiment: &Experiment) -> Result<Self> {
        let mut algorithms = IndexMap::new();
        for (label, method) in &experiment.algorithms {
            algorithms.insert(label.clone(), serde_json::to_value(method)?);
        }
        let settings = experiment.settings.clone();
        let instances = experiment.instances.iter().map(|instance| instance.facts.clone()).collect();
        let has_problems = experiment.instances.iter().any(|instance| instance.facts.problem.is_some());
        let has_blocks = experiment.instances.iter().any(|instance| instance.facts.has_blocks());
        let format_version = 1 + u64::from(has_problems) + u64::from(has_blocks);
        Self { format_version, settings, algorithms, environments: Vec::new(), instances }.validated()
    }

    pub(super) fn parse(json: &str) -> Result<Self> {
        let version = serde_json::from_str::<Value>(json)?["format_version"].as_u64();
        let version = version.context("there is no format_version")?;
        ensure!(
            (1..=FORMAT_VERSION).contains(&version),
            "the format version is {version}, but this program reads versions 1 to {FORMAT_VERSION}"
        );
        serde_json::from_str::<Self>(json)?.validated()
    }

    fn validated(self) -> Result<Self> {
        let names = self.instances.iter().map(|instance| &instance.name);
        for name in names.clone().chain(self.algorithms.keys()) {
            ensure!(text::is_name(name), "the name {name:?} is empty or has control characters");
        }
        ensure!(names.collect::<HashSet<_>>().len() == self.instances.len(), "two instances share a name");
        let each: u64 = self.instances.iter().map(|instance| u64::from(instance.runs)).sum();
        let runs = each.saturating_mul(self.algorithms.len() as u64);
        ensure!(runs <= MAX_RUNS, "the experiment has {runs} runs, and the limit is {MAX_RUNS}");
        Ok(self)
    }

    pub fn add_environment(&mut self, environment: Environment) {
        if !self.environments.contains(&environment) {
            self.environments.push(environment);
        }
    }

    /// Fails if runs made in one of `environments` would be unlike all that are here.
    pub fn ensure_comparable(&self, environments: &[Environment]) -> Result<()> {
        let Some(first) = self.environments.first() else { return Ok(()) };
        for new in environments {
            ensure!(
                self.environments.iter().any(|held| held.is_like(new, self.settings.time_limit.is_some())),
                "runs by {new} are not comparable with those by {first}; give --allow-mixed to mix them"
            );
        }
        Ok(())
    }

    /// Fails, naming a difference, unless the two manifests' runs belong together.
    pub(super) fn ensure_same_experiment(&self, other: &Self) -> Result<()> {
        let (ours, theirs) = (&self.settings, &other.settings);
        ensure!(ours.seed == theirs.seed, "its seed is {}, not {}", theirs.seed, ours.seed);
        ensure!(ours.iterations == theirs.iterations, "its iteration limit differs");
        ensure!(ours.time_limit == theirs.time_limit, "its time limit differs");
        ensure!(ours.stop_at_best_known == theirs.stop_at_best_known, "its stop_at_best_known differs");

        for (label, parameters) in &self.algorithms {
            let others =
                other.algorithms.get(label).with_context(|| format!("it has no algorithm {label}"))?;
            ensure!(same_algorithm(parameters, others), "its parameters for {label} differ");
        }
        ensure!(self.algorithms.len() == other.algorithms.len(), "it has more algorithms");

        let others: HashMap<_, _> =
            other.instances.iter().map(|instance| (&instance.name, instance)).collect();
        for instance in &self.instances {
            let name = &instance.name;
            let other = others.get(name).with_context(|| format!("it has no instance {name}"))?;
            ensure!(instance.digest == other.digest, "its instance {name} has other contents");
            ensure!(
                !ours.stop_at_best_known || instance.best_known == other.best_known,
                "its runs on {name} stop at another cost"
            );
        }
        ensure!(self.instances.len() == other.instances.len(), "it has more instances");
        Ok(())
    }
}

/// Parsing gives its default to any parameter that is newer than the folder. A program is known by its
/// command alone, so that runs which timed out can be retried with a longer timeout.
fn same_algorithm(a: &Value, b: &Value) -> bool {
    a == b
        || a.get("command").is_some_and(|command| b.get("command") == Some(command))
        || matches!((Algorithm::deserialize(a), Algorithm::deserialize(b)), (Ok(a), Ok(b)) if a == b)
}

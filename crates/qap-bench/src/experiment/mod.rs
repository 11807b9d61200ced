//! What to run: an experiment file and the flags that override it, resolved and validated.

mod file;
mod instance;
mod limits;
mod method;
mod overrides;
mod program;
mod qaplib_file;
mod settings;
mod statement;
pub mod suite;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use indexmap::IndexMap;
use qap_core::Algorithm;

pub use file::{ExperimentFile, Limit, Percent};
pub use instance::{Instance, InstanceFacts};
pub use limits::{RunCount, TimeLimit};
pub use method::{Method, options_for};
pub use overrides::Overrides;
pub use program::{Inputs, Program};
pub use qaplib_file::to_qaplib;
pub use settings::Settings;
pub use statement::explained;

const DEFAULT_ALGORITHM: &str = "sa-ts";
const DEFAULT_RUNS: u32 = 20;
const DEFAULT_SEED: u64 = 1;

pub struct Experiment {
    pub settings: Settings,
    pub instances: Vec<Instance>,
    /// By label.
    pub algorithms: IndexMap<String, Method>,
}

impl Experiment {
    pub fn resolve(flags: &Overrides, file: &ExperimentFile) -> Result<Self> {
        let settings = Settings {
            seed: flags.seed.or(file.seed).unwrap_or(DEFAULT_SEED),
            iterations: flags.iterations.or(file.iterations),
            time_limit: flags.time_limit.or(file.time_limit),
            stop_at_best_known: flags.stop_at_best_known || file.stop_at_best_known,
        };
        let algorithms = algorithms(&flags.algorithms, file)?;
        for (label, method) in &algorithms {
            if let Method::External(program) = method {
                program.ensure_fits(&settings).with_context(|| format!("algorithms.{label}"))?;
            }
        }
        let instances = instances(flags, file)?;
        file.check_names(&instances)?;
        for Instance { facts, problem } in
            instances.iter().filter(|instance| instance.facts.problem.is_some())
        {
            for (label, method) in &algorithms {
                method
                    .ensure_takes(problem)
                    .with_context(|| format!("{label} cannot take {}", facts.name))?;
            }
        }
        Ok(Self { settings, instances, algorithms })
    }
}

fn algorithms(labels: &[String], file: &ExperimentFile) -> Result<IndexMap<String, Method>> {
    let find = |label: &str| match file
        .algorithms
        .get(label)
        .cloned()
        .or_else(|| label.parse().ok().map(Method::BuiltIn))
    {
        Some(algorithm) => Ok((label.to_owned(), algorithm)),
        None => {
            let mut known: Vec<&str> = file.algorithms.keys().map(String::as_str).collect();
            known.extend(Algorithm::NAMES.iter().filter(|name| !file.algorithms.contains_key(**name)));
            bail!("--algorithm: unknown algorithm \"{label}\"; choose from {}", known.join(", "))
        }
    };
    match labels {
        [] if file.algorithms.is_empty() => Ok(IndexMap::from([find(DEFAULT_ALGORITHM)?])),
        [] => Ok(file.algorithms.clone()),
        _ => labels.iter().map(|label| find(label)).collect(),
    }
}

fn instances(flags: &Overrides, file: &ExperimentFile) -> Result<Vec<Instance>> {
    let mut stated = Vec::from_iter(file.problems.keys().map(String::as_str));
    let sources = if flags.suites.is_empty() && flags.instances.is_empty() {
        file.sources()?
    } else {
        stated.retain(|name| flags.instances.iter().any(|source| source.as_os_str() == *name));
        let others =
            flags.instances.iter().filter(|source| stated.iter().all(|name| source.as_os_str() != *name));
        suite::sources(&flags.suites, others.cloned()).context("--suite")?
    };
    ensure!(
        !sources.is_empty() || !stated.is_empty(),
        "nothing to run: give --suite, --instance, or an experiment that lists some"
    );

    let runs = |name: &str| {
        flags.runs.or(file.runs_by_instance.get(name).copied()).or(file.runs).map_or(DEFAULT_RUNS, u32::from)
    };
    let mut instances: IndexMap<String, (&PathBuf, Instance)> = IndexMap::new();
    for source in &sources {
        let name = instance::name_of(source);
        ensure!(!stated.contains(&name.as_str()), "{} and problems.{name} have one name", source.display());
        let instance = Instance::load(source, runs(&name))?;
        let digest = instance.facts.digest.clone();
        let (first, kept) = instances.entry(name).or_insert((source, instance));
        ensure!(
            kept.facts.digest == digest,
            "{} and {} are different instances with one name; rename a file",
            first.display(),
            source.display()
        );
    }
    let listed = instances.into_values().map(|(_, instance)| Ok(instance));
    listed.chain(stated.iter().map(|name| file.read_problem(name, runs(name)))).collect()
}

//! A result folder, open and locked for writing.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::files::{self, DEFAULT_PARENT, MANIFEST, RUNS};
use super::log::Log;
use super::results::read_manifest;
use super::{Environment, Manifest, Results, solutions};
use crate::cost;
use crate::execute::{Assignment, Entry, Record};
use crate::text;

pub struct Folder {
    path: PathBuf,
    log: Log,
    results: Results,
}

impl Folder {
    /// Opens `path`, or else a new folder, for an experiment. Runs of the same experiment are kept
    /// and anything else is refused, unless `force` starts afresh.
    pub fn open(path: Option<&Path>, manifest: Manifest, force: bool) -> Result<Self> {
        let path = match path {
            Some(path) => path.to_owned(),
            None => files::create_numbered()
                .with_context(|| format!("cannot create a folder in {DEFAULT_PARENT}"))?,
        };
        let shown = path.display();
        ensure!(!path.as_os_str().is_empty(), "the output folder's name is empty");
        fs::create_dir_all(&path).with_context(|| format!("{shown}: cannot create the output folder"))?;
        if !force
            && !path.join(MANIFEST).exists()
            && !files::is_unused(&path).with_context(|| shown.to_string())?
        {
            bail!(
                "{shown}: the folder holds other files; choose another, or give --force to write among them"
            );
        }

        let runs_path = || path.join(RUNS).display().to_string();
        let mut log = Log::lock(&path.join(RUNS)).with_context(runs_path)?;
        let (results, kept) = if !force && path.join(MANIFEST).exists() {
            let kept = log.read().with_context(runs_path)?;
            (resume(&path, manifest, &kept)?, kept)
        } else {
            (Results::empty(manifest), Vec::new())
        };
        // The old runs go first, so that no crash leaves them under the new manifest.
        if force {
            files::remove_reports(&path)?;
            log.continue_after(&[]).with_context(runs_path)?;
        }
        write_manifest(&path, &results.manifest)?;
        log.continue_after(&kept).with_context(runs_path)?;
        Ok(Self { path, log, results })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    pub fn add_environment(&mut self, environment: Environment) -> Result<()> {
        self.results.manifest.add_environment(environment);
        write_manifest(&self.path, &self.results.manifest)
    }

    /// Appends a run that is new here, or that failed before.
    pub fn record(&mut self, mut entry: Entry) -> Result<()> {
        // The file goes first, so that no crash leaves a line without it.
        if let Entry::Solved(record) = &mut entry
            && let Some(name) = solutions::keep(&self.path, record)?
        {
            record.assignment = Assignment::InFile { folder: self.path.clone(), name };
        }
        self.log
            .append(&entry)
            .with_context(|| format!("cannot write {}", self.path.join(RUNS).display()))?;
        self.results.insert(entry);
        Ok(())
    }

    /// Copies the runs that this folder lacks from another part of its experiment.
    pub fn absorb(&mut self, other: &Results) -> Result<()> {
        self.results.ensure_no_conflict(other).with_context(|| self.path.display().to_string())?;
        for entry in other.entries() {
            if self.results.gains_from(entry) {
                self.record(entry.clone())?;
            }
        }
        self.sync()
    }

    /// Waits until the recorded runs are on the disk.
    pub fn sync(&mut self) -> Result<()> {
        self.log.sync().with_context(|| self.path.join(RUNS).display().to_string())
    }

    /// Syncs if a run has waited for it long enough.
    pub fn sync_if_due(&mut self) -> Result<()> {
        self.log.sync_if_due().with_context(|| self.path.join(RUNS).display().to_string())
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> Result<()> {
        files::write(&self.path, name, contents)
    }

    /// Saves a run's solution in QAPLIB's format, and returns its path.
    pub fn save_solution(&self, record: &Record) -> Result<PathBuf> {
        if let Some(name) = solutions::keep(&self.path, record)? {
            return Ok(self.path.join(name));
        }
        let name = format!("{}-{}.sln", text::to_file_name(&record.instance), cost::shown(record.cost));
        if let Assignment::Listed(locations) = &record.assignment {
            self.write(&name, record.cost.to_solution(locations).as_bytes())?;
        }
        Ok(self.path.join(name))
    }
}

/// The folder's runs under the wanted manifest, whose series grow to hold them if need be.
fn resume(path: &Path, mut wanted: Manifest, runs: &[u8]) -> Result<Results> {
    let held = read_manifest(path)?;
    if let Err(difference) = wanted.ensure_same_experiment(&held) {
        bail!(
            "{}: the folder holds another experiment ({difference}); choose another, or give --force to replace it",
            path.display()
        );
    }
    let mut results = Results::parse(held, runs, path)?;
    for facts in &mut wanted.instances {
        for label in wanted.algorithms.keys() {
            let solved = results.series(&facts.name, label).map(|record| record.run);
            let failed = results.failures(&facts.name, label).map(|failure| failure.run);
            facts.runs = solved.chain(failed).fold(facts.runs, u32::max);
        }
    }
    for environment in std::mem::replace(&mut wanted.environments, results.manifest.environments.clone()) {
        wanted.add_environment(environment);
    }
    results.manifest = wanted;
    Ok(results)
}

fn write_manifest(folder: &Path, manifest: &Manifest) -> Result<()> {
    files::write(folder, MANIFEST, (serde_json::to_string_pretty(manifest)? + "\n").as_bytes())
}

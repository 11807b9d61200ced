//! A result folder, open and locked for writing.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use qap_core::qaplib;

use super::log::Log;
use super::results::read_manifest;
use super::{Environment, Manifest, Record, Results};
use crate::text;

pub(super) const MANIFEST: &str = "manifest.json";
pub(super) const RUNS: &str = "runs.csv";
pub const SUMMARY: &str = "summary.csv";
pub const TABLES: &str = "tables.md";

/// Files made from the runs, which go stale with them.
const REPORTS: [&str; 2] = [SUMMARY, TABLES];
/// Where a file is written before it takes its real name.
const DRAFT: &str = ".qap-bench.tmp";
const DEFAULT_PARENT: &str = "results/local";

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
            None => {
                create_numbered().with_context(|| format!("cannot create a folder in {DEFAULT_PARENT}"))?
            }
        };
        let shown = path.display();
        ensure!(!path.as_os_str().is_empty(), "the output folder's name is empty");
        fs::create_dir_all(&path).with_context(|| format!("{shown}: cannot create the output folder"))?;
        if !force && !path.join(MANIFEST).exists() && !is_unused(&path).with_context(|| shown.to_string())? {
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
            remove_reports(&path)?;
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

    /// Writes a run, unless it is here already.
    pub fn record(&mut self, record: Record) -> Result<()> {
        let place = || self.path.join(RUNS).display().to_string();
        if let Some(conflict) = self.results.conflict(&record) {
            bail!("{}: runs in conflict: {conflict}", place());
        }
        if !self.results.contains(&record.instance, &record.algorithm, record.run) {
            self.log.append(&record).with_context(place)?;
            self.results.insert(record);
        }
        Ok(())
    }

    /// Waits until the recorded runs are on the disk.
    pub fn sync(&mut self) -> Result<()> {
        self.log.sync().with_context(|| self.path.join(RUNS).display().to_string())
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> Result<()> {
        write_atomically(&self.path, name, contents)
    }

    /// Saves a run's solution in QAPLIB's format, and returns its path.
    pub fn save_solution(&self, record: &Record) -> Result<PathBuf> {
        let name = format!("{}-{}.sln", text::to_file_name(&record.instance), record.cost);
        self.write(&name, qaplib::write_solution(record.cost, &record.permutation).as_bytes())?;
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
        let records = wanted.algorithms.keys().flat_map(|label| results.series(&facts.name, label));
        facts.runs = records.map(|record| record.run).fold(facts.runs, u32::max);
    }
    for environment in std::mem::replace(&mut wanted.environments, results.manifest.environments.clone()) {
        wanted.add_environment(environment);
    }
    results.manifest = wanted;
    Ok(results)
}

/// Whether the folder holds at most what a process killed before its manifest leaves behind.
fn is_unused(path: &Path) -> io::Result<bool> {
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let is_leftover =
            entry.file_name() == DRAFT || entry.file_name() == RUNS && entry.metadata()?.len() == 0;
        if !is_leftover {
            return Ok(false);
        }
    }
    Ok(true)
}

fn remove_reports(folder: &Path) -> Result<()> {
    for path in REPORTS.map(|name| folder.join(name)) {
        match fs::remove_file(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            result => result.with_context(|| format!("cannot remove {}", path.display()))?,
        }
    }
    Ok(())
}

fn create_numbered() -> io::Result<PathBuf> {
    fs::create_dir_all(DEFAULT_PARENT)?;
    let taken =
        fs::read_dir(DEFAULT_PARENT)?.filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
    let mut number = u64::from(taken.max().unwrap_or(0_u32));
    loop {
        number += 1;
        let path = Path::new(DEFAULT_PARENT).join(format!("{number:03}"));
        match fs::create_dir(&path) {
            // Another process took this number first.
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            result => return result.map(|()| path),
        }
    }
}

fn write_manifest(folder: &Path, manifest: &Manifest) -> Result<()> {
    write_atomically(folder, MANIFEST, (serde_json::to_string_pretty(manifest)? + "\n").as_bytes())
}

fn write_atomically(folder: &Path, name: &str, contents: &[u8]) -> Result<()> {
    let (draft, path) = (folder.join(DRAFT), folder.join(name));
    File::create(&draft)
        .and_then(|mut file| file.write_all(contents).and_then(|()| file.sync_all()))
        .and_then(|()| fs::rename(&draft, &path))
        .with_context(|| format!("cannot write {}", path.display()))
}

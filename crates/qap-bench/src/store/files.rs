//! The files of a result folder: their names, and how they are written and removed.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub const MANIFEST: &str = "manifest.json";
pub const RUNS: &str = "runs.csv";
pub const SUMMARY: &str = "summary.csv";
pub const COMPARISONS: &str = "comparisons.csv";
pub const TABLES: &str = "tables.md";
pub const REPORT: &str = "report.html";
pub const LATEX: &str = "tables.tex";
pub const PLOTS: &str = "plots";
pub const SOLUTIONS: &str = "solutions";

/// Files made from the runs, which go stale with them.
const REPORTS: [&str; 5] = [SUMMARY, COMPARISONS, TABLES, REPORT, LATEX];
/// Lists the plots that we wrote, to tell them from a user's files beside them.
const PLOT_LIST: &str = ".qap-bench-plots";
/// Where a file is written before it takes its real name.
const DRAFT: &str = ".qap-bench.tmp";
pub const DEFAULT_PARENT: &str = "results/local";

/// Replaces a file in one step. Plots are many and can be drawn again, so they do not wait for the disk.
pub fn write(folder: &Path, name: &str, contents: &[u8]) -> Result<()> {
    let (draft, path) = (folder.join(DRAFT), folder.join(name));
    let write = || {
        let mut file = File::create(&draft)?;
        file.write_all(contents)?;
        match Path::new(name).strip_prefix(PLOTS) {
            Ok(plot) => list_plot(&folder.join(PLOTS), &plot.to_string_lossy())?,
            Err(_) => qap_io::sync(&file)?,
        }
        fs::rename(&draft, &path)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

fn list_plot(plots: &Path, name: &str) -> io::Result<()> {
    if plots.join(name).exists() {
        return Ok(());
    }
    fs::create_dir_all(plots)?;
    File::options()
        .append(true)
        .create(true)
        .open(plots.join(PLOT_LIST))?
        .write_all(format!("{name}\n").as_bytes())
}

pub fn remove_reports(folder: &Path) -> Result<()> {
    let plots = folder.join(PLOTS);
    let listed = fs::read_to_string(plots.join(PLOT_LIST)).unwrap_or_default();
    // `file_name` keeps a damaged list from naming anything outside the folder.
    let ours =
        listed.lines().chain([PLOT_LIST]).filter_map(|name| Some(plots.join(Path::new(name).file_name()?)));
    for path in REPORTS.map(|name| folder.join(name)).into_iter().chain(ours) {
        match fs::remove_file(&path) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
            result => result.with_context(|| format!("cannot remove {}", path.display()))?,
        }
    }
    Ok(())
}

/// Whether the folder holds at most what a process killed before its manifest leaves behind.
pub fn is_unused(path: &Path) -> io::Result<bool> {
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

pub fn create_numbered() -> io::Result<PathBuf> {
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

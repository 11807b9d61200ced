//! The `.dat` files that external programs read.

use std::collections::HashMap;
use std::fs;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};

use crate::experiment::Method;
use crate::plan::{Plan, Series};
use crate::text;

/// Inside the result folder, so that resuming clears away what a killed process left.
const FOLDER: &str = ".qap-bench-instances";

/// The files last as long as this value.
pub struct InstanceFiles<'a> {
    folder: PathBuf,
    /// By instance name.
    paths: HashMap<&'a str, PathBuf>,
}

impl<'a> InstanceFiles<'a> {
    pub fn write(plan: &Plan<'a>, results: &Path) -> Result<Self> {
        let mut files = Self { folder: path::absolute(results.join(FOLDER))?, paths: HashMap::new() };
        for Series { instance, method, .. } in plan.runs.iter().map(|run| &plan.series[run.series]) {
            let name = instance.facts.name.as_str();
            if matches!(method, Method::External(_)) && !files.paths.contains_key(name) {
                let path =
                    files.folder.join(format!("{}-{}.dat", files.paths.len(), text::to_file_name(name)));
                let contents = crate::experiment::to_qaplib(&instance.problem)?;
                fs::create_dir_all(&files.folder)
                    .and_then(|()| fs::write(&path, contents))
                    .with_context(|| format!("cannot write {}", path.display()))?;
                files.paths.insert(name, path);
            }
        }
        Ok(files)
    }

    /// The file for a series of the plan that is run by a program.
    pub fn of(&self, series: &Series) -> &Path {
        &self.paths[series.instance.facts.name.as_str()]
    }
}

impl Drop for InstanceFiles<'_> {
    fn drop(&mut self) {
        // Files left behind do no harm.
        let _ = fs::remove_dir_all(&self.folder);
    }
}

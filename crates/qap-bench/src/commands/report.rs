//! `qap-bench report`: merges result folders and reports on them.

use anyhow::{Context, Result};

use super::Status;
use crate::cli::ReportArguments;
use crate::store::{Folder, Results};
use crate::summary::{Row, Summary};
use crate::{console, report};

pub fn report(arguments: &ReportArguments) -> Result<Status> {
    let (first, others) = arguments.folders.split_first().context("name a result folder")?;
    let mut merged = Results::read(first)?;
    for path in others {
        let part = Results::read(path)?;
        merged
            .merge(&part)
            .with_context(|| format!("{} does not fit the folders before it", path.display()))?;
    }

    let out = arguments.out.as_deref().or(others.is_empty().then_some(first));
    let mut folder = Folder::open(out, merged.manifest.clone(), arguments.force)?;
    for record in merged.records() {
        folder.record(record.clone())?;
    }
    folder.sync()?;

    let summary = Summary::new(folder.results());
    report::publish(&summary, &folder)?;
    summary.rows.iter().filter_map(Row::missing).for_each(console::note);
    Ok(Status::Done)
}

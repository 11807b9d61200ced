//! Reads a layout: any output of `qap solve`, from any release, or a table made by hand.

mod json;
mod placements;
mod sheet;
mod sln;
mod table;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use qap_core::{Number, Problem};
use tempfile::NamedTempFile;

use crate::input::{self, Labelled, ProblemArguments, Row};
use placements::Placements;

/// The location of each facility. A file's contents decide how it is read.
pub fn read<N: Number>(
    path: &Path,
    arguments: &ProblemArguments,
    labelled: &Labelled,
    problem: &Problem<N>,
) -> Result<Vec<usize>> {
    let name = path.display().to_string();
    if has_extension(path, &["xlsx", "xlsm", "xlsb", "xls", "ods"]) {
        return sheet::read(&input::read_rows(path, arguments)?, &name, labelled);
    }
    let text = input::read_text(path, arguments)?;
    let assignment = if text.trim_start().starts_with('{') {
        json::read(&text, labelled)
    } else if table::recognises(&text) {
        table::read(&text, labelled)
    } else if sln::recognises(&text, has_extension(path, &["sln"]), problem.facilities()) {
        sln::read(&text, path, problem)
    } else {
        return sheet::read(&rows(path, &text, arguments)?, &name, labelled);
    };
    assignment.context(name)
}

/// A pipe cannot be read again, so a copy of its `text` stands in for it.
fn rows(path: &Path, text: &str, arguments: &ProblemArguments) -> Result<Vec<Row>> {
    if path.is_file() {
        return input::read_rows(path, arguments);
    }
    let copy = NamedTempFile::with_prefix("piped-layout-")?;
    fs::write(&copy, text)?;
    input::read_rows(copy.path(), arguments)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

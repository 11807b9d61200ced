//! Reads a layout: any output of `qap solve`, from any release, or a table made by hand.

mod groups;
mod json;
pub mod part;
mod placements;
mod sheet;
mod sln;
mod table;

use std::path::Path;

use anyhow::{Context, Result};

use crate::any_problem::AnyProblem;
use crate::file::{self, Files, Opened, Part};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;
use crate::table::accounting_for;
use placements::Places;
pub use table::NO_PARTNER;

/// The location of each facility. A file's contents decide how it is read.
pub fn read(
    files: &mut Files,
    argument: &Path,
    request: &Request,
    labels: [&Labels; 2],
    problem: &AnyProblem,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let places =
        Places { facilities: labels[0], locations: labels[1], may_share: problem.capacities().is_some() };
    let part = Part::parse(argument, request);
    // A workbook that is opened again had its other sheets noted when the problem was read.
    let is_noted = !files.is_open(&part.path) && is_of_problem(&part.path, request);
    let files = if is_noted { &mut Files::default() } else { files };
    let (opened, name) = (files.open(&part.path, request)?, file::name(&part.path));
    if let (Opened::Bytes(bytes), true) = (&opened, part.is_whole_file()) {
        let text = file::decode(bytes.clone(), &name, request.encoding, &mut Notes::default())?;
        if text.trim_start().starts_with('{') {
            return json::read(&text, places).context(name);
        } else if groups::recognises(&text) {
            return groups::read(&text, places).context(name);
        } else if table::recognises(&text) {
            return table::read(&text, places).context(name);
        } else if part::recognises(&text, &name, labels[0].len()) {
            return part::read(&text, places).context(name);
        } else if sln::recognises(&text, file::has_extension(&part.path, &["sln"]), labels[0].len()) {
            return sln::read(&text, &name, problem, notes).context(name);
        }
    }
    let grid = opened.contents(&part, Role::Solution, request, notes)?.into_grid()?;
    accounting_for(&grid, notes, |notes| sheet::read(&grid, places, request, notes))
}

fn is_of_problem(path: &Path, request: &Request) -> bool {
    request
        .tables()
        .into_iter()
        .chain([&request.instance])
        .flatten()
        .chain(request.further.iter().map(|(_, path)| path))
        .any(|argument| Part::parse(argument, request).path == path)
}

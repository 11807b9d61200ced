//! Reads a layout: any output of `qap solve`, from any release, or a table made by hand.

pub mod blocks;
mod groups;
mod json;
mod opening;
pub mod part;
mod placements;
mod sheet;
mod sln;
mod table;

use std::path::Path;

use anyhow::Result;

use crate::any_problem::AnyProblem;
use crate::file::{self, Files};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::table::accounting_for;
use placements::Sides;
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
    let sides =
        Sides { facilities: labels[0], locations: labels[1], may_share: problem.capacities().is_some() };
    let from_text = |text: &str, path: &Path, notes: &mut Notes| {
        let (name, facilities) = (file::name(path), labels[0].len());
        if text.trim_start().starts_with('{') {
            Some(json::read(text, sides))
        } else if groups::recognises(text) {
            Some(groups::read(text, sides))
        } else if table::recognises(text) {
            Some(table::read(text, sides))
        } else if part::recognises(text, &name, facilities) {
            Some(part::read(text, sides))
        } else {
            sln::recognises(text, file::has_extension(path, &["sln"]), facilities)
                .then(|| sln::read(text, &name, problem, notes))
        }
    };
    opening::read(files, argument, request, notes, from_text, |grid, notes| {
        accounting_for(grid, notes, |notes| sheet::read(grid, sides, request, notes))
    })
}

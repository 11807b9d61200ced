//! Opens the file of a layout, which may be text in a format of its own, or a table.

use std::path::Path;

use anyhow::{Context, Result};

use crate::file::{self, Files, Grid, Opened, Part};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;

/// `from_text` gets the text and the path of a whole file. If it does not know the format, `from_grid` gets the cells.
pub fn read<T>(
    files: &mut Files,
    argument: &Path,
    request: &Request,
    notes: &mut Notes,
    from_text: impl FnOnce(&str, &Path, &mut Notes) -> Option<Result<T>>,
    from_grid: impl FnOnce(&Grid, &mut Notes) -> Result<T>,
) -> Result<T> {
    let part = Part::parse(argument, request);
    // A workbook that is opened again had its other sheets noted when the problem was read.
    let is_noted = !files.is_open(&part.path) && is_of_problem(&part.path, request);
    let files = if is_noted { &mut Files::default() } else { files };
    let (opened, name) = (files.open(&part.path, request)?, file::name(&part.path));
    if let (Opened::Bytes(bytes), true) = (&opened, part.is_whole_file()) {
        let text = file::decode(bytes.clone(), &name, request.encoding, &mut Notes::default())?;
        if let Some(layout) = from_text(&text, &part.path, notes) {
            return layout.context(name);
        }
    }
    from_grid(&opened.contents(&part, Role::Solution, request, notes)?.into_grid()?, notes)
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

//! From a request to a labelled problem.

mod assemble;
pub mod blocks;
mod broken;
pub mod capacities;
mod changes;
mod doubts;
pub mod form;
#[cfg(test)]
mod fuzz;
mod geometry;
pub mod imbalance;
pub mod impassable;
mod labelled;
pub mod objective;
mod sources;
mod terms;

pub use changes::Changes;
pub use labelled::{Labelled, Moves};

use crate::file::Files;
use crate::message::Error;
use crate::notes::Notes;
use crate::request::Request;
use sources::Sources;

/// Reads the problem that a request states.
pub fn read(request: &Request) -> Result<Labelled, Error> {
    let (mut labelled, notes) = Notes::during(|notes| {
        let (files, first) = (&mut Files::default(), &request.for_term(0)?);
        let sources = Sources::open(files, first, request, notes)?;
        let assemble = if blocks::is_stated(&sources, first) { blocks::assemble } else { assemble::assemble };
        let labelled = assemble(sources, files, first, notes)?;
        files.note_unread_sheets(notes);
        Ok(labelled)
    })?;
    labelled.notes.extend(notes);
    if request.strict {
        labelled.check_no_warnings()?;
    }
    Ok(labelled)
}

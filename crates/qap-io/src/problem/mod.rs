//! From a request to a labelled problem.

mod assemble;
mod capacities;
mod changes;
mod doubts;
mod floor;
pub mod form;
#[cfg(test)]
mod fuzz;
pub mod imbalance;
pub mod impassable;
mod labelled;
mod sources;

pub use changes::Changes;
pub use labelled::Labelled;

use crate::file::Files;
use crate::message::Error;
use crate::notes::Notes;
use crate::request::Request;
use sources::Sources;

/// Reads the problem that a request states.
pub fn read(request: &Request) -> Result<Labelled, Error> {
    let (mut labelled, notes) = Notes::during(|notes| {
        let files = &mut Files::default();
        let labelled = assemble::assemble(Sources::open(files, request, notes)?, files, request, notes)?;
        files.note_unread_sheets(notes);
        Ok(labelled)
    })?;
    labelled.notes.extend(notes);
    if request.strict {
        labelled.check_no_warnings()?;
    }
    Ok(labelled)
}

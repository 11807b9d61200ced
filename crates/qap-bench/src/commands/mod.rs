//! One file for each command.

mod list;
mod report;
mod run;

pub use list::list;
pub use report::report;
pub use run::run;

/// The exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    Interrupted = 130,
}

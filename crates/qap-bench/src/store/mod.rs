//! The result folder: a stored format that every later release must open.

mod environment;
mod folder;
mod log;
mod manifest;
mod results;

pub use environment::Environment;
pub use folder::{Folder, SUMMARY, TABLES};
pub use log::Record;
pub use manifest::{InstanceFacts, Manifest, Settings};
pub use results::Results;

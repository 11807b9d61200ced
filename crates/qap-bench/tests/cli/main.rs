//! The command, run as a user runs it. Each module covers one behaviour.

mod bad_input;
mod check;
mod experiment_file;
mod folder;
#[cfg(unix)]
mod interrupt;
mod list;
mod names;
mod own_instances;
mod records;
mod report;
mod resume;
mod sandbox;
mod shards;
mod stopping;
mod stored_format;
mod tables;

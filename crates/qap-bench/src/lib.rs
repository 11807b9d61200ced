//! `qap-bench`: runs experiments on the Quadratic Assignment Problem and tabulates them.
//!
//! The stages are `experiment` → `plan` → `execute` → `store` → `summary` → `report` and `check`, and each knows
//! only those before it. `recorder` carries finished runs into the store, and `commands` joins the stages up.
//!
//! Only the command is for users. No promise covers this library.

mod check;
mod cli;
mod commands;
mod cost;
mod execute;
mod experiment;
mod plan;
mod published;
mod recorder;
mod report;
mod signals;
mod statistics;
mod store;
mod summary;
mod text;

use std::process::ExitCode;

use clap::Parser;
use qap_text::console;

use cli::{Cli, Command};

/// The whole command. It is a library so that it compiles while qap-core is still being optimised.
#[doc(hidden)]
pub fn main() -> ExitCode {
    if let Some(status) = execute::supervisor::take_over() {
        return status;
    }
    let cli = Cli::parse();
    console::finish(match &cli.command {
        None => commands::run(&cli.run),
        Some(Command::Report(arguments)) => commands::report(arguments),
        Some(Command::List) => commands::list(),
    })
    .into()
}

//! `qap`: solves a layout problem from the files that people keep it in.
//!
//! This crate only converts arguments: [`qap_io`] reads and solves the problem, and [`qap_report`] presents the answer.
//! It is a library only so that the Python package can carry the command. No promise covers `run`.

mod cli;
mod commands;
mod destination;
mod format;
mod interrupt;
mod problem_flags;
mod progress;

use std::ffi::OsString;

use clap::Parser;
use qap_text::console;

use cli::{Cli, Command};

/// Runs the command, whose name is the first argument, and gives its exit status. Help and bad usage end the process.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    console::finish(match Cli::parse_from(arguments).command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Eval(arguments) => commands::eval(&arguments),
        Command::Match(arguments) => commands::match_graphs(&arguments),
        Command::Prove(arguments) => commands::prove(&arguments),
        Command::Completions { shell } => commands::completions(shell),
    })
}

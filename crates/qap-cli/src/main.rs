//! `qap`: solves a layout problem from the files that people keep it in.
//!
//! [`input`] turns files into a labelled problem, [`commands`] solve it or cost a [`solution`], and
//! [`report`] and [`plot`] present the result.

mod cli;
mod commands;
mod console;
mod destination;
mod input;
mod interrupt;
mod plot;
mod progress;
mod report;
mod solution;
mod text;

use std::process::ExitCode;

use clap::Parser;

use cli::{Cli, Command};
use commands::Status;

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Eval(arguments) => commands::eval(&arguments),
        Command::Completions { shell } => commands::completions(shell),
    };
    let status = result.unwrap_or_else(|error| {
        console::note(format!("error: {error:#}"));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

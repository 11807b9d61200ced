//! `qap`: solves a layout problem from the files that people keep it in.
//!
//! This crate only converts arguments: [`qap_io`] reads and solves the problem, and [`qap_report`] presents the answer.

mod cli;
mod commands;
mod destination;
mod format;
mod interrupt;
mod problem_flags;
mod progress;

use std::process::ExitCode;

use clap::Parser;
use qap_text::console;

use cli::{Cli, Command};

fn main() -> ExitCode {
    console::finish(match Cli::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Eval(arguments) => commands::eval(&arguments),
        Command::Match(arguments) => commands::match_graphs(&arguments),
        Command::Prove(arguments) => commands::prove(&arguments),
        Command::Completions { shell } => commands::completions(shell),
    })
}

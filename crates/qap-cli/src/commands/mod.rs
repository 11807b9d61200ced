//! The subcommands.

mod eval;
mod outputs;
mod prove;
mod solve;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
pub use eval::eval;
pub use prove::prove;
use qap_text::console::{self, Status};
pub use solve::{match_graphs, solve};

pub fn completions(shell: Shell) -> Result<Status> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "qap", &mut script);
    console::print(script)?;
    Ok(Status::Done)
}

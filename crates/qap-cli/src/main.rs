//! The `qap` command.

use std::{env, process::ExitCode};

fn main() -> ExitCode {
    qap_cli::run(env::args_os()).into()
}

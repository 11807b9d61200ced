//! The `qap` command, which the wheel carries so that it needs no second copy of the solver.

use std::ffi::OsString;

use pyo3::prelude::*;

/// Takes the command's name and its arguments, and gives its exit status.
#[pyfunction]
pub fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| qap_cli::run(arguments))
}

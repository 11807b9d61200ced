//! `qaprs._native`: qap-core for the Python package, which checks and converts what users give it.
#![cfg(feature = "extension")]

mod error;
mod instances;
mod matrix;
mod problem;
mod search;
mod settings;
mod watch;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        instances::{instance, instance_names},
        problem::AnyProblem,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_COST: i64 = qap_core::MAX_COST;
    #[pymodule_export]
    const MAX_SIZE: usize = qap_core::MAX_SIZE;
    #[pymodule_export]
    const MAX_THREADS: usize = qap_core::MAX_THREADS;
}

//! `qaprs._native`: qap-io, qap-report and the command for the Python package, which checks and converts what users give it.
#![cfg(feature = "extension")]

mod answer;
mod command;
mod frames;
mod instances;
mod labels;
mod message;
mod numbers;
mod problem;
mod search;
mod stated;
mod watch;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        answer::Answer,
        command::run_command,
        frames::{
            Alignment, column_of_areas, columns_of_resources, default_size, is_no_group, key_of_name,
            limits_of_imbalance, meanings, shared_headings,
        },
        instances::{instance, instance_names},
        labels::Labels,
        numbers::great_circles,
        problem::{Problem, rules},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_COST: i64 = qap_core::MAX_COST;
    #[pymodule_export]
    const MAX_SIZE: usize = qap_core::MAX_SIZE;
    #[pymodule_export]
    const MAX_SPARSE_SIZE: usize = qap_core::MAX_SPARSE_SIZE;
    #[pymodule_export]
    const MAX_THREADS: usize = qap_core::MAX_THREADS;
    #[pymodule_export]
    const SWITCHES: [&str; 4] = qap_io::SWITCHES;
}

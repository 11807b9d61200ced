//! The built-in QAPLIB instances.

use numpy::PyArray2;
use pyo3::prelude::*;

use crate::numbers::to_array;

#[derive(IntoPyObject)]
pub struct Instance<'py> {
    name: &'static str,
    flow: Bound<'py, PyArray2<i64>>,
    distance: Bound<'py, PyArray2<i64>>,
    best_known: i64,
    proven_optimal: bool,
}

#[pyfunction]
pub fn instance<'py>(py: Python<'py>, name: &str) -> PyResult<Option<Instance<'py>>> {
    let Some(entry) = qap_instances::find(name) else { return Ok(None) };
    let problem = entry.problem();
    Ok(Some(Instance {
        name: entry.name,
        flow: to_array(py, problem.flow())?,
        distance: to_array(py, problem.distance())?,
        best_known: entry.best_known,
        proven_optimal: entry.proven_optimal,
    }))
}

#[pyfunction]
pub fn instance_names() -> Vec<&'static str> {
    qap_instances::all().iter().map(|entry| entry.name).collect()
}

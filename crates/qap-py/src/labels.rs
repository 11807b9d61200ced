//! The names of facilities or of locations.

use pyo3::prelude::*;

#[pyclass(frozen, module = "qaprs._native")]
pub struct Labels(pub qap_io::Labels);

#[pymethods]
impl Labels {
    fn names(&self) -> Vec<&str> {
        (0..self.0.len()).map(|index| self.0.name(index)).collect()
    }

    fn get(&self, name: &str) -> Option<usize> {
        self.0.get(name)
    }

    fn why_unknown(&self, name: &str) -> String {
        self.0.why_unknown(name)
    }
}

//! NumPy's arrays as qap-io's numbers, and back.

use numpy::{
    Element, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods,
};
use pyo3::{IntoPyObjectExt, prelude::*};
use qap_core::{Distances, MAX_SIZE, Matrix, Metric, SparseMatrix};
use qap_io::Numbers;

use crate::message::value_error;

/// The least magnitude that qap-core takes, other than 0.
const TINY: f64 = 1e-140;

/// `Matrix` in `_entries.py`. Arrays must be aligned and in row order.
#[derive(FromPyObject)]
pub enum Given<'py> {
    Integers(PyReadonlyArray2<'py, i64>),
    Decimals(PyReadonlyArray2<'py, f64>),
    Topology(String),
    Entries {
        shape: [usize; 2],
        rows: PyReadonlyArray1<'py, isize>,
        columns: PyReadonlyArray1<'py, isize>,
        floats: PyReadonlyArray1<'py, f64>,
    },
    Points {
        points: PyReadonlyArray2<'py, f64>,
        metric: String,
    },
}

impl Given<'_> {
    pub fn to_numbers(&self) -> PyResult<Numbers> {
        let without_tiny = |value: f64| if value.abs() < TINY { 0.0 } else { value };
        match self {
            Self::Integers(array) => Ok(Numbers::Integers(to_matrix(array, |value| value)?)),
            Self::Decimals(array) => Ok(Numbers::Decimals(to_matrix(array, without_tiny)?)),
            Self::Topology(text) => text.parse().map(Numbers::Computed),
            Self::Entries { shape: [height, width], rows, columns, floats } => {
                let entries = rows.as_slice()?.iter().zip(columns.as_slice()?).zip(floats.as_slice()?);
                let entries = entries
                    .map(|((&row, &column), &value)| (row as usize, column as usize, without_tiny(value)));
                SparseMatrix::new(*height, *width, entries).map(Numbers::Sparse)
            }
            Self::Points { points, metric } => {
                let points = points.as_array();
                let points = points
                    .rows()
                    .into_iter()
                    .map(|row| [0, 1, 2].map(|axis| row.get(axis).map_or(0.0, |&x| without_tiny(x))));
                let metric = match &**metric {
                    "euclidean" => Metric::Euclidean,
                    "aisles" => Metric::Aisles,
                    _ => Metric::Manhattan,
                };
                Distances::points(points.collect(), metric).map(Numbers::Computed)
            }
        }
        .map_err(value_error)
    }
}

/// The kilometres between rows of latitude and longitude.
#[pyfunction]
pub fn great_circles(py: Python<'_>, rows: Vec<[f64; 2]>) -> PyResult<Bound<'_, PyArray2<f64>>> {
    to_array(py, &qap_io::great_circles(&rows).map_err(value_error)?)
}

pub fn to_matrix<T: Element + Copy>(
    array: &PyReadonlyArray2<T>,
    number: impl Fn(T) -> T,
) -> PyResult<Matrix<T>> {
    if !array.is_c_contiguous() {
        return Err(value_error("the array is not in row order"));
    }
    let values = array.as_slice()?.iter().copied().map(number).collect();
    Matrix::new(array.shape()[0], array.shape()[1], values).map_err(value_error)
}

pub fn to_array<'py, N: Element + Copy>(
    py: Python<'py>,
    matrix: &Matrix<N>,
) -> PyResult<Bound<'py, PyArray2<N>>> {
    PyArray1::from_slice(py, matrix.values()).reshape([matrix.rows(), matrix.columns()])
}

/// An array if it fits in one, or else one of SciPy's sparse arrays.
pub fn sparse_to_array(py: Python, matrix: &SparseMatrix) -> PyResult<Py<PyAny>> {
    let shape = (matrix.rows(), matrix.columns());
    if shape.0.max(shape.1) <= MAX_SIZE {
        return to_array(py, &Matrix::from_fn(shape.0, shape.1, |i, j| matrix.get(i, j)))?.into_py_any(py);
    }
    let rows = PyArray1::from_iter(py, matrix.entries().map(|entry| entry.0 as isize));
    let columns = PyArray1::from_iter(py, matrix.entries().map(|entry| entry.1 as isize));
    let values = PyArray1::from_iter(py, matrix.entries().map(|entry| entry.2));
    Ok(py.import("scipy.sparse")?.call_method1("csr_array", ((values, (rows, columns)), shape))?.unbind())
}

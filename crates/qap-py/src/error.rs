//! qap-core's errors as exceptions.

use pyo3::{PyErr, exceptions::PyValueError};
use qap_core::Error;

pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(match error {
        // The error's own message counts from 1.
        Error::Conflict { facilities, locations, .. } if locations.is_empty() => {
            format!("the constraints conflict: they leave facilities {facilities:?} no location")
        }
        Error::Conflict { facilities, locations, .. } => {
            format!(
                "the constraints conflict: they leave facilities {facilities:?} only locations {locations:?}"
            )
        }
        Error::Range(cause) => format!("{cause}; convert the matrices to floats"),
        error => error.to_string(),
    })
}

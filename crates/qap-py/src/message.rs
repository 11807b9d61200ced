//! qap-io's notes and errors in Python's words.

use pyo3::{
    PyErr,
    exceptions::{PyFileNotFoundError, PyRuntimeError, PyValueError},
};
use qap_io::{Error, ErrorKind, Message, SWITCHES};

/// With each setting as a keyword argument.
pub fn spelt(message: &Message) -> String {
    message.spelt(|name, value| match (name, value) {
        (_, None) if SWITCHES.contains(&name) => format!("{name}=True"),
        (_, None) => format!("`{name}`"),
        (_, Some(value)) => format!("{name}={value:?}"),
    })
}

pub fn texts(messages: &[Message]) -> Vec<String> {
    messages.iter().map(spelt).collect()
}

/// The notes follow the cause, as they often explain it.
pub fn refusal(error: Error) -> PyErr {
    let notes = error.notes.iter().map(|note| format!("\nNote: {}", spelt(note)));
    let text = spelt(&error.message) + &notes.collect::<String>();
    match error.kind {
        ErrorKind::NoSuchFile => PyFileNotFoundError::new_err(text),
        ErrorKind::NotFound => PyRuntimeError::new_err(text),
        _ => PyValueError::new_err(text),
    }
}

pub fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

//! Text on its way to a person. This crate serves the other `qap` crates only, and its interface may
//! change in any release.

pub mod console;
mod escape;
pub mod svg;

pub use escape::{is_unprintable, printable, to_cell, to_csv_field, to_xml};

/// "1 thread", "2 threads".
pub fn count(number: impl ToString, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// A number for people. A whole one keeps every digit, and any other has twelve, which hides the
/// noise of binary fractions.
pub fn brief(number: impl ToString) -> String {
    let text = number.to_string();
    let rounded = |value: f64| format!("{value:.11e}").parse::<f64>();
    match (text.parse::<i64>(), text.parse().and_then(rounded)) {
        (Ok(whole), _) => whole.to_string(),
        (_, Ok(value)) if (1e-6..1e15).contains(&value.abs()) => value.to_string(),
        (_, Ok(value)) => format!("{value:e}"),
        _ => text,
    }
}

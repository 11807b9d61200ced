//! People's files to a labelled problem.
//!
//! [`mod@file`] turns bytes into a grid of cells, [`table`] finds the table in a grid, and one module for each
//! role says what that table means.

mod arguments;
mod constraint;
mod constraints;
mod coordinates;
mod distance;
mod file;
mod flow;
#[cfg(test)]
mod fuzz;
mod labels;
mod linear;
mod number;
mod problem;
mod sources;
mod square;
mod table;
mod words;

use std::path::PathBuf;

use qap_core::Problem;

pub use arguments::ProblemArguments;
pub use constraint::Constraint;
pub use file::{Row, read_rows, read_text};
pub use labels::Labels;
pub use problem::load;

/// A problem, and the user's words for its parts.
pub struct Labelled {
    pub problem: AnyProblem,
    pub facilities: Labels,
    pub locations: Labels,
    /// Where to draw each location.
    pub coordinates: Option<Vec<[f64; 2]>>,
    pub constraints: Vec<Constraint>,
    /// What was read: a summary, then whatever was assumed or left out.
    pub notes: Vec<String>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

pub enum AnyProblem {
    /// A QAPLIB instance.
    Integer(Problem<i64>),
    /// Anything with numbers from a table.
    Decimal(Problem<f64>),
}

/// What the user must be told of how the files were read.
#[derive(Default)]
struct Notes {
    totals_ignored: bool,
    lines: Vec<String>,
}

impl Notes {
    fn add(&mut self, source: &str, note: impl std::fmt::Display) {
        self.lines.push(format!("{source}: {note}"));
    }
}

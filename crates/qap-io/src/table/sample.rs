//! How much of a table a guess looks at, so that guessing takes no longer on a huge table.

use crate::file::{Cell, Line};

/// The lines from which to guess what a column holds.
pub const SAMPLE_LINES: usize = 200;
/// The columns among which to look for a heading or for labels.
pub const SAMPLE_COLUMNS: usize = 50;
/// The lines among which to look for the start of a table whose own rows may have one cell, as a title has.
pub const OPENING_LINES: usize = 5;

/// How many of the first [`SAMPLE_LINES`] have such a cell in this column.
pub fn count_in_sample(lines: &[Line], column: usize, holds: impl Fn(&Cell) -> bool) -> usize {
    lines.iter().take(SAMPLE_LINES).filter(|line| holds(&line.cell(column))).count()
}

/// How many lines of one cell come before the first longer one, if that is among the [`OPENING_LINES`]. Otherwise 0.
pub fn possible_titles(lines: &[Line]) -> usize {
    lines.iter().take(OPENING_LINES).position(|line| line.len() > 1).unwrap_or(0)
}

//! Builds a problem from tables of numbers in memory, such as Python's arrays and data frames.
//!
//! Labels are matched by the rules for files, with two differences. Labels are exact. And axes that have no label
//! in common go by position, since a program's tables are often made in one order and named anyhow.

mod alignment;
mod distance;
mod frame;
mod linear;
mod side;
mod square;

pub use alignment::{Alignment, Extras, FrameTerm};
pub use frame::Frame;

//! The sheets of an .xlsx, .ods or .xls file.
//!
//! A reader for each format fills a `Sheet` with what the file stores. `Workbook` chooses among the
//! sheets, and `cells` turns one into the grid that its author saw.

mod archive;
mod biff;
mod book;
mod cells;
mod dates;
mod merges;
mod ods;
mod recognise;
mod sheet;
mod xls;
mod xlsx;
mod xml;

pub use book::{Workbook, own_sheets};

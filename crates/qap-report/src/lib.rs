//! Writes an [`Answer`] as `qap` does: as a table, JSON, CSV, a workbook, a QAPLIB solution, a partition file or an SVG picture.
//!
//! ```
//! use qap_io::{Options, Request};
//!
//! let nug12 = qap_io::read(Request::default().set("instance", "nug12")?)?;
//! let answer = nug12.solve(&Options::default())?;
//! assert!(qap_report::to_table(&answer).contains("578 (proved optimal)"));
//! assert!(qap_report::to_svg(&answer).starts_with("<svg"));
//! # Ok::<(), qap_io::Error>(())
//! ```
//!
//! qap-io reads all but the picture back as a layout. Names stay text in each of them.

mod csv;
mod json;
mod plot;
mod table;
mod xlsx;

pub use csv::to_csv;
pub use json::to_json;
pub use plot::to_svg;
use qap_io::Answer;
pub use table::{summary, to_table};
pub use xlsx::{TooLarge, to_xlsx};
// For the project's own command and page. No promise covers these.
#[doc(hidden)]
pub use {
    plot::{Flow, Flows, Tiles, costliest, has_floor_plot},
    xlsx::MOST_XLSX_ROWS,
};

/// QAPLIB's `.sln` format: the size, the cost, and the number of each facility's location.
pub fn to_sln(answer: &Answer) -> String {
    answer.cost.to_solution(&answer.assignment)
}

/// METIS's partition file: a line for each facility, with the number of its location, counted from 0.
pub fn to_part(answer: &Answer) -> String {
    qap_io::partition_file(&answer.assignment, [&answer.labelled.facilities, &answer.labelled.locations])
}

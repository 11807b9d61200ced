//! A layout and what is known about it: one record that feeds every format.

mod amount;
mod csv;
mod json;
mod search;
mod table;

use std::path::Path;

use anyhow::{Result, bail};
use clap::ValueEnum;
use qap_core::qaplib;

use crate::input::Labelled;
pub use amount::Amount;
pub use search::Search;

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Sln,
}

impl Format {
    pub fn for_file(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match &*extension {
            "xlsx" | "xlsm" | "xlsb" | "xls" | "ods" => {
                bail!(
                    "--output cannot be a workbook; a spreadsheet opens {}",
                    path.with_extension("csv").display()
                )
            }
            "svg" => bail!("--output cannot be a picture; use --plot {}", path.display()),
            other => Ok(Self::from_str(other, false).unwrap_or(Self::Table)),
        }
    }
}

pub struct Report<'a> {
    pub labelled: &'a Labelled,
    pub assignment: &'a [usize],
    pub cost: Amount,
    pub maximize: bool,
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Found(&'a Search),
    /// Read from a file, with the constraints that it breaks.
    Given {
        broken: &'a [String],
    },
}

impl Report<'_> {
    pub fn render(&self, format: Format) -> String {
        match (format, self.cost) {
            (Format::Table, _) => table::render(self),
            (Format::Json, _) => json::render(self),
            (Format::Csv, _) => csv::render(self),
            (Format::Sln, Amount::Whole(cost)) => qaplib::write_solution(cost, self.assignment),
            (Format::Sln, Amount::Decimal(cost)) => qaplib::write_solution(cost, self.assignment),
        }
    }

    /// The lines under the table.
    pub fn summary(&self) -> String {
        table::summary(self)
    }

    /// The start's cost, and how much better this layout is.
    pub fn saving(&self) -> Option<(Amount, Amount)> {
        let Origin::Found(&Search { start_cost: Some(start), .. }) = self.origin else { return None };
        Some((start, if self.maximize { self.cost - start } else { start - self.cost }))
    }

    /// The name of each facility and of its location.
    fn placements(&self) -> impl Iterator<Item = (&str, &str)> {
        let Labelled { facilities, locations, .. } = self.labelled;
        (0..)
            .zip(self.assignment)
            .map(|(facility, &location)| (facilities.name(facility), locations.name(location)))
    }

    fn empty_locations(&self) -> Vec<&str> {
        let locations = &self.labelled.locations;
        let mut empty = vec![true; locations.len()];
        self.assignment.iter().for_each(|&location| empty[location] = false);
        (0..locations.len())
            .filter(|&location| empty[location])
            .map(|location| locations.name(location))
            .collect()
    }
}

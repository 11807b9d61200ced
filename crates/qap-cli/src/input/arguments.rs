//! The flags that describe a problem.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

const PROBLEM: &str = "Problem";
const AMBIGUITY: &str = "Where a file is ambiguous";

#[derive(Args, Default)]
pub struct ProblemArguments {
    /// A QAPLIB name, a .dat or .qap file, or a workbook with sheets named Flow and Distance
    #[arg(required_unless_present = "flow")]
    pub instance: Option<PathBuf>,
    /// Flows between facilities: a matrix or a from/to/amount list
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub flow: Option<PathBuf>,
    /// Distances between locations: a matrix or a from/to/distance list
    #[arg(long, value_name = "FILE", conflicts_with_all = ["coordinates", "metric"], help_heading = PROBLEM)]
    pub distance: Option<PathBuf>,
    /// The position of each location, instead of distances
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub coordinates: Option<PathBuf>,
    /// How to measure between coordinates [default: manhattan]
    #[arg(long, ignore_case = true, help_heading = PROBLEM)]
    pub metric: Option<Metric>,
    /// The cost of each facility (row) at each location (column), such as rent
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub linear: Option<PathBuf>,
    /// Keep a facility at a location (repeatable)
    #[arg(long, value_name = "FACILITY=LOCATION", help_heading = PROBLEM)]
    pub fix: Vec<String>,
    /// Keep a facility away from a location (repeatable)
    #[arg(long, value_name = "FACILITY=LOCATION", help_heading = PROBLEM)]
    pub forbid: Vec<String>,
    /// A table of facility, location and rule (fix or forbid)
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub constraints: Option<PathBuf>,
    /// Seek the highest cost instead of the lowest
    #[arg(long, alias = "maximise", help_heading = PROBLEM)]
    pub maximize: bool,

    /// The decimal mark of files that do not show theirs: is 1.420 about one, or over a thousand?
    #[arg(long, value_name = "MARK", help_heading = AMBIGUITY)]
    pub decimal: Option<Mark>,
    /// The code page of files that are not Unicode, such as windows-1251 [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = AMBIGUITY)]
    pub encoding: Option<&'static Encoding>,
    /// What to do with a row and column that look like totals
    #[arg(long, help_heading = AMBIGUITY)]
    pub totals: Option<Totals>,
    /// The heading or letter of the column to use, in a list with several columns of numbers (repeatable)
    #[arg(long, value_name = "NAME", help_heading = AMBIGUITY)]
    pub amount_column: Vec<String>,
    /// How the flows are laid out
    #[arg(long, value_name = "SHAPE", help_heading = AMBIGUITY)]
    pub flow_shape: Option<Shape>,
    /// How the distances or coordinates are laid out
    #[arg(long, value_name = "SHAPE", help_heading = AMBIGUITY)]
    pub distance_shape: Option<Shape>,
    /// How the linear costs are laid out
    #[arg(long, value_name = "SHAPE", help_heading = AMBIGUITY)]
    pub linear_shape: Option<Shape>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Metric {
    /// Along the axes, as aisles and corridors run
    #[value(alias = "rectilinear")]
    Manhattan,
    /// In a straight line
    Euclidean,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Totals {
    Ignore,
    Keep,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Shape {
    #[value(alias = "labeled")]
    Labelled,
    #[value(alias = "unlabeled")]
    Unlabelled,
    List,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("try a name such as windows-1250, windows-1251, macintosh, shift_jis or gbk")
}

//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use qap_core::{Algorithm, MAX_THREADS};
use qap_io::Cost;

use crate::format::Format;
use crate::problem_flags::{GraphArguments, ProblemArguments};

const EXAMPLES: &str = "\
Examples:
  qap solve nug12
  qap solve --flow flow.csv --distance distance.csv
  qap solve plant.xlsx --fix Shipping=B4 --output layout.csv --plot layout.svg
  qap eval plant.xlsx --solution layout.csv
  qap solve --flow processes.graph --topology torus:16x16x16
  qap solve --flow flow.csv --area areas.csv --floor 60x40 --max-aspect 4 --plot plan.svg
  qap match a.edges b.edges --undirected
  qap prove nug25 --checkpoint nug25-proof";

/// Places facilities at locations so that the sum of flow × distance is least.
#[derive(Parser)]
#[command(name = "qap", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the best layout
    #[command(arg_required_else_help = true)]
    Solve(Box<SolveArguments>),
    /// Cost a layout, and check it against the constraints
    #[command(arg_required_else_help = true)]
    Eval(Box<EvalArguments>),
    /// Pair the nodes of two graphs so that the most edges coincide
    #[command(arg_required_else_help = true)]
    Match(Box<MatchArguments>),
    /// Find the best layout, and prove that none is better
    #[command(arg_required_else_help = true)]
    Prove(Box<ProveArguments>),
    /// Print a shell's completion script
    Completions { shell: Shell },
}

#[derive(Args)]
pub struct SolveArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub search: SearchArguments,
    #[command(flatten)]
    pub output: OutputArguments,
}

#[derive(Args)]
pub struct MatchArguments {
    #[command(flatten)]
    pub graphs: GraphArguments,
    #[command(flatten)]
    pub search: SearchArguments,
    #[command(flatten)]
    pub output: OutputArguments,
}

#[derive(Args)]
pub struct ProveArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub proof: ProofArguments,
    #[command(flatten)]
    pub output: OutputArguments,
}

#[derive(Args)]
#[command(next_help_heading = "Proof")]
pub struct ProofArguments {
    /// Stop after this long, with the best bound so far [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// How many threads work together [default: one for each core]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_THREADS as u64))]
    pub threads: Option<usize>,
    /// The seed of the search for a first layout
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Skip that search, and begin from --start or from any layout
    #[arg(long)]
    pub no_search: bool,
    /// Save the proof in this folder as it goes; the same command then resumes it
    #[arg(long, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// Do only part I, counted from 0, of N independent parts; needs --checkpoint
    #[arg(long, value_name = "I/N")]
    pub shard: Option<String>,
    /// Join the checkpoints of all the parts
    #[arg(long, value_name = "DIR", num_args = 1..)]
    pub merge: Vec<PathBuf>,
    /// Check that the problem can be proved in shards, and stop
    #[arg(long, conflicts_with_all = ["checkpoint", "shard", "merge"])]
    pub dry_run: bool,
}

#[derive(Args)]
pub struct OutputArguments {
    /// The form of the result [default: by the extension of --output, or else table]
    #[arg(long, help_heading = "Output", ignore_case = true)]
    pub format: Option<Format>,
    /// Write the result here instead of to standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Draw the layout and its heaviest flows
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArguments {
    /// The search method
    #[arg(long, value_name = "NAME", default_value = "auto")]
    #[arg(value_parser = PossibleValuesParser::new(Algorithm::NAMES).try_map(|name| name.parse::<Algorithm>()))]
    pub algorithm: Algorithm,
    /// Stop after this long [default: 10 to 60 by size, and sooner once the search stalls]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop after this many iterations, counted over all threads
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<u64>::new().range(1..))]
    pub iterations: Option<u64>,
    /// Stop at a cost this good or better
    #[arg(long, value_name = "COST", value_parser = cost, allow_hyphen_values = true)]
    pub target: Option<Cost>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many threads search together [default: one for each core]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_THREADS as u64))]
    pub threads: Option<usize>,
}

#[derive(Args)]
pub struct EvalArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// The layout: any output of `qap solve`, or a table of facilities and their locations
    #[arg(long, value_name = "FILE", help_heading = "Layout")]
    pub solution: PathBuf,
    /// The form of the result
    #[arg(long, default_value = "table", help_heading = "Output", ignore_case = true)]
    pub format: EvalFormat,
    /// Draw the layout and its heaviest flows
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EvalFormat {
    Table,
    Json,
}

impl From<EvalFormat> for Format {
    fn from(format: EvalFormat) -> Self {
        match format {
            EvalFormat::Table => Self::Table,
            EvalFormat::Json => Self::Json,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds above 0 and up to 1e9, such as 2.5")
}

fn cost(text: &str) -> Result<Cost, &'static str> {
    text.parse().or(Err("expected a number, such as 1250 or -0.5"))
}

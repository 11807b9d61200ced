//! Other people's results, shown beside ours. `data/README.md` gives the sources.

use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::DeserializeOwned;

/// A row of the paper's Tables III–X.
#[derive(Deserialize)]
pub struct PaperRow {
    pub table: String,
    pub instance: String,
    pub best_known: i64,
    pub phi1: f64,
    pub phi2: f64,
}

/// The mean gaps (%) of three leading solvers to a reference cost.
#[derive(Deserialize)]
pub struct HardRow {
    pub instance: String,
    pub reference_cost: i64,
    pub bls_gap: f64,
    pub bma_gap: f64,
    pub fpbs_gap: f64,
}

pub static PAPER: LazyLock<Vec<PaperRow>> = LazyLock::new(|| parse(include_str!("../data/paper-tables.csv")));
pub static HARD: LazyLock<Vec<HardRow>> = LazyLock::new(|| parse(include_str!("../data/published-hard.csv")));

fn parse<T: DeserializeOwned>(table: &str) -> Vec<T> {
    let rows = csv::Reader::from_reader(table.as_bytes()).into_deserialize();
    rows.collect::<Result<_, _>>().expect("the compiled-in tables are well formed")
}

/// The letters that begin a QAPLIB name: "tai" for "tai100a".
pub fn family(name: &str) -> &str {
    name.split(|c: char| c.is_ascii_digit()).next().unwrap_or(name)
}

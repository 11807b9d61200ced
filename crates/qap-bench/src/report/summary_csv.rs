//! `summary.csv`.

use anyhow::Result;

use super::table::decimals;
use crate::summary::{Row, Summary};
use crate::text;

type Cell = fn(&Row) -> Option<String>;

const COLUMNS: [(&str, Cell); 15] = [
    ("instance", |row| Some(text::to_csv(&row.instance.name))),
    ("algorithm", |row| Some(text::to_csv(row.algorithm))),
    ("n", |row| Some(row.instance.size.to_string())),
    ("runs", |row| Some(row.records.len().to_string())),
    ("best_known", |row| Some(format!("{:#}", row.instance.best_known?))),
    ("average", |row| row.average(6)),
    ("best", |row| Some(format!("{:#}", row.best()?.cost))),
    ("phi1", |row| decimals(row.phi1(), 6)),
    ("phi2", |row| decimals(row.phi2(), 6)),
    ("hits", |row| Some(row.hits()?.to_string())),
    ("mean_seconds", |row| decimals(row.mean_seconds(), 6)),
    ("failed", |row| Some(row.failures.len().to_string())),
    ("std_dev", |row| decimals(row.standard_deviation(), 6)),
    ("mean_seconds_to_best", |row| decimals(row.mean_seconds_to_best(), 6)),
    ("expected_seconds", |row| decimals(row.expected_seconds(), 6)),
];

pub fn render(summary: &Summary) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS.map(|(heading, _)| heading))?;
    for row in summary.started() {
        writer.write_record(COLUMNS.map(|(_, cell)| cell(row).unwrap_or_default()))?;
    }
    Ok(writer.into_inner()?)
}

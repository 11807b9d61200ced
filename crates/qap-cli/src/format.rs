//! The forms in which a layout is written.

use std::path::Path;

use anyhow::{Result, bail};
use clap::ValueEnum;
use qap_io::Answer;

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

    pub fn render(self, answer: &Answer) -> String {
        match self {
            Self::Table => qap_report::to_table(answer),
            Self::Json => qap_report::to_json(answer),
            Self::Csv => qap_report::to_csv(answer),
            Self::Sln => qap_report::to_sln(answer),
        }
    }
}

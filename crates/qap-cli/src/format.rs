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
    Xlsx,
    Part,
}

impl Format {
    pub fn for_file(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match &*extension {
            "xlsm" | "xlsb" | "xls" | "ods" => {
                bail!(
                    "--output writes one kind of workbook, so name it {}",
                    path.with_extension("xlsx").display()
                )
            }
            "svg" => bail!("--output cannot be a picture; use --plot {}", path.display()),
            _ if qap_io::is_partition_file(&path.to_string_lossy()) => Ok(Self::Part),
            other => Ok(Self::from_str(other, false).unwrap_or(Self::Table)),
        }
    }

    pub fn render(self, answer: &Answer) -> Result<Vec<u8>> {
        let text = match self {
            Self::Table => qap_report::to_table(answer),
            Self::Json => qap_report::to_json(answer),
            Self::Csv => qap_report::to_csv(answer),
            Self::Sln => qap_report::to_sln(answer),
            Self::Part => qap_report::to_part(answer),
            Self::Xlsx => return Ok(qap_report::to_xlsx(answer)?),
        };
        Ok(text.into_bytes())
    }
}

//! A file, or a part of one, with its role.

use std::path::Path;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::file::{Contents, Files, Part};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;

/// A file, or a part of one, with its role.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Table {
    /// The file's name.
    pub file: String,
    /// The sheet's name, in a workbook.
    pub sheet: Option<String>,
    /// Such as `A1:H9`, or empty for all the cells.
    pub range: String,
    /// The columns to read, as they stand between the brackets of a file argument, or empty for all.
    #[serde(default)]
    pub columns: String,
    /// The setting that reads it, unless it is not used.
    pub role: Option<String>,
}

impl Table {
    /// The value for that setting.
    pub fn argument(&self) -> String {
        let whole = Part::argument(&self.file, self.sheet.as_deref(), &self.range);
        if self.columns.is_empty() { whole } else { format!("{whole}[{}]", self.columns) }
    }

    /// The whole file or sheet, whatever the range.
    pub(super) fn contents(&self, files: &mut Files, request: &Request) -> Result<Contents> {
        let part = Part {
            path: Path::new(&self.file).to_owned(),
            sheet: self.sheet.clone(),
            range: None,
            columns: None,
        };
        files.open(&part.path, request)?.contents(&part, Role::Flow, request, &mut Notes::default())
    }
}

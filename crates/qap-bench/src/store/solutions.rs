//! Layouts of blocks, and assignments too long for a line of `runs.csv` or to be held for every run. Each has a file
//! that is named after its contents.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use super::files::{self, SOLUTIONS};
use crate::execute::{Assignment, Record};
use crate::text;

/// Part of the stored format: the most facilities that a line lists.
pub const LONGEST_LISTED: usize = 5_000;
const HASH_BYTES: usize = 16;

/// Puts a long assignment into a file of `folder`, and returns the file's name there.
pub fn keep(folder: &Path, record: &Record) -> Result<Option<String>> {
    let named = |text: String, extension: &str| {
        (
            format!("{SOLUTIONS}/{}.{extension}", text::to_hex(&Sha256::digest(&text)[..HASH_BYTES])),
            text.into_bytes(),
        )
    };
    let (name, contents) = match &record.assignment {
        Assignment::Listed(locations) if locations.len() <= LONGEST_LISTED => return Ok(None),
        Assignment::Listed(locations) => named(record.cost.to_solution(locations), "sln"),
        Assignment::Blocks(table) => named(table.clone(), "csv"),
        Assignment::InFile { name, folder: source } => {
            let path = source.join(name);
            // No report needs these files, so people may have deleted them.
            if folder.join(name).exists() || !path.exists() {
                return Ok(Some(name.clone()));
            }
            (name.clone(), fs::read(&path).with_context(|| path.display().to_string())?)
        }
    };
    let parent = folder.join(SOLUTIONS);
    fs::create_dir_all(&parent).with_context(|| format!("cannot create {}", parent.display()))?;
    files::write(folder, &name, &contents).map(|()| Some(name))
}

/// Whether [`keep`] could have given this name. A damaged line must not name any other file.
pub fn is_name(text: &str) -> bool {
    let hash = text.strip_prefix(SOLUTIONS).and_then(|rest| rest.strip_prefix('/'));
    let hash = hash.and_then(|name| name.strip_suffix(".sln").or(name.strip_suffix(".csv")));
    hash.is_some_and(|hash| hash.len() == 2 * HASH_BYTES && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

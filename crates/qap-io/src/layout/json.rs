//! Reads `qap solve --format json`. Only the assignment counts.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use serde_json::Value;
use serde_json::value::RawValue;

use super::placements::{Placements, Sides};

pub fn read(text: &str, sides: Sides) -> Result<Vec<usize>> {
    let mut placements = Placements::new(sides, &[str::to_owned]);
    each_entry(text, |entry| {
        let facility = name(entry, "facility")?;
        if entry["location"].is_null() && placements.takes_unmatched() {
            return placements.add_unmatched(&facility);
        }
        placements.add(&facility, &name(entry, "location")?)
    })?;
    placements.finish()
}

/// The entries are parsed one at a time, as a tree of a million takes a gigabyte.
pub fn each_entry(text: &str, mut add: impl FnMut(&Value) -> Result<()>) -> Result<()> {
    let document: HashMap<String, &RawValue> = serde_json::from_str(text).context("it is not valid JSON")?;
    let entries = document.get("assignment").and_then(|list| serde_json::from_str(list.get()).ok());
    let entries: Vec<&RawValue> = entries.context("it has no \"assignment\" list")?;
    (1..).zip(entries).try_for_each(|(number, entry)| {
        let mut read = || add(&serde_json::from_str(entry.get())?);
        read().with_context(|| format!("entry {number} of the assignment"))
    })
}

pub fn name(entry: &Value, field: &str) -> Result<String> {
    match &entry[field] {
        Value::String(name) => Ok(name.clone()),
        Value::Number(name) => Ok(name.to_string()),
        _ => bail!("it names no \"{field}\""),
    }
}

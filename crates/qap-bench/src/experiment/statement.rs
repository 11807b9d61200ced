//! A table of an experiment file's `problems`: the settings of `qap solve`, and a reference cost.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use qap_io::{Labelled, Message, Request};
use serde::Deserialize;
use sha2::{Digest, Sha256};
use toml::{Table, Value};

use crate::cost::Cost;
use crate::text;

#[derive(Deserialize)]
pub struct Statement {
    pub reference: Option<Cost>,
    #[serde(default)]
    pub optimal: bool,
    /// Only qap-io knows their names.
    #[serde(flatten)]
    pub settings: Table,
}

impl Statement {
    pub fn of_file(name: &str) -> Self {
        Self {
            reference: None,
            optimal: false,
            settings: Table::from_iter([("instance".to_owned(), name.into())]),
        }
    }

    pub fn validate(&self) -> Result<()> {
        ensure!(self.reference.is_some() || !self.optimal, "optimal needs a reference");
        self.words().map(drop)
    }

    /// Paths are relative to `folder`.
    pub fn read(&self, folder: &Path) -> Result<Labelled> {
        let mut request = Request::in_folder(folder);
        for (name, value) in self.words()? {
            request.add(name, value).map_err(explained)?;
        }
        qap_io::read(&request).map_err(explained)
    }

    /// Part of the stored format. It is made from the settings and the files, and not from the numbers, so
    /// that it does not depend on the form in which a release holds them.
    pub fn digest(&self, labelled: &Labelled) -> Result<String> {
        let mut words = self.words()?;
        words.sort_by_key(|&(name, _)| name);
        let mut files: Vec<_> = labelled.files.iter().map(|path| digest_of(path)).collect::<Result<_>>()?;
        files.sort();
        files.dedup();
        files.extend(
            labelled.start_blocks.as_ref().map(|blocks| qap_io::blocks_as_csv(&labelled.facilities, blocks)),
        );
        Ok(text::to_hex(&Sha256::digest(serde_json::to_vec(&(words, files, &labelled.start))?)))
    }

    /// Each setting with its value as a flag would give it, once for each item of an array.
    fn words(&self) -> Result<Vec<(&str, String)>> {
        let mut words = Vec::new();
        for (name, value) in &self.settings {
            ensure!(!value.is_array() || Request::is_repeatable(name), "{name}: this takes no array");
            for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
                let word = match item {
                    Value::String(text) => text.clone(),
                    Value::Integer(number) => number.to_string(),
                    Value::Float(number) => number.to_string(),
                    Value::Boolean(switch) => switch.to_string(),
                    _ => bail!("{name}: expected a string, a number, true or false, or an array of them"),
                };
                words.push((name.as_str(), word));
            }
        }
        Ok(words)
    }
}

/// The message, with its settings as an experiment file writes them.
pub fn spelt(message: &Message) -> String {
    message.spelt(|name, value| value.map_or(name.to_owned(), |value| format!("{name} = \"{value}\"")))
}

pub fn explained(error: qap_io::Error) -> anyhow::Error {
    let notes: String = error.notes.iter().map(|note| format!("; note: {}", spelt(note))).collect();
    anyhow!("{}{notes}", spelt(&error.message))
}

fn digest_of(path: &Path) -> Result<String> {
    ensure!(path.is_file(), "{}: not a regular file, so it cannot be read again", path.display());
    let bytes = fs::read(path).with_context(|| path.display().to_string())?;
    Ok(text::to_hex(&Sha256::digest(bytes)))
}

//! A problem as the page states it, in the words of the command's flags.

use qap_io::{Error, Labelled, Request, Table};
use serde::Deserialize;

#[derive(Default, Deserialize)]
pub struct Statement {
    pub tables: Vec<Table>,
    settings: Vec<(String, String)>,
    pub rules: Vec<StatedRule>,
}

#[derive(Deserialize)]
pub struct StatedRule {
    kind: String,
    facility: String,
    /// A location, or another facility.
    target: String,
}

impl Statement {
    /// Each setting with its value. The rules come last.
    pub fn settings(&self) -> impl Iterator<Item = (&str, String)> {
        let tables = self.tables.iter().filter_map(|table| Some((table.role.as_deref()?, table.argument())));
        let settings = self.settings.iter().map(|(name, value)| (&**name, value.clone()));
        let rules = self.rules.iter().map(|rule| (&*rule.kind, format!("{}={}", rule.facility, rule.target)));
        tables.chain(settings).chain(rules)
    }

    pub fn read(&self, files: &Request) -> Result<Labelled, Error> {
        let mut request = files.clone();
        for (name, value) in self.settings() {
            request.set(name, value)?;
        }
        qap_io::read(&request)
    }
}

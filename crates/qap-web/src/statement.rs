//! A problem as the page states it, in the words of the command's flags.

use qap_io::{Error, Labelled, Request, Table};
use serde::Deserialize;

/// Before the name of a setting, this makes the role of a table that adds to the first one of that setting.
const FURTHER: &str = "further_";

#[derive(Default, Deserialize)]
pub struct Statement {
    pub tables: Vec<StatedTable>,
    settings: Vec<(String, String)>,
    pub rules: Vec<StatedRule>,
}

#[derive(Deserialize)]
pub struct StatedTable {
    #[serde(flatten)]
    pub table: Table,
    /// Of flows.
    weight: Option<String>,
    /// Of further flows or distances. The first ones have settings for theirs.
    shape: Option<String>,
}

#[derive(Deserialize)]
pub struct StatedRule {
    kind: String,
    facility: String,
    /// A location, or another facility.
    target: String,
    distance: Option<String>,
}

impl Statement {
    /// Each setting with its value. The rules come last.
    pub fn settings(&self) -> impl Iterator<Item = (&str, String)> {
        let mut tables =
            Vec::from_iter(self.tables.iter().filter_map(|it| Some((it.table.role.as_deref()?, it))));
        tables.sort_by_key(|(role, _)| role.starts_with(FURTHER));
        tables.iter_mut().for_each(|(role, _)| *role = role.trim_start_matches(FURTHER));
        let of_role =
            |wanted| tables.iter().filter(move |(role, _)| *role == wanted).map(|(_, table)| *table);
        let stated = |text: &Option<String>| text.clone().filter(|text| !text.is_empty());

        let mut settings = Vec::from_iter(self.settings.iter().map(|(name, value)| (&**name, value.clone())));
        if of_role("flow").any(|table| stated(&table.weight).is_some()) {
            settings.extend(
                of_role("flow").map(|table| ("weight", stated(&table.weight).unwrap_or("1".to_owned()))),
            );
        }
        // Where several tables have shapes, each must have exactly one.
        for (role, name) in [("flow", "flow_shape"), ("distance", "distance_shape")] {
            let is_shaped = settings.iter().any(|setting| setting.0 == name)
                || of_role(role).any(|it| stated(&it.shape).is_some());
            if is_shaped && of_role(role).count() > 1 {
                let own = settings.extract_if(.., |setting| setting.0 == name).map(|(_, shape)| shape);
                let first = own.max_by_key(|shape| ["links", "graph"].contains(&&**shape));
                let shapes =
                    [first].into_iter().chain(of_role(role).skip(1).map(|table| stated(&table.shape)));
                settings.extend(shapes.map(|shape| (name, shape.unwrap_or("auto".to_owned()))));
            }
        }
        let rules = self.rules.iter().map(|StatedRule { kind, facility, target, distance }| {
            (
                &**kind,
                format!(
                    "{facility}={target}{}",
                    distance.as_ref().map(|it| format!(":{it}")).unwrap_or_default()
                ),
            )
        });
        tables.into_iter().map(|(role, stated)| (role, stated.table.argument())).chain(settings).chain(rules)
    }

    pub fn read(&self, files: &Request) -> Result<Labelled, Error> {
        let mut request = files.clone();
        for (name, value) in self.settings() {
            request.add(name, value)?;
        }
        qap_io::read(&request)
    }
}

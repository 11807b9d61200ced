//! One table for each family of instances, beside the paper's results.

use std::collections::HashSet;

use indexmap::IndexMap;

use qap_text::count;

use super::table::{Table, decimals};
use crate::cost::{self, Cost};
use crate::published::{PAPER, PaperRow, family};
use crate::summary::{Row, Summary, mean};
use crate::text;

pub fn tables(summary: &Summary) -> Vec<Table> {
    let mut families: IndexMap<&str, Vec<&Row>> = IndexMap::new();
    for row in summary.started() {
        families
            .entry(row.instance.qaplib.as_deref().map_or("Other instances", family))
            .or_default()
            .push(row);
    }
    let mut tables = Vec::new();
    for (name, rows) in &mut families {
        rows.sort_by_key(|row| (row.instance.size, &row.instance.name));
        tables.push(family_table(name, rows, summary));
    }
    if families.len() > 1 {
        tables.push(overall_table(summary));
    }
    tables
}

fn family_table(name: &str, rows: &[&Row], summary: &Summary) -> Table {
    let mut table = Table::new(match rows.iter().find_map(|row| in_paper(row)) {
        Some(paper) => format!("Table {}: {name}", paper.table),
        None => name.to_owned(),
    });
    let means = means(rows, summary);
    // The means stand at the foot of each column of gaps.
    let gaps = |gap: Gap| {
        let means = means.iter().map(move |group| group.mean(gap));
        rows.iter().map(move |row| gap(row)).chain(means).map(|value| decimals(value, 2))
    };
    let name =
        |row: &&Row| format!("{}{}", row.instance.name, if older_cost(row).is_some() { " †" } else { "" });
    let runs = |row: &&Row| match (row.records.len(), row.instance.runs as usize) {
        (done, planned) if done < planned => Some(format!("{done} of {planned}")),
        (done, _) => Some(done.to_string()),
    };

    table.text("Instance", rows.iter().map(name).chain(means.iter().map(|group| group.title.to_owned())));
    table.text(
        "Algorithm",
        rows.iter().map(|row| row.algorithm).chain(means.iter().map(|group| group.algorithm)),
    );
    table.numbers("Runs", rows.iter().map(runs));
    table.failed(rows.iter().map(|row| row.failures.len()).chain(means.iter().map(Group::failed)));
    table.numbers(
        "Best known",
        rows.iter().map(|row| row.instance.best_known.map(|cost| format!("{cost:#}"))),
    );
    table.numbers("Average", rows.iter().map(|row| row.average(1)));
    table.numbers("Best", rows.iter().map(|row| row.best().map(|best| cost::shown(best.cost))));
    table.numbers("Hits", rows.iter().map(|row| row.hits()));
    table.numbers("Seconds", rows.iter().map(|row| decimals(row.mean_seconds(), 2)));
    for (heading, gap) in GAPS {
        table.numbers(heading, gaps(gap));
    }

    table.notes = rows.iter().filter_map(|row| note(row)).collect();
    table.notes.dedup();
    for instance in rows.iter().map(|row| row.instance) {
        for warning in
            instance.warnings().iter().map(|warning| format!("Warning for {}: {warning}", instance.name))
        {
            table.notes.extend((!table.notes.contains(&warning)).then_some(warning));
        }
    }
    table.notes.extend(caveats(&means));
    table
}

fn overall_table(summary: &Summary) -> Table {
    let means = means(&summary.started().collect::<Vec<_>>(), summary);
    let mut table = Table::new("All families");
    table.text("", means.iter().map(|group| group.title));
    table.text("Algorithm", means.iter().map(|group| group.algorithm));
    table.numbers("Instances", means.iter().map(|group| Some(group.rows.len())));
    table.failed(means.iter().map(Group::failed));
    for (heading, gap) in GAPS {
        table.numbers(heading, means.iter().map(|group| decimals(group.mean(gap), 3)));
    }
    table.notes = caveats(&means);
    table
}

const MEAN: &str = "Mean";

type Gap = fn(&Row) -> Option<f64>;

const GAPS: [(&str, Gap); 4] = [
    ("Φ1", |row| row.phi1()),
    ("Φ2", |row| row.phi2()),
    ("Paper Φ1", |row| Some(in_paper(row)?.phi1)),
    ("Paper Φ2", |row| Some(in_paper(row)?.phi2)),
];

/// Rows of one algorithm that are averaged together.
struct Group<'a> {
    title: &'static str,
    algorithm: &'a str,
    rows: Vec<&'a Row<'a>>,
}

impl Group<'_> {
    fn mean(&self, gap: Gap) -> Option<f64> {
        mean(self.rows.iter().map(|row| gap(row)))
    }

    fn failed(&self) -> usize {
        self.rows.iter().map(|row| row.failures.len()).sum()
    }
}

/// Says why a mean is absent, or cannot simply be set beside the others.
fn caveats(groups: &[Group]) -> Vec<String> {
    let whole = || groups.iter().filter(|group| group.title == MEAN);
    let instances: HashSet<_> = whole().flat_map(|group| &group.rows).map(|row| &row.instance.name).collect();
    let mut notes = Vec::new();
    for group @ Group { algorithm, rows, .. } in whole() {
        let unsolved = rows.iter().filter(|row| row.records.is_empty());
        let unsolved: Vec<_> = unsolved.map(|row| row.instance.name.as_str()).collect();
        if !unsolved.is_empty() {
            notes.push(format!("No mean for {algorithm}: no run succeeded on {}.", text::list(&unsolved)));
            continue;
        }
        if group.failed() > 0 {
            let failed = count(group.failed(), "failed run");
            notes.push(format!("The mean of {algorithm} leaves out {failed}."));
        }
        if rows.len() < instances.len() {
            let (own, all) = (rows.len(), instances.len());
            notes.push(format!("The mean of {algorithm} spans only {own} of the {all} instances."));
        }
    }
    notes
}

/// Our mean stands beside the paper's only when both span the same rows.
fn means<'a>(rows: &[&'a Row], summary: &Summary<'a>) -> Vec<Group<'a>> {
    let mut groups = Vec::new();
    for algorithm in summary.manifest.algorithms.keys() {
        let has_gap = |row: &&Row| row.algorithm == algorithm && row.instance.best_known.is_some();
        let all: Vec<_> = rows.iter().copied().filter(has_gap).collect();
        let shared: Vec<_> = all.iter().copied().filter(|row| in_paper(row).is_some()).collect();
        let is_mixed = shared.len() < all.len();
        groups.push(Group { title: MEAN, algorithm, rows: all });
        if is_mixed {
            groups.push(Group { title: "Mean of the paper's", algorithm, rows: shared });
        }
    }
    groups.retain(|group| !group.rows.is_empty());
    groups
}

fn in_paper(row: &Row) -> Option<&'static PaperRow> {
    let name = row.instance.qaplib.as_ref()?;
    PAPER.iter().find(|paper| paper.instance == *name)
}

fn older_cost(row: &Row) -> Option<i64> {
    in_paper(row).map(|paper| paper.best_known).filter(|&cost| Some(cost.into()) != row.instance.best_known)
}

fn note(row: &Row) -> Option<String> {
    let name = &row.instance.name;
    if row.instance.best_known == Some(Cost::Integer(0)) && !row.records.is_empty() && row.phi1().is_none() {
        return Some(format!("{name}: a gap to a best-known cost of 0 is undefined."));
    }
    older_cost(row).map(|cost| format!("† {name}: the paper's gaps are to an older best-known cost, {cost}."))
}

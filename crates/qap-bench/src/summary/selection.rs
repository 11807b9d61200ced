//! Picks the runs for a plot, so that all its algorithms are shown on the same instances.

use super::{Row, measures};
use crate::cost::{Cost, Direction};
use crate::execute::Record;

#[derive(Default)]
pub struct Selection<'a> {
    pub samples: Vec<Sample<'a>>,
    pub instances: Vec<&'a str>,
    /// Those of `instances` that have no best-known cost, and use the best found instead.
    pub without_best_known: Vec<&'a str>,
    /// Instances left out because no gap to a cost of 0 exists.
    pub zero_cost: Vec<&'a str>,
    /// Instances left out because one of the algorithms has no usable run on them.
    pub incomplete: Vec<&'a str>,
    /// Algorithms left out because they have no usable run at all.
    pub absent: Vec<&'a str>,
}

/// One algorithm's runs.
pub struct Sample<'a> {
    pub algorithm: &'a str,
    /// The algorithm's place in the experiment.
    pub index: usize,
    /// How many runs failed on the selected instances.
    pub failed: usize,
    pub(super) series: Vec<Series<'a>>,
}

/// One or more runs on one instance.
pub(super) struct Series<'a> {
    /// The cost that gaps are measured from, which is not 0.
    pub reference: Cost,
    pub goal: Direction,
    pub records: Vec<&'a Record>,
}

impl<'a> Selection<'a> {
    /// `instances` holds rows as [`super::Summary::by_instance`] gives them.
    pub fn new(instances: &[&[Row<'a>]], is_usable: fn(&Record) -> bool) -> Self {
        let has_runs = |row: &Row| row.records.iter().any(|record| is_usable(record));
        let mut selection = Self::default();
        for (index, &Row { algorithm, .. }) in
            instances.first().copied().unwrap_or_default().iter().enumerate()
        {
            if instances.iter().any(|rows| has_runs(&rows[index])) {
                selection.samples.push(Sample { algorithm, index, failed: 0, series: Vec::new() });
            } else {
                selection.absent.push(algorithm);
            }
        }
        for rows in instances {
            let Some(&Row { instance, .. }) = rows.first() else { continue };
            let is_complete = selection.samples.iter().all(|sample| has_runs(&rows[sample.index]));
            let goal = instance.goal();
            let best_found =
                || rows.iter().filter_map(|row| Some(row.best()?.cost)).min_by_key(|&cost| goal.rank(cost));
            match instance.best_known.or_else(best_found) {
                Some(Cost::Integer(0)) => selection.zero_cost.push(&instance.name),
                Some(reference) if is_complete => {
                    selection.instances.push(&instance.name);
                    if instance.best_known.is_none() {
                        selection.without_best_known.push(&instance.name);
                    }
                    for sample in &mut selection.samples {
                        let row = &rows[sample.index];
                        let records = row.records.iter().copied().filter(|record| is_usable(record));
                        sample.series.push(Series { reference, goal, records: records.collect() });
                        sample.failed += row.failures.len();
                    }
                }
                _ => selection.incomplete.push(&instance.name),
            }
        }
        selection.samples.retain(|sample| !sample.series.is_empty());
        selection
    }
}

impl Series<'_> {
    pub fn gap(&self, cost: Cost) -> f64 {
        measures::gap(self.goal, [cost].into_iter(), self.reference).unwrap_or_default()
    }
}

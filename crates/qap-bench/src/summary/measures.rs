//! The arithmetic that rows, curves and tables share.

use crate::cost::{Cost, Direction};
use crate::execute::Record;

/// When a run first held a cost that is good enough. Without a trace, only its last improvement is known.
pub fn seconds_to(record: &Record, is_enough: impl Fn(Cost) -> bool) -> Option<f64> {
    let first = || record.trace.iter().find(|step| is_enough(step.cost));
    is_enough(record.cost).then(|| first().map_or(record.seconds_to_best, |step| step.seconds))
}

/// How much worse (%) the costs are on average. No percentage of a reference of 0 exists, unless they equal it.
pub fn gap(goal: Direction, costs: impl ExactSizeIterator<Item = Cost>, reference: Cost) -> Option<f64> {
    let whole = costs.len() as f64 * reference.to_f64().abs();
    match costs.map(|cost| goal.excess(cost, reference)).reduce(|sum, excess| sum + excess)? {
        0.0 => Some(0.0),
        _ if whole == 0.0 => None,
        excess => Some(100.0 * excess / whole),
    }
}

/// The mean, if there are values and none is unknown.
pub fn mean(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let values: Vec<f64> = values.collect::<Option<_>>()?;
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

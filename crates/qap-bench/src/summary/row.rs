//! The runs of one algorithm on one instance, and their statistics.

use super::measures::{gap, mean, seconds_to};
use crate::cost::Cost;
use crate::execute::{Failure, Record};
use crate::experiment::InstanceFacts;
use crate::statistics;

pub struct Row<'a> {
    pub instance: &'a InstanceFacts,
    pub algorithm: &'a str,
    /// The successful runs, in order. Every statistic is of these alone.
    pub records: Vec<&'a Record>,
    /// The failed runs, in order.
    pub failures: Vec<&'a Failure>,
}

impl Row<'_> {
    /// How many runs ended, in success or failure.
    pub fn finished(&self) -> usize {
        self.records.len() + self.failures.len()
    }

    pub fn best(&self) -> Option<&Record> {
        self.records.iter().copied().min_by_key(|record| self.instance.goal().rank(record.cost))
    }

    /// The average of whole costs with at most `decimals` decimals; they can have more digits than an `f64`.
    /// That of others has six significant digits more than `decimals`.
    pub fn average(&self, decimals: u32) -> Option<String> {
        let total: Option<i128> = self.costs().map(|cost| cost.whole().map(i128::from)).sum();
        let Some(total) = total else {
            let mean = mean(self.costs().map(|cost| Some(cost.to_f64())))?;
            return Some(format!("{:#}", Cost::from(mean).to_digits(6 + decimals as usize)));
        };
        let (runs, scale) = (self.records.len() as i128, 10_i128.pow(decimals));
        let scaled = (total.abs() * scale + runs / 2).checked_div(runs)?;
        let sign = if total < 0 && scaled > 0 { "-" } else { "" };
        let text = format!("{sign}{}.{:02$}", scaled / scale, scaled % scale, decimals as usize);
        Some(text.trim_end_matches('0').trim_end_matches('.').to_owned())
    }

    /// Φ1: the gap (%) of the average cost to the best known.
    pub fn phi1(&self) -> Option<f64> {
        self.mean_gap_to(self.instance.best_known?)
    }

    /// Φ2: the gap (%) of the best cost to the best known.
    pub fn phi2(&self) -> Option<f64> {
        gap(self.instance.goal(), [self.best()?.cost].into_iter(), self.instance.best_known?)
    }

    pub fn mean_gap_to(&self, reference: Cost) -> Option<f64> {
        gap(self.instance.goal(), self.costs(), reference)
    }

    /// How many runs reached the best-known cost.
    pub fn hits(&self) -> Option<usize> {
        let best_known = self.instance.best_known?;
        Some(self.costs().filter(|&cost| self.instance.goal().reaches(cost, best_known)).count())
    }

    pub fn mean_seconds(&self) -> Option<f64> {
        mean(self.records.iter().map(|record| Some(record.seconds)))
    }

    pub fn mean_seconds_to_best(&self) -> Option<f64> {
        mean(self.records.iter().map(|record| Some(record.seconds_to_best)))
    }

    /// The expected time to the best-known cost when a run that misses it is followed by another.
    pub fn expected_seconds(&self) -> Option<f64> {
        let (best_known, hits) = (self.instance.best_known?, self.hits().filter(|&hits| hits > 0)?);
        let spent = |record: &&Record| {
            seconds_to(record, |cost| self.instance.goal().reaches(cost, best_known))
                .unwrap_or(record.seconds)
        };
        Some(self.records.iter().map(spent).sum::<f64>() / hits as f64)
    }

    /// The sample standard deviation of the costs.
    pub fn standard_deviation(&self) -> Option<f64> {
        // Differences fit an `f64` where the costs themselves may not.
        let best = self.best()?.cost;
        let excesses: Vec<_> = self.costs().map(|cost| self.instance.goal().excess(cost, best)).collect();
        statistics::standard_deviation(&excesses)
    }

    /// Names the runs that are not recorded, as in "had12 sa-ts: runs 2, 5-20 are missing".
    pub fn missing(&self) -> Option<String> {
        let failed = self.failures.iter().map(|failure| failure.run);
        let mut finished: Vec<_> = self.records.iter().map(|record| record.run).chain(failed).collect();
        finished.sort_unstable();
        let mut stretches = Vec::new();
        let mut next = 1;
        for run in finished.into_iter().chain([self.instance.runs + 1]) {
            match run - next {
                0 => {}
                1 => stretches.push(next.to_string()),
                _ => stretches.push(format!("{next}-{}", run - 1)),
            }
            next = run + 1;
        }
        let (noun, verb) = match self.instance.runs as usize - self.finished() {
            0 => return None,
            1 => ("run", "is"),
            _ => ("runs", "are"),
        };
        Some(format!(
            "{} {}: {noun} {} {verb} missing",
            self.instance.name,
            self.algorithm,
            stretches.join(", ")
        ))
    }

    fn costs(&self) -> impl ExactSizeIterator<Item = Cost> {
        self.records.iter().map(|record| record.cost)
    }
}

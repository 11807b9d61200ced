//! Reduces an algorithm's runs to curves whose size does not grow with their number.

use super::Sample;
use super::measures::seconds_to;
use super::selection::Series;
use crate::execute::Record;

/// Seconds and a value, in order of time.
pub type Curve = Vec<(f64, f64)>;

/// The resolution of recorded times, and so the earliest on a logarithmic axis.
const TICK: f64 = 1e-6;
const STEPS: u32 = 100;

impl Sample<'_> {
    /// The final gaps of all the runs, in increasing order.
    pub fn gaps(&self) -> Vec<f64> {
        let mut gaps: Vec<_> = self.runs().map(|(series, record)| series.gap(record.cost)).collect();
        gaps.sort_by(f64::total_cmp);
        gaps
    }

    /// The mean gap of the best cost so far. It starts once every run has an answer, and a run that has
    /// ended keeps its last, so every point is a mean of the same runs.
    pub fn convergence(&self) -> Curve {
        let first_answers = self.runs().filter_map(|(_, record)| Some(record.trace.first()?.seconds));
        let times = self.times_from(first_answers.fold(TICK, f64::max));
        let mut curve: Curve = times.map(|time| (time, 0.0)).collect();
        for (series, record) in self.runs() {
            for (time, mean) in &mut curve {
                let found = record.trace.partition_point(|step| step.seconds <= *time);
                let cost = record.trace[..found].last().map_or(record.cost, |step| step.cost);
                *mean += self.weight(series) * series.gap(cost);
            }
        }
        curve
    }

    /// The share (%) of runs that have come within `gap`. A run that ended short of it stays in the total.
    pub fn time_to_target(&self, gap: f64) -> Curve {
        let mut arrivals = Vec::new();
        for (series, record) in self.runs() {
            let arrival = seconds_to(record, |cost| series.gap(cost) <= gap);
            arrivals.extend(arrival.map(|seconds| (seconds.max(TICK), 100.0 * self.weight(series))));
        }
        arrivals.sort_by(|a, b| a.0.total_cmp(&b.0));

        let start = arrivals.first().map_or(self.end(), |&(seconds, _)| seconds);
        let (mut curve, mut share) = (vec![(start, 0.0)], 0.0);
        for batch in arrivals.chunks(arrivals.len().div_ceil(2 * STEPS as usize).max(1)) {
            share += batch.iter().map(|(_, weight)| weight).sum::<f64>();
            curve.extend(batch.last().map(|&(seconds, _)| (seconds, share)));
        }
        curve.push((self.end(), share));
        curve
    }

    pub fn lacks_traces(&self) -> bool {
        self.runs().any(|(_, record)| record.trace.is_empty())
    }

    /// Every instance counts the same, however many runs it has.
    fn weight(&self, series: &Series) -> f64 {
        1.0 / (self.series.len() * series.records.len()) as f64
    }

    /// Times from `start` to the end, evenly spaced on a logarithmic axis.
    fn times_from(&self, start: f64) -> impl Iterator<Item = f64> {
        let end = self.end().max(start);
        let time = move |step| start * (end / start).powf(f64::from(step) / f64::from(STEPS));
        (0..STEPS).map(time).chain([end])
    }

    /// When the longest run ended.
    fn end(&self) -> f64 {
        self.runs().map(|(_, record)| record.seconds.max(record.seconds_to_best)).fold(TICK, f64::max)
    }

    fn runs(&self) -> impl Iterator<Item = (&Series<'_>, &Record)> {
        self.series.iter().flat_map(|series| series.records.iter().map(move |&record| (series, record)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cost::Direction;
    use crate::execute::Improvement;

    fn run(steps: &[(f64, i64)]) -> Record {
        let trace: Vec<_> =
            steps.iter().map(|&(seconds, cost)| Improvement { seconds, cost: cost.into() }).collect();
        Record { cost: trace.last().unwrap().cost, seconds: 10.0, trace, ..Record::default() }
    }

    fn sample<'a>(instances: &[&'a [Record]]) -> Sample<'a> {
        let series = instances.iter().map(|runs| Series {
            reference: 100.into(),
            goal: Direction::Minimize,
            records: runs.iter().collect(),
        });
        Sample { algorithm: "a", index: 0, failed: 0, series: series.collect() }
    }

    #[test]
    fn convergence_waits_for_the_last_first_answer_and_weighs_instances_equally() {
        let early = [run(&[(0.1, 120), (1.0, 100)]), run(&[(0.1, 100)])];
        let late = [run(&[(2.0, 140), (5.0, 110)])];
        let curve = sample(&[&early, &late]).convergence();
        assert_eq!((curve.first(), curve.last()), (Some(&(2.0, 20.0)), Some(&(10.0, 5.0))));
        assert!(curve.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1));
    }

    #[test]
    fn a_run_that_misses_the_target_stays_in_the_total() {
        let runs = [run(&[(1.0, 101), (4.0, 100)]), run(&[(2.0, 101)])];
        let sample = sample(&[&runs]);
        assert_eq!(sample.time_to_target(0.0), [(4.0, 0.0), (4.0, 50.0), (10.0, 50.0)]);
        assert_eq!(sample.time_to_target(1.0), [(1.0, 0.0), (1.0, 50.0), (2.0, 100.0), (10.0, 100.0)]);
    }

    #[test]
    fn many_runs_make_a_short_curve() {
        let runs: Vec<_> = (1..=5000).map(|time| run(&[(f64::from(time) / 1000.0, 100)])).collect();
        assert_eq!(sample(&[&runs]).time_to_target(0.0).len(), 202);
    }
}

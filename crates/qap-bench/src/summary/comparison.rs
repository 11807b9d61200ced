//! Which of two algorithms finds the better costs, instance by instance.

use super::{Row, Summary};
use crate::cost;
use crate::statistics::{RankTest, holm, mann_whitney};

pub const SIGNIFICANCE: f64 = 0.05;

/// Two algorithms, whose tests form one family for Holm's correction.
pub struct Comparison<'a> {
    pub algorithm: &'a str,
    pub rival: &'a str,
    pub contests: Vec<Contest<'a>>,
    /// The instances on which either has no successful run.
    pub untested: usize,
    /// The failed runs of both, which the tests leave out.
    pub failed: usize,
}

pub struct Contest<'a> {
    pub instance: &'a str,
    pub test: RankTest,
    pub adjusted_p: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Win,
    Tie,
    Loss,
}

impl<'a> Comparison<'a> {
    pub fn of_all_pairs(summary: &Summary<'a>) -> Vec<Self> {
        let labels = || summary.manifest.algorithms.keys().map(String::as_str).enumerate();
        let pairs = labels().flat_map(|first| labels().skip(first.0 + 1).map(move |second| (first, second)));
        pairs.map(|(first, second)| Self::new(summary, first, second)).collect()
    }

    fn new(
        summary: &Summary<'a>,
        (ours, algorithm): (usize, &'a str),
        (theirs, rival): (usize, &'a str),
    ) -> Self {
        let costs = |row: &Row| {
            Vec::from_iter(
                row.records.iter().map(|record| cost::rounded(row.instance.goal().rank(record.cost))),
            )
        };
        let (mut tests, mut untested, mut failed) = (Vec::new(), 0, 0);
        for rows in summary.by_instance() {
            let (ours, theirs) = (&rows[ours], &rows[theirs]);
            failed += ours.failures.len() + theirs.failures.len();
            match mann_whitney(&costs(ours), &costs(theirs)) {
                Some(test) => tests.push((ours.instance.name.as_str(), test)),
                None => untested += 1,
            }
        }
        let adjusted = holm(&tests.iter().map(|(_, test)| test.p).collect::<Vec<_>>());
        let contests = tests.into_iter().zip(adjusted);
        let contests = contests.map(|((instance, test), adjusted_p)| Contest { instance, test, adjusted_p });
        Self { algorithm, rival, contests: contests.collect(), untested, failed }
    }

    pub fn count(&self, verdict: Verdict) -> usize {
        self.contests.iter().filter(|contest| contest.verdict() == verdict).count()
    }
}

impl Contest<'_> {
    pub fn verdict(&self) -> Verdict {
        if self.adjusted_p > SIGNIFICANCE {
            Verdict::Tie
        } else if self.test.first_is_lower {
            Verdict::Win
        } else {
            Verdict::Loss
        }
    }
}

//! What is kept of a finished run.

use std::path::PathBuf;

use crate::cost::Cost;

/// A run that ended with a solution.
#[derive(Clone, Default)]
pub struct Record {
    pub instance: String,
    pub algorithm: String,
    pub run: u32,
    pub seed: u64,
    pub cost: Cost,
    /// 0 for an external program, whose iterations we cannot count.
    pub iterations: u64,
    pub seconds: f64,
    pub seconds_to_best: f64,
    pub assignment: Assignment,
    /// Strictly improving costs in time order, ending at `cost`; or empty, if no trace was recorded.
    pub trace: Vec<Improvement>,
}

/// The location of each facility.
#[derive(Clone)]
pub enum Assignment {
    /// Counted from 0 here, and from 1 in the file.
    Listed(Vec<usize>),
    /// With areas or lengths: a CSV file of the blocks, which is yet to be written.
    Blocks(String),
    /// A long one, or one of blocks, stays on the disk, in a result folder, under a name made from its contents.
    InFile { folder: PathBuf, name: String },
}

impl Default for Assignment {
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

impl PartialEq for Assignment {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Listed(ours), Self::Listed(theirs)) => ours == theirs,
            (Self::InFile { name: ours, .. }, Self::InFile { name: theirs, .. }) => ours == theirs,
            (Self::Blocks(ours), Self::Blocks(theirs)) => ours == theirs,
            _ => false,
        }
    }
}

/// A new best cost, and when the run reached it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Improvement {
    pub seconds: f64,
    pub cost: Cost,
}

/// A run that ended without a solution to trust.
#[derive(Clone)]
pub struct Failure {
    pub instance: String,
    pub algorithm: String,
    pub run: u32,
    pub seed: u64,
    pub seconds: f64,
    /// One line, which may quote a program's output.
    pub reason: String,
}

/// A finished run of either kind.
#[derive(Clone)]
pub enum Entry {
    Solved(Record),
    Failed(Failure),
}

impl Entry {
    /// The instance, the algorithm and the run's number.
    pub fn key(&self) -> (&str, &str, u32) {
        match self {
            Self::Solved(Record { instance, algorithm, run, .. })
            | Self::Failed(Failure { instance, algorithm, run, .. }) => (instance, algorithm, *run),
        }
    }

    pub fn seed(&self) -> u64 {
        let (Self::Solved(Record { seed, .. }) | Self::Failed(Failure { seed, .. })) = self;
        *seed
    }

    pub fn seconds(&self) -> f64 {
        let (Self::Solved(Record { seconds, .. }) | Self::Failed(Failure { seconds, .. })) = self;
        *seconds
    }

    pub fn record(&self) -> Option<&Record> {
        match self {
            Self::Solved(record) => Some(record),
            Self::Failed(_) => None,
        }
    }

    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Solved(_) => None,
            Self::Failed(failure) => Some(failure),
        }
    }
}

//! Numbers that are checked alike in a flag, an experiment file and a manifest.

use std::str::FromStr;
use std::time::Duration;

use anyhow::{Error, Result, ensure};
use serde::{Deserialize, Serialize};

/// The length of a series of runs.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "i64")]
pub struct RunCount(u32);

impl TryFrom<i64> for RunCount {
    type Error = Error;

    fn try_from(runs: i64) -> Result<Self> {
        ensure!((1..=1_000_000).contains(&runs), "the number of runs must be from 1 to 1000000");
        Ok(Self(runs.try_into()?))
    }
}

impl FromStr for RunCount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<i64>()?.try_into()
    }
}

impl From<RunCount> for u32 {
    fn from(runs: RunCount) -> Self {
        runs.0
    }
}

/// The seconds that one run may take.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub struct TimeLimit(f64);

impl TimeLimit {
    pub fn seconds(self) -> f64 {
        self.0
    }

    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl TryFrom<f64> for TimeLimit {
    type Error = Error;

    fn try_from(seconds: f64) -> Result<Self> {
        ensure!(seconds > 0.0 && seconds <= 1e9, "the time limit must be above 0 and at most 1e9 seconds");
        Ok(Self(seconds))
    }
}

impl FromStr for TimeLimit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<f64>()?.try_into()
    }
}

//! The program and the hardware behind a folder's runs. Nothing here identifies a machine or a user.

use std::env::consts::{ARCH, OS};
use std::fmt;

use anyhow::Result;
use qap_core::Simd;
use serde::{Deserialize, Serialize};
use sysinfo::{CpuRefreshKind, RefreshKind, System};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Environment {
    pub program_version: String,
    pub system: String,
    pub processor: String,
    pub simd: String,
    pub threads: usize,
}

impl Environment {
    pub fn detect(threads: usize) -> Result<Self> {
        Ok(Self {
            program_version: env!("CARGO_PKG_VERSION").to_owned(),
            system: format!("{OS} {ARCH}"),
            processor: processor().unwrap_or_else(|| ARCH.to_owned()),
            simd: Simd::detect()?.to_string(),
            threads,
        })
    }

    /// Whether runs made in the two belong in one series. Hardware matters only against the clock.
    pub(super) fn is_like(&self, other: &Self, is_timed: bool) -> bool {
        // A processor whose name is not known is recorded as its architecture, as earlier releases often did.
        let is_unknown = |one: &Self| one.system.ends_with(&format!(" {}", one.processor));
        let may_be_same = self.system == other.system && (is_unknown(self) || is_unknown(other));
        let same_hardware = (self.processor == other.processor || may_be_same) && self.simd == other.simd;
        self.program_version == other.program_version && (same_hardware || !is_timed)
    }
}

impl fmt::Display for Environment {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "qap-bench {} on {} ({})", self.program_version, self.processor, self.simd)
    }
}

fn processor() -> Option<String> {
    let system = System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
    Some(system.cpus().first()?.brand().trim().to_owned()).filter(|name| !name.is_empty())
}

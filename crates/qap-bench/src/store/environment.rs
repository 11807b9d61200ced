//! The program and the hardware behind a folder's runs. Nothing here identifies a machine or a user.

use std::env::consts::{ARCH, OS};
use std::fs;

use anyhow::Result;
use qap_core::Simd;
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Environment {
    pub program_version: String,
    pub system: String,
    pub processor: String,
    pub instruction_set: String,
    pub threads: usize,
}

impl Environment {
    pub fn detect(threads: usize) -> Result<Self> {
        Ok(Self {
            program_version: env!("CARGO_PKG_VERSION").to_owned(),
            system: format!("{OS} {ARCH}"),
            processor: processor().unwrap_or_else(|| ARCH.to_owned()),
            instruction_set: Simd::detect()?.to_string(),
            threads,
        })
    }
}

fn processor() -> Option<String> {
    let description = fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = description.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

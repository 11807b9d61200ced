//! `qap-bench list`: what can be named on the command line.

use anyhow::Result;
use qap_core::Algorithm;
use qap_text::console::{self, Status};

use crate::experiment::suite;
use crate::report::{Table, terminal};

pub fn list() -> Result<Status> {
    let members: Vec<_> = suite::NAMES.into_iter().map(suite::members).collect::<Result<_>>()?;
    let mut suites = Table::new("Suites");
    suites.text("Name", suite::NAMES);
    suites.numbers("Instances", members.iter().map(|members| Some(members.len())));

    let mut algorithms = Table::new("Algorithms");
    algorithms.text("Name", Algorithm::NAMES);

    let entries = qap_instances::all();
    let suites_of = |name| {
        let holding = suite::NAMES.into_iter().zip(&members).filter(|(_, members)| members.contains(&name));
        holding.map(|(suite, _)| suite).collect::<Vec<_>>().join(" ")
    };
    let mut instances = Table::new("Instances");
    instances.text("Name", entries.iter().map(|entry| entry.name));
    instances.numbers("n", entries.iter().map(|entry| Some(entry.size)));
    instances.numbers("Best known", entries.iter().map(|entry| Some(entry.best_known)));
    instances
        .text("Optimal", entries.iter().map(|entry| if entry.proven_optimal { "proven" } else { "open" }));
    instances.text("Suites", entries.iter().map(|entry| suites_of(entry.name)));

    console::print(terminal::render(&[suites, algorithms, instances]))?;
    Ok(Status::Done)
}

//! Files as people save them.

mod doubts;
mod flows;
mod locations;
mod lookalikes;
mod notes;
mod people;
mod placements;
mod samples;
mod workbooks;

use crate::sandbox::{POOR_CSV, Sandbox};

/// The cost of Saw at A, Drill at D and Paint at B, with `contents` in `file`.
#[track_caller]
fn poor_cost(problem: &str, file: &str, contents: impl AsRef<[u8]>) -> f64 {
    let sandbox = Sandbox::new();
    sandbox.write(file, contents);
    sandbox.write("poor.csv", POOR_CSV);
    sandbox.json(&format!("eval {problem} --solution poor.csv"))["cost"].as_f64().unwrap()
}

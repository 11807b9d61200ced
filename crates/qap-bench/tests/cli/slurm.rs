//! `scripts/slurm.sh`, with an `sbatch` that runs each job at once. `scripts/test_slurm.sh` uses the real one.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::sandbox::{Sandbox, assert_mentions};

const SBATCH: &str = r#"#!/usr/bin/env bash
last=0
while [[ $1 == --* ]]; do
    [[ $1 != --array=* ]] || last=${1##*-}
    shift
done
printf '%q ' "$@" >"last$2"
for task in $(seq 0 "$last"); do
    SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 "$@" &>>jobs.log
    echo "${2#--as-} exits with $?" >>jobs.log
done
echo 1
"#;

/// The script's exit status, and what its jobs printed.
fn submit(sandbox: &Sandbox, flags: &str) -> (Option<i32>, String) {
    sandbox.write("bin/sbatch", SBATCH);
    sandbox.write("jobs.log", "");
    fs::set_permissions(sandbox.path("bin/sbatch"), Permissions::from_mode(0o755)).unwrap();
    let output = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/slurm.sh"))
        .current_dir(sandbox.path(""))
        .env("PATH", format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap()))
        .env("QAP_BENCH", env!("CARGO_BIN_EXE_qap-bench"))
        .args(format!("2 out --runs 4 {flags}").split(' '))
        .output();
    (output.unwrap().status.code(), sandbox.read("jobs.log"))
}

#[test]
fn force_replaces_the_merged_report() {
    let sandbox = Sandbox::new();
    submit(&sandbox, "--instance nug12 --iterations 10");
    let (_, log) = submit(&sandbox, "--instance had12 --iterations 10 --force --allow-mixed");
    assert_mentions(&log, &["merge exits with 0"]);
    assert_eq!(sandbox.column("out/merged/runs.csv", "instance"), ["had12"; 4]);
}

#[test]
fn a_requeued_shard_is_not_forced_again_but_a_new_submission_is() {
    let (sandbox, flags) = (Sandbox::new(), "--instance nug12 --iterations 10 --force");
    submit(&sandbox, flags);
    let again = Command::new("bash")
        .arg("last--as-shard")
        .current_dir(sandbox.path(""))
        .envs([("SLURM_ARRAY_TASK_ID", "1"), ("SLURM_CPUS_PER_TASK", "1"), ("SLURM_RESTART_COUNT", "1")])
        .output();
    assert_mentions(&String::from_utf8_lossy(&again.unwrap().stderr), &["2 of 2 runs already recorded"]);
    assert!(!submit(&sandbox, flags).1.contains("already recorded"));
}

#[test]
fn only_the_merge_is_checked() {
    for (threshold, status) in [(500, 0), (0, 1)] {
        let sandbox = Sandbox::new();
        sandbox.write(
            "e.toml",
            format!("instances = ['tai30a']\n[thresholds]\ndefault = {{ phi1 = {threshold} }}"),
        );
        let (_, log) = submit(&sandbox, "--experiment e.toml --iterations 10 --check");
        assert_eq!(log.matches("shard exits with 0").count(), 2, "{log}");
        assert_mentions(&log, &["Check ", &format!("merge exits with {status}")]);
    }
}

#[test]
fn a_bad_flag_is_refused_before_anything_is_queued() {
    for flags in [
        "--suite rou --froce",
        "--suite none",
        "--suite rou --out there",
        "--suite rou --shard=0/2",
        "--help",
    ] {
        let sandbox = Sandbox::new();
        assert_eq!(submit(&sandbox, flags), (Some(2), String::new()), "{flags}");
        assert!(!sandbox.path("out").exists());
    }
}

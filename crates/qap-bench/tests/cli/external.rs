use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::sandbox::{Sandbox, assert_mentions, built_in_as_text};

const RUN: &str = "--experiment e.toml --out out";
/// On nug12 these cost 724 and 578, which is the optimum.
const IDENTITY: &str = "echo 1 2 3 4 5 6 7 8 9 10 11 12";
const OPTIMUM: &str = "echo 12 7 9 3 4 8 11 1 5 6 10 2";

#[test]
fn answers_are_costed_and_traced_until_the_optimum() {
    let sandbox = Sandbox::new();
    sandbox.write_solver(&format!("echo hello; {IDENTITY}; {IDENTITY}; {OPTIMUM}; sleep 60"), "timeout = 30");
    sandbox.run(RUN);
    let row = &sandbox.csv("out/runs.csv")[0];
    let costs: Vec<_> = row["trace"].split([' ', ':']).skip(1).step_by(2).collect();
    assert_eq!(costs, ["724", "578"]);
    assert_eq!([&row["cost"], &row["permutation"], &row["failure"]], ["578", &OPTIMUM[5..], ""]);
}

#[test]
fn placeholders_are_filled_without_a_shell_and_stored_as_written() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a b/solve",
        format!("#!/bin/sh\ncp \"$1\" seen.dat; shift; printf '%s\\n' \"$@\" >seen; {IDENTITY}"),
    );
    fs::set_permissions(sandbox.path("a b/solve"), Permissions::from_mode(0o755)).unwrap();
    sandbox.write(
        "a b/e.toml",
        "[algorithms.mine]\ncommand = ['./solve', '{instance}', '{seed}', '{seed32}', '-t={time_limit}', \
         '{iterations}', '{{$HOME}} *', '{dir}']",
    );
    let mut command = sandbox.command("--instance nug12 --runs 1 --time-limit 30.5 --iterations 7 --out out");
    assert!(command.args(["--experiment", "a b/e.toml"]).output().unwrap().status.success());

    let seed: u64 = sandbox.column("out/runs.csv", "seed")[0].parse().unwrap();
    let folder = sandbox.path("a b").canonicalize().unwrap();
    let expected =
        format!("{seed}\n{}\n-t=30.5\n7\n{{$HOME}} *\n{}\n", seed % 2_147_483_647 + 1, folder.display());
    assert_eq!(sandbox.read("seen"), expected);
    assert_eq!(sandbox.read("seen.dat"), built_in_as_text("nug12"));
    assert!(!sandbox.read("out/manifest.json").contains("a b"));
}

#[test]
fn a_bad_command_is_refused_before_anything_runs() {
    for (keys, word) in [
        ("command = []", "no program"),
        ("command = 'solve -x'", "command"),
        ("command = ['x', '{sede}']", "unknown placeholder"),
        ("command = ['x', '{seed']", "unmatched"),
        ("command = ['x', '{iterations}']", "--iterations"),
        ("command = ['x']\ntimeout = 1", "above the time limit"),
        ("command = ['x']\ntimout = 9", "timout"),
        ("command = ['x']\nalgorithm = 'tabu'", "either"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("e.toml", format!("[algorithms.mine]\n{keys}"));
        sandbox.refuses(&format!("{RUN} --instance nug12 --time-limit 2"), &["algorithms.mine", word]);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn misbehaviour_is_a_failed_run_and_the_campaign_goes_on() {
    for (script, timeout, reason) in [
        (r"printf 'a,\042b\n\033[0m\n' >&2; exit 3", 60.0, r#"exit status: 3; stderr: a,"b \u{1b}[0m"#),
        ("kill -KILL $$", 60.0, "SIGKILL"),
        ("sleep 60", 0.1, "timeout of 0.1 s"),
        ("cat /dev/zero", 60.0, "64 MiB to standard output"),
        ("yes >&2", 60.0, "64 MiB to standard error"),
        ("echo 1 1 3 4 5 6 7 8 9 10 11 12", 60.0, "location 1 is used twice"),
        ("printf '3 2 1'", 60.0, "3 of 12"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write_solver(&format!("{IDENTITY}; {script}"), &format!("timeout = {timeout}"));
        let output = sandbox.run(&format!("{RUN} --algorithm mine,tabu --iterations 5 --threads 1"));
        assert_mentions(&output.stderr, &["nug12 mine: 1 run failed", reason]);
        let rows = sandbox.csv("out/runs.csv");
        assert_mentions(&rows[0]["failure"], &[reason]);
        assert_eq!([rows[0]["cost"].is_empty(), rows[1]["cost"].is_empty()], [true, false]);
        assert_eq!(sandbox.read("out/runs.csv").lines().count(), 3);
    }
}

#[test]
fn a_missing_or_silent_program_fails_the_check() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "e.toml",
        "algorithms = { gone.command = ['bin/gone'], mute.command = ['true'] }\nthresholds.default.phi1 = 99",
    );
    let output = sandbox.exits(1, &format!("{RUN} --instance nug12 --runs 2 --check"));
    let verdict = output.stderr.split_once("Check failed").unwrap().1;
    assert_mentions(verdict, &["2 runs failed", "cannot start {dir}/bin/gone", "no permutation"]);
}

#[test]
fn failures_are_merged_and_kept_until_retried() {
    let sandbox = Sandbox::new();
    sandbox.write_solver("exit 1", "");
    for shard in 0..2 {
        sandbox.run(&format!("--experiment e.toml --runs 2 --shard {shard}/2 --out {shard}"));
    }
    let notes = sandbox.run("report 0 1 --out merged").stderr;
    assert!(notes.contains("2 runs failed") && !notes.contains("missing"), "{notes}");

    sandbox.write_solver(IDENTITY, "timeout = 99");
    let resume = "--experiment e.toml --runs 2 --shard 0/2 --out 0";
    sandbox.run(resume);
    assert_eq!(sandbox.column("0/runs.csv", "cost"), [""]);
    for _ in 0..2 {
        sandbox.run(&format!("{resume} --retry-failed"));
        assert_eq!(sandbox.column("0/runs.csv", "cost"), ["", "724"]);
        assert_mentions(&sandbox.run("report 0 1 --out merged").stderr, &["1 run failed; run 2"]);
        assert_eq!(sandbox.column("merged/runs.csv", "cost"), ["", "", "724"]);
    }
}

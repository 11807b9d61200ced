use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions};

/// Every run costs 11, so the gaps are 10% on `a` and 0% on `b`.
fn with_thresholds(thresholds: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.dat", format!("2 10\n{TWO_FACILITIES}"));
    sandbox.write("b.dat", format!("2 11\n{TWO_FACILITIES}"));
    let head = "instances = ['a.dat', 'b.dat']\nruns = 2\niterations = 50\n[thresholds]";
    sandbox.write("e.toml", format!("{head}\n{thresholds}"));
    sandbox
}

const CHECK: &str = "--experiment e.toml --check";

#[test]
fn a_gap_equal_to_its_threshold_passes() {
    let output = with_thresholds("default = { phi1 = 10 }\nmean_phi1 = 5").run(CHECK);
    assert_mentions(&output.stderr, &["Check passed: 2 of 2 rows and the mean"]);
}

#[test]
fn only_the_rows_over_their_thresholds_are_named() {
    let sandbox = with_thresholds("default = { phi1 = 50 }\ninstances.a = { phi1 = 9.9, phi2 = 9 }");
    let stderr = sandbox.exits(1, CHECK).stderr;
    assert_mentions(&stderr, &["a sa-ts: Φ1 is 10.0000", "a sa-ts: Φ2 is 10.0000"]);
    assert!(!stderr.contains("b sa-ts"));
}

#[test]
fn the_mean_is_checked_only_over_the_whole_experiment() {
    let sandbox = with_thresholds("default = { phi1 = 50 }\nmean_phi1 = 4");
    assert_mentions(&sandbox.exits(1, CHECK).stderr, &["mean Φ1 is 5.0000"]);
    sandbox.run(&format!("{CHECK} --instance a.dat"));
}

#[test]
fn missing_runs_fail() {
    let output = with_thresholds("default = { phi1 = 50 }").exits(1, &format!("{CHECK} --shard 0/2"));
    assert_mentions(&output.stderr, &["missing"]);
}

#[test]
fn having_nothing_to_check_is_an_error() {
    with_thresholds("").refuses(CHECK, &["nothing to check"]);
    with_thresholds("algorithms = ['grasp']\nmean_phi1 = 1").refuses(CHECK, &["nothing to check"]);
    Sandbox::new().refuses("--instance esc16a --check", &["nothing to check"]);
}

#[test]
fn a_threshold_for_an_unknown_instance_is_an_error() {
    with_thresholds("instances.c = { phi1 = 1 }").refuses(CHECK, &["e.toml", "\"c\""]);
}

#[test]
fn the_papers_thresholds_are_compiled_in() {
    let output = Sandbox::new().exits(1, "--suite tai --runs 1 --iterations 1 --check");
    assert_mentions(&output.stderr, &["tai100a sa-ts: Φ1", "tai25a sa-ts: Φ1"]);
}

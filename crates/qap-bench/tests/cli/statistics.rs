use crate::report_fixture::report;
use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn spread_and_times_come_from_the_successful_runs() {
    let sandbox = Sandbox::new();
    // The first run hits at 2 s, before it finds its best at 4 s.
    let outcomes = ["1:120 2:100 4:96", "3:100", "crashed", "8:110"];
    report(&sandbox, 4, &[("p", "a", &outcomes), ("p", "b", &["1:105"])]);
    let column = |heading| sandbox.column("out/summary.csv", heading);
    assert_eq!(column("runs"), ["3", "1"]);
    assert_eq!(column("failed"), ["1", "0"]);
    assert_eq!(column("phi1"), ["2.000000", "5.000000"]);
    assert_eq!(column("std_dev"), ["7.211103", ""]);
    assert_eq!(column("mean_seconds_to_best"), ["5.000000", "1.000000"]);
    assert_eq!(column("expected_seconds"), ["7.500000", ""]);
}

#[test]
fn holms_correction_turns_a_narrow_win_into_a_tie() {
    let (low, high) = (["101", "102", "103", "104"], ["105", "106", "107", "108"]);
    let sandbox = Sandbox::new();
    report(&sandbox, 4, &[("p", "a", &low), ("p", "b", &high)]);
    assert_mentions(&sandbox.read("out/tables.md"), &["| a | b | 1 | 0 | 0 | 1 |", "Untested"]);

    let sandbox = Sandbox::new();
    report(&sandbox, 4, &[("p", "a", &low), ("p", "b", &high), ("q", "a", &low), ("q", "b", &low)]);
    assert_mentions(&sandbox.read("out/tables.md"), &["| a | b | 0 | 2 | 0 |"]);
    let row = &sandbox.csv("out/comparisons.csv")[0];
    for (heading, expected) in [("u", 0.0), ("p", 2.0 / 70.0), ("p_holm", 4.0 / 70.0)] {
        assert!((row[heading].parse::<f64>().unwrap() - expected).abs() < 1e-12, "{heading}");
    }
}

#[test]
fn the_lower_costs_win() {
    let sandbox = Sandbox::new();
    let (low, high) = (["100"; 5], ["101"; 5]);
    report(&sandbox, 5, &[("p", "a", &low), ("p", "b", &high), ("q", "a", &high), ("q", "b", &low)]);
    assert_eq!(sandbox.column("out/comparisons.csv", "result"), ["win", "loss"]);
}

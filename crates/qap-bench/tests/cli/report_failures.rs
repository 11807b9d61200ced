use crate::report_fixture::report;
use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn an_algorithm_gains_no_mean_by_failing_on_the_harder_instance() {
    let sandbox = Sandbox::new();
    let printed = report(
        &sandbox,
        2,
        &[
            ("p", "a", &["100", "crashed"]),
            ("p", "b", &["100", "100"]),
            ("q", "a", &["150", "150"]),
            ("q", "b", &["timed out", "timed out"]),
        ],
    );
    assert_mentions(
        &printed,
        &["Failed", "0 of 2", "No mean for b", "The mean of a leaves out 1 failed run"],
    );
    assert_eq!(sandbox.column("out/summary.csv", "failed"), ["1", "0", "0", "2"]);
    assert_eq!(sandbox.column("out/summary.csv", "average"), ["100", "100", "150", ""]);
    for file in ["tables.md", "tables.tex", "report.html"] {
        assert_mentions(&sandbox.read(&format!("out/{file}")), &["crashed", "timed out", "No mean for b"]);
    }
    assert_mentions(&sandbox.read("out/plots/gaps.svg"), &["Final gaps: p", "a (1 failed)"]);
    assert!(!sandbox.run("report out").stderr.contains("missing"));
}

#[test]
fn a_campaign_of_failures_alone_is_reported() {
    let sandbox = Sandbox::new();
    report(&sandbox, 1, &[("p", "a", &["crashed"])]);
    assert_mentions(&sandbox.read("out/report.html"), &["1 failed", "no runs to show", "incomplete"]);
}

#[test]
fn a_mean_over_fewer_instances_says_so() {
    let printed =
        report(&Sandbox::new(), 1, &[("p", "a", &["100"]), ("p", "b", &["100"]), ("q", "a", &["150"])]);
    assert_mentions(&printed, &["The mean of b spans only 1 of the 2 instances."]);
}

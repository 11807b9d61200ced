use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions};

#[test]
fn our_gaps_stand_beside_the_papers() {
    let sandbox = Sandbox::new();
    let output = sandbox.run("--suite paper --runs 1 --iterations 1 --out out");
    let tables = sandbox.read("out/tables.md");
    for text in [&tables, &output.stdout] {
        assert_mentions(
            text,
            &["Table III: had", "Table X: kra", "tai80a †", "tai100a †", "13515450", "0.515"],
        );
        assert_eq!(text.matches('†').count(), 4);
        assert!(!text.contains("FPBS"));
    }
    let row = tables.lines().find(|line| line.starts_with("| tai100a")).unwrap();
    assert!(row.contains("| 21040996 |") && row.ends_with("| 3.49 | 3.02 |"), "{row}");
}

#[test]
fn timed_runs_on_hard_instances_stand_beside_the_published_solvers() {
    let sandbox = Sandbox::new();
    sandbox.run("--instance tai100a --instance tai40a --runs 1 --iterations 1 --time-limit 60 --out out");
    let cost: f64 = sandbox.column("out/summary.csv", "best")[0].parse().unwrap();
    let gap = 100.0 * (cost - 21_052_466.0) / 21_052_466.0;
    let row = format!("| tai100a | sa-ts | 21052466 | {gap:.3} | 0.455 | 0.378 | 0.380 |");
    assert_mentions(&sandbox.read("out/tables.md"), &[&row, "| Mean |", "Zhou"]);
}

#[test]
fn a_best_known_cost_of_zero_gives_no_nan() {
    let sandbox = Sandbox::new();
    sandbox.write("zero.dat", format!("2 0\n{TWO_FACILITIES}"));
    let output = sandbox.run("--instance esc16f --instance zero.dat --runs 2 --iterations 5 --out out");
    assert_eq!(sandbox.column("out/summary.csv", "phi1"), ["0.000000", ""]);
    assert!(!output.stdout.contains("NaN") && !output.stdout.contains("inf"));
}

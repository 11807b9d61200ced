use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions, built_in_as_text};

#[test]
fn a_best_known_cost_comes_from_contents_or_header_and_never_from_a_name() {
    let sandbox = Sandbox::new();
    sandbox.write("copy.dat", built_in_as_text("nug12"));
    sandbox.write("stated.dat", format!("2 11\n{TWO_FACILITIES}"));
    sandbox.write("had12.dat", format!("2\n{TWO_FACILITIES}"));
    let output = sandbox
        .run("--instance copy.dat --instance stated.dat --instance had12.dat --iterations 9 --out out");
    assert_eq!(sandbox.column("out/summary.csv", "best_known"), ["578", "11", ""]);
    assert!(output.stdout.contains("Table VI") && !output.stdout.contains("Table III"));
    sandbox.refuses("--instance had12.dat --check", &["nothing to check"]);
    sandbox.refuses("--suite had --instance had12.dat", &["had12.dat", "one name"]);
}

#[test]
fn a_cost_below_the_best_known_is_announced_and_saved() {
    let sandbox = Sandbox::new();
    sandbox.write("plant.dat", format!("2 20\n{TWO_FACILITIES}"));
    let output = sandbox.run("--instance plant.dat --runs 2 --iterations 50 --out out");
    assert_mentions(&output.stderr, &["below the best known", "plant-11.sln"]);
    assert_eq!(
        sandbox.read("out/plant-11.sln").split_whitespace().collect::<Vec<_>>(),
        ["2", "11", "2", "1"]
    );
    assert_eq!(sandbox.column("out/summary.csv", "phi1"), ["-45.000000"]);
}

use crate::sandbox::{Sandbox, built_in_as_text};

fn iterations(sandbox: &Sandbox, arguments: &str) -> u64 {
    sandbox.run(&format!("{arguments} --runs 1 --iterations 1000 --out out --force"));
    sandbox.column("out/runs.csv", "iterations")[0].parse().unwrap()
}

#[test]
fn a_proven_optimum_ends_a_run() {
    // Every assignment of esc16f is optimal.
    assert!(iterations(&Sandbox::new(), "--instance esc16f") < 1000);
}

#[test]
fn a_stated_cost_ends_a_run_only_on_request() {
    let sandbox = Sandbox::new();
    let text = built_in_as_text("nug12");
    let mut numbers: Vec<&str> = text.split_whitespace().skip(1).collect();
    // A changed entry makes it a stranger to the catalogue.
    numbers[1] = "77";
    sandbox.write("plant.dat", format!("12 999999\n{}\n", numbers.join(" ")));
    sandbox.write("e.toml", "stop_at_best_known = true");

    assert_eq!(iterations(&sandbox, "--instance plant.dat"), 1000);
    assert!(iterations(&sandbox, "--instance plant.dat --stop-at-best-known") < 1000);
    assert!(iterations(&sandbox, "--instance plant.dat --experiment e.toml") < 1000);
}

use serde_json::json;

use crate::sandbox::{POOR_CSV, Sandbox, assert_mentions};

#[test]
fn json_has_the_promised_fields() {
    let result = Sandbox::new().json("solve PLANT --seed 7 --threads 2");
    let expected = json!({
        "cost": 15, "bound": 15, "optimal": true, "algorithm": "auto", "seed": 7, "threads": 2,
        "stop": "optimal", "start_cost": null, "saving": null, "maximize": false,
        "assignment": [
            {"facility": "Saw", "location": "A"},
            {"facility": "Drill", "location": "B"},
            {"facility": "Paint", "location": "C"},
        ],
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(result.get(field), Some(value), "{field}");
    }
    assert!(result["iterations"].is_u64() && result["seconds"].is_number() && result["simd"].is_string());
}

#[test]
fn the_table_is_plain_off_a_terminal() {
    let output = Sandbox::new().run("solve PLANT");
    let start = "Facility  Location\nSaw       A\nDrill     B\nPaint     C\n\nCost     15 (proved optimal)\nEmpty    D\n";
    assert!(output.stdout.starts_with(start), "{}", output.stdout);
    assert!(!(output.stdout + &output.stderr).contains(['\u{1b}', '\r']));
}

#[test]
fn the_saving_on_a_start_is_shown_in_either_direction() {
    let sandbox = Sandbox::new();
    sandbox.write("today.csv", POOR_CSV);
    let result = sandbox.json("solve PLANT --start today.csv");
    assert_eq!([&result["start_cost"], &result["saving"]], [85, 70]);
    assert_mentions(&sandbox.run("solve PLANT --start today.csv").stdout, &["70 (82.4%)"]);

    sandbox.write("today.csv", "Saw,A\nDrill,B\nPaint,C\n");
    let result = sandbox.json("solve PLANT --start today.csv --maximize");
    assert_eq!([&result["cost"], &result["saving"]], [85, 70]);
}

#[test]
fn a_start_that_breaks_a_constraint_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("today.csv", POOR_CSV);
    sandbox.refuses("solve PLANT --start today.csv --forbid Drill=D", &["today.csv", "breaks", "Drill"]);
}

#[test]
fn a_target_may_be_negative_or_decimal() {
    let sandbox = Sandbox::new();
    let result = sandbox.json("solve tai30a --target 2100000.5 --threads 1");
    assert_eq!([&result["stop"], &result["optimal"]], [&json!("target"), &json!(false)]);
    assert!(result["cost"].as_i64().unwrap() <= 2_100_000);
    assert_eq!(sandbox.json("solve PLANT --target -1e3")["cost"], 15);
}

#[test]
fn an_iteration_budget_makes_a_run_repeatable() {
    let run = || Sandbox::new().json("solve tai30a --algorithm tabu --iterations 200 --threads 2");
    let (first, second) = (run(), run());
    assert_eq!(first["stop"], "iterations");
    assert_eq!(first["assignment"], second["assignment"]);
}

#[test]
fn bad_settings_are_named() {
    let sandbox = Sandbox::new();
    for setting in [
        "--time-limit -1",
        "--time-limit 0",
        "--time-limit inf",
        "--iterations 0",
        "--threads 0",
        "--target nan",
        "--algorithm best",
    ] {
        sandbox.refuses(&format!("solve PLANT {setting}"), &[setting.split(' ').next().unwrap()]);
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_mentions(
            &Sandbox::new().run(&format!("completions {shell}")).stdout,
            &["time-limit", "solution"],
        );
    }
}

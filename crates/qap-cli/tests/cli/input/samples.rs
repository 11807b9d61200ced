use std::fs;

use serde_json::json;

use crate::sandbox::{Sandbox, assert_mentions};

fn samples() -> Sandbox {
    with_files_of("samples")
}

pub fn with_files_of(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in fs::read_dir(format!("{}/tests/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap().flatten() {
        fs::copy(entry.path(), sandbox.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    sandbox
}

#[test]
fn every_case_gives_its_optimum_or_its_error() {
    let sandbox = samples();
    for case in csv::Reader::from_path(sandbox.path("cases.csv")).unwrap().deserialize() {
        let (arguments, optimum, error): (String, Option<f64>, String) = case.unwrap();
        let command = format!("solve {arguments}");
        let Some(optimum) = optimum else {
            sandbox.refuses(&command, &[&error]);
            continue;
        };
        let result = sandbox.json(&command);
        assert!((result["cost"].as_f64().unwrap() - optimum).abs() < 1e-5, "{arguments}: {result}");
        assert_eq!((&result["optimal"], &result["warnings"]), (&true.into(), &json!([])), "{arguments}");
    }
}

/// Files of the kinds that people bring. A case without a cost must be refused.
#[test]
fn every_field_case_gives_its_cost_and_says_what_it_must() {
    let sandbox = with_files_of("field");
    for case in csv::Reader::from_path(sandbox.path("cases.csv")).unwrap().deserialize() {
        let (arguments, cost, must_say): (String, Option<f64>, String) = case.unwrap();
        let output =
            sandbox.exits(if cost.is_some() { 0 } else { 2 }, &format!("solve {arguments} --format json"));
        assert_mentions(&output.stderr, &[&must_say]);
        if cost.is_some() {
            let result: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
            assert_eq!((result["cost"].as_f64(), &result["optimal"]), (cost, &true.into()), "{arguments}");
            assert!(!must_say.is_empty() || result["warnings"] == json!([]), "{arguments}: {result}");
        }
    }
}

#[test]
fn the_first_line_says_what_was_read() {
    let output = samples().run("solve --flow flow-with-totals.csv --distance distance.csv");
    assert_eq!(
        output.stderr.lines().next(),
        Some("Read 7 facilities, 8 locations, 15 flows totalling 6236.25, totals ignored")
    );
}

#[test]
fn sheets_may_have_titles_and_start_anywhere() {
    let sandbox = samples();
    for workbook in ["offset.xlsx", "offset.ods"] {
        let result = sandbox.json(&format!("solve {workbook}"));
        assert_eq!(result["cost"], 165_876.75, "{workbook}");
    }
}

#[test]
fn a_damaged_workbook_is_refused() {
    let sandbox = samples();
    let whole = fs::read(sandbox.path("plant.xlsx")).unwrap();
    sandbox.write("cut.xlsx", &whole[..whole.len() / 2]);
    sandbox.refuses("solve cut.xlsx", &["cut.xlsx", "cannot be read"]);

    // The directory at the end of an archive states each part's size, 24 bytes into its entry.
    let size = whole.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    sandbox
        .write("huge.xlsx", [&whole[..size], &3_000_000_000_u32.to_le_bytes(), &whole[size + 4..]].concat());
    sandbox.refuses("solve huge.xlsx", &["huge.xlsx", "too large"]);
}

use std::fs;

use crate::sandbox::Sandbox;

fn samples() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap().flatten() {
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
        assert_eq!(result["optimal"], true, "{arguments}");
    }
}

#[test]
fn the_first_line_says_what_was_read() {
    let output = samples().run("solve --flow flow-with-totals.csv --distance distance.csv");
    assert_eq!(output.stderr.lines().next(), Some("Read 7 facilities, 8 locations, totals ignored"));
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

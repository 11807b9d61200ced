//! Whatever `qap solve` writes, or once wrote, is read back.

use std::fs;

use crate::sandbox::Sandbox;

const AWKWARD: [&str; 9] = [
    "# 1|2",
    "=SUM(A1)",
    "Paint, \"wet\"; dry",
    "倉庫  二",
    "'t Hof",
    "007",
    "Location",
    "a\u{1b}[2Jb",
    "Découpe",
];
const BAYS: [&str; 9] = ["1.10", "1.1", "-3", "@x", "3-4", "two  words", "<b>&", "facility", "12"];

#[test]
fn every_format_is_read_back_whatever_the_names() {
    for sandbox in [Sandbox::with_names(&AWKWARD, &BAYS), Sandbox::with_names(&["2", "1"], &["3", "1", "2"])]
    {
        let best = sandbox.json("solve PLANT --threads 1");
        for format in ["table", "json", "csv", "sln"] {
            let written = sandbox.run(&format!("solve PLANT --threads 1 --format {format}")).stdout;
            assert!(!written.contains('\u{1b}'), "{written}");
            sandbox.write("layout", &written);
            let read = sandbox.json("eval PLANT --solution layout");
            assert_eq!(
                [&read["cost"], &read["assignment"]],
                [&best["cost"], &best["assignment"]],
                "{written}"
            );
            assert_eq!(sandbox.json("solve PLANT --start layout")["saving"], 0);
        }
    }
}

#[test]
fn a_workbook_is_read_back_whatever_the_names() {
    let sandbox = Sandbox::with_names(&[&AWKWARD[..8], &["_x0041_"]].concat(), &BAYS);
    for problem in ["PLANT", "PLANT --capacity 2"] {
        let best = sandbox.json(&format!("solve {problem} --threads 1"));
        sandbox.run(&format!("solve {problem} --threads 1 --output plan.xlsx"));
        let read = sandbox.json(&format!("eval {problem} --solution plan.xlsx"));
        assert_eq!([&read["cost"], &read["assignment"]], [&best["cost"], &best["assignment"]]);
        assert_eq!(sandbox.json(&format!("solve {problem} --start plan.xlsx"))["saving"], 0);
    }
}

#[test]
fn csv_holds_no_formula_and_survives_a_spreadsheet() {
    let sandbox = Sandbox::with_names(&AWKWARD, &BAYS);
    let written = sandbox.run("solve PLANT --format csv").stdout;
    sandbox.write("layout.csv", &written);
    let expected = sandbox.json("eval PLANT --solution layout.csv");
    let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(written.as_bytes()).into_records();
    let rows: Vec<_> = rows.map(Result::unwrap).collect();
    assert!(rows.iter().flatten().all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{written}");

    let changes: [fn(&str) -> String; 3] = [
        str::to_owned,
        |cell| cell.strip_prefix('\'').unwrap_or(cell).to_owned(),
        |cell| cell.replace('é', "Ã©"),
    ];
    for change in changes {
        let cell = |cell| format!("\"{}\";", change(cell).replace('"', "\"\""));
        let saved: String =
            rows.iter().map(|row| row.iter().map(cell).collect::<String>() + "\r\n").collect();
        sandbox.write("layout.csv", format!("\u{feff}{saved};;\r\n"));
        assert_eq!(sandbox.json("eval PLANT --solution layout.csv"), expected, "{saved}");
    }
}

/// Never edit the stored files. If a format changes, add a folder beside theirs.
#[test]
fn layouts_stored_by_earlier_releases_still_open() {
    let sandbox = Sandbox::with_names(&["=Saw", "Paint, finish", "倉庫"], &["007", "B", "C 2", "D"]);
    for release in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored")).unwrap() {
        for name in ["layout.txt", "layout.json", "layout.csv", "layout.sln"] {
            fs::copy(release.as_ref().unwrap().path().join(name), sandbox.path(name)).unwrap();
            let read = sandbox.json(&format!("eval PLANT --solution {name}"));
            let locations = [0, 1, 2].map(|facility| read["assignment"][facility]["location"].clone());
            assert_eq!(locations, ["C 2", "007", "B"], "{name}");
        }
    }
}

use crate::sandbox::{BEST_CSV, POOR_CSV, Sandbox, assert_mentions};

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::new();
    for (name, start) in
        [("a.CSV", BEST_CSV), ("a.sln", "3 15\n1 2 3\n"), ("a.json", "{"), ("a.txt", "Facility")]
    {
        let output = sandbox.run(&format!("solve PLANT --output {name}"));
        assert!(sandbox.read(name).starts_with(start), "{name}");
        assert_eq!(output.stdout, "");
        assert_mentions(&output.stderr, &["15 (proved optimal)", name]);
    }
    sandbox.run("solve PLANT --output a.json --format csv");
    assert_eq!(sandbox.read("a.json"), BEST_CSV);
}

#[test]
fn bad_destinations_are_refused_before_the_search_and_nothing_changes() {
    let sandbox = Sandbox::new();
    sandbox.write("old.csv", POOR_CSV);
    let flow = sandbox.read("flow.csv");
    for (arguments, cause) in [
        ("--output ./flow.csv", "input"),
        ("--output missing/a.csv", "folder"),
        ("--output .", "folder"),
        ("--output a.ods", "a.xlsx"),
        ("--output old.csv --plot a.png", "a.svg"),
        ("--output old.csv --plot missing/a.svg", "missing/a.svg"),
        ("--output old.csv --fix Saw=Z", "Z"),
        ("--start old.csv --plot old.csv", "input"),
        ("--output both --plot ./both", "same file"),
    ] {
        sandbox.refuses(&format!("solve PLANT {arguments}"), &[cause]);
    }
    assert_eq!([sandbox.read("flow.csv"), sandbox.read("old.csv")], [&flow, POOR_CSV]);
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn the_result_may_replace_the_start() {
    let sandbox = Sandbox::new();
    sandbox.write("layout.csv", POOR_CSV);
    sandbox.run("solve PLANT --start layout.csv --output layout.csv");
    assert_eq!(sandbox.read("layout.csv"), BEST_CSV);
}

#[test]
fn a_layout_that_no_workbook_can_hold_is_printed() {
    let sandbox = Sandbox::with_names(&[&"x".repeat(40_000), "Saw"], &["A", "B"]);
    let output = sandbox.exits(2, "solve PLANT --output plan.xlsx");
    assert_mentions(&output.stderr, &["write it as CSV"]);
    assert!(output.stdout.starts_with("facility,location\n") && !sandbox.path("plan.xlsx").exists());
}

//! Departments with areas, and machines with lengths.

use crate::sandbox::{Sandbox, assert_mentions};

const FLOOR: &str = "--flow flow.csv --area areas.csv --floor 6x4";
const QUICK: &str = "--iterations 2000 --threads 1";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("areas.csv", "name,Area (m²),max-aspect,x,y,width,height\nSaw,7,,,,,\nDrill,4,1.5,,,,\nPaint,3,,,,,\n=Main  stairs,,,0,0,1,2\n");
    sandbox.write("lengths.csv", "machine,length\nSaw,4\nDrill,2\nPaint,1\n");
    sandbox
}

#[test]
fn every_format_reads_back_and_a_start_gives_the_saving() {
    let (sandbox, problem) = (sandbox(), format!("{FLOOR} --max-aspect 3 --min-distance Saw=Paint:4"));
    let found = sandbox.json(&format!("solve {problem} {QUICK} --plot plan.svg"));
    let cost = found["cost"].as_f64().unwrap();
    assert_eq!((&found["assignment"][3]["height"], &found["optimal"]), (&2.0.into(), &false.into()));
    roxmltree::Document::parse(&sandbox.read("plan.svg")).unwrap();
    for format in ["txt", "csv", "json", "xlsx"] {
        sandbox.run(&format!("solve {problem} {QUICK} --output found.{format}"));
        let judged = sandbox.json(&format!("eval {problem} --solution found.{format}"));
        assert!((judged["cost"].as_f64().unwrap() - cost).abs() < 1e-9, "{format}");
    }
    sandbox
        .write("today.csv", "facility,x,y,width,height\nSaw,2.5,2,3.5,2\nDrill,0,2,2,2\nPaint,1,0,1.5,2\n");
    let improved = sandbox.json(&format!("solve {problem} {QUICK} --start today.csv"));
    assert_eq!(improved["start_cost"], 39.375);
    assert!(improved["saving"].as_f64() > Some(0.0));
}

#[test]
fn eval_names_each_fault() {
    let sandbox = sandbox();
    sandbox.write(
        "bad.csv",
        "facility,x,y,width,height\nSaw,3,0,3.5,2\nDrill,2,1,4,1\nPaint,0,2,1,2\n=Main  stairs,1,2,1,2\n",
    );
    let judged = sandbox
        .exits(1, &format!("eval {FLOOR} --min-side 1.5 --max-distance Saw=Paint:1 --solution bad.csv"));
    let faults = [
        "\"Saw\" reaches outside",
        "\"Saw\" overlaps \"Drill\"",
        "aspect ratio may be 1.5",
        "no side may be under 1.5",
    ];
    assert_mentions(&judged.stderr, &faults);
    assert_mentions(
        &judged.stderr,
        &["an area of 2, but needs 3", "is fixed at x = 0", "their centres are 6.25 apart"],
    );
    sandbox.refuses(&format!("solve {FLOOR} --start bad.csv"), &["--start is no layout", "overlaps"]);
}

#[test]
fn a_short_row_is_proved_also_from_the_usual_file() {
    let sandbox = sandbox();
    let row = "--flow flow.csv --length lengths.csv";
    let found = sandbox.json(&format!("solve {row} --plot row.svg"));
    assert_eq!((&found["cost"], &found["optimal"]), (&33.75.into(), &true.into()));
    assert_eq!(sandbox.json(&format!("prove {row} --fix Drill=0,0,2,0"))["cost"], 43.75);
    sandbox.write("row.txt", "3\n4,2,1\n0,4,0\n4,0,1\n0,1,0\n");
    assert_eq!(sandbox.json("solve row.txt")["cost"], 13.5);
}

#[test]
fn what_does_not_fit_or_has_no_meaning_is_refused_by_name() {
    let sandbox = sandbox();
    sandbox.refuses("solve --flow flow.csv --area areas.csv --floor 5x3", &["add up to 16", "1 too little"]);
    sandbox.refuses(&format!("solve {FLOOR} --min-side 2"), &["\"Paint\"", "its area is only 3"]);
    sandbox.refuses("solve --flow flow.csv --area areas.csv", &["--floor"]);
    sandbox.refuses("solve --flow flow.csv --length lengths.csv --max-aspect 2", &["--max-aspect"]);
    for flags in [
        "--coordinates bays.csv",
        "--capacity 2",
        "--maximize",
        "--forbid Saw=A",
        "--fix Saw=A",
        "--format sln",
        "--metric aisles",
    ] {
        sandbox.refuses(&format!("solve {FLOOR} {flags}"), &[flags.split(' ').next().unwrap()]);
    }
    assert_mentions(
        &sandbox.exits(2, &format!("solve {FLOOR} --algorithm tabu")).stderr,
        &["tabu does not apply"],
    );
    assert_mentions(&sandbox.exits(2, &format!("prove {FLOOR}")).stderr, &["only a row"]);
    sandbox.write("areas.csv", "name,area,x\nSaw,7,1\nDrill,4,\nPaint,3,\n");
    sandbox.refuses(&format!("solve {FLOOR}"), &["areas.csv", "\"Saw\"", "all of x, y, width and height"]);
    sandbox.write("areas.csv", "name,area\nSaw,7\nDrill,4\n");
    sandbox.refuses(&format!("solve {FLOOR}"), &["no area for \"Paint\""]);
}

#[test]
fn a_seeded_layout_is_the_same_with_every_instruction_set() {
    let sandbox = sandbox();
    let layouts = ["portable", "avx2", "avx512"].map(|simd| {
        sandbox
            .command(&format!("solve {FLOOR} {QUICK} --format csv"))
            .env("QAP_SIMD", simd)
            .output()
            .unwrap()
            .stdout
    });
    assert!(
        layouts[0].starts_with(b"facility,x,y,width,height\n") && layouts.iter().all(|it| *it == layouts[0])
    );
}

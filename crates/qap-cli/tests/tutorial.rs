//! Runs the commands of the tutorials in `docs`, and compares what they give with what the pages show.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn the_clinic_tutorial_is_true() {
    check("tutorial.md", "clinic", &["trips.csv", "rooms.csv", "today.csv"], "layout.svg");
}

#[test]
fn the_dinner_tutorial_is_true() {
    check("dinner.md", "dinner", &["dinner.xlsx", "draft.csv"], "seating.svg");
}

#[test]
fn the_warehouse_tutorial_is_true() {
    check("warehouse.md", "warehouse", &["orders.csv", "racks.csv", "today.csv"], "moves.svg");
}

#[test]
fn the_workshop_tutorial_is_true() {
    check("workshop.md", "workshop", &["trips.csv", "areas.csv", "today.csv"], "plan.svg");
}

fn check(page: &str, files: &str, inputs: &[&str], picture: &str) {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let (files, folder) = (docs.join(files), tempfile::tempdir().unwrap());
    for name in inputs {
        fs::copy(files.join(name), folder.path().join(name)).unwrap();
    }
    let read = |path: &Path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let tutorial = read(&docs.join(page)).replace("\\\n", "");
    let examples: Vec<_> = tutorial.split("```console\n$ qap ").skip(1).collect();
    assert!(examples.len() >= 3);

    for example in examples {
        let mut lines = example.lines().take_while(|&line| line != "```");
        let arguments = lines.next().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_qap"));
        let output = command.current_dir(&folder).args(arguments.split_whitespace()).output().unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        let status = i32::from(lines.clone().any(|line| line.starts_with("Broken constraint")));
        assert_eq!(output.status.code(), Some(status), "qap {arguments}\n{printed}");
        // An ellipsis stands for what depends on the machine.
        for shown in lines.map(|line| line.split('…').next().unwrap()) {
            assert!(printed.lines().any(|line| line.starts_with(shown)), "{shown:?} is not in:\n{printed}");
        }
    }
    assert!(
        read(&folder.path().join(picture)) == read(&files.join(picture)),
        "{picture} is out of date: run the commands of {page} in its folder"
    );
}

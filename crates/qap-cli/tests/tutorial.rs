//! Runs the commands of `docs/tutorial.md`, and compares what they give with what it shows.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn the_tutorial_is_true() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let folder = tempfile::tempdir().unwrap();
    for name in ["trips.csv", "rooms.csv", "today.csv"] {
        fs::copy(docs.join("clinic").join(name), folder.path().join(name)).unwrap();
    }
    let read = |path: &Path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let tutorial = read(&docs.join("tutorial.md")).replace("\\\n", "");
    let examples: Vec<_> = tutorial.split("```console\n$ qap ").skip(1).collect();
    assert!(examples.len() >= 4);

    for example in examples {
        let mut lines = example.lines().take_while(|&line| line != "```");
        let arguments = lines.next().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_qap"));
        let output = command.current_dir(&folder).args(arguments.split_whitespace()).output().unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert!(output.status.success(), "qap {arguments}\n{printed}");
        // An ellipsis stands for what depends on the machine.
        for shown in lines.map(|line| line.split('…').next().unwrap()) {
            assert!(printed.lines().any(|line| line.starts_with(shown)), "{shown:?} is not in:\n{printed}");
        }
    }
    assert!(
        read(&folder.path().join("layout.svg")) == read(&docs.join("clinic/layout.svg")),
        "docs/clinic/layout.svg is out of date: run the tutorial's commands in its folder"
    );
}

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::sandbox::Sandbox;

#[test]
fn ctrl_c_reports_and_records_no_unfinished_run() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("--instance tai50a --time-limit 60 --out out");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    // The first note is written once Ctrl-C is being caught.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap();

    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(sandbox.runs("out").is_empty());
    assert!(sandbox.read("out/summary.csv").starts_with("instance,"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Sandbox::new().command("list").stdout(writer).output().unwrap();
    assert!(output.status.success());
    assert_eq!(output.stderr, b"");
}

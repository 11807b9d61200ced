//! Signals, pipes and links.

use std::fs::{self, File, Permissions};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::sandbox::{BEST_CSV, Sandbox, assert_mentions};

#[test]
fn ctrl_c_and_sigterm_write_the_best_so_far() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        for (arguments, note) in
            [("solve tai50a --time-limit 60", "Searching"), ("prove tai50a --checkpoint proof", "Proving")]
        {
            let sandbox = Sandbox::new();
            let mut command = sandbox.command(&format!("{arguments} --threads 1 --format json"));
            let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
            // This note is written once signals are being caught.
            BufReader::new(child.stderr.as_mut().unwrap())
                .lines()
                .find(|line| line.as_ref().unwrap().starts_with(note));
            Command::new("sh").arg("-c").arg(format!("kill -{signal} {}", child.id())).status().unwrap();

            let output = child.wait_with_output().unwrap();
            assert_eq!(output.status.code(), Some(status), "{arguments}");
            let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            assert_eq!(result["stop"], "interrupted");
            sandbox.write("best.json", &output.stdout);
            assert_eq!(sandbox.json("eval tai50a --solution best.json")["cost"], result["cost"]);
        }
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in ["solve PLANT", "solve PLANT --output /dev/stdout", "completions bash"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let sandbox = Sandbox::new();
        let status = sandbox.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer).status();
        assert!(status.unwrap().success(), "{arguments}");
    }
}

#[test]
fn a_layout_may_come_through_a_pipe() {
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all(BEST_CSV.as_bytes()).unwrap();
    drop(writer);
    let output = Sandbox::new().command("eval PLANT --solution /dev/stdin").stdin(reader).output().unwrap();
    assert_mentions(&String::from_utf8_lossy(&output.stdout), &["Cost     15\n"]);
}

#[test]
fn a_log_behind_dev_stdout_is_added_to() {
    let sandbox = Sandbox::new();
    sandbox.write("log", "earlier\n");
    let log = File::options().append(true).open(sandbox.path("log")).unwrap();
    sandbox.command("solve PLANT --format csv --output /dev/stdout").stdout(log).output().unwrap();
    assert_eq!(sandbox.read("log"), format!("earlier\n{BEST_CSV}"));
}

#[test]
fn links_and_permissions_are_kept() {
    let sandbox = Sandbox::new();
    symlink("real.csv", sandbox.path("link.csv")).unwrap();
    sandbox.run("solve PLANT --maximize --output link.csv");
    fs::set_permissions(sandbox.path("real.csv"), Permissions::from_mode(0o640)).unwrap();
    sandbox.run("solve PLANT --output link.csv");
    assert!(sandbox.path("link.csv").is_symlink());
    assert_eq!(sandbox.read("real.csv"), BEST_CSV);
    assert_eq!(sandbox.path("real.csv").metadata().unwrap().permissions().mode() & 0o777, 0o640);

    symlink("flow.csv", sandbox.path("alias.csv")).unwrap();
    sandbox.refuses("solve PLANT --output alias.csv", &["input"]);
}

//! However a campaign is cut up, it ends with the runs of an uninterrupted one.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::sandbox::{Sandbox, assert_mentions};

const CAMPAIGN: &str = "--experiment e.toml --algorithm mine,tabu --runs 40 --iterations 30";

/// A sandbox whose folder `whole` holds the uninterrupted campaign, failed runs included.
fn with_whole() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_solver("echo 1 2 3 4 5 6 7 8 9 10 11 12; exit $(($2 % 2))", "");
    sandbox.run(&format!("{CAMPAIGN} --out whole"));
    sandbox
}

fn start(sandbox: &Sandbox) -> Child {
    let mut command = sandbox.command(&format!("{CAMPAIGN} --threads 2 --out out"));
    command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn whole_lines(sandbox: &Sandbox) -> String {
    let text = fs::read_to_string(sandbox.path("out/runs.csv")).unwrap_or_default();
    text[..text.rfind('\n').map_or(0, |end| end + 1)].to_owned()
}

fn assert_resumes(sandbox: &Sandbox) {
    let kept = whole_lines(sandbox);
    sandbox.run(&format!("{CAMPAIGN} --out out"));
    assert!(whole_lines(sandbox).starts_with(&kept));
    assert_eq!(sandbox.runs("out"), sandbox.runs("whole"));
}

#[test]
fn by_kills_at_random_moments() {
    let sandbox = with_whole();
    let mut random = 1_u64;
    for round in 1..=25 {
        let kept = whole_lines(&sandbox);
        let mut bench = start(&sandbox);
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        sleep(Duration::from_micros((random >> 33) % (round * 2000)));
        bench.kill().unwrap();
        bench.wait().unwrap();
        assert!(whole_lines(&sandbox).starts_with(&kept));
    }
    assert_resumes(&sandbox);
}

#[test]
fn by_a_full_disk() {
    let sandbox = with_whole();
    for blocks in [0, 1, 4, 6] {
        let script = format!("ulimit -f {blocks}; exec \"$0\" {CAMPAIGN} --out out");
        let mut shell = Command::new("sh");
        shell.current_dir(sandbox.path("")).args(["-c", &script, env!("CARGO_BIN_EXE_qap-bench")]);
        let output = shell.output().unwrap();
        assert_mentions(&String::from_utf8_lossy(&output.stderr), &["cannot write"]);
        assert_eq!(output.status.code(), Some(2));
    }
    assert!(whole_lines(&sandbox).lines().count() > 10);
    assert_resumes(&sandbox);
}

#[test]
fn by_rival_processes() {
    let sandbox = with_whole();
    let statuses = [(); 4].map(|()| start(&sandbox)).map(|mut bench| bench.wait().unwrap().code().unwrap());
    assert!(statuses.contains(&0) && statuses.iter().all(|status| [0, 2].contains(status)), "{statuses:?}");
    assert_eq!(sandbox.runs("out"), sandbox.runs("whole"));
}

#[test]
fn by_shards() {
    let sandbox = with_whole();
    for shard in 0..3 {
        sandbox.run(&format!("{CAMPAIGN} --shard {shard}/3 --out {shard}"));
    }
    sandbox.run("report 0 1 2 --out out");
    assert_eq!(sandbox.runs("out"), sandbox.runs("whole"));
}

//! No process that a program has started outlives its run.

use std::fs;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::sandbox::Sandbox;

const RUN: &str = "--experiment e.toml --out out";
/// Starts a child and a daemon, then lists its supervisor, itself and those two.
const FAMILY: &str = "sleep 60 & child=$!
    daemon=$(setsid sh -c 'sleep 60 >&2 & echo $!')
    echo $PPID $$ $child $daemon >ids.tmp; mv ids.tmp ids
    echo 1 2 3 4 5 6 7 8 9 10 11 12";

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..2000).any(|_| {
        sleep(Duration::from_millis(10));
        condition()
    })
}

fn family(sandbox: &Sandbox) -> Vec<i32> {
    assert!(eventually(|| sandbox.path("ids").exists()));
    sandbox.read("ids").split_whitespace().map(|id| id.parse().unwrap()).collect()
}

fn have_ended(ids: &[i32]) -> bool {
    let has_ended =
        |id| fs::read_to_string(format!("/proc/{id}/stat")).map_or(true, |stat| stat.contains(") Z"));
    ids.len() == 4 && ids.iter().all(has_ended)
}

fn start_hanging(sandbox: &Sandbox) -> Child {
    sandbox.write_solver(&format!("{FAMILY}; wait"), "");
    sandbox.command(RUN).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn after_an_exit_or_a_timeout() {
    for (ending, keys, cost) in [("exit", "", "724"), ("wait", "timeout = 2", "")] {
        let sandbox = Sandbox::new();
        sandbox.write_solver(&format!("{FAMILY}; {ending}"), keys);
        sandbox.run(RUN);
        assert!(have_ended(&family(&sandbox)));
        assert_eq!(sandbox.column("out/runs.csv", "cost"), [cost]);
    }
}

#[test]
fn after_a_signal_which_fails_no_run() {
    for (signal, status) in [(Signal::INT, Some(130)), (Signal::TERM, Some(130)), (Signal::KILL, None)] {
        let sandbox = Sandbox::new();
        let mut bench = start_hanging(&sandbox);
        let ids = family(&sandbox);
        kill_process(Pid::from_child(&bench), signal).unwrap();
        assert_eq!(bench.wait().unwrap().code(), status);
        assert!(eventually(|| have_ended(&ids)));
        assert!(sandbox.runs("out").is_empty());
    }
}

#[test]
fn after_a_scheduler_signals_the_program_first() {
    let sandbox = Sandbox::new();
    let mut bench = start_hanging(&sandbox);
    let ids = family(&sandbox);
    for id in [ids[0], ids[1], bench.id() as i32] {
        kill_process(Pid::from_raw(id).unwrap(), Signal::TERM).unwrap();
    }
    assert_eq!(bench.wait().unwrap().code(), Some(130));
    assert!(have_ended(&ids));
    assert!(sandbox.runs("out").is_empty());
}

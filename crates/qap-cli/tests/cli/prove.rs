//! `qap prove`.

use std::{fs, process::Stdio, thread, time::Duration};

use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn it_prints_what_solve_does_and_the_nodes() {
    let sandbox = Sandbox::new();
    assert_mentions(
        &sandbox.run("prove PLANT --output layout.txt").stderr,
        &["15 (proved optimal)", "Nodes"],
    );
    assert_eq!(sandbox.json("eval PLANT --solution layout.txt")["cost"], 15);
    let result = sandbox.json("prove nug12 --no-search");
    assert!(result["optimal"] == true && result["cost"] == 578 && result["iterations"] == 0);
    assert!(result["nodes"].as_u64().unwrap() > 1);
    assert_eq!(sandbox.json("prove PLANT --capacity 2")["optimal"], true);
}

#[test]
fn stopped_early_it_gives_a_bound() {
    let result = Sandbox::new().json("prove nug30 --time-limit 1");
    assert!(result["optimal"] == false && result["stop"] == "time");
    assert!(result["bound"].as_i64().is_none_or(|bound| bound < 6124));
}

/// `compatibility/2026-12` runs the same command, but can look only for the lock, which is text.
#[test]
fn a_proof_saves_its_checkpoint() {
    let sandbox = Sandbox::new();
    sandbox.run("prove nug12 --no-search --seed 2 --threads 2 --time-limit 600 --checkpoint fresh");
    let bytes = fs::read(sandbox.path("fresh/checkpoint")).unwrap();
    assert!(qap_core::Checkpoint::from_bytes("it", &bytes).unwrap().is_finished());
}

#[test]
fn a_finished_shard_succeeds_even_if_no_flow_can_pass_in_it() {
    // On two islands of three, the chain of flows fits only if it is cut in the middle.
    let length =
        |i: usize, j: usize| if i / 3 == j / 3 { i.abs_diff(j).to_string() } else { "inf".to_owned() };
    let row = |i| Vec::from_iter((0..6).map(|j| length(i, j))).join(",") + "\n";
    for (middle, status) in [(0, 0), (1, 2)] {
        let (sandbox, problem) =
            (Sandbox::new(), "prove --flow chain.csv --distance islands.csv --no-search");
        sandbox.write("islands.csv", String::from_iter((0..6).map(row)));
        sandbox.write("chain.csv", format!("from,to,trips\na,d,1\nd,b,2\nb,e,{middle}\ne,c,4\nc,f,5\n"));
        for index in 0..4 {
            let shard = sandbox.run(&format!("{problem} --shard {index}/4 --checkpoint part{index}"));
            assert_mentions(&shard.stderr, &["is finished"]);
            assert!(middle == 0 || shard.stdout.is_empty());
        }
        let merged = sandbox.exits(status, &format!("{problem} --merge part0 part1 part2 part3"));
        assert_mentions(
            &(merged.stdout + &merged.stderr),
            &[["12 (proved optimal)", "every layout"][middle]],
        );
    }
}

#[test]
fn a_proof_that_is_killed_again_and_again_ends_alike() {
    let (sandbox, arguments) = (Sandbox::new(), "prove tai15a --no-search --threads 2 --checkpoint proof");
    for milliseconds in [10, 330, 450, 610, 270] {
        let mut child =
            sandbox.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        thread::sleep(Duration::from_millis(milliseconds));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let [last, again] = [(); 2].map(|()| sandbox.json(arguments));
    assert!(last["optimal"] == true && last["cost"] == 388214);
    assert_eq!((&again["nodes"], &again["assignment"]), (&last["nodes"], &last["assignment"]));
}

#[test]
fn shards_merge_into_a_proof_only_if_all_are_there() {
    let sandbox = Sandbox::new();
    for index in 0..3 {
        let shard =
            sandbox.run(&format!("prove nug12 --no-search --shard {index}/3 --checkpoint part{index}"));
        assert!(shard.stderr.contains("is finished") && !shard.stdout.contains("proved"));
    }
    let merged = sandbox.json("prove nug12 --merge part2 part0 part1");
    assert!(merged["optimal"] == true && merged["cost"] == 578);

    let lacking = sandbox.exits(1, "prove nug12 --merge part0 part0 part2 nowhere");
    assert_mentions(&lacking.stderr, &["no proof", "shard 1/3 is missing", "nowhere"]);
    assert!(!lacking.stdout.contains("proved"));
    sandbox.run("prove had12 --shard 1/3 --checkpoint other");
    sandbox.refuses("prove nug12 --merge part0 other part2", &["other", "another problem"]);
    sandbox.refuses("prove nug12 --shard 1/3 --checkpoint part0", &["part0", "shard 0/3"]);
}

#[test]
fn a_checkpoint_that_cannot_be_used_is_refused_and_kept() {
    let sandbox = Sandbox::new();
    sandbox.run("prove nug12 --checkpoint proof");
    let (file, read) = ("proof/checkpoint", || fs::read(sandbox.path("proof/checkpoint")).unwrap());
    let bytes = read();
    sandbox.refuses("prove had12 --checkpoint proof", &["another problem"]);
    assert_eq!(read(), bytes);
    let newer = [&bytes[..8], &[2], &bytes[9..]].concat();
    for (contents, cause) in
        [(&bytes[..90], "damaged"), (&newer[..], "version 2"), (b"notes", "no checkpoint")]
    {
        sandbox.write(file, contents);
        sandbox.refuses("prove nug12 --checkpoint proof", &["proof", cause]);
        assert_eq!(read(), contents);
    }
}

#[test]
fn bad_requests_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.refuses("prove nug12 --shard 0/2", &["--shard needs --checkpoint"]);
    sandbox.refuses("prove nug12 --shard 2/2 --checkpoint proof", &["from 0"]);
    sandbox.refuses("prove nug12 --checkpoint flow.csv", &["cannot write in flow.csv"]);
    sandbox.refuses("prove nug12 --merge nowhere", &["nothing to merge"]);
    sandbox.refuses("prove PLANT --capacity 2 --checkpoint proof", &["capacities", "no checkpoints"]);
    sandbox.refuses("prove --flow flow.csv --topology line:30000", &["limited to 65536"]);
}

use crate::sandbox::Sandbox;

const QUICK: &str = "--suite rou --iterations 100";

#[test]
fn shards_are_even_and_disjoint_and_merge_into_the_whole() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --runs 5 --out whole"));
    for shard in 0..3 {
        // Extending a shard must not move its earlier runs to another.
        sandbox.run(&format!("{QUICK} --runs 2 --shard {shard}/3 --out {shard}"));
        sandbox.run(&format!("{QUICK} --runs 5 --shard {shard}/3 --out {shard}"));
    }
    let sizes = ["0", "1", "2"].map(|folder| sandbox.runs(folder).len());
    assert_eq!(sizes.iter().sum::<usize>(), 15);
    assert!(sizes.iter().all(|size| (4..=6).contains(size)), "{sizes:?}");

    sandbox.run("report 0 1 --out merged");
    let output = sandbox.run("report 0 1 2 --out merged");
    assert!(!output.stderr.contains("missing"));
    assert_eq!(sandbox.runs("merged"), sandbox.runs("whole"));
}

#[test]
fn a_shard_may_be_empty() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{QUICK} --runs 1 --shard 99/100 --out out"));
    assert!(sandbox.runs("out").is_empty());
}

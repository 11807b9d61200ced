use crate::sandbox::Sandbox;

const UNTIMED: &str = "--instance nug12 --iterations 10";
const TIMED: &str = "--instance nug12 --iterations 10 --time-limit 60";

/// Makes one run in each of `here` and `there`, and changes one fact of the environment of `there`.
fn with_folders(experiment: &str, fact: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{experiment} --runs 2 --shard 0/2 --out here"));
    sandbox.run(&format!("{experiment} --runs 2 --shard 1/2 --out there"));
    let key = format!("\"{fact}\": \"");
    sandbox.write(
        "there/manifest.json",
        sandbox.read("there/manifest.json").replace(&key, &format!("{key}other ")),
    );
    sandbox
}

#[test]
fn unlike_runs_are_mixed_only_on_request() {
    for (experiment, fact) in [(TIMED, "processor"), (TIMED, "simd"), (UNTIMED, "program_version")] {
        let sandbox = with_folders(experiment, fact);
        let resume = format!("{experiment} --runs 2 --out there");
        for command in ["report here there", "report here --out there", &resume] {
            sandbox.refuses(command, &["other ", "--allow-mixed"]);
        }
        sandbox.run("report here there --allow-mixed");
        sandbox.run(&format!("{resume} --allow-mixed"));
        sandbox.run("report there");
        assert_eq!(sandbox.runs("there").len(), 2);
    }
}

#[test]
fn without_a_time_limit_the_processor_does_not_matter() {
    let sandbox = with_folders(UNTIMED, "processor");
    sandbox.run("report here there --out merged");
    sandbox.run(&format!("{UNTIMED} --runs 2 --out there"));
    assert_eq!(sandbox.runs("there"), sandbox.runs("merged"));
}

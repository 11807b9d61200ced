//! An experiment file's `problems`.

use crate::sandbox::{Sandbox, assert_mentions};

/// With `FLOW` and `DISTANCE`, the six layouts of a and b cost 0.1, 0.2 or 0.3, each twice.
const FLOW: &str = "from,to,flow\na,b,0.1\nb,a,0\n";
const DISTANCE: &str = ",x,y,z\nx,0,1,3\ny,1,0,2\nz,3,2,0\n";
const SMALL: &str = "flow = 'flow.csv'\ndistance = 'distance.csv'";
const RUN: &str = "--experiment study/e.toml --out out";

fn with_experiment(problems: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("study/flow.csv", FLOW);
    sandbox.write("study/distance.csv", DISTANCE);
    sandbox.write("study/today.csv", "facility,location\na,z\nb,x\n");
    sandbox.write(
        "study/e.toml",
        format!("runs = 2\niterations = 50\nalgorithms.auto.algorithm = 'auto'\n{problems}"),
    );
    sandbox
}

fn summary(sandbox: &Sandbox, headings: &[&str]) -> Vec<String> {
    let line = |row: &crate::sandbox::CsvRow| {
        Vec::from_iter(headings.iter().map(|&heading| &*row[heading])).join(" ")
    };
    sandbox.csv("out/summary.csv").iter().map(line).collect()
}

#[test]
fn decimals_spare_locations_constraints_and_a_start_are_honoured() {
    let sandbox = with_experiment(&format!(
        "[problems.free]\n{SMALL}\nreference = 0.1\noptimal = true
         [problems.bound]\n{SMALL}\nfix = 'a=z'\nforbid = ['b=y', 'b=z']\nreference = 0.3
         [problems.moved]\n{SMALL}\nstart = 'today.csv'\nmove_cost = 5\nreference = 0.25
         [problems.nug]\ninstance = 'nug12'\nfix = ['1=2']"
    ));
    assert_mentions(&sandbox.run(RUN).stderr, &["free: Read 2 facilities, 3 locations"]);
    let rows = summary(&sandbox, &["instance", "average", "phi1", "hits"]);
    assert_eq!(rows[..3], ["free 0.1 0.000000 2", "bound 0.3 0.000000 2", "moved 0.3 20.000000 0"]);
    for [instance, .., iterations, permutation] in sandbox.runs("out") {
        assert!(instance != "free" || iterations != "50");
        assert!(instance != "nug" || permutation.starts_with("2 "));
    }
    assert_mentions(&sandbox.read("out/manifest.json"), &["\"format_version\": 2", "\"flow\": \"flow.csv\""]);
    sandbox.run("report out");
    assert_eq!(summary(&sandbox, &["instance", "average", "phi1", "hits"]), rows);
}

#[test]
fn the_greatest_cost_is_the_best_when_maximising() {
    let sandbox = with_experiment(&format!(
        "[problems.short]\n{SMALL}\nmaximize = true\nreference = 0.4
         [problems.beaten]\n{SMALL}\nmaximize = true\nreference = 0.2
         [thresholds]\ninstances.short.phi1 = 24"
    ));
    let output = sandbox.exits(1, &format!("{RUN} --check"));
    assert_mentions(&output.stderr, &["short auto: Φ1 is 25.0000", "above the best known", "beaten-0.3.sln"]);
    assert_eq!(summary(&sandbox, &["phi2", "hits"]), ["25.000000 0", "-50.000000 2"]);
    assert_mentions(&sandbox.read("out/tables.md"), &["On short, beaten the greatest cost is the best"]);
}

#[test]
fn a_rank_test_follows_the_direction() {
    let sandbox = with_experiment(
        "[algorithms.brief]\nalgorithm = '2opt'
         [problems.least]\ninstance = 'nug20'
         [problems.most]\ninstance = 'nug20'\nmaximize = true",
    );
    sandbox.run(&format!("{RUN} --runs 8 --iterations 200"));
    assert_eq!(sandbox.column("out/comparisons.csv", "result"), ["win", "win"]);
    sandbox.run("report out");
}

#[test]
fn a_folder_resumes_until_a_setting_or_a_file_changes() {
    let sandbox = with_experiment(&format!("[problems.p]\n{SMALL}\n[problems.q]\nflow = 'absent.csv'"));
    let run = &format!("{RUN} --instance p");
    sandbox.run(run);
    let experiment = sandbox.read("study/e.toml");
    sandbox.write("study/e.toml", experiment.replace("[problems.p]", "[problems.p]\nreference = 0.1"));
    assert_mentions(&sandbox.run(run).stderr, &["2 of 2 runs already recorded"]);
    sandbox.write("study/e.toml", experiment.replace("[problems.p]", "[problems.p]\nmaximize = true"));
    sandbox.refuses(run, &["p has other contents"]);
    sandbox.write("study/e.toml", experiment);
    sandbox.write("study/flow.csv", FLOW.replace("0.1", "0.2"));
    sandbox.refuses(run, &["p has other contents"]);
}

#[test]
fn a_start_may_break_a_rule_only_if_moves_have_a_cost() {
    let problem = format!("[problems.p]\n{SMALL}\nstart = 'today.csv'\nforbid = 'a=z'");
    with_experiment(&problem).refuses(RUN, &["today.csv", "breaks constraints", "must not be at"]);
    let sandbox = with_experiment(&format!("{problem}\nmove_cost = 5"));
    sandbox.run(RUN);
    assert_eq!(summary(&sandbox, &["best"]), ["5.1"]);
}

#[test]
fn a_sheet_may_be_named() {
    let sandbox = with_experiment("[problems.p]\nflow = 'plant.xlsx#Flow'\ntopology = 'line:9'");
    sandbox.write("study/plant.xlsx", include_bytes!("../../../../compatibility/5f31f5c/input/plant.xlsx"));
    sandbox.run(RUN);
}

#[test]
fn long_assignments_have_files_of_their_own_which_a_merge_copies() {
    let sandbox = with_experiment("[problems.ring]\nflow = 'ring.csv'\ntopology = 'line:5001'");
    let edges: String = (0..5001).map(|node| format!("n{node},n{},1\n", (node + 1) % 5001)).collect();
    sandbox.write("study/ring.csv", format!("from,to,flow\n{edges}"));
    sandbox.refuses(&format!("{RUN} --algorithm tabu"), &["tabu cannot take ring", "use auto"]);
    assert!(!sandbox.path("out").exists());

    (0..2).for_each(|part| {
        drop(sandbox.run(&format!("--experiment study/e.toml --shard {part}/2 --out part{part}")))
    });
    sandbox.run("report part0 part1 --out out");
    for run in sandbox.csv("out/runs.csv") {
        let solution = sandbox.read(&format!("out/{}", run["permutation"]));
        assert!(solution.starts_with(&format!("5001 {}\n", run["cost"])));
    }
    std::fs::remove_dir_all(sandbox.path("out/solutions")).unwrap();
    sandbox.run("report out --out copy");
    sandbox.write("out/runs.csv", sandbox.read("out/runs.csv").replace("solutions/", "../"));
    sandbox.refuses("report out", &["line 2", "not a location"]);
}

#[test]
fn a_run_that_crosses_an_infinite_distance_fails() {
    let sandbox = with_experiment(&format!("[problems.p]\n{SMALL}\nfix = ['a=x', 'b=z']"));
    sandbox.write("study/distance.csv", DISTANCE.replace('3', "inf"));
    assert_mentions(&sandbox.run(RUN).stderr, &["2 runs failed", "no flow may pass"]);
}

#[cfg(unix)]
#[test]
fn a_program_takes_only_what_a_qaplib_file_holds() {
    let experiment = |settings: &str| {
        let sandbox = with_experiment(&format!(
            "[algorithms.mine]\ncommand = ['echo', '2 1']\n[problems.p]\nflow = 'whole.csv'\n{settings}"
        ));
        sandbox.write("study/whole.csv", FLOW.replace("0.1", "7"));
        sandbox
    };
    let sandbox = experiment("topology = 'line:2'");
    sandbox.run(RUN);
    assert_eq!(summary(&sandbox, &["algorithm", "best"]), ["auto 7", "mine 7"]);
    for (settings, word) in [
        ("topology = 'line:3'", "spare locations"),
        ("topology = 'line:2'\nmaximize = true", "maximisation"),
        ("topology = 'line:2'\nfix = 'a=1'", "constraints"),
        ("topology = 'tree:2:0.5'", "decimals"),
        ("distance = 'distance.csv'\nstart = 'today.csv'", "a start"),
    ] {
        experiment(settings).refuses(RUN, &["mine cannot take p", word]);
    }
}

#[test]
fn mistakes_are_located() {
    for (contents, words) in [
        ("[problems.p]\nflwo = 'flow.csv'", ["problems.p", "flwo: there is no such setting"]),
        ("[problems.p]\nflow = 'absent.csv'", ["problems.p", "absent.csv"]),
        ("[problems.p]\nfix = { a = 'x' }", ["problems.p", "fix: expected"]),
        ("[problems.p]\nstart = ['a.csv', 'b.csv']", ["problems.p", "start: this takes no array"]),
        ("[problems.p]\noptimal = true", ["problems.p", "needs a reference"]),
        ("[problems.p]\nreference = nan", ["line", "finite"]),
        ("version = 1\n[problems.p]", ["e.toml", "version = 2"]),
        ("instances = ['nug12']\n[problems.nug12]", ["problems.nug12", "one name"]),
    ] {
        with_experiment(contents).refuses(RUN, &words);
    }
}

#[test]
fn a_warning_stands_under_the_table_and_strict_makes_it_an_error() {
    let problem = format!("[problems.odd]\n{SMALL}\namount_column = 'trips'");
    let sandbox = with_experiment(&problem);
    assert_mentions(&sandbox.run(RUN).stderr, &["odd: warning: amount_column"]);
    assert_mentions(&sandbox.run("report out").stdout, &["Warning for odd: amount_column"]);
    with_experiment(&format!("{problem}\nstrict = true")).refuses(RUN, &["went unused"]);
}

#[test]
fn a_problem_with_blocks_keeps_each_layout_as_a_table_in_format_3() {
    let sandbox = Sandbox::new();
    sandbox.write("flow.csv", "from,to,trips\nSaw,Drill,10\nDrill,Paint,2.5\n");
    sandbox.write("lengths.csv", "machine,length\nSaw,4\nDrill,2\nPaint,1\n");
    let problem = "[problems.row]\nflow = 'flow.csv'\nlength = 'lengths.csv'\nreference = 33.75";
    sandbox.write(
        "e.toml",
        format!("version = 2\nruns = 2\niterations = 100\nalgorithms.auto.algorithm = 'auto'\n{problem}"),
    );
    sandbox.run("--experiment e.toml --out out");
    sandbox.run("report out --out merged");
    assert_mentions(&sandbox.read("merged/manifest.json"), &["\"format_version\": 3"]);
    let runs = sandbox.read("merged/runs.csv");
    assert_eq!(runs.lines().filter(|line| line.contains(",33.75,")).count(), 2);
    let file = runs.split(',').find(|cell| cell.starts_with("solutions/")).unwrap();
    assert!(sandbox.read(&format!("merged/{file}")).starts_with("facility,x,y,width,height\nSaw,"));
}

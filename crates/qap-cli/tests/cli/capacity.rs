//! Locations that hold several facilities.

use serde_json::json;

use crate::sandbox::{Sandbox, assert_mentions};

/// Two triangles, with a light flow between them.
const PARTY: &str = "--flow ties.csv --capacity tables.csv";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "ties.csv",
        "from,to,amount\nAl,Bo,5\nBo,Cy,4\nAl,Cy,3\nCy,Di,1\nDi,Ed,6\nEd,Flo,7\nDi,Flo,2\n",
    );
    sandbox.write("tables.csv", "table,seats\nOak,3\nElm,3\n");
    sandbox
}

#[test]
fn the_table_groups_the_facilities_and_every_format_reads_back() {
    let sandbox = sandbox();
    sandbox.write("tables.csv", "table,seats\nOak  tree,3\n空,0.5\nElm,unlimited\n");
    let problem = format!("{PARTY} --fix Al=Elm --apart Cy=Di");
    assert_mentions(
        &sandbox.run(&format!("solve {problem}")).stdout,
        &[
            "Oak  tree  3 of 3          Di\n                           Ed\n",
            "空         0 of 0.5\n",
            "3 of unlimited  Al",
            "1 (proved",
        ],
    );
    assert_eq!(
        sandbox.json(&format!("solve {problem}"))["loads"][2],
        json!({"location": "Elm", "load": 3, "capacity": null})
    );
    for format in ["txt", "csv", "json", "sln"] {
        sandbox.run(&format!("solve {problem} --output found.{format} --plot found.svg"));
        assert_eq!(sandbox.json(&format!("eval {problem} --solution found.{format}"))["cost"], 1);
    }
    roxmltree::Document::parse(&sandbox.read("found.svg")).unwrap();
    assert_mentions(&sandbox.read("found.svg"), &[">Flo<", "3 of 3"]);
}

#[test]
fn rules_sizes_moves_and_a_maximum_all_count() {
    let sandbox = sandbox();
    sandbox.write("rules.csv", "Cy,Di,together\nAl,Elm,fix\n");
    sandbox.write("sizes.csv", "Al,0.1\nBo,0.2\nCy,0.3\nDi,0\nEd,0\nFlo,0\n");
    sandbox.write("today.csv", "Al,Oak\nBo,Oak\nCy,Elm\nDi,Oak\nEd,Elm\nFlo,Elm\n");
    sandbox.write("walls.csv", ",Oak,Elm\nOak,0,inf\nElm,2,0\n");
    for (arguments, cost) in [
        (PARTY.to_owned(), 1),
        (format!("{PARTY} --algorithm sa-ts"), 1),
        (format!("{PARTY} --constraints rules.csv"), 16),
        (format!("{PARTY} --maximize"), 23),
        (format!("{PARTY} --start today.csv --move-cost 2"), 5),
        (format!("{PARTY} --distance walls.csv"), 2),
        ("--flow ties.csv --topology line:2 --capacity unlimited".to_owned(), 0),
        ("--flow ties.csv --topology line:2 --capacity 0.3 --size sizes.csv".to_owned(), 7),
    ] {
        let found = sandbox.json(&format!("solve {arguments}"));
        assert_eq!((&found["cost"], &found["optimal"]), (&json!(cost), &json!(true)), "{arguments}");
    }
}

#[test]
fn eval_names_each_overload_and_broken_rule() {
    let sandbox = sandbox();
    sandbox.write("tables.csv", "Oak,2\nElm,2.5\n");
    sandbox.write("today.csv", "Al,Oak\nBo,Oak\nCy,Oak\nDi,Elm\nEd,Elm\nFlo,Elm\n");
    let output = sandbox.exits(1, &format!("eval {PARTY} --apart Al=Bo --solution today.csv"));
    assert_mentions(
        &output.stderr,
        &[
            "\"Oak\" is overloaded: it holds 3, but its capacity is 2",
            "\"Elm\" is over",
            "\"Al\" must be apart from \"Bo\"",
        ],
    );
    assert_mentions(&output.stdout, &["3 of 2.5 (over)"]);
}

#[test]
fn a_problem_without_a_layout_is_refused_with_its_shortfall() {
    let sandbox = sandbox();
    sandbox.write("large.csv", "guest,size\nAl,3.5\n");
    sandbox.write("pairs.csv", "Al,2\nBo,2\nCy,2\nDi,0\nEd,0\nFlo,0\n");
    for (arguments, words) in [
        ("--size large.csv", &["\"Al\" is 3.5", "0.5 short"][..]),
        ("--size pairs.csv", &["\"Al\", \"Bo\" and \"Cy\" need 3 places", "1 short"]),
        (
            "--together Al=Bo --together Bo=Cy --together Cy=Di",
            &["must be together, is 4", "1 short", "--together"],
        ),
        ("--together Al=Bo --apart Bo=Al", &["\"Al\" and \"Bo\"", "apart"]),
        ("--apart Al=Bo --apart Bo=Cy --apart Al=Cy", &["3 different locations", "1 short"]),
        (
            "--fix Al=Oak --fix Bo=Oak --fix Cy=Oak --forbid Di=Elm",
            &["\"Cy\" and \"Di\" is 4", "\"Oak\" is only 3"],
        ),
        ("--fix Al=Oak --fix Al=Elm", &["\"Al\" no location"]),
    ] {
        sandbox.refuses(&format!("solve {PARTY} {arguments}"), words);
    }
    sandbox.refuses("solve --flow ties.csv --topology line:2 --capacity 2", &["is 6", "only 4: 2 short"]);
    // A ring of five cannot alternate between two tables, which only branch and bound sees.
    let ring = "--apart Al=Bo --apart Bo=Cy --apart Cy=Di --apart Di=Ed --apart Ed=Al";
    assert_mentions(&sandbox.exits(2, &format!("solve {PARTY} {ring}")).stderr, &["no layout exists"]);
}

#[test]
fn a_search_that_finds_no_layout_says_so_and_exits_with_1() {
    let sandbox = sandbox();
    sandbox
        .write("ring.csv", (1..=61).map(|node| format!("{node},{},1\n", node % 61 + 1)).collect::<String>());
    sandbox.write("rules.csv", sandbox.read("ring.csv").replace(",1\n", ",apart\n"));
    let output = sandbox.exits(
        1,
        "solve --flow ring.csv --topology line:2 --capacity 40 --constraints rules.csv --iterations 500",
    );
    assert_mentions(&output.stderr, &["found no layout", "may exist"]);
    assert_eq!(output.stdout, "");
}

#[test]
fn bad_capacities_and_sizes_are_refused_with_their_place() {
    let sandbox = sandbox();
    let on_bays = "solve --flow ties.csv --coordinates bays.csv";
    for (flag, text, words) in [
        ("--capacity", "A,2\nB,2\nC,-2\nD,2\n", &["cell B3", "negative"][..]),
        ("--capacity", "A,2\nB,2\nC,two\nD,2\n", &["cell B3", "\"two\""]),
        ("--capacity", "A,2\nB,2\nC,2\n", &["no capacity for \"D\""]),
        ("--capacity", "A,2\nB,2\nC,2\nD,2\nE,2\n", &["cell A5", "no location \"E\""]),
        ("--capacity", "A,2\nB,2\nC,2\nA,2\n", &["cell A4", "also in"]),
        ("--capacity", "A,2,3\nB,2,3\nC,2,3\nD,2,3\n", &["rows of location and capacity"]),
        ("--capacity 3 --size", "Al,unlimited\nBo,1\n", &["cell B1", "unlimited"]),
        ("--size", "Al,1\n", &["--size needs --capacity"]),
    ] {
        sandbox.write("bad.csv", text);
        sandbox.refuses(&format!("{on_bays} {flag} bad.csv"), words);
    }
    sandbox.refuses(&format!("{on_bays} --capacity -1"), &["--capacity", "\"-1\""]);
    sandbox.refuses(on_bays, &["6 facilities do not fit in 4 locations", "--capacity"]);
    sandbox.refuses("solve PLANT --together Saw=Drill", &["needs --capacity"]);
    sandbox.refuses("solve --flow ties.csv --capacity 3", &["the locations are missing"]);
    assert_mentions(
        &sandbox.exits(2, &format!("solve {PARTY} --algorithm tabu")).stderr,
        &["tabu does not apply"],
    );
}

#[test]
fn a_gqap_file_is_a_whole_problem() {
    let sandbox = sandbox();
    let text = "3 2 2\r\r\n0 1 4\r\r\n1 0 0\r\r\n4 0 0\r\r\n0 5\r\r\n5 0\r\r\n1 9\r\r\n2 3\r\r\n7 1\r\r\n2 2 1\r\r\n3 2\r\r\n";
    for name in ["tiny.gqap", "tiny.txt"] {
        sandbox.write(name, text);
        assert_eq!(sandbox.json(&format!("solve {name}"))["cost"], 2 * 2 * 5 + 1 + 3 + 7);
    }
    assert_eq!(sandbox.json("solve tiny.gqap --capacity unlimited")["cost"], 10);
    for (text, words) in [
        (text.replace("3 2\r\r\n", "3"), "ends before entry 2 of the capacities"),
        (text.replace("2 3\r", "2 x\r"), "line 8 (row 2, column 2 of the linear costs)"),
        (format!("{text}7"), "surplus"),
        ("99999999 2 1".to_owned(), "from 1 to 5000"),
    ] {
        sandbox.write("bad.gqap", text);
        sandbox.refuses("solve bad.gqap", &[words]);
    }
}

#[test]
fn an_imbalance_is_a_percentage_above_an_even_share() {
    let sandbox = sandbox();
    sandbox.write("sizes.csv", "Al,10\nBo,10\nCy,10\nDi,10\nEd,10\nFlo,11\n");
    let solve = "solve --flow ties.csv --topology line:2";
    for (flags, capacity) in [("0", 3), ("33", 3), ("34", 4), ("10 --size sizes.csv", 34)] {
        let found = sandbox.json(&format!("{solve} --imbalance {flags}"));
        assert_eq!(
            (&found["cost"], &found["loads"][1]["capacity"]),
            (&json!(1), &json!(capacity)),
            "{flags}"
        );
    }
    sandbox.refuses(&format!("{solve} --imbalance 3 --capacity 4"), &["--imbalance", "drop --capacity"]);
    sandbox.refuses(&format!("{solve} --imbalance -1"), &["--imbalance", "percentage"]);
    sandbox.refuses("solve --flow ties.csv --imbalance 3", &["locations are missing"]);
}

#[test]
fn partition_files_are_written_and_read_as_metis_does() {
    let sandbox = sandbox();
    sandbox.write("path.graph", "4 3\n2\n1 3\n2 4\n3\n");
    sandbox.write("path.txt", "3 4\n2 3\n1 2\n");
    for flow in ["path.graph", "path.txt --undirected"] {
        let problem = format!("--flow {flow} --topology line:2 --imbalance 0");
        let solve = format!("solve {problem} --fix 1=2");
        sandbox.run(&format!("{solve} --output map.part"));
        assert_eq!(sandbox.read("map.part"), "1\n1\n0\n0\n");
        assert_eq!(sandbox.run(&format!("{solve} --format part")).stdout, "1\n1\n0\n0\n");

        sandbox.write("path.graph.part.2", "1\r\n0\r\n1\r\n0\r\n");
        assert_eq!(sandbox.json(&format!("eval {problem} --solution path.graph.part.2"))["cost"], 6);
        assert_eq!(sandbox.json(&format!("{solve} --start path.graph.part.2"))["start_cost"], 6);
        for (text, words) in
            [("0\n1\n1\n", ["3 lines", "4 facilities"]), ("1\n1\n2\n2\n", ["line 3", "from 0 to 1"])]
        {
            sandbox.write("bad.part", text);
            sandbox.refuses(&format!("eval {problem} --solution bad.part"), &words);
        }
    }
}

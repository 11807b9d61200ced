//! A doubtful reading gets a warning, and a sound one gets none.

use serde_json::Value;

use super::samples::with_files_of;
use crate::sandbox::{Sandbox, assert_mentions};

/// `cost` needs that cost and no warning, `doubt` a warning or an error that says the words, and `either` one of the two.
#[test]
fn every_reading_case_gives_its_cost_or_its_doubt() {
    let sandbox = with_files_of("reading");
    for case in csv::Reader::from_path(sandbox.path("cases.csv")).unwrap().deserialize() {
        let (arguments, expect, cost, must_say): (String, String, Option<f64>, String) = case.unwrap();
        let quoted = arguments.split('\'').enumerate();
        let words =
            quoted.flat_map(
                |(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
            );
        let run = |more: &str| sandbox.command(more).args(words.clone()).output().unwrap();
        let output = run("solve --format json");
        let result: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let doubt = match output.status.code() {
            Some(2) => String::from_utf8(output.stderr).unwrap().split_once("error: ").unwrap().1.to_owned(),
            _ => result["warnings"]
                .as_array()
                .unwrap()
                .iter()
                .map(|warning| warning.as_str().unwrap())
                .collect(),
        };
        if doubt.is_empty() {
            assert!(
                expect != "doubt" && (result["cost"].as_f64().unwrap() - cost.unwrap()).abs() < 1e-6,
                "{arguments}: {result}"
            );
        } else {
            assert!(
                expect != "cost" && doubt.to_lowercase().contains(&must_say.to_lowercase()),
                "{arguments}: {doubt}"
            );
        }
        assert_eq!(
            run("solve --strict").status.code(),
            Some(if doubt.is_empty() { 0 } else { 2 }),
            "{arguments}"
        );
    }
}

#[track_caller]
fn warnings(sandbox: &Sandbox, arguments: &str) -> String {
    let result = sandbox.json(&format!("solve {arguments} --iterations 10"));
    result["warnings"].as_array().unwrap().iter().map(|warning| warning.as_str().unwrap()).collect()
}

#[test]
fn a_warning_stands_beside_the_result() {
    let output = with_files_of("reading").run("solve --flow trips.csv --distance road-minus.csv --plot -");
    assert_mentions(&output.stderr, &["warning: road-minus.csv: -1 read as a distance"]);
    assert_mentions(
        &output.stdout,
        &["(proved optimal)", "\nWarning  road-minus.csv", "read with 1 warning"],
    );
}

#[test]
fn each_unlikely_reading_names_its_way_out() {
    let sandbox = with_files_of("reading");
    sandbox.write("hall.csv", "table,seats\nA,2\nB,2\nC,2\nHall,6\n");
    sandbox.write("axes.csv", ",Saw,Drill,Coat\nSaw,0,1,2\nDrill,3,0,4\nPaint,5,6,0\n");
    for (arguments, advice, way_out) in [
        ("--flow ties.csv --capacity hall.csv", "--totals ignore", "--totals ignore"),
        (
            "--flow trips.csv --distance aisles.csv --distance-shape links",
            "\"West\" and \"East\"",
            "--locations bays.csv",
        ),
        ("--flow trips.csv --coordinates sites.csv", "--metric great-circle", "--metric manhattan"),
    ] {
        assert_mentions(&warnings(&sandbox, arguments), &[advice]);
        assert_eq!(warnings(&sandbox, &format!("{arguments} {way_out}")), "");
    }
    assert_eq!(warnings(&sandbox, "--flow ties.csv --topology line:6 --capacity 1 --maximize"), "");
    for (arguments, cause) in [
        ("--flow axes.csv --topology line:4", "the column \"Coat\" and the row \"Paint\""),
        ("--flow ties.csv --topology line:6 --amount-column wieght", "went unused"),
        ("--flow ties.csv --topology line:6 --rating A=9", "went unused"),
        (
            "--flow survey.csv --topology line:8",
            "survey.csv[Your name,Who would you like beside you?] with --flow-shape wishes",
        ),
    ] {
        assert_mentions(&warnings(&sandbox, arguments), &[cause]);
    }
}

#[test]
fn a_total_is_left_out_wherever_it_stands() {
    let sandbox = Sandbox::new();
    for (flags, table, read) in [
        (
            "--flow t.csv --topology line:4",
            "from,to,trips\nTotal,,9\nA,B,2\nA,C,3\nA,Subtotal,5\nB,C,4\n",
            "3 facilities, 4 locations, 3 flows totalling 9",
        ),
        (
            "--flow t.csv --topology line:4",
            "from,to,trips\nSum,Total quality,3\nAdd,Sum,2\n",
            "3 facilities, 4 locations, 2 flows totalling 5",
        ),
        (
            "--flow t.csv --flow-shape orders --topology line:4",
            "order,item,qty\n1,A,1\n1,B,2\nSubtotal,,3\n2,B,1\n2,C,1\n",
            "3 facilities",
        ),
        (
            "--flow t.csv --flow-shape routes --topology line:4",
            "part,volume,route\nTotal,7,\nx,3,A-B\ny,4,B-C\n",
            "2 flows totalling 7",
        ),
        ("--flow flow.csv --coordinates t.csv", "bay,x,y\nA,0,0\nTotal,4,0\nB,1,0\nC,3,0\n", "3 locations"),
        (
            "--flow flow.csv --capacity t.csv",
            "table,seats\nA,2\nB,1\nEast wing total,3\nC,4\n",
            "in a capacity of 7",
        ),
    ] {
        sandbox.write("t.csv", table);
        assert_mentions(&sandbox.run(&format!("solve {flags} --strict")).stderr, &[read]);
    }
}

#[test]
fn a_word_for_no_route_is_infinite_unless_it_fills_a_triangle() {
    let sandbox = Sandbox::new();
    sandbox.write("half.csv", ",A,B,C\nA,NA,NA,NA\nB,1,NA,NA\nC,3,2,NA\n");
    sandbox.write("shut.csv", ",A,B,C\nA,0,NA,3\nB,null,0,2\nC,3,2,0\n");
    let costs = ["half", "shut"].map(|name| {
        sandbox.json(&format!("solve --flow flow.csv --distance {name}.csv --strict"))["cost"].as_f64()
    });
    assert_eq!(costs, [Some(15.0), Some(27.5)]);
}

#[test]
fn a_foreign_graph_is_named_even_after_a_comment() {
    let sandbox = Sandbox::new();
    for (text, name) in [
        ("// calls\ndigraph G\n{\na -> b\n}\n", "DOT"),
        ("# club\ngraph [\n node [ id 1 ]\n]\n", "GML"),
        ("<?xml version=\"1.0\"?>\n<!-- by hand -->\n<graphml></graphml>\n", "GraphML"),
        ("% nets\n3 6\n1 2 3\n3 4 5 6\n2 6\n", "hMETIS"),
        ("% quads\n6\n1 2 3 4\n2 3 4 5\n3 4 5 6\n4 5 6 7\n5 6 7 8\n6 7 8 9\n", "METIS mesh"),
        ("~ roads\n<NUMBER OF ZONES> 2\n<END OF METADATA>\n", "TNTP"),
    ] {
        sandbox.write("graph.txt", text);
        sandbox.refuses("solve --flow graph.txt --topology line:9", &[name]);
    }
    sandbox.write("nets.hgr", "3 4\n1 2 3\n3 4\n2 4\n");
    sandbox
        .refuses("solve --flow nets.hgr --topology line:4", &["nets.hgr#A2:ZZZ with --flow-shape baskets"]);
    let output = sandbox.run("solve --flow nets.hgr#A2:ZZZ --flow-shape baskets --topology line:4");
    assert_mentions(&output.stderr, &["4 facilities, 4 locations, 5 flows"]);
}

#[test]
fn a_huge_order_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "orders.csv",
        "order,item\n".to_owned() + &String::from_iter((0..14_000).map(|item| format!("1,{item}\n"))),
    );
    sandbox.refuses(
        "solve --flow orders.csv --flow-shape orders --topology line:14000",
        &["14000 items", "limit is 5000", "split"],
    );
}

#[test]
fn a_table_of_another_kind_is_told_what_to_pass() {
    let sandbox = Sandbox::new();
    for (table, advice) in [
        (
            "First,Last,Host\nAl,Ames,\nBo,Berg,Al Ames\nCy,Cole,Bo Berg\n",
            "t.csv[First+Last,Host] with --flow-shape wishes",
        ),
        (
            "Name,Diet,Household\nAl,none,North\nBo,vegan,North\nCy,none,South\n",
            "t.csv[Name,Household] to --groups",
        ),
        (
            "When,Name,Free,With\n9:00,Al,1;2;3;4,Bo\n9:05,Bo,2;3;4,Cy\n9:09,Cy,1;2;4,Al\n",
            "t.csv[Name,With] with",
        ),
        ("Al Ames\nBo Berg\nCy Cole\nDi Dahl\n", "it holds no flows"),
        ("tea,jam,oats\ntea,oats\ntea,jam,figs\njam,figs,tea\n", "--flow-shape baskets"),
        (",A,B,C,Out\nA,0,500,400,901\nB,300,0,1,300\nC,700,800,0,1500\n", "--totals ignore"),
    ] {
        sandbox.write("t.csv", table);
        let said = sandbox.command("solve --flow t.csv --topology line:9 --strict").output().unwrap().stderr;
        assert_mentions(String::from_utf8(said).unwrap().split_once("error: ").expect(table).1, &[advice]);
    }
}

//! `qap match`.

use serde_json::json;

use crate::sandbox::{Sandbox, assert_mentions};

/// A triangle with a tail of two, and a triangle with a tail of one whose edges point the other way.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("large.csv", "from,to\na,b\nb,c\na,c\nc,d\nd,e\n");
    sandbox.write("small.csv", "from,to\nq,p\nr,q\nr,p\ns,r\nr,s\n");
    sandbox
}

#[test]
fn either_graph_may_be_the_larger() {
    let sandbox = sandbox();
    let found = sandbox.json("match small.csv large.csv --undirected");
    assert_eq!((&found["cost"], &found["maximize"]), (&json!(8), &json!(true)));
    let found = sandbox.json("match large.csv small.csv --undirected");
    assert_eq!(
        (&found["cost"], &found["assignment"][4]),
        (&json!(8), &json!({"facility": "e", "location": null}))
    );
    assert_eq!(sandbox.json("match large.csv small.csv")["cost"], 3);
}

#[test]
fn a_node_without_a_partner_is_shown_and_read_back() {
    let sandbox = sandbox();
    let graphs = "large.csv small.csv --undirected";
    for (format, shown) in
        [("txt", "e         (no partner)\n"), ("csv", "e,\n"), ("json", "null"), ("sln", " 5\n")]
    {
        sandbox.run(&format!("match {graphs} --output found.{format} --plot found.svg"));
        assert_mentions(&sandbox.read(&format!("found.{format}")), &[shown]);
        assert_eq!(sandbox.json(&format!("match {graphs} --start found.{format}"))["start_cost"], 8);
    }
    let eval = "eval --flow large.csv --distance small.csv --distance-shape graph --maximize --undirected";
    sandbox.write("truth.csv", "a,p\nb,q\nc,r\nd,s\n");
    assert_mentions(
        &sandbox.run(&format!("{eval} --solution truth.csv")).stdout,
        &["Cost     8", "Unpaired e"],
    );
    sandbox.write("truth.csv", "a,p\nb,q\nc,r\n");
    sandbox.refuses(&format!("{eval} --solution truth.csv"), &["only 1 can go without a partner"]);
}

#[test]
fn a_large_graph_is_matched_to_a_small_one() {
    let sandbox = sandbox();
    sandbox.write("path.edges", String::from_iter((1..6000).map(|i| format!("{i} {}\n", i + 1))));
    sandbox.run("match path.edges small.csv --fix 9=p --time-limit 0.1 --output found.csv");
    let found = sandbox.read("found.csv");
    assert_eq!(found.lines().filter(|line| line.ends_with(',')).count(), 5996);
    assert_mentions(&found, &["\n9,p\n"]);
}

#[test]
fn the_shape_of_the_second_graph_may_be_stated() {
    let sandbox = sandbox();
    sandbox.write("path.csv", "from,to\na,b\nb,c\n");
    sandbox.write("cycle.csv", "1,2,5\n2,3,6\n3,1,7\n");
    sandbox.refuses("match path.csv cycle.csv", &["could be a list or a matrix"]);
    assert_eq!(sandbox.json("match path.csv cycle.csv --distance-shape list")["cost"], 13);
}

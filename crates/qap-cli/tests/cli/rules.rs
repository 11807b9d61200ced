//! A cap on moves, rules on distances, least loads, several resources and terms, and picks.

use serde_json::json;

use crate::sandbox::{POOR_CSV, Sandbox, assert_mentions};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("today.csv", POOR_CSV);
    sandbox.write("ties.csv", "from,to,amount\nAl,Bo,5\nBo,Cy,4\nAl,Cy,3\nCy,Di,1\n");
    sandbox
}

#[test]
fn a_cap_lists_its_moves_and_parts_the_travel_saved_from_their_price() {
    let sandbox = sandbox();
    let problem = "PLANT --start today.csv --max-moves 1 --move-cost 4";
    // Drill at C costs 10·3 + 2.5·2, where today's layout costs 85.
    let found = sandbox.json(&format!("solve {problem} --plot moves.svg"));
    assert_eq!(found["moved"], json!([{"facility": "Drill", "from": "D", "to": "C"}]));
    assert_eq!(found["parts"], json!([{"name": "flows", "cost": 35}, {"name": "moves", "cost": 4}]));
    assert_eq!([&found["cost"], &found["saving"], &found["travel_saved"]], [39, 46, 50]);
    assert_eq!(found["optimal"], true);
    roxmltree::Document::parse(&sandbox.read("moves.svg")).unwrap();
    assert_mentions(&sandbox.read("moves.svg"), &["Before", "After"]);

    for format in ["txt", "json", "xlsx"] {
        sandbox.run(&format!("solve {problem} --output found.{format}"));
        assert_eq!(sandbox.json(&format!("eval {problem} --solution found.{format}"))["cost"], 39);
    }
    sandbox.write("two.csv", "Saw,A\nDrill,B\nPaint,C\n");
    assert_mentions(
        &sandbox.exits(1, &format!("eval {problem} --solution two.csv")).stderr,
        &["it makes 2 moves, but --max-moves is 1"],
    );
    sandbox.refuses("solve PLANT --max-moves 1", &["--start"]);
    sandbox.refuses(
        "solve PLANT --start today.csv --max-moves 1 --fix Saw=B --fix Drill=A",
        &["Saw", "Drill", "cap"],
    );
    assert_mentions(
        &sandbox.exits(2, "solve PLANT --start today.csv --max-moves 1 --algorithm tabu").stderr,
        &["tabu cannot honour a cap"],
    );
}

#[test]
fn a_limit_on_a_distance_includes_the_limit_and_may_stand_in_a_file() {
    let sandbox = sandbox();
    assert_eq!(sandbox.json("solve PLANT --min-distance Saw=Drill:2")["cost"], 22.5);
    sandbox.write("rules.csv", "Saw,Drill,min-distance,2\nPaint,Saw,max-distance,1\n");
    assert_eq!(sandbox.json("solve PLANT --constraints rules.csv")["cost"], 27.5);
    let judged = sandbox
        .exits(1, "eval PLANT --constraints rules.csv --max-distance Saw=Drill:6 --solution today.csv");
    assert_mentions(&judged.stderr, &["\"Saw\" must be at most 6 from \"Drill\""]);

    let conflict =
        "solve PLANT --min-distance Saw=Drill:7 --min-distance Paint=Drill:7 --max-distance Saw=Paint:9";
    sandbox.refuses(
        conflict,
        &["no layout exists", "\"Saw\" and \"Drill\" at least 7", "\"Paint\" and \"Drill\" at least 7"],
    );
    sandbox.refuses("solve PLANT --min-distance Saw=Drill", &["FACILITY=FACILITY:DISTANCE"]);
    sandbox.write("rules.csv", "Saw,Drill,min-distance\n");
    sandbox.refuses("solve PLANT --constraints rules.csv", &["rules.csv", "needs a distance"]);
    sandbox.write("rules.csv", "Saw,Drill,apart,20\n");
    assert_mentions(
        &sandbox.run("solve PLANT --capacity 2 --constraints rules.csv").stderr,
        &["warning", "min-distance"],
    );
}

#[test]
fn least_loads_and_further_resources_hold() {
    let sandbox = sandbox();
    let party = "solve --flow ties.csv --capacity tables.csv";
    sandbox.write("tables.csv", "table,capacity\nOak,4\nElm,4\n");
    assert_eq!(sandbox.json(party)["cost"], 0);
    assert_eq!(sandbox.json(&format!("{party} --min-load 2"))["cost"], 7);
    sandbox.refuses(&format!("{party} --min-load 3"), &["no layout exists"]);
    sandbox.write("tables.csv", "table,min,max\nOak,1,4\nElm,1,4\n");
    assert_eq!(sandbox.json(party)["cost"], 1);

    sandbox.write("tables.csv", "table,capacity,minimum hosts\nOak,4,1\nElm,4,1\n");
    sandbox.write("guests.csv", "guest,size,hosts\nAl,1,1\nBo,1,1\nCy,1,0\nDi,1,0\n");
    let found = sandbox.json(&format!("{party} --size guests.csv --resource hosts"));
    assert_eq!(found["cost"], 8);
    assert_eq!(
        found["loads"][0]["resources"],
        json!([{"name": "hosts", "load": 1, "capacity": null, "minimum": 1}])
    );
    sandbox.refuses(&format!("{party} --size guests.csv --resource chefs"), &["tables.csv", "chefs"]);

    sandbox.write("tables.csv", "server,cores,memory\nOak,4,3\nElm,3,9\n");
    sandbox.write("guests.csv", "task,cores,memory\nAl,1,2\nBo,1,2\nCy,1,1\nDi,1,4\n");
    assert_eq!(sandbox.json(&format!("{party} --size guests.csv"))["cost"], 8);
}

#[test]
fn each_term_has_its_distances_its_weight_and_its_part_of_the_cost() {
    let sandbox = sandbox();
    sandbox.write("walk.csv", ",A,B,C\nA,0,1,3\nB,1,0,2\nC,3,2,0\n");
    sandbox.write("noise.csv", "from,to,amount\nPaint,Saw,1\n");
    sandbox.write("sound.csv", ",C,B,A\nC,0,0,9\nB,0,0,5\nA,9,5,0\n");
    sandbox.write("rent.csv", "facility,location,cost\nSaw,A,1\nSaw,B,1\nSaw,C,1\n");
    let terms = "--flow flow.csv --distance walk.csv --flow noise.csv --distance sound.csv";
    // Saw at B, Drill at A and Paint at C walk 10·1 + 2.5·3, and make no noise.
    let found =
        sandbox.json(&format!("solve {terms} --weight 2 --weight 3 --linear rent.csv --linear rent.csv"));
    let costs =
        Vec::from_iter(found["parts"].as_array().unwrap().iter().map(|part| part["cost"].as_f64().unwrap()));
    assert_eq!((&found["cost"], &found["optimal"], costs), (&json!(37), &json!(true), vec![35.0, 0.0, 2.0]));
    sandbox.refuses(&format!("solve {terms} --weight 2"), &["--weight", "for each"]);
    sandbox
        .refuses(&format!("solve {terms} --distance walk.csv"), &["2 tables of flows, but 3 of distances"]);
    assert_mentions(
        &sandbox.exits(2, &format!("solve {terms} --algorithm faq")).stderr,
        &["faq cannot honour several terms"],
    );
}

#[test]
fn a_second_layer_tells_apart_the_ends_of_a_path() {
    let sandbox = sandbox();
    for (name, edges) in [("a", "p,q\nq,r\n"), ("b", "x,y\ny,z\n"), ("a2", "p,q\n"), ("b2", "y,z\n")] {
        sandbox.write(&format!("{name}.csv"), format!("from,to\n{edges}"));
    }
    let found = sandbox.json("match a.csv b.csv a2.csv b2.csv --undirected --weight 1 --weight 5");
    assert_eq!(
        (&found["cost"], &found["assignment"][0]),
        (&json!(14), &json!({"facility": "p", "location": "z"}))
    );
}

#[test]
fn picks_of_one_or_two_items_cost_the_walk_through_the_aisles() {
    let sandbox = sandbox();
    sandbox.write("racks.csv", "bay,x,y\nDock,0,0\nA1,0,4\nA2,0,10\nB1,3,3\n");
    sandbox.write("lines.csv", "order,item\no1,Nut\no2,Nut\no2,Bolt\no3,Pin\n");
    sandbox.write("slots.csv", "item,bay\nNut,A1\nBolt,B1\nPin,A2\n");
    let picks = "--flow lines.csv --flow-shape picks --coordinates racks.csv --metric aisles";
    // The orders walk 4 + 4, then 4 + 10 + 6, then 10 + 10.
    assert_eq!(sandbox.json(&format!("eval {picks} --depot Dock --solution slots.csv"))["cost"], 48);
    for capacity in ["", "--capacity 2"] {
        let layout = sandbox
            .run(&format!("solve {picks} --depot Dock {capacity} --format csv --plot floor.svg"))
            .stdout;
        assert!(
            layout.lines().count() == 4 && layout.contains("Nut,A1") && !layout.contains("Dock"),
            "{layout}"
        );
        roxmltree::Document::parse(&sandbox.read("floor.svg")).unwrap();
    }
    sandbox.refuses(&format!("solve {picks}"), &["--depot"]);
    sandbox.refuses(&format!("solve {picks} --depot Dock --fix Nut=Dock"), &["Nut"]);
}

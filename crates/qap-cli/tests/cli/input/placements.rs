//! Linear costs and constraints.

use super::poor_cost;
use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn linear_costs_are_matched_by_label() {
    for rent in [
        ",D,C,B,A\nPaint,9,9,3,9\nSaw,9,9,9,1\nDrill,2,9,9,9\n",
        ",Saw,Drill,Paint\nA,1,9,9\nB,9,9,3\nC,9,9,9\nD,9,2,9\n",
        "1 9 9 9\n9 9 9 2\n9 3 9 9\n",
        "A,B,C,D\n1,9,9,9\n9,9,9,2\n9,3,9,9\n",
        "Saw,A,1\nDrill,D,2\nPaint,B,3\n",
        "Bay,Machine,Rent\nA,Saw,1\nD,Drill,2\nB,Paint,3\n",
    ] {
        assert_eq!(poor_cost("PLANT --linear rent.csv", "rent.csv", rent), 91.0, "{rent}");
    }
}

#[test]
fn linear_costs_name_unlabelled_facilities() {
    let rent = ",A,B,C,D\nSaw,1,9,9,9\nDrill,9,9,9,2\nPaint,9,3,9,9\n";
    let sandbox = Sandbox::new();
    sandbox.write("flow.csv", "0 10 0\n0 0 2.5\n0 0 0\n");
    sandbox.write("rent.csv", rent);
    assert_eq!(sandbox.json("solve PLANT --linear rent.csv")["assignment"][2]["facility"], "Paint");
}

#[test]
fn only_a_list_of_flows_leaves_room_for_more_facilities() {
    let sandbox = Sandbox::new();
    for (flag, table) in [("linear", "Office,D,-1\nSaw,A,0\n"), ("constraints", "Office,D,fix\n")] {
        let command = format!("solve PLANT --{flag} table");
        sandbox.write("table", table);
        sandbox.write("flow.csv", ",Saw,Drill\nSaw,0,1\nDrill,0,0\n");
        sandbox.refuses(&command, &["cell A1", "no facility \"Office\""]);
        sandbox.write("flow.csv", "Saw,Drill,1\n");
        let output = sandbox.run(&format!("{command} --format csv"));
        assert_mentions(&output.stdout, &["Office,D"]);
        assert_mentions(&output.stderr, &["\"Office\" added"]);
        sandbox.write("table", table.replace("Office", "Dril"));
        sandbox.refuses(&command, &["did you mean \"Drill\""]);
    }
}

#[test]
fn linear_costs_add_no_location_to_a_list_of_distances() {
    let sandbox = Sandbox::new();
    sandbox.write("distance.csv", "from,to,distance\nA,B,1\nA,C,2\nB,C,1\n");
    sandbox.write("rent.csv", "facility,location,cost\nSaw,Yard,-1\n");
    sandbox.refuses(
        "solve --flow flow.csv --distance distance.csv --linear rent.csv",
        &["no location \"Yard\""],
    );
}

#[test]
fn constraints_are_read_in_any_order_of_columns() {
    let sandbox = Sandbox::new();
    for rules in [
        "facility,location,rule\nSaw,D,fix\nDrill,C,forbid\n",
        "Our rules\n\nType;Bay;Machine;Why\nFixed;d;saw;crane\nForbidden;C;Drill;\n",
        "fix Saw D\nforbid Drill C\n",
    ] {
        sandbox.write("rules", rules);
        assert_eq!(sandbox.json("solve PLANT --constraints rules")["cost"], 62.5, "{rules}");
    }
}

#[test]
fn faulty_constraints_are_named() {
    let sandbox = Sandbox::new();
    for (rules, cause) in [
        ("Saw,D,maybe\n", "must be fix or forbid"),
        ("Saw,D\n", "three columns"),
        ("Saw,A,fix\nDrill,A,fix\n", "\"Drill\" must be at \"A\" (rules, cell A2)"),
        ("Saw,A,fix\nSaw,A,forbid\n", "no location"),
    ] {
        sandbox.write("rules", rules);
        sandbox.refuses("solve PLANT --constraints rules", &[cause]);
    }
}

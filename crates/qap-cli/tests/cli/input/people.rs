//! Lists of people, and the choice of columns.

use crate::sandbox::{Sandbox, assert_mentions};

const FORM: &str = "Replies\nWhen,First name,Last name,\"Sit with, if anyone\"\n9:00,Ray,Nash,Max Nash; Ida Lund\n9:05,Max,Nash,Ray Nash\n9:10,Ida,Lund,none\n9:15,Bo,Berg,Ida Lundd\n";

#[test]
fn columns_are_chosen_by_heading_or_letter_and_may_be_joined() {
    let sandbox = Sandbox::new();
    sandbox.write("form.csv", FORM);
    for columns in ["[First name+last name,\"Sit with, if anyone\"]", "[B+C,d]", "#A2:D6[B+Last name,D]"] {
        let mut command =
            sandbox.command("solve --flow-shape wishes --topology tree:2:1 --capacity 2 --flow");
        let said =
            String::from_utf8(command.arg(format!("form.csv{columns}")).output().unwrap().stderr).unwrap();
        assert_mentions(
            &said,
            &[
                "4 facilities, 2 locations, 3 flows",
                "warning: form.csv, cell D6: \"Ida Lundd\"",
                "did you mean \"Ida Lund\"",
            ],
        );
        assert_eq!(said.matches("did you mean").count(), 1, "{said}");
    }
    sandbox.refuses(
        "solve --flow form.csv[When,Guest] --topology line:9",
        &["the letter \"Guest\"", "\"First name\""],
    );
    sandbox.refuses("solve --flow missing.csv[A,B] --topology line:9", &["missing.csv: cannot be opened"]);
}

#[test]
fn the_order_of_the_columns_decides_and_a_real_name_wins() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "from,to,trips\nSaw,Drill,5\n");
    sandbox.write("way.csv", ",A,B\nA,0,1\nB,9,0\n");
    let cost = |flow: &str| {
        sandbox.json(&format!("solve --flow {flow} --distance way.csv --fix Saw=A"))["cost"].as_f64()
    };
    assert_eq!([cost("t.csv"), cost("t.csv[to,from,trips]"), cost("t.csv[A,B]")], [5.0, 45.0, 1.0].map(Some));
    sandbox.write("t.csv[A,B]", "from,to,trips\nSaw,Drill,7\n");
    assert_eq!(cost("t.csv[A,B]"), Some(7.0));
}

#[test]
fn households_or_costs_alone_are_a_problem() {
    let sandbox = Sandbox::new();
    sandbox.write("homes.csv", "Guest,Diet,Household\nAl,,North\nBo,vegan,South\nCy,,North\nDi,,\n");
    let result = sandbox.json("solve --groups homes.csv --topology tree:2:1 --capacity 2 --strict");
    let [al, bo, cy, di] = [0, 1, 2, 3].map(|guest| &result["assignment"][guest]["location"]);
    assert!(al == cy && bo == di && al != bo, "{result}");
    sandbox.refuses("solve PLANT --groups homes.csv", &["--groups needs --capacity"]);

    for table in [
        "name,Fern,Moss\nAl,1,5\nBo,2,9\n",
        "who,where,cost\nAl,Fern,1\nAl,Moss,5\nBo,Fern,2\nBo,Moss,9\n",
        "1 5\n2 9\n",
    ] {
        sandbox.write("costs.csv", table);
        assert_eq!(sandbox.json("solve --linear costs.csv --strict")["cost"], 7, "{table}");
    }
}

#[test]
fn csv_with_accents_points_excel_to_a_workbook() {
    let says = |name: &str| {
        Sandbox::with_names(&[name, "Saw"], &["A", "B"])
            .run("solve PLANT --output a.csv")
            .stderr
            .contains(".xlsx")
    };
    assert_eq!([says("Découpe"), says("Cutting")], [true, false]);
}

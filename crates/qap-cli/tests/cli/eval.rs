use crate::sandbox::{POOR_CSV, Sandbox, assert_mentions};

#[test]
fn tables_made_by_hand_are_read() {
    let sandbox = Sandbox::new();
    for layout in [
        "Saw,A\nDrill,D\nPaint,B\n",
        "Machine,Bay\npaint , b\nSAW,A\nDrill,D\n",
        "Our plant,,\n\nLocation,Note,Facility\nA,old,Saw\nB,,Paint\nC,,\nD,,Drill\n",
        "Facility  Location\nSaw A\nDrill      D\nPaint     B\n",
    ] {
        sandbox.write("layout.txt", layout);
        assert_eq!(sandbox.json("eval PLANT --solution layout.txt")["cost"], 85, "{layout}");
    }
}

#[test]
fn a_faulty_layout_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    for (layout, cause) in [
        ("", "empty"),
        ("Saw,A\nDrill,B\n", "no location is given for \"Paint\""),
        ("Saw,A\nDrill,A\nPaint,C\n", "both at \"A\""),
        ("Saw,A\nSaw,B\nPaint,C\n", "placed twice"),
        ("Saw,A\nDril,B\nPaint,C\n", "Drill"),
        ("{\"cost\": 15}", "assignment"),
        ("{\"assignment\": [{\"facility\": \"Saw\"}]}", "entry 1"),
        ("3 15\n1 2 5\n", "5 is not among"),
    ] {
        sandbox.write("layout.txt", layout);
        sandbox.refuses("eval PLANT --solution layout.txt", &["layout.txt", cause]);
    }
}

#[test]
fn an_unusual_sln_is_remarked_on() {
    let sandbox = Sandbox::new();
    // The assignment 2 3 1 costs 4, and its inverse costs 5.
    sandbox.write("three.dat", "3\n0 1 0\n0 0 0\n0 0 0\n0 1 2\n3 0 4\n5 6 0\n");
    for (sln, cost, remark) in
        [("3 5\n2 3 1", 5, "inverse"), ("3 4\n1 2 0", 4, "0-based"), ("3 9\n2 3 1", 4, "differs")]
    {
        sandbox.write("three.sln", sln);
        let output = sandbox.run("eval three.dat --solution three.sln");
        assert_mentions(&output.stdout, &[&format!("Cost     {cost}\n")]);
        assert_mentions(&output.stderr, &[remark]);
    }
}

#[test]
fn broken_constraints_are_named_and_fail_the_check() {
    let sandbox = Sandbox::new();
    sandbox.write("layout.csv", POOR_CSV);
    let output = sandbox.exits(1, "eval PLANT --solution layout.csv --fix Saw=A --fix Paint=C --format json");
    assert_mentions(&output.stdout, &["\"cost\": 85", "\"feasible\": false"]);
    let broken: Vec<_> = output.stderr.lines().filter(|line| line.starts_with("Broken")).collect();
    assert!(matches!(broken[..], [line] if line.contains("Paint")), "{broken:?}");
}

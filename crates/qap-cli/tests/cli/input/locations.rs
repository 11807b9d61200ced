use super::poor_cost;
use crate::sandbox::Sandbox;

const BY_DISTANCE: &str = "--flow flow.csv --distance distance.csv";

#[test]
fn a_distance_in_one_direction_serves_both() {
    for distance in [
        ",A,B,C,D\nA,0\nB,1,0\nC,3,2,0\nD,7,6,4,0\n",
        ",A,B,C\nB,1,,\nC,3,2,\nD,7,6,4\n",
        ",A,B,C,D\nA,0,0,0,0\nB,1,0,0,0\nC,3,2,0,0\nD,7,6,4,0\n",
        "A B C D\nA 0 1 3 7\nB 0 2 6\nC 0 4\nD 0\n",
        "A,B,1\nA,C,3\nD,A,7\nB,C,2\nB,D,6\nC,D,4\n",
    ] {
        assert_eq!(poor_cost(BY_DISTANCE, "distance.csv", distance), 85.0, "{distance}");
    }
}

#[test]
fn numbered_locations_are_read() {
    for (flag, table) in [
        ("distance", "0 1 3 7\n1 0 2 6\n3 2 0 4\n7 6 4 0\n"),
        ("distance", "1\n3 2\n7 6 4\n"),
        ("distance", "1 3 7\n2 6\n4\n"),
        ("distance", "0 1 3 7\n0 2 6\n0 4\n0\n"),
        ("distance", ",1,3,7\n,,2,6\n,,,4\n,,,\n"),
        ("distance", ",1,2,3,4\n1,,1,3,7\n2,1,,2,6\n3,3,2,,4\n4,7,6,4,\n"),
        ("coordinates", "0,0\n1,0\n3,0\n7,0\n"),
        ("coordinates", "1 0 0\n2 1 0\n3 3 0\n4 7 0\n"),
        ("coordinates", "x,y,room\n7,0,4\n1,0,2\n3,0,3\n0,0,1\n"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("table", table);
        sandbox.write("poor.csv", "Saw,1\nDrill,4\nPaint,2\n");
        let result = sandbox.json(&format!("eval --flow flow.csv --{flag} table --solution poor.csv"));
        assert_eq!(result["cost"], 85, "{table}");
    }
}

#[test]
fn coordinates_are_found_by_heading_or_position() {
    for bays in [
        "A,0,0\nB,1,0\nC,3,0\nD,7,0\n",
        "Ground floor\nArea;Y (m);X (m);Bay\n9;0;0;A\n9;0;1,0;B\n9;0;3;C\n9;0;7;D\n",
        "bay,x,y,z\n,m,m,-\nA,0,0,0\nB,1,0,0\nC,3,0,0\nD,4,1,2\n",
    ] {
        assert_eq!(poor_cost("PLANT", "bays.csv", bays), 85.0, "{bays}");
    }
}

#[test]
fn faults_and_ambiguities_are_named() {
    let sandbox = Sandbox::new();
    for (flag, table, cause) in [
        (
            "distance",
            ",A,B,C\nA,0,1,\nB,1,0,2\nC,,2,0\n",
            "cell D2: no distance is given between \"A\" and \"C\"",
        ),
        ("distance", "A,B,1\nA,B,2\n", "cell C2: this distance is also given as 1"),
        ("distance", ",1,2,3\n1,,1,2\n2,1,,1\n3,2,1,\n", "--distance-shape"),
        ("distance", "0 1\n1 0\n", "3 facilities do not fit in 2 locations"),
        ("coordinates", "bay,x,y\nA,0,0\nB,1,\nC,2,0\n", "cell C3: the coordinate is missing"),
        ("coordinates", "bay,lat,lon\nA,0,0\n", "degrees"),
        ("coordinates", "5,0,0\n2,1,0\n2,3,1\n", "--distance-shape"),
    ] {
        sandbox.write("table", table);
        sandbox.refuses(&format!("solve --flow flow.csv --{flag} table"), &[cause]);
    }
}

//! Tables that look like something else: each is read rightly, or is told its way out.

use super::samples::with_files_of;
use crate::sandbox::assert_mentions;

const FLOWS: &str = "--flow t.csv --topology line:9";
const WISHES: &str = "--flow t.csv --flow-shape wishes --topology line:9";
const BASKETS: &str = "--flow t.csv --flow-shape baskets --topology line:9";
const GROUPS: &str = "--flow pairs.csv --groups t.csv --capacity 4 --topology line:3";
const CAPACITY: &str = "--flow pairs.csv --capacity t.csv";
const LOCATIONS: &str = "--flow pairs.csv --distance lanes.csv --distance-shape links --locations t.csv";

/// Under `--strict`, each table gives that exit code and says those words.
#[track_caller]
fn assert_says(code: i32, cases: &[(&str, &str, &str)]) {
    let sandbox = with_files_of("reading");
    sandbox.write("pairs.csv", "from,to,ties\nAl,Bo,2\nCy,Di,3\n");
    sandbox.write("lanes.csv", "from,to,m\nBay 1,J1,1\nBay 2,J1,2\nBay 3,J1,3\nBay 4,J1,4\n");
    for (flags, table, words) in cases {
        sandbox.write("t.csv", table);
        assert_mentions(&sandbox.exits(code, &format!("solve {flags} --strict")).stderr, &[words]);
    }
}

#[test]
fn a_heading_is_no_facility_and_a_facility_no_heading() {
    assert_says(
        0,
        &[
            (FLOWS, "Guest,Friend\nAl,Bo\nBo,Cy\nCy,Al\n", "3 facilities"),
            (FLOWS, "Guest A,Guest B\nGuest C,Guest D\nGuest D,Guest E\nGuest E,Guest C\n", "5 facilities"),
            (WISHES, "Al,none\nBo,Cy\nCy,Bo\n", "3 facilities"),
            (BASKETS, "Sales in May,\n\nItem 1,Item 2\ntea,jam\njam,figs\n", "3 facilities"),
            (GROUPS, "Full name,Family name\nAl,North\nCy,North\nEd,South\n", "5 facilities"),
            (FLOWS, ",Stop,A,B,C\n0,A,0,1,2\n1,B,3,0,4\n2,C,5,6,0\n", "6 flows totalling 21"),
        ],
    );
}

#[test]
fn cells_are_split_only_where_they_end() {
    assert_says(
        0,
        &[
            (LOCATIONS, "Location\nBay 1\nBay 2\nBay 3\nBay 4\n", "4 locations"),
            (LOCATIONS, "Bay 1,\nBay 2,\nBay 3,\nBay 4,\n", "4 locations"),
            (LOCATIONS, "Week ten\n\nLocation\nBay 1\nBay 2\nBay 3\nBay 4\n", "\"Week ten\" ignored"),
            (LOCATIONS, "Bay 1,Bay 2,Bay 3,Bay 4\n", "4 locations"),
            (CAPACITY, "Table 1, 3\nTable 2, 4\n", "in a capacity of 7"),
            (WISHES, "Name,Friends\nAl,Bo;Cy\nBo,Al;Cy\nCy,Al;Bo\n", "6 flows"),
            (WISHES, "Name,Friends\nAl,Bo|Cy\nBo,Al\nCy,Al / Bo\n", "5 flows"),
            (GROUPS, "Guest,Household\nAl,\"Berg, A.\"\nCy,\"Berg, A.\"\nBo,Bo\nDi,Bo\n", "2 constraints"),
        ],
    );
}

#[test]
fn padding_is_no_item_and_an_order_has_one_number() {
    let orders = "--flow t.csv --flow-shape orders --topology line:9";
    assert_says(
        0,
        &[
            (BASKETS, "tea,jam,NaN\njam,oats,tea\noats,NaN,NaN\n", "3 facilities"),
            (orders, "order,item,qty\n-,,-\n１,tea,1\n1,jam,2\n2,jam,1\n2,figs,1\n", "2 flows"),
        ],
    );
}

#[test]
fn only_totals_are_left_out() {
    let ignoring = format!("{CAPACITY} --totals ignore");
    assert_says(
        0,
        &[
            (FLOWS, "from,to,trips\nA,B,1\nA,C,2\nA,Summe,3\nB,C,4\n", "3 flows totalling 7"),
            (FLOWS, "from,to,trips\nSaw,Drill,5\nDrill,Total quality,5\n", "2 flows totalling 10"),
            (&ignoring, "table,seats\nA,2\nB,2\nTotal hall 1,5\nC,3\nTotal hall 2,4\n", "capacity of 7"),
            (
                CAPACITY,
                "Room,Table,Seats\nHall,A,2\nHall,B,2\nHall total,,4\nBar,C,3\nBar total,,3\n",
                "capacity of 7",
            ),
            ("--linear t.csv", "Name,Oak,Elm,Ash\nAl,1,5,6\nBo,2,9,11\n", "3 locations"),
        ],
    );
    assert_says(2, &[(CAPACITY, "2\n2\n3\n7\n", "the sum of all the others")]);
}

#[test]
fn costs_alone_may_have_their_names_last_or_as_numbers() {
    assert_says(
        0,
        &[
            (
                "--linear t.csv --fix Bo=Fir",
                "Elm,Oak,Fir,Name\n3,5,1,Al\n12,9,2,Bo\n",
                "2 facilities, 3 locations",
            ),
            (
                "--linear t.csv --fix 101=Elm",
                "Student,Oak,Elm\n101,1,5\n102,2,9\n",
                "2 facilities, 2 locations",
            ),
        ],
    );
}

#[test]
fn groups_that_would_bind_the_wrong_people_are_questioned() {
    assert_says(
        2,
        &[
            (GROUPS, "Guest,Group\nAl,choir|golf\nBo,choir\nCy,choir\n", "read as one group"),
            (GROUPS, "Guest,Group\nAl,\"choir, golf\"\nBo,choir\nCy,choir\n", "read as one group"),
            (GROUPS, "Household,Guest\nNorth,\"Al, Bo\"\nSouth,\"Cy, Di\"\n", "read as one member"),
            (GROUPS, "Guest,Partner\nAl,Bo\nCy,Di\n", "that facility is not in"),
            (GROUPS, "Guest,Household\nAl,North\nBo,\nCy,South\nDi,\n", "nobody is kept together"),
            (GROUPS, "Guest,Plus one,Household\nAl,Kim,North\nBo,,North\n", "t.csv[Guest,Household]"),
        ],
    );
}

#[test]
fn what_is_no_part_of_the_table_is_questioned() {
    let degrees = "--flow pairs.csv --coordinates t.csv --metric great-circle";
    assert_says(
        2,
        &[
            (FLOWS, ",A,B,C,D,Pinned\nA,,5,3,2,1\nB,,,4,1,0\nC,,,,6,0\nD,,,,,1\n", "pass t.csv#A1:E5"),
            (FLOWS, "Dept,Area,A,B,C\nA,120,,5,3\nB,80,,,4\nC,60,,,\n", "the column \"Area\""),
            (FLOWS, ",A,B,C\nA,0,1,2\nB,1,0,4\nC,3,2,0\n,,,\nSaw,10,,\nDrill,20,,\n", "pass t.csv#A1:D4"),
            (FLOWS, ",A,B,,Depts\nA,0,1,,Saw\nB,1,0,,Drill\n,,,,Paint\n", "pass t.csv#A1:C3"),
            (FLOWS, "Name,Friends\nAl,\"Bo, Cy\"\nBo,Al\nCy,\"Di, Al\"\nDi,Al\n", "--flow-shape wishes"),
            (
                FLOWS,
                "day,start,end,riders\nMon,A,B,4\nMon,B,C,2\nTue,C,A,3\nTue,A,C,1\n",
                "t.csv[start,end,riders]",
            ),
            (WISHES, "Name,Friend\nAl,Bo\nBo,Al\n\nPlease reply by Friday\n", "if it is a remark"),
            (BASKETS, "Item 1,Item 2,Remarks\ntea,jam,paid\njam,figs,paid\n", "t.csv[Item 1,Item 2]"),
            (BASKETS, "tea,jam,oats\n1,0,1\n0,1,1\n1,1,0\n", "with yes or no"),
            (LOCATIONS, "node,type\nBay 1,bay\nBay 2,bay\nBay 3,bay\nJ1,junction\n", "called a junction"),
            (
                degrees,
                "Ciudad,Longitud,Latitud\nA,-3.7,40.4\nB,2.2,41.4\nC,-0.4,39.5\nD,-6,37.4\n",
                "other way round",
            ),
        ],
    );
}

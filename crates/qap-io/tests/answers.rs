//! From files and tables in memory to an answer.

use qap_io::{Cost, ErrorKind, Labelled, Options, Request};

const DINNER: &[u8] = include_bytes!("../../../compatibility/2026-12/input/dinner.xlsx");

fn islands(settings: &[(&str, &str)]) -> Result<Labelled, qap_io::Error> {
    let mut request = Request::default();
    request.add_table("trips", [["from", "to", "trips"], ["Saw, \"big\"", "# 2\tДрель", "1,5"]]);
    request.add_file("ways.csv", &b",P,Q,R\nP,0,2,inf\nQ,2,0,inf\nR,inf,inf,0\n"[..]);
    request.add_table("today", [["facility", "location"], ["Saw, \"big\"", "P"], ["# 2\tДрель", "R"]]);
    for (name, value) in [("flow", "trips"), ("distance", "ways.csv")].iter().chain(settings) {
        request.set(name, value)?;
    }
    qap_io::read(&request)
}

#[test]
fn a_workbook_in_memory_is_solved_proved_and_evaluated() {
    let mut request = Request::in_folder("nowhere".as_ref());
    let dinner = qap_io::read(request.add_file("dinner", DINNER).set("instance", "dinner").unwrap()).unwrap();
    for answer in [dinner.solve(&Options::default()).unwrap(), dinner.prove(&Options::default()).unwrap()] {
        assert_eq!((answer.cost, answer.is_optimal()), (Cost::Decimal(23.0), true));
        assert_eq!(answer.groups().unwrap().iter().map(|group| group.facilities.len()).sum::<usize>(), 14);
    }
    let crowded = dinner.evaluate(&[0; 14]).unwrap();
    assert!(crowded.broken.iter().any(|broken| broken.to_string().contains("is overloaded")));
    assert_eq!(dinner.evaluate(&[0; 3]).err().unwrap().kind, ErrorKind::Refused);
}

#[test]
fn the_cells_of_a_table_stay_as_they_are() {
    let problem = islands(&[]).unwrap();
    let answer = problem.solve(&Options::default()).unwrap();
    assert_eq!(Vec::from_iter(answer.placements().map(|(name, _)| name)), ["Saw, \"big\"", "# 2\tДрель"]);
    assert_eq!(answer.cost, Cost::Decimal(3.0));

    let mut request = Request::default();
    request.add_table("t", [["", "a", "b"], ["a", "0", "1"], ["b", "many", "0"]]);
    let error =
        qap_io::read(request.set("flow", "t#A1:C3").unwrap().set("topology", "line:2").unwrap()).err();
    assert!(error.unwrap().to_string().contains("cell B3"));
}

#[test]
fn a_start_may_break_a_rule_only_if_moves_have_a_cost() {
    let error = islands(&[("start", "today")]).unwrap().solve(&Options::default()).err().unwrap();
    assert!(error.to_string().contains("no flow may pass"), "{error}");
    let problem = islands(&[("start", "today"), ("move_cost", "10")]).unwrap();
    let answer = problem.solve(&Options::default()).unwrap();
    assert_eq!((answer.cost, answer.moves(), answer.saving()), (Cost::Decimal(13.0), Some(1), None));
    assert!(problem.evaluate(problem.start.as_ref().unwrap()).unwrap().is_impassable());
}

#[test]
fn a_layout_is_read_from_memory_and_a_missing_file_has_a_kind_of_its_own() {
    let mut request = Request::default();
    request.add_file("best.sln", &b"12 578\n12 7 9 3 4 8 11 1 5 6 10 2\n"[..]);
    let nug12 = qap_io::read(request.set("instance", "nug12").unwrap()).unwrap();
    let (layout, _) = nug12.read_layout("best.sln".as_ref()).unwrap();
    assert_eq!(nug12.evaluate(&layout).unwrap().cost, Cost::Integer(578));
    assert_eq!(islands(&[("linear", "absent.csv")]).err().unwrap().kind, ErrorKind::NoSuchFile);
}

//! Reading and writing `.sln` files.

use qap_core::qaplib::{ReadError, Solution, read_instance, read_solution, write_solution};
use qap_core::{Matrix, Problem};

/// The assignment [1, 2, 0] costs 4 and its inverse, [2, 0, 1], costs 5.
fn read(text: &str) -> Result<Solution, ReadError> {
    let instance = read_instance("3\n0 1 0\n0 0 0\n0 0 0\n0 1 2\n3 0 4\n5 6 0".as_bytes())?;
    read_solution(text.as_bytes(), &instance.problem)
}

#[test]
fn numbering_and_separators_are_detected() {
    for (text, zero_based) in [("3 4\n2 3 1\n", false), ("3 4\r\n1 2\r\n0", true), ("3,4,\n2, 3,1,", false)] {
        let solution = read(text).unwrap();
        assert_eq!(solution.assignment, [1, 2, 0]);
        assert_eq!((solution.cost, solution.inverted, solution.zero_based), (4, false, zero_based));
    }
}

#[test]
fn the_inverse_is_taken_only_when_it_alone_matches() {
    for (text, assignment, cost, stated_cost, inverted) in [
        ("3 5\n2 3 1", [2, 0, 1], 5, 5, true),
        ("3 9\n2 3 1", [1, 2, 0], 4, 9, false),
        ("3 3\n2 1 3", [1, 0, 2], 3, 3, false),
    ] {
        let solution = read(text).unwrap();
        assert_eq!(solution.assignment, assignment);
        assert_eq!((solution.cost, solution.stated_cost, solution.inverted), (cost, stated_cost, inverted));
    }
}

#[test]
fn anything_but_a_permutation_is_refused() {
    for (text, expected) in [
        ("", "empty"),
        ("3", "before the cost"),
        ("4 4\n1 2 3 4", "size is 4, but the problem's is 3"),
        ("3 4\n2 3", "2 of the 3 locations"),
        ("3 4\n2 3 1\n1", "line 3: surplus"),
        ("3 4\n2 3 2", "line 2 (entry 3 of the permutation): 2 is also entry 1"),
        ("3 4\n0 1 3", "3 is not among the locations 0 to 2"),
        ("3 4\n1 -2 3", "-2 is not among the locations 1 to 3"),
        ("3 4.5\n2 3 1", "line 1 (the cost)"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message:?} lacks {expected:?}");
    }
}

#[test]
fn the_writer_counts_from_one() {
    assert_eq!(write_solution(4, &[1, 2, 0]), "3 4\n2 3 1\n");
}

/// Two facilities and four locations: the cost is `flow` times (4 × the first location + the second).
fn with_spare_locations(flow: f64) -> Problem<f64> {
    let distance = Matrix::from_fn(4, 4, |from, to| (4 * from + to) as f64);
    Problem::new(Matrix::from_rows(&[[0.0, flow], [0.0, 0.0]]).unwrap(), distance).unwrap()
}

#[test]
fn spare_locations_may_be_listed_or_not() {
    for (text, inverted, zero_based) in [
        ("2 0.6\n2 3", false, false),
        ("2 0.6\n1 2", false, true),
        ("4 0.6\n2 3 4 1", false, false),
        ("4 0.6\n3 1 2 4", true, false),
    ] {
        let solution = read_solution(text.as_bytes(), &with_spare_locations(0.1)).unwrap();
        assert_eq!(solution.assignment, [1, 2], "{text}");
        assert_eq!((solution.inverted, solution.zero_based), (inverted, zero_based), "{text}");
        assert!(solution.is_as_stated(), "{text}");
    }
}

#[test]
fn decimal_costs_of_any_magnitude_are_read_back_exactly() {
    for flow in [0.1, 1.0 / 3.0, 1e-60, -1e60] {
        let problem = with_spare_locations(flow);
        let cost = problem.cost(&[3, 0]).unwrap();
        let solution = read_solution(write_solution(cost, &[3, 0]).as_bytes(), &problem).unwrap();
        assert_eq!((solution.assignment, solution.stated_cost), (vec![3, 0], cost));
    }
    assert!(read_solution("2 NaN\n1 2".as_bytes(), &with_spare_locations(1.0)).is_err());
}

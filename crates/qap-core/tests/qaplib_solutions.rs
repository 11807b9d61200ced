//! Reading and writing `.sln` files.

use qap_core::qaplib::{ReadError, Solution, read_instance, read_solution, write_solution};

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

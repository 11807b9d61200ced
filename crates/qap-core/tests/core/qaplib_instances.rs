//! Reading and writing `.dat` and `.qap` files.

use std::io::{self, Read};

use qap_core::qaplib::{read_instance, write_instance};
use qap_core::{Matrix, Problem};

const ROWS: &str = "0 1 2\n3 0 4\n5 6 0\n\n0 7 8\n9 0 1\n2 3 0\n";
const WRAPPED: &str = "0 1\n2\n3 0\n4\n5 6\n0\n0 7\n8\n9 0\n1\n2 3\n0\n";

fn problem() -> Problem {
    let flow = Matrix::from_rows(&[[0, 1, 2], [3, 0, 4], [5, 6, 0]]).unwrap();
    let distance = Matrix::from_rows(&[[0, 7, 8], [9, 0, 1], [2, 3, 0]]).unwrap();
    Problem::new(flow, distance).unwrap()
}

#[track_caller]
fn assert_refused(source: impl Read, expected: &str) {
    let message = read_instance(source).unwrap_err().to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
}

#[test]
fn every_form_gives_the_same_problem() {
    for (text, best_known, lower_bound) in [
        (format!("3\n\n{ROWS}"), None, None),
        (format!("\n  3 70\n{ROWS}"), Some(70), None),
        (format!("3\n{ROWS}70"), Some(70), None),
        (format!("3 70\n{ROWS}\n70\n"), Some(70), None),
        (format!("3 70 70\n{ROWS}"), Some(70), None),
        (format!("3 -60 70\n{ROWS}"), Some(70), Some(60)),
        (format!("3\n{WRAPPED}"), None, None),
        (format!("3\n{WRAPPED}\n70\n"), Some(70), None),
        (format!("3 {ROWS}"), None, None),
        (format!("3 {}", ROWS.replace('\n', " ")), None, None),
        (format!("3\n{}", ROWS.replace(' ', "\n")), None, None),
        (format!("3\n{}\u{1a}", ROWS.replace(' ', ".0\t\u{a0}")), None, None),
    ] {
        let instance = read_instance(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(instance.problem, problem(), "{text:?}");
        assert_eq!((instance.best_known, instance.lower_bound), (best_known, lower_bound), "{text:?}");
    }
}

#[test]
fn the_smallest_instance_and_negative_optima_are_read() {
    for (text, best_known) in [
        ("1 -5 7", None),
        ("1\n−5\n7\n", None),
        ("1 -35 -35\n-5\n7", Some(-35)),
        ("1\n-5\n7\n-35", Some(-35)),
    ] {
        let instance = read_instance(text.as_bytes()).unwrap();
        assert_eq!((instance.problem.cost(&[0]), instance.best_known), (Ok(-35), best_known));
    }
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    for (mark, ending) in ["", "\u{feff}"].into_iter().flat_map(|m| ["\n", "\r\n", "\r"].map(|e| (m, e))) {
        let encode = |text: String| {
            let text = format!("{mark}{}", text.replace('\n', ending));
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
            [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into_bytes()]
        };
        // The padding spans several of the decoder's chunks.
        for bytes in encode(format!("3 70\n{}{ROWS}", "\u{a0} ".repeat(20_000))) {
            let instance = read_instance(&bytes[..]).unwrap();
            assert_eq!((instance.problem, instance.best_known), (problem(), Some(70)));
        }
        for bytes in encode(format!("3\n{}", ROWS.replace('9', "x"))) {
            assert_refused(&bytes[..], "line 7 (distance matrix, row 2, column 1): \"x\" is not a number");
        }
    }
    assert_refused(&b"\xFF\xFE\0\x003\0\0\0"[..], "UTF-32");
}

#[test]
fn lost_and_surplus_numbers_are_not_taken_for_a_cost() {
    let short = ROWS.replace("3 0 4", "3 4");
    for (text, expected) in [
        (
            format!("3 70\n{}", ROWS.replace("2 3 0", "2 3")),
            "row 3, column 3): the file ends after 17 of the 18",
        ),
        (format!("3\n{} 70", ROWS.trim_end()), "line 8 (after the matrices): one surplus number, 70"),
        (format!("3\n{short}70\n"), "line 3 (flow matrix, row 2): a row has 3 numbers, but this line has 2"),
        (format!("3\n{short}"), "line 3 (flow matrix, row 2)"),
        (format!("3\n{}", ROWS.replace("3 0 4", "3 0 4 4")), "this line has 4"),
        (format!("3\n{}70\n", ROWS.replace("2 3 0", "2 3")), "lone number"),
        (format!("3\n70\n{ROWS}"), "line 2 (flow matrix, row 1)"),
        (format!("3\n5 {WRAPPED}"), "one surplus number"),
        (format!("3 70 {}", ROWS.replace('\n', " ")), "one surplus number"),
        (format!("3\n{ROWS}\n1 2 3\n4 5 6\n7 8 9\n"), "third matrix"),
        (format!("2\n{ROWS}"), "is the size wrong"),
        (format!("3\n{ROWS}EOF"), "line 9 (after the matrices): \"EOF\""),
    ] {
        assert_refused(text.as_bytes(), expected);
    }
}

#[test]
fn stated_costs_must_make_sense() {
    assert_refused(format!("3 70\n{ROWS}71").as_bytes(), "line 9: two stated costs disagree: 70 and 71");
    assert_refused(format!("3 70 71\n{ROWS}").as_bytes(), "disagree");
    assert_refused(format!("3 -71 70\n{ROWS}").as_bytes(), "lower bound 71 exceeds");
    assert_refused(format!("3 -60\n{ROWS}").as_bytes(), "no entry is negative");
}

#[test]
fn bad_words_are_named_safely() {
    for (word, expected) in [
        ("1.5", "\"1.5\" is not a whole number"),
        ("1.000", "ambiguous"),
        ("1,5", "has a comma"),
        ("NaN", "is not a number"),
        ("99999999999999999999", "is too large"),
        ("-9223372036854775808", "the numbers are too large"),
        ("\u{1b}[2J", "\"\\u{1b}[2J\""),
        (&"é".repeat(500), &format!("\"{}…\"", "é".repeat(20))),
    ] {
        assert_refused(format!("3\n{}", ROWS.replace('9', word)).as_bytes(), expected);
    }
}

#[test]
fn absurd_sizes_and_endless_input_are_refused() {
    assert_refused(io::empty(), "empty");
    for size in ["0", "-3", "5001", "4294967296"] {
        assert_refused(size.as_bytes(), "must be from 1 to 5000");
    }
    assert_refused(&b"5000\n1 2"[..], "ends after 2 of the 50000000");
    for (byte, expected) in [(0, "not a number"), (b'0', "too long"), (b'7', "too large"), (b'\n', "blank")] {
        assert_refused(io::repeat(byte), expected);
        assert_refused(format!("3\n{ROWS}").as_bytes().chain(io::repeat(byte)), expected);
    }
}

#[test]
fn the_writer_gives_the_plain_form_and_refuses_a_linear_term() {
    assert_eq!(write_instance(&problem()).unwrap(), format!("3\n\n{ROWS}"));
    let linear = problem().with_linear(Matrix::from_fn(3, 3, |_, _| 1)).unwrap();
    assert!(write_instance(&linear).unwrap_err().to_string().contains("linear term"));
}

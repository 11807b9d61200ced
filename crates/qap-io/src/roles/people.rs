//! The cells and the headings of a table of people.

use crate::words::{mentions, trim};

/// The names in a cell: the whole of it if that `is_known`, or else its parts.
pub fn names_in(text: &str, is_known: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut names = vec![text];
    for separator in [";", "\n", "|", ",", " / ", " & ", " and "] {
        let parts =
            |name| if is_known(name) { vec![name] } else { str::split(name, separator).map(trim).collect() };
        names = names.into_iter().flat_map(parts).filter(|name| !name.is_empty()).collect();
    }
    names
}

/// Whether a column is for those whom a person wants to avoid.
pub fn is_dislike(heading: &str) -> bool {
    mentions(heading, "apart avoid not never dislike dislikes enemy enemies")
}

/// Whether a column is for those whom a guest brings along.
pub fn heads_companions(heading: &str) -> bool {
    heading == "+1" || mentions(heading, "companion companions plus plusone spouse")
}

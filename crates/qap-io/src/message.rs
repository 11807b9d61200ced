//! Notes and errors. They mark the settings and the cells that they name, so that each front end can show those in its own way.

use std::fmt::{self, Display};

use serde::Serialize;

use crate::words::lines;

/// These enclose each [`Piece`] of a message that is not plain text. Users' text never holds them, as messages spell out
/// its control characters.
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';
/// Separates two fields of a piece where both may hold commas.
const SEPARATOR: char = '\u{1f}';

/// A message that begins with this is a warning. It is never shown.
const WARNING: &str = "\u{2}!\u{3}";
/// The verb of advice to give a setting or a file argument. It stands for [`Piece::Verb`].
pub(crate) const PASS: &str = "\u{2}>\u{3}";
/// How many messages [`Message::listed`] shows.
const LISTED: usize = 10;

/// A setting with a value, for the text of a note or an error.
pub(crate) fn setting(name: &str, value: impl Display) -> String {
    format!("{OPEN}{name}={value}{CLOSE}")
}

/// A setting by its name alone.
pub(crate) fn named(name: &str) -> String {
    format!("{OPEN}{name}{CLOSE}")
}

/// Says which cell a message is about. It adds nothing to the text.
pub(crate) fn cell(table: &str, row: usize, column: usize) -> String {
    format!("{OPEN}@{row},{column},{table}{CLOSE}")
}

/// A file argument that names a range of cells.
pub(crate) fn range(table: &str, range: impl Display) -> String {
    format!("{OPEN}#{range},{table}{CLOSE}")
}

/// A file argument that chooses columns.
pub(crate) fn columns(table: &str, names: &str) -> String {
    format!("{OPEN}[{table}{SEPARATOR}{names}{CLOSE}")
}

/// A part of a message. A `table` is what goes before a range in a file argument, such as `plant.xlsx#Flow!`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Piece<'a> {
    Text {
        text: &'a str,
    },
    /// What the user is advised to do with a setting or a table: pass it, or on the page, choose it.
    Verb,
    Setting {
        name: &'a str,
        value: Option<&'a str>,
    },
    Range {
        table: &'a str,
        range: &'a str,
    },
    /// The names are as they stand between the brackets.
    Columns {
        table: &'a str,
        names: &'a str,
    },
    /// Rows and columns count from 0.
    Cell {
        table: &'a str,
        row: usize,
        column: usize,
    },
}

impl<'a> Piece<'a> {
    fn from_mark(mark: &'a str) -> Option<Self> {
        if mark == ">" {
            Some(Self::Verb)
        } else if let Some(rest) = mark.strip_prefix('@') {
            let (row, rest) = rest.split_once(',')?;
            let (column, table) = rest.split_once(',')?;
            Some(Self::Cell { table, row: row.parse().ok()?, column: column.parse().ok()? })
        } else if let Some(rest) = mark.strip_prefix('[') {
            rest.split_once(SEPARATOR).map(|(table, names)| Self::Columns { table, names })
        } else if let Some(rest) = mark.strip_prefix('#') {
            rest.split_once(',').map(|(range, table)| Self::Range { table, range })
        } else {
            let (name, value) =
                mark.split_once('=').map_or((mark, None), |(name, value)| (name, Some(value)));
            Some(Self::Setting { name, value })
        }
    }
}

/// A sentence for the user. It is displayed with its settings as flags, such as `--flow-shape list`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub(crate) String);

impl Message {
    pub(crate) fn new(text: String, is_warning: bool) -> Self {
        Self(if is_warning { format!("{WARNING}{text}") } else { text })
    }

    /// Whether this note is a reason to doubt the reading.
    pub fn is_warning(&self) -> bool {
        self.0.starts_with(WARNING)
    }

    /// The first few of some messages, each on an indented line of its own.
    #[doc(hidden)]
    pub fn listed(messages: &[Self]) -> Self {
        Self(lines(messages.iter().map(|message| message.0.trim_start_matches(WARNING).to_owned()), LISTED))
    }

    /// The text, with each setting as `spell` writes its name, such as `flow_shape`, and its value.
    pub fn spelt(&self, mut spell: impl FnMut(&str, Option<&str>) -> String) -> String {
        let text = |piece| match piece {
            Piece::Text { text } => text.to_owned(),
            Piece::Verb => "pass".to_owned(),
            Piece::Setting { name, value } => spell(name, value),
            Piece::Range { table, range } => format!("{table}{range}"),
            Piece::Columns { table, names } => {
                format!("{}[{names}]", table.strip_suffix(['#', '!']).unwrap_or(table))
            }
            Piece::Cell { .. } => String::new(),
        };
        self.pieces().map(text).collect()
    }

    /// The text and the marks, in order.
    #[doc(hidden)]
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.0.trim_start_matches(WARNING).split_inclusive(CLOSE).flat_map(|part| {
            let marked = part.strip_suffix(CLOSE).and_then(|part| part.split_once(OPEN));
            let (text, mark) = marked.map_or((part, None), |(text, mark)| (text, Piece::from_mark(mark)));
            [Piece::Text { text }].into_iter().chain(mark)
        })
    }
}

impl Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.spelt(|name, value| {
            let flag = format!("--{}", name.replace('_', "-"));
            value.map_or(flag.clone(), |value| format!("{flag} {value}"))
        }))
    }
}

/// Why a problem, a layout or a setting was refused, or why a search has no layout to give.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Error {
    /// The place and the cause.
    pub message: Message,
    /// What had been assumed until then, which often explains what went wrong.
    pub notes: Vec<Message>,
    /// What a program may need to tell apart.
    pub kind: ErrorKind,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is bad, or its rules cannot all be met.
    Refused,
    /// A file or an instance that was named does not exist.
    NoSuchFile,
    /// The search found no layout that meets every rule, though one may exist.
    NotFound,
}

/// A reader fails with this to give its error the kind [`ErrorKind::NoSuchFile`].
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct NoSuchFile(pub String);

impl Error {
    pub(crate) fn new(cause: &anyhow::Error, notes: Vec<Message>) -> Self {
        let kind = if cause.is::<NoSuchFile>() { ErrorKind::NoSuchFile } else { ErrorKind::Refused };
        Self { message: Message(format!("{cause:#}")), notes, kind }
    }

    pub(crate) fn refusal(cause: impl Display) -> Self {
        Self { message: Message(cause.to_string()), notes: Vec::new(), kind: ErrorKind::Refused }
    }

    pub(crate) fn not_found(cause: impl Display) -> Self {
        Self { kind: ErrorKind::NotFound, ..Self::refusal(cause) }
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.message.fmt(formatter)
    }
}

impl std::error::Error for Error {}

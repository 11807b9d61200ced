//! Notes and errors, which name settings in a form that each front end spells in its own way.

use std::fmt::{self, Display};

use crate::words::lines;

/// These enclose a setting within a message. Users' text never holds them, as messages spell out
/// its control characters.
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';

/// A setting with a value, for the text of a note or an error.
pub(crate) fn setting(name: &str, value: impl Display) -> String {
    format!("{OPEN}{name}={value}{CLOSE}")
}

/// A setting by its name alone.
pub(crate) fn named(name: &str) -> String {
    format!("{OPEN}{name}{CLOSE}")
}

/// A sentence for the user. It is displayed with its settings as flags, such as `--flow-shape list`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub(crate) String);

impl Message {
    /// The first few of some messages, each on an indented line of its own.
    #[doc(hidden)]
    pub fn listed(messages: &[Self]) -> Self {
        Self(lines(messages.iter().map(|message| message.0.clone()), 10))
    }

    /// The text, with each setting as `spell` writes its name, such as `flow_shape`, and its value.
    pub fn spelt(&self, mut spell: impl FnMut(&str, Option<&str>) -> String) -> String {
        let mut text = String::new();
        for piece in self.0.split_inclusive(CLOSE) {
            let Some((before, setting)) = piece.strip_suffix(CLOSE).and_then(|piece| piece.split_once(OPEN))
            else {
                text += piece;
                continue;
            };
            let (name, value) =
                setting.split_once('=').map_or((setting, None), |(name, value)| (name, Some(value)));
            text += before;
            text += &spell(name, value);
        }
        text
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

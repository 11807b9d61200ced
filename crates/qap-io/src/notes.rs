//! What the user must be told of how the files were read.

use std::fmt::Display;
use std::panic::Location;

use crate::message::{Error, Message};

/// Notes of one kind beyond this many are only counted.
pub const SHOWN: usize = 5;

#[derive(Default)]
pub struct Notes {
    pub totals_ignored: bool,
    /// The settings that have had an effect, of those that may have none.
    pub used_settings: Vec<&'static str>,
    kinds: Vec<Kind>,
}

/// The notes from one call site in this crate. They differ only in their details, so a few can stand for all.
struct Kind {
    origin: &'static Location<'static>,
    is_warning: bool,
    shown: Vec<Message>,
    more: usize,
}

impl Notes {
    /// Runs `read`, and hands its notes over with its result or with its error.
    pub fn during<T>(read: impl FnOnce(&mut Self) -> anyhow::Result<T>) -> Result<(T, Vec<Message>), Error> {
        let mut notes = Self::default();
        let result = read(&mut notes);
        let messages = notes.kinds.into_iter().flat_map(|kind| {
            let more = (kind.more > 0).then(|| format!("… and {} more like that", kind.more));
            kind.shown.into_iter().chain(more.map(|text| Message::new(text, kind.is_warning)))
        });
        match result {
            Ok(result) => Ok((result, messages.collect())),
            Err(cause) => Err(Error::new(&cause, messages.collect())),
        }
    }

    /// Something that was assumed or left out.
    #[track_caller]
    pub fn add(&mut self, source: &str, note: impl Display) {
        self.add_or_warn(false, source, note);
    }

    /// A reason to doubt the reading. It says what was understood, and what to do if that is wrong.
    #[track_caller]
    pub fn warn(&mut self, source: &str, doubt: impl Display) {
        self.add_or_warn(true, source, doubt);
    }

    #[track_caller]
    pub fn add_or_warn(&mut self, is_warning: bool, source: &str, note: impl Display) {
        let origin = Location::caller();
        let known = self.kinds.iter().position(|kind| (kind.origin, kind.is_warning) == (origin, is_warning));
        let index = known.unwrap_or_else(|| {
            self.kinds.push(Kind { origin, is_warning, shown: Vec::new(), more: 0 });
            self.kinds.len() - 1
        });
        match &mut self.kinds[index] {
            Kind { shown, .. } if shown.len() < SHOWN => {
                shown.push(Message::new(format!("{source}: {note}"), is_warning))
            }
            Kind { more, .. } => *more += 1,
        }
    }
}

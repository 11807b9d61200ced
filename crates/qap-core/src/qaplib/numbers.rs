//! Characters to whole numbers, each with its line.

use std::io::{self, Read};
use std::num::IntErrorKind;

use super::{ReadError, text::Text};

/// In bytes; an `i64` needs 20.
const LONGEST_WORD: usize = 40;
/// Blank space is rationed so that endless input ends: this much, and a little more for each number.
const BLANKS: usize = 1 << 20;
const BLANKS_PER_NUMBER: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Number<T = i64> {
    pub value: T,
    pub line: usize,
}

pub(super) struct Numbers<R> {
    text: Text<R>,
    separators: &'static [char],
    word: String,
    line: usize,
    after_return: bool,
    blanks_left: usize,
}

impl<R: Read> Numbers<R> {
    /// Splits at blank space and at `separators`.
    pub fn new(source: R, separators: &'static [char]) -> Result<Self, ReadError> {
        let text = Text::new(source).map_err(unreadable)?;
        Ok(Self { text, separators, word: String::new(), line: 1, after_return: false, blanks_left: BLANKS })
    }

    /// The size that both formats start with.
    pub fn size(&mut self) -> Result<Number, ReadError> {
        self.next().map_err(|error| error.at("the size"))?.ok_or_else(|| ReadError::new("the file is empty"))
    }

    pub fn next(&mut self) -> Result<Option<Number>, ReadError> {
        self.next_with(parse)
    }

    /// The next number, which may be a decimal if `N` is.
    pub fn next_cost<N: crate::Number>(&mut self) -> Result<Option<Number<N>>, ReadError> {
        self.next_with(|word| match word.parse::<N>() {
            Ok(cost) if cost.to_f64().is_finite() && word.len() <= LONGEST_WORD => Ok(cost),
            _ => parse(word)?.to_string().parse().map_err(|_| "is not a number"),
        })
    }

    fn next_with<T>(
        &mut self,
        parse: impl Fn(&str) -> Result<T, &'static str>,
    ) -> Result<Option<Number<T>>, ReadError> {
        self.word.clear();
        let mut line = self.line;
        while let Some(character) = self.text.next().map_err(unreadable)? {
            self.count_lines(character);
            if !self.separates(character) {
                self.word.push(if character == '−' { '-' } else { character });
                if self.word.len() > LONGEST_WORD {
                    break;
                }
            } else if self.word.is_empty() {
                line = self.line;
                let left = self.blanks_left.checked_sub(1);
                self.blanks_left = left.ok_or_else(|| ReadError::on_line(line, "too much blank space"))?;
            } else {
                break;
            }
        }
        if self.word.is_empty() {
            return Ok(None);
        }
        self.blanks_left = self.blanks_left.saturating_add(BLANKS_PER_NUMBER);
        match parse(&self.word) {
            Ok(value) => Ok(Some(Number { value, line })),
            Err(cause) => Err(ReadError::on_line(line, format!("{} {cause}", quote(&self.word)))),
        }
    }

    fn separates(&self, character: char) -> bool {
        // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
        !character.is_ascii_digit()
            && (character.is_whitespace()
                || matches!(character, '\u{feff}' | '\u{1a}')
                || self.separators.contains(&character))
    }

    fn count_lines(&mut self, character: char) {
        match character {
            '\n' if self.after_return => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => self.line += 1,
            _ => {}
        }
        self.after_return = character == '\r';
    }
}

fn parse(word: &str) -> Result<i64, &'static str> {
    let digits = match word.bytes().position(|byte| byte == b'.').map(|point| word.split_at(point)) {
        // "12.0" is 12, but "12.000" is twelve thousand in much of the world.
        Some((_, ".000")) => return Err("is ambiguous; write it without the point"),
        Some((whole, fraction)) if fraction[1..].bytes().all(|byte| byte == b'0') => whole,
        _ => word,
    };
    match digits.parse::<i64>() {
        Ok(_) if word.len() > LONGEST_WORD => Err("is too long"),
        Ok(value) => Ok(value),
        Err(error) => Err(match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => "is too large",
            _ if word.contains(',') => "has a comma; write whole numbers with spaces between them",
            _ if word.parse().is_ok_and(f64::is_finite) => "is not a whole number in plain digits",
            _ => "is not a number",
        }),
    }
}

fn quote(word: &str) -> String {
    let start: String = word.chars().take(20).collect();
    format!("\"{}{}\"", start.escape_debug(), if start.len() < word.len() { "…" } else { "" })
}

fn unreadable(error: io::Error) -> ReadError {
    ReadError::new(format!("cannot be read: {error}"))
}

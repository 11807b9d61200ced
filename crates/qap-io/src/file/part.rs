//! A file argument, which may name a sheet, a range and columns: `FILE#SHEET!A1:H9[Name,Friends]`.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::request::Request;

#[derive(Clone)]
pub struct Part {
    pub path: PathBuf,
    pub sheet: Option<String>,
    pub range: Option<Range>,
    /// What stands between the brackets.
    pub columns: Option<String>,
}

impl Part {
    /// If a file exists whose name is the whole argument, any `#` or brackets are part of that name.
    pub fn parse(argument: &Path, request: &Request) -> Self {
        let text = argument.to_str().filter(|_| !request.exists(argument)).unwrap_or_default();
        let chosen = text.strip_suffix(']').into_iter().flat_map(|text| {
            let with_columns = move |(at, _)| Self {
                columns: Some(text[at + 1..].to_owned()),
                ..Self::without_columns(Path::new(&text[..at]), request)
            };
            text.match_indices('[').map(with_columns)
        });
        let is_found = |part: &Self| request.exists(&part.path);
        // If no reading finds the file, the error should name it without its columns.
        let (whole, mut chosen) = (Self::without_columns(argument, request), chosen.peekable());
        let first = chosen.peek().cloned();
        chosen.find(is_found).or(first.filter(|_| !is_found(&whole))).unwrap_or(whole)
    }

    fn without_columns(argument: &Path, request: &Request) -> Self {
        let text = argument.to_str().filter(|_| !request.exists(argument)).unwrap_or_default();
        let mut splits = text.rmatch_indices('#').map(|(at, _)| (Path::new(&text[..at]), &text[at + 1..]));
        let Some((path, fragment)) = splits.find(|(path, _)| request.exists(path)) else {
            return Self { path: argument.to_owned(), sheet: None, range: None, columns: None };
        };
        let (sheet, range) = fragment.rsplit_once('!').unwrap_or(("", fragment));
        let range = Range::parse(range);
        let sheet = if range.is_some() { sheet } else { fragment };
        // A spreadsheet quotes a sheet's name if it has spaces.
        let unquoted = sheet.strip_prefix('\'').and_then(|sheet| sheet.strip_suffix('\''));
        let sheet = unquoted.map_or(sheet.to_owned(), |sheet| sheet.replace("''", "'"));
        Self {
            path: path.to_owned(),
            sheet: Some(sheet).filter(|sheet| !sheet.is_empty()),
            range,
            columns: None,
        }
    }

    /// The argument that [`Self::parse`] reads as this file, sheet and range. An empty range is the whole.
    pub fn argument(file: &str, sheet: Option<&str>, range: &str) -> String {
        let is_plain = |sheet: &str| sheet.chars().all(|c| c.is_alphanumeric() || c == ' ');
        let quoted = |sheet: &str| {
            if is_plain(sheet) { sheet.to_owned() } else { format!("'{}'", sheet.replace('\'', "''")) }
        };
        match (sheet.map(quoted), range) {
            (None, "") => file.to_owned(),
            (None, range) => format!("{file}#{range}"),
            (Some(sheet), "") => format!("{file}#{sheet}"),
            (Some(sheet), range) => format!("{file}#{sheet}!{range}"),
        }
    }

    pub fn is_whole_file(&self) -> bool {
        self.sheet.is_none() && self.range.is_none() && self.columns.is_none()
    }
}

/// The rows and the columns of two corners, counted from 0. Both are inside.
#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub top: usize,
    pub left: usize,
    pub bottom: usize,
    pub right: usize,
}

impl Range {
    pub const ALL: Self = Self { top: 0, left: 0, bottom: usize::MAX, right: usize::MAX };

    /// "A1:H9", "$A$1:$H$9", or whole columns as in "A:C" and "A2:C".
    fn parse(text: &str) -> Option<Self> {
        let corner = |text: &str, default_row: usize| {
            let text = text.replace('$', "").to_ascii_uppercase();
            let (letters, digits) = text.split_at(text.bytes().take_while(u8::is_ascii_uppercase).count());
            let row =
                if digits.is_empty() { default_row } else { digits.parse::<usize>().ok()?.checked_sub(1)? };
            Some((row, column_of(letters)?))
        };
        let (first, last) = text.split_once(':')?;
        let ((top, left), (bottom, right)) = (corner(first, 0)?, corner(last, usize::MAX)?);
        Some(Self {
            top: top.min(bottom),
            left: left.min(right),
            bottom: top.max(bottom),
            right: left.max(right),
        })
    }

    pub fn contains(&self, row: usize, column: usize) -> bool {
        (self.top..=self.bottom).contains(&row) && (self.left..=self.right).contains(&column)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}:{}{}", letters(self.left), self.top + 1, letters(self.right), self.bottom + 1)
    }
}

/// A column as a spreadsheet names it.
pub fn letters(column: usize) -> String {
    let places = std::iter::successors(Some(column), |&rest| (rest / 26).checked_sub(1));
    places.fold(String::new(), |after, place| format!("{}{after}", char::from(b'A' + (place % 26) as u8)))
}

/// The column that these letters name, counted from 0.
pub fn column_of(letters: &str) -> Option<usize> {
    let is_name = (1..=4).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    // The low five bits of a letter are its place in the alphabet, in either case.
    is_name.then(|| letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter & 31)) - 1)
}

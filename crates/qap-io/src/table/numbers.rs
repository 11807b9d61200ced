//! The numbers of one table, and their decimal mark.

use anyhow::{Result, bail};

use crate::file::{Cell, Format};
use crate::message::{PASS, named, setting};
use crate::notes::Notes;
use crate::number::{Mark, check_range, either, is_blank, is_number, parse};
use crate::rating::Ratings;
use crate::words::quote;

/// Reads the numbers of one table, which share a decimal mark.
pub struct NumberReader {
    mark: Mark,
    /// The cell that showed the mark.
    witness: Option<String>,
    ratings: Option<Ratings>,
}

impl NumberReader {
    /// Learns the mark from the first cell that only one mark can explain, or else from `flag`.
    pub fn learn<'a>(
        cells: impl Iterator<Item = Cell<'a>>,
        flag: Option<Mark>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (mut doubtful, mut whole) = (Vec::new(), 0.0_f64);
        for cell in cells.filter(|cell| !cell.is_typed()) {
            if !cell.text.bytes().any(|byte| byte == b'.' || byte == b',' || byte > 127) {
                whole = whole.max(either(cell.text).unwrap_or(0.0).abs());
                continue;
            }
            let mark = match (parse(cell.text, Mark::Point), parse(cell.text, Mark::Comma)) {
                (Some(_), None) => Mark::Point,
                (None, Some(_)) => Mark::Comma,
                (point, comma) => {
                    doubtful.extend((point != comma).then_some(cell));
                    continue;
                }
            };
            return Ok(Self {
                mark,
                witness: Some(format!("{} in {}", quote(cell.text), cell.address())),
                ratings: None,
            });
        }
        let mark = match flag {
            None if !doubtful.is_empty() => infer_mark(&doubtful, whole, notes)?,
            _ => flag.unwrap_or(Mark::Point),
        };
        Ok(Self { mark, witness: None, ratings: None })
    }

    /// Lets letters stand for numbers, if the cells hold ratings. Beside numbers, the user must say so.
    pub fn allow_ratings<'a>(
        &mut self,
        cells: impl Iterator<Item = Cell<'a>> + Clone,
        ratings: &Ratings,
        notes: &mut Notes,
    ) {
        let is_mixed = cells.clone().any(|cell| cell.is_number() && !cell.is_nothing());
        if (ratings.are_stated || !is_mixed) && ratings.appear_in(cells.clone().map(|cell| cell.text)) {
            self.ratings = Some(ratings.clone());
            notes.used_settings.push("rating");
            if let Some(cell) = cells.clone().next().filter(|_| !ratings.are_stated) {
                notes.add(
                    &cell.grid.source,
                    format!("letters read as {}", setting("rating", ratings.listed())),
                );
            }
            let has_codes = |cell: &Cell| {
                ratings.value(cell.text).is_some() && !cell.text.chars().all(char::is_alphabetic)
            };
            if let Some(cell) = cells.clone().find(has_codes) {
                notes.add(
                    &cell.grid.source,
                    format!("the reasons after the letters ignored, as in {}", quote(cell.text)),
                );
            }
        }
    }

    /// `None` for a blank or a dash.
    pub fn read(&self, cell: &Cell) -> Result<Option<f64>> {
        cell.mark_read();
        self.peek(cell)
    }

    /// The same, for a cell that may yet be left out.
    pub fn peek(&self, cell: &Cell) -> Result<Option<f64>> {
        if let Some(value) = self.ratings.as_ref().and_then(|ratings| ratings.value(cell.text)) {
            return Ok(Some(value));
        }
        let Some(value) = parse(cell.text, if cell.is_typed() { Mark::Point } else { self.mark }) else {
            cell.check_result()?;
            let text = quote(cell.text);
            return match &self.witness {
                _ if is_blank(cell.text) => Ok(None),
                Some(witness) if is_number(cell.text) => {
                    Err(cell.error(format!("{text} has another decimal mark than {witness}")))
                }
                _ if self.ratings.is_some() || cell.text.len() == 1 => Err(cell.error(format!(
                    "{text} is not a number, nor a letter that {} gives a worth",
                    named("rating")
                ))),
                _ => Err(cell.error(format!("{text} is not a number"))),
            };
        };
        check_range(cell.text, value).map_err(|error| cell.error(error))?;
        Ok(Some(value))
    }
}

/// The mark of a table whose `doubtful` cells, such as 1.420, fit both. `whole` is its largest unmarked number.
fn infer_mark(doubtful: &[Cell], whole: f64, notes: &mut Notes) -> Result<Mark> {
    let cell = doubtful[0];
    let [has_points, has_commas] = ['.', ','].map(|c| doubtful.iter().any(|cell| cell.text.contains(c)));
    // Whoever writes 60 would write 1.42, not 1.420; and commas between cells go with decimal points.
    let is_padded = whole > 0.0 && doubtful.iter().any(|cell| cell.text.ends_with('0'));
    let groups = is_padded && whole < 1000.0;
    let [point, comma] = [Mark::Point, Mark::Comma].map(|mark| parse(cell.text, mark).unwrap_or(0.0));
    let (text, uses_commas) = (quote(cell.text), cell.grid.format == Format::Delimited(','));
    let [as_point, as_comma] = ["point", "comma"].map(|mark| setting("decimal", mark));
    let (mark, note) = match (has_points, has_commas) {
        (false, true) if groups => (Mark::Point, format!("{point}; {as_comma} makes it {comma}")),
        (true, false) if groups && !uses_commas => {
            (Mark::Comma, format!("{comma}; {as_point} makes it {point}"))
        }
        (true, false) if uses_commas && !is_padded => {
            (Mark::Point, format!("{point}; {as_comma} makes it {comma}"))
        }
        _ => bail!(cell.error(format!(
            "{text} is ambiguous: {PASS} {as_point} to read it as {point}, \
             or {as_comma} to read it as {comma}"
        ))),
    };
    notes.add(&cell.grid.source, format!("{text} read as {note}"));
    Ok(mark)
}

//! Numbers as people write them.

use anyhow::{Result, bail, ensure};

use super::Notes;
use super::arguments::Mark;
use super::file::{Cell, Format};
use super::words::quote;

const DASHES: [char; 7] = ['-', '−', '–', '—', '‐', '‑', '‒'];
const CURRENCIES: [char; 12] = ['$', '€', '£', '¥', '₹', '₽', '₩', '₺', '₪', '₴', '฿', '￥'];
const GROUPERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Nothing, or a dash that stands for nothing.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| DASHES.contains(&c) || is_decoration(c))
}

pub fn is_number(text: &str) -> bool {
    either(text).is_some()
}

/// The value under whichever mark fits: good enough to recognise a shape, never to compute with.
pub fn either(text: &str) -> Option<f64> {
    parse(text, Mark::Point).or_else(|| parse(text, Mark::Comma))
}

/// Reads the numbers of one table, which share a decimal mark.
pub struct Numbers {
    mark: Mark,
    /// The cell that showed the mark.
    witness: Option<String>,
}

impl Numbers {
    /// Learns the mark from the first cell that only one mark can explain, or else from `flag`.
    pub fn learn<'a>(
        cells: impl Iterator<Item = Cell<'a>>,
        flag: Option<Mark>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (mut doubtful, mut whole) = (Vec::new(), 0.0_f64);
        for cell in cells.filter(|cell| !cell.is_typed) {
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
            return Ok(Self { mark, witness: Some(format!("{} in {}", quote(cell.text), cell.address())) });
        }
        let mark = match flag {
            None if !doubtful.is_empty() => infer_mark(&doubtful, whole, notes)?,
            _ => flag.unwrap_or(Mark::Point),
        };
        Ok(Self { mark, witness: None })
    }

    /// `None` for a blank or a dash.
    pub fn read(&self, cell: &Cell) -> Result<Option<f64>> {
        let Some(value) = parse(cell.text, if cell.is_typed { Mark::Point } else { self.mark }) else {
            let text = quote(cell.text);
            return match &self.witness {
                _ if is_blank(cell.text) => Ok(None),
                Some(witness) if is_number(cell.text) => {
                    Err(cell.error(format!("{text} has another decimal mark than {witness}")))
                }
                _ => Err(cell.error(format!("{text} is not a number"))),
            };
        };
        let digits = cell.text.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
        let is_zero = || value == 0.0 && digits.clone().all(|byte| !matches!(byte, b'1'..=b'9'));
        ensure!(
            (1e-140..=1e140).contains(&value.abs()) || is_zero(),
            cell.error(format!("{} is out of range: 1e-140 to 1e140 in size, or 0", quote(cell.text)))
        );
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
    let (mark, note) = match (has_points, has_commas) {
        (false, true) if groups => (Mark::Point, format!("{point}; --decimal comma makes it {comma}")),
        (true, false) if groups && !uses_commas => {
            (Mark::Comma, format!("{comma}; --decimal point makes it {point}"))
        }
        (true, false) if uses_commas && !is_padded => {
            (Mark::Point, format!("{point}; --decimal comma makes it {comma}"))
        }
        _ => bail!(cell.error(format!(
            "{text} is ambiguous: pass --decimal point to read it as {point}, \
             or --decimal comma to read it as {comma}"
        ))),
    };
    notes.add(&cell.grid.source, format!("{text} read as {note}"));
    Ok(mark)
}

fn parse(text: &str, mark: Mark) -> Option<f64> {
    let is_plain = |byte: u8| byte.is_ascii_digit() || byte == b'.' && mark == Mark::Point;
    if text.bytes().all(is_plain) {
        return text.parse().ok();
    }
    let text: String = text.chars().map(to_ascii).collect();
    let (sign, text) = split_sign(text.trim_matches(is_decoration));
    let text = text.trim_matches(is_decoration);
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (point, grouper) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = digits.split_once(point).unwrap_or((digits, ""));

    let groups: Vec<_> = whole.split(|c| c == grouper || GROUPERS.contains(&c)).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // India groups by two before the last three.
        let regular = [2, 3].iter().any(|&n| first.len() <= n && middle.iter().all(|group| group.len() == n));
        if !regular || first.is_empty() || first.starts_with('0') || last.len() != 3 || digits != text {
            return None;
        }
    }
    let whole = groups.concat();
    let only_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    only_digits.then(|| format!("{sign}{whole}.{fraction}e{exponent}").parse().ok())?
}

/// Accountants write −5 as (5) or 5-.
fn split_sign(text: &str) -> (&'static str, &str) {
    let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    // "5.-" is a round price.
    match (text.strip_prefix('-').or(bracketed), text.strip_suffix('-')) {
        (Some(rest), _) => ("-", rest),
        (None, Some(rest)) => (if rest.ends_with(['.', ',']) { "" } else { "-" }, rest),
        (None, None) => ("", text.strip_prefix('+').unwrap_or(text)),
    }
}

fn to_ascii(c: char) -> char {
    match c {
        // The full-width forms of East Asian keyboards.
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ if DASHES.contains(&c) => '-',
        _ => c,
    }
}

fn is_decoration(c: char) -> bool {
    c.is_whitespace() || CURRENCIES.contains(&c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_spelling_under_the_marks_that_fit() {
        let both = |value| (Some(value), Some(value));
        for (text, expected) in [
            ("1,420.5", (Some(1420.5), None)),
            ("1.420,50 €", (None, Some(1420.5))),
            ("1.420", (Some(1.42), Some(1420.0))),
            ("0,420", (None, Some(0.42))),
            ("12,34,567", (Some(1_234_567.0), None)),
            ("1\u{202f}420", both(1420.0)),
            ("1'420.-", (Some(1420.0), None)),
            ("1,420E+03", (None, Some(1420.0))),
            ("-$5", both(-5.0)),
            ("−5", both(-5.0)),
            ("(5)", both(-5.0)),
            ("５", both(5.0)),
        ] {
            assert_eq!((parse(text, Mark::Point), parse(text, Mark::Comma)), expected, "{text}");
        }
    }

    #[test]
    fn refuses_what_only_resembles_a_number() {
        for text in ["", ".", "-", "NaN", "inf", "e5", "1e", "1 2", "1.2.3", "3-4", "--5", "5%", "5 m", "1/2"]
        {
            assert!(!is_number(text), "{text}");
        }
    }
}

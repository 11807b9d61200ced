//! Removes the totals from a table that has a row for each entry.

use crate::file::{Cell, Line};
use crate::labels::Labels;
use crate::message::setting;
use crate::notes::Notes;
use crate::number::either;
use crate::request::{Request, Totals};
use crate::words::{is_total, key, quote, resembles_total};

/// Where the labels and the amounts of some rows are.
#[derive(Default)]
pub struct Rows<'a> {
    /// Without any, each row's first cell is its label.
    pub labels: &'a [usize],
    pub amount: Option<usize>,
    /// A label that the problem has from elsewhere is no total.
    pub known: Option<&'a Labels>,
}

impl Rows<'_> {
    /// Removes each row that is labelled as a total, wherever it stands, and questions one that only adds up like one.
    pub fn remove_totals(&self, lines: &mut Vec<Line>, request: &Request, notes: &mut Notes) {
        if request.totals == Some(Totals::Keep) {
            return;
        }
        let (all, last) = (
            self.sum(lines.iter().filter(|line| !self.has_label(line, is_total))),
            lines.last().map(|line| line.row),
        );
        // A subtotal is the sum of the rows since the last total.
        let mut run = 0.0;
        lines.retain(|line| {
            let value = self.value(line);
            let adds_up = value != 0.0 && (is_near(value, run) || is_near(2.0 * value, all));
            let (is_unnamed, has_blank) = (
                self.labels(line).all(|cell| cell.is_blank()),
                self.labels(line).any(|cell| cell.is_blank()),
            );
            let is_sum = self.has_label(line, |text| {
                is_total(text)
                    && (self.labels.len() < 2
                        || resembles_total(text)
                        || has_blank
                        || self.is_first_of_last(line, text, last))
            }) || self.has_label(line, resembles_total) && (adds_up || has_blank)
                || is_unnamed
                    && (self.labels.len() > 1 && Some(line.row) == last
                        || adds_up
                        || line.cells().any(|cell| is_total(cell.text)));
            run = if is_sum { 0.0 } else { run + value };
            if is_sum {
                note_total(line, notes);
            }
            !is_sum
        });
        self.question(lines, request, notes);
    }

    /// "Sum" may well name one end of an edge, unless it begins the last row.
    fn is_first_of_last(&self, line: &Line, text: &str, last: Option<usize>) -> bool {
        let is_both = self.labels(line).all(|cell| is_total(cell.text));
        self.amount.is_some() && (is_both || Some(line.row) == last && line.cell(self.labels[0]).text == text)
    }

    fn question(&self, lines: &mut Vec<Line>, request: &Request, notes: &mut Notes) {
        let all = self.sum(lines.iter());
        let is_new = |line: &Line| {
            let is_elsewhere = |label: Cell| {
                let name = key(label.text);
                self.is_known(label.text)
                    || lines.iter().any(|other| {
                        other.row != line.row && self.labels(other).any(|cell| key(cell.text) == name)
                    })
            };
            !self.labels(line).any(is_elsewhere)
        };
        let others = lines.iter().filter(|line| self.value(line) != 0.0).count().saturating_sub(1);
        let is_sum = |line: &Line| others >= 3 && all != 0.0 && is_near(2.0 * self.value(line), all);
        let is_named_so = |line: &Line| {
            self.labels.len() == 1 && self.amount.is_some() && self.has_label(line, resembles_total)
        };
        let Some(index) = lines
            .iter()
            .position(|line| is_sum(line) || is_named_so(line))
            .filter(|&index| is_new(&lines[index]))
        else {
            return;
        };
        if request.totals == Some(Totals::Ignore) {
            return note_total(&lines.remove(index), notes);
        }
        let (start, [ignore, keep]) =
            (lines[index].first(), ["ignore", "keep"].map(|value| setting("totals", value)));
        let sign = if is_sum(&lines[index]) {
            "it is the sum of all the others"
        } else {
            "it is named like a total"
        };
        notes.warn(
            &start.place(),
            format!(
                "the row {} read as data, though {sign}; pass {ignore} if it is a total, or else {keep}",
                quote(start.text)
            ),
        );
    }

    fn labels<'a>(&self, line: &Line<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.labels
            .iter()
            .map(|&column| line.cell(column))
            .chain(self.labels.is_empty().then(|| line.first()))
    }

    fn has_label(&self, line: &Line, fits: impl Fn(&str) -> bool) -> bool {
        self.labels(line)
            .any(|cell| could_say_total(cell.text) && fits(cell.text) && !self.is_known(cell.text))
    }

    fn is_known(&self, text: &str) -> bool {
        self.known.is_some_and(|labels| labels.get(text).is_some())
    }

    fn value(&self, line: &Line) -> f64 {
        self.amount.and_then(|column| either(line.cell(column).text)).unwrap_or(0.0)
    }

    fn sum<'a: 'b, 'b>(&self, lines: impl Iterator<Item = &'b Line<'a>>) -> f64 {
        lines.map(|line| self.value(line)).sum()
    }
}

/// A quick test, since a list may have millions of labels.
fn could_say_total(text: &str) -> bool {
    const STARTS: [&[u8]; 6] = [b"tot", b"sum", b"som", b"ges", b"raz", b"cel"];
    !text.is_ascii()
        || text
            .as_bytes()
            .windows(3)
            .any(|letters| STARTS.iter().any(|start| letters.eq_ignore_ascii_case(start)))
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs()
}

fn note_total(line: &Line, notes: &mut Notes) {
    let (start, keep) = (line.first(), setting("totals", "keep"));
    notes.add(
        &start.place(),
        format!("the row {} ignored as a total; {keep} reads it as data", quote(start.text)),
    );
    notes.totals_ignored = true;
    line.mark_read();
}

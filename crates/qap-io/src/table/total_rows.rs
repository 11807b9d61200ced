//! Removes the totals from a table that has a row for each entry.

use crate::file::{Cell, Line};
use crate::labels::Labels;
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::number::either;
use crate::request::{Request, Totals};
use crate::words::{is_total, key, quote, resembles_total};

/// Words for a total that may also name a node, as in a graph of operations.
const ALSO_NAMES: [&str; 8] = ["sum", "sums", "suma", "summa", "soma", "somme", "σ", "∑"];
/// A row that is the sum of fewer others than this may well be so by chance.
const LEAST_TERMS: usize = 3;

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
        let mut entries = Vec::from_iter(lines.iter().map(|line| self.entry(line)));
        let all = Sum::of(entries.iter().filter(|entry| !entry.says_total));
        // A subtotal is the sum of the rows since the last total.
        let (mut run, last) = (Sum::default(), lines.len().saturating_sub(1));
        let mut are_totals = Vec::with_capacity(lines.len());
        for (index, (line, entry)) in lines.iter().zip(&entries).enumerate() {
            let terms = run.terms_giving(entry.value).max(all.without(entry.value).terms_giving(entry.value));
            let is_total = self.is_total(line, entry, terms, index == last);
            run = if is_total { Sum::default() } else { run.with(entry.value) };
            are_totals.push(is_total);
        }
        remove(lines, &are_totals, notes);
        let mut are_totals = are_totals.into_iter();
        entries.retain(|_| are_totals.next() == Some(false));
        self.question(lines, &entries, request, notes);
    }

    /// `terms` is the number of other rows whose sum it is.
    fn is_total(&self, line: &Line, entry: &Entry, terms: usize, is_last: bool) -> bool {
        if self.labels(line).all(|cell| cell.is_blank()) {
            let ends_list = self.labels.len() > 1 && is_last;
            return ends_list || terms > 0 || line.cells().any(|cell| is_total(cell.text));
        }
        let has_blank = || self.labels(line).any(|cell| cell.is_blank());
        if entry.says_total && (self.labels.len() < 2 || has_blank() || !self.could_be_edge(line, is_last)) {
            return true;
        }
        entry.resembles_total && (terms > 1 || has_blank())
    }

    /// "Sum" may well name one end of an edge, unless it names both or begins the last row.
    fn could_be_edge(&self, line: &Line, is_last: bool) -> bool {
        let is_no_name = |text: &str| is_total(text) && !ALSO_NAMES.contains(&&*key(text));
        let is_both = self.labels(line).all(|cell| is_total(cell.text));
        let begins_last = is_last && is_total(line.cell(self.labels[0]).text);
        let is_placed_as_total = self.amount.is_some() && (is_both || begins_last);
        !is_placed_as_total && !self.has_label(line, is_no_name)
    }

    /// Warns of the remaining rows that may be totals, or removes them if the user asked to ignore totals.
    fn question(&self, lines: &mut Vec<Line>, entries: &[Entry], request: &Request, notes: &mut Notes) {
        let all = Sum::of(entries.iter());
        let sum = entries
            .iter()
            .position(|entry| all.without(entry.value).terms_giving(entry.value) >= LEAST_TERMS);
        let sum = sum.filter(|&index| self.is_new(&lines[index], lines));
        let is_named_so =
            |entry: &Entry| entry.resembles_total && self.labels.len() == 1 && self.amount.is_some();
        let are_doubtful =
            Vec::from_iter((0..lines.len()).map(|index| sum == Some(index) || is_named_so(&entries[index])));
        if request.totals == Some(Totals::Ignore) {
            return remove(lines, &are_doubtful, notes);
        }
        let [ignore, keep] = ["ignore", "keep"].map(|value| setting("totals", value));
        for index in (0..lines.len()).filter(|&index| are_doubtful[index]) {
            let sign = if sum == Some(index) {
                "it is the sum of all the others"
            } else {
                "it is named like a total"
            };
            let start = lines[index].first();
            notes.warn(
                &start.place(),
                format!(
                    "the row {} read as data, though {sign}; {PASS} {ignore} if it is a total, or else {keep}",
                    quote(start.text)
                ),
            );
        }
    }

    /// Whether nothing else has any of its labels.
    fn is_new(&self, line: &Line, lines: &[Line]) -> bool {
        let own = Vec::from_iter(self.labels(line).map(|cell| key(cell.text)));
        let mut others =
            lines.iter().filter(|other| other.row != line.row).flat_map(|other| self.labels(other));
        !self.labels(line).any(|cell| self.is_known(cell.text))
            && !others.any(|cell| own.contains(&key(cell.text)))
    }

    fn entry(&self, line: &Line) -> Entry {
        let could_be_total = self.labels(line).any(|cell| could_say_total(cell.text));
        Entry {
            value: self.amount.and_then(|column| either(line.cell(column).text)).unwrap_or(0.0),
            says_total: could_be_total && self.has_label(line, is_total),
            resembles_total: could_be_total && self.has_label(line, resembles_total),
        }
    }

    fn labels<'a>(&self, line: &Line<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.labels
            .iter()
            .map(|&column| line.cell(column))
            .chain(self.labels.is_empty().then(|| line.first()))
    }

    fn has_label(&self, line: &Line, fits: impl Fn(&str) -> bool) -> bool {
        self.labels(line).any(|cell| fits(cell.text) && !self.is_known(cell.text))
    }

    fn is_known(&self, text: &str) -> bool {
        self.known.is_some_and(|labels| labels.get(text).is_some())
    }
}

/// What a row shows by itself.
struct Entry {
    value: f64,
    says_total: bool,
    resembles_total: bool,
}

/// Some amounts, and how many of them are not zero.
#[derive(Clone, Copy, Default)]
struct Sum {
    value: f64,
    terms: usize,
}

impl Sum {
    fn of<'a>(entries: impl Iterator<Item = &'a Entry>) -> Self {
        entries.fold(Self::default(), |sum, entry| sum.with(entry.value))
    }

    fn with(self, term: f64) -> Self {
        Self { value: self.value + term, terms: self.terms + usize::from(term != 0.0) }
    }

    fn without(self, term: f64) -> Self {
        Self { value: self.value - term, terms: self.terms.saturating_sub(usize::from(term != 0.0)) }
    }

    /// The number of terms if they add up to `value`, or else 0.
    fn terms_giving(self, value: f64) -> usize {
        let is_near = value != 0.0 && (self.value - value).abs() <= 1e-9 * value.abs();
        if is_near { self.terms } else { 0 }
    }
}

/// A quick test before [`is_total`] and [`resembles_total`], since a list may have millions of labels. Each of their
/// words in the Latin script must contain one of these triples of letters.
fn could_say_total(text: &str) -> bool {
    // Setting this bit puts a letter in lower case.
    let is_start = |letters: &[u8]| {
        matches!(
            &[letters[0] | 32, letters[1] | 32, letters[2] | 32],
            b"tot" | b"sum" | b"som" | b"ges" | b"raz" | b"cel"
        )
    };
    // Greek begins here, and the other scripts that have such words come after it.
    let has_other_script = || text.contains(|c: char| c >= '\u{370}');
    text.as_bytes().windows(3).any(is_start) || !text.is_ascii() && has_other_script()
}

fn remove(lines: &mut Vec<Line>, are_totals: &[bool], notes: &mut Notes) {
    let mut are_totals = are_totals.iter();
    lines.extract_if(.., |_| are_totals.next() == Some(&true)).for_each(|line| note_total(&line, notes));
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

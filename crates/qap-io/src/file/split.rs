//! Text to cells.
//!
//! A CSV library would not do: files are also split at blank space, have spaces before their quotes, and
//! must be refused when a quote is never closed.

use anyhow::{Result, bail};
use qap_core::MAX_SIZE;

use super::comments::{looks_like_comment, rows_of_table};
use super::{Format, Grid, Line, Range, oversize};
use crate::notes::Notes;
use crate::request::{Request, Shape};
use crate::words::quote;

/// In order of preference: a file separated by semicolons is often full of commas, but not the reverse.
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
const LINE_ENDS: [char; 2] = ['\n', '\r'];
/// How many lines at each end of a text are looked at before the rest.
const SAMPLE: usize = 40;

pub fn split(text: &str, source: String, range: Range, request: &Request, notes: &mut Notes) -> Result<Grid> {
    let (first, rest) = text.split_once(LINE_ENDS).unwrap_or((text, ""));
    let (format, text) = match declared(first) {
        // A spreadsheet does not count this line either.
        Some(separator) => (Format::Delimited(separator), rest.strip_prefix('\n').unwrap_or(rest)),
        None if range == Range::ALL => (detect(text.split(LINE_ENDS)), text),
        None => (
            detect(
                text.lines()
                    .take(range.bottom.saturating_add(1))
                    .skip(range.top)
                    .flat_map(|line| line.split('\r')),
            ),
            text,
        ),
    };
    let splitter = Splitter::new(format, text);
    if range == Range::ALL {
        let ends = text.split(LINE_ENDS).take(SAMPLE).chain(text.rsplit(LINE_ENDS).take(4));
        oversize::check(
            &splitter.sample(&source, ends.filter(|line| line.len() > MAX_SIZE && !looks_like_comment(line))),
            request,
        )?;
    }
    let empty = || Grid::new(source.clone(), format).within(range);
    let (mut grid, mut comments) = splitter.fill(empty(), text, &[])?;
    comments.retain(|&(row, _)| range.contains(row, range.left));
    let mut doubtful = empty();
    comments.iter().for_each(|&(row, line)| _ = splitter.fill_row(&mut doubtful, row, line));
    let entries: Vec<_> = rows_of_table(&doubtful, &grid, request.flow_shape == Some(Shape::Bigrams))
        .into_iter()
        .map(|row| row + range.top)
        .collect();
    if !entries.is_empty() {
        drop(grid);
        grid = splitter.fill(empty(), text, &entries)?.0;
    }
    for (row, line) in comments.into_iter().filter(|(_, line)| line.contains(char::is_alphanumeric)) {
        let place = format!("{source}, line {}", row + 1);
        match entries.binary_search(&row) {
            Ok(_) => notes.add(
                &place,
                format!("{} starts like a comment, but fits the table and was read", quote(line)),
            ),
            Err(_) => notes.add(&place, format!("the comment {} ignored", quote(line))),
        }
    }
    Ok(grid)
}

/// Excel's `sep=;`.
fn declared(line: &str) -> Option<char> {
    let (name, value) = line.trim_start_matches('"').split_once('=')?;
    value.chars().next().filter(|c| name.eq_ignore_ascii_case("sep") && c.is_ascii())
}

/// Of the separators that split most of the first lines, the one that yields the most numbers.
fn detect<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Format {
    let lines = lines.filter(|line| !line.trim().is_empty());
    let has_plain_line = lines.clone().any(|line| !looks_like_comment(line));
    let lines = lines.filter(|line| !(has_plain_line && looks_like_comment(line))).take(SAMPLE);
    let lines: Vec<_> = lines.map(|line| line.chars().take(2000).collect::<String>()).collect();
    let trial = |format| Splitter { format, is_padded: true }.sample("", lines.iter().map(String::as_str));
    let splits = |grid: &Grid| grid.all_lines().filter(|line| line.width > 1).count();
    let numbers = |grid: &Grid| grid.lines().iter().flat_map(Line::cells).filter(|c| c.is_number()).count();

    let trials = SEPARATORS.map(|separator| trial(Format::Delimited(separator)));
    let most = trials.iter().map(splits).max().unwrap_or(0);
    let plausible = trials.iter().rev().filter(|grid| 2 * splits(grid) > most);
    let Some(best) = plausible.max_by_key(|grid| numbers(grid)) else { return Format::Spaced };
    // A form's export joins the answers within a cell by semicolons, so those split every line but the header.
    let [.., by_commas] = &trials;
    let header_width = |grid: &Grid| grid.all_lines().next().map_or(0, |line| line.width);
    let is_even = by_commas.all_lines().all(|line| line.width == header_width(by_commas));
    // Where the other separator yields numbers, a few commas in a line may be decimal ones, so more are needed.
    let least_width = if numbers(best) == 0 { 2 } else { 4 };
    if header_width(best) == 1 && header_width(by_commas) >= least_width && is_even {
        return by_commas.format;
    }
    if best.format != Format::Delimited(',') && 2 * most >= best.all_lines().count() {
        return best.format;
    }
    // Split at spaces, "Bay 1, 8" would yield one number more.
    let is_typed_out =
        |line: &String| line.split(',').skip(1).all(|cell| cell.starts_with(' ') && !cell.trim().is_empty());
    if is_even && header_width(by_commas) > 1 && lines.iter().all(is_typed_out) {
        return by_commas.format;
    }
    // The commas may be decimal ones, or the separator only in a title. If not, they end up inside words.
    let spaced = trial(Format::Spaced);
    let stray = |line: &Line| line.cells().any(|cell| cell.text.contains(SEPARATORS) && !cell.is_number());
    let strays = spaced.lines().into_iter().filter(stray).count();
    if numbers(&spaced) > numbers(best) && 2 * strays < splits(&spaced) {
        Format::Spaced
    } else {
        best.format
    }
}

struct Splitter {
    format: Format,
    /// Whether spaces beside the separators only line the columns up, and so are no part of a cell.
    is_padded: bool,
}

impl Splitter {
    fn new(format: Format, text: &str) -> Self {
        let Format::Delimited(separator) = format else { return Self { format, is_padded: true } };
        let lines = || text.split(LINE_ENDS).take(SAMPLE).filter(|line| line.contains(separator));
        let padded = lines().filter(|line| {
            line.contains(&format!("{separator} ")) || line.contains(&format!(" {separator}"))
        });
        Self { format, is_padded: 4 * padded.count() > 3 * lines().count() }
    }

    /// A line that was cut short may end inside quotes; its cells until then still count.
    fn sample<'a>(&self, source: &str, lines: impl Iterator<Item = &'a str>) -> Grid {
        let mut grid = Grid::new(source.to_owned(), self.format);
        lines.enumerate().for_each(|(row, line)| _ = self.fill_row(&mut grid, row, line));
        grid
    }

    /// Also returns the lines that look like comments, with their rows, apart from those in `entries`.
    fn fill<'a>(
        &self,
        mut grid: Grid,
        mut text: &'a str,
        entries: &[usize],
    ) -> Result<(Grid, Vec<(usize, &'a str)>)> {
        let (mut row, mut comments) = (0, Vec::new());
        while !text.is_empty() {
            let rest = if looks_like_comment(text) && entries.binary_search(&row).is_err() {
                let (line, rest) = text.split_at(text.find(LINE_ENDS).unwrap_or(text.len()));
                comments.push((row, line));
                rest
            } else {
                self.fill_row(&mut grid, row, text)?
            };
            text = rest.strip_prefix("\r\n").or(rest.strip_prefix(LINE_ENDS)).unwrap_or(rest);
            row += 1;
        }
        Ok((grid, comments))
    }

    /// Returns the text from the row's line end on.
    fn fill_row<'a>(&self, grid: &mut Grid, row: usize, mut text: &'a str) -> Result<&'a str> {
        let separator = if let Format::Delimited(separator) = self.format { Some(separator) } else { None };
        let separates = |c: char| separator.map_or(c == ' ' || c == '\t', |separator| c == separator);
        let ends = |c: char| c == '\n' || c == '\r' || separates(c);
        for column in 0.. {
            let trimmed = text.trim_start_matches(|c| (c == ' ' || c == '\t') && Some(c) != separator);
            if (trimmed.is_empty() || trimmed.starts_with(LINE_ENDS)) && (column == 0 || separator.is_none())
            {
                return Ok(trimmed);
            }
            let mut quoted = None;
            if let Some(inside) = trimmed.strip_prefix('"') {
                let Some(end) = closing_quote(inside) else {
                    bail!("{}, line {}: a quotation mark is never closed", grid.source, row + 1);
                };
                (quoted, text) = (Some(inside[..end].replace("\"\"", "\"")), &inside[end + 1..]);
            } else if self.is_padded {
                text = trimmed;
            }
            let (plain, rest) =
                text.split_at(text.bytes().position(|b| ends(b.into())).unwrap_or(text.len()));
            match quoted {
                Some(quoted) => grid.push(row, column, &(quoted + plain.trim_end()), false)?,
                None => {
                    grid.push(row, column, if self.is_padded { plain.trim_end() } else { plain }, false)?
                }
            }
            match rest.strip_prefix(separates) {
                Some(rest) => text = rest,
                None => return Ok(rest),
            }
        }
        Ok(text)
    }
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + text[from..].find('"')?;
        if !text[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

//! The cells of a text file or a sheet. Only those with something in them take up room.

use std::{cell, fmt::Display};

use anyhow::{Error, Result, anyhow, ensure};

use super::limits::{MAX_BYTES, MAX_CELLS};
use super::part::{Range, letters};
use crate::{message, number, words};

const MAX_ROWS: usize = 1 << 24;
/// The labels of a list are among this many first columns.
const LABEL_COLUMNS: usize = 8;
/// The text of a cell whose formula has no true result in the file.
pub const UNSAVED_FORMULA: &str = "=(a formula without a saved result)";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Delimited(char),
    /// Separated by blank space, so that a cell cannot be empty.
    Spaced,
    Sheet,
    /// Known to be two labels and an amount on each line, with no header.
    List,
    /// Known to be numbers alone.
    Matrix,
}

pub struct Grid {
    /// The file and the sheet, for messages.
    pub source: String,
    pub format: Format,
    /// What goes before a range to name a part of this grid, as in "plant.xlsx#Flow!".
    pub argument: String,
    /// Present if the user has chosen the columns. Their order then says what each holds.
    pub choice: Option<Choice>,
    /// Only these cells are kept, and rows and columns are counted from its corner.
    range: Range,
    /// The text of all cells, end to end.
    text: String,
    spans: Vec<Span>,
    rows: Vec<Row>,
    /// The row, the column and the length of each cell that holds only spaces.
    spaces: Vec<(usize, usize, usize)>,
}

pub struct Choice {
    /// Where each column is in the file, counted from the range's corner.
    pub columns: Vec<usize>,
    /// Whether the first line is known to hold headings.
    pub has_header: bool,
}

struct Span {
    column: u32,
    start: u32,
    end: u32,
    /// The bytes of blank space before and after it.
    padding: [u8; 2],
    is_typed: bool,
    is_read: cell::Cell<bool>,
}

struct Row {
    index: usize,
    width: usize,
    spans: std::ops::Range<usize>,
}

impl Grid {
    pub fn new(source: String, format: Format) -> Self {
        let (argument, (text, spans, rows, spaces)) = (format!("{source}#"), Default::default());
        Self { source, format, argument, choice: None, range: Range::ALL, text, spans, rows, spaces }
    }

    /// Keeps only the cells in this range.
    pub fn within(self, range: Range) -> Self {
        Self { range, ..self }
    }

    /// A grid of the same file without cells, for [`Self::push_chosen`] to fill.
    pub fn emptied(&self, choice: Choice) -> Self {
        // Every chosen cell has its place, as in a sheet, whatever separated them.
        let format = if self.format == Format::Spaced { Format::Sheet } else { self.format };
        Self {
            argument: self.argument.clone(),
            choice: Some(choice),
            range: self.range,
            ..Self::new(self.source.clone(), format)
        }
    }

    /// The column of the file at which the grid begins.
    pub fn left(&self) -> usize {
        self.range.left
    }

    /// Whether the first line is known to hold headings.
    pub fn has_header(&self) -> bool {
        self.choice.as_ref().is_some_and(|choice| choice.has_header)
    }

    /// Takes the file's cells in reading order, counted from 0.
    pub fn push(&mut self, row: usize, column: usize, untrimmed: &str, is_typed: bool) -> Result<()> {
        if !self.range.contains(row, column) {
            return Ok(());
        }
        self.push_chosen(row - self.range.top, column - self.range.left, untrimmed, is_typed)
    }

    /// The same, counted from the grid's own corner.
    pub fn push_chosen(&mut self, row: usize, column: usize, untrimmed: &str, is_typed: bool) -> Result<()> {
        let (text, count) = (words::trim(untrimmed), self.spans.len());
        let fits = count < MAX_CELLS && column < MAX_CELLS && self.rows.len() < MAX_ROWS;
        ensure!(fits && self.text.len() + untrimmed.len() <= MAX_BYTES, self.error("the table is too large"));
        let in_order = self.rows.last().is_none_or(|last| (last.index, last.width) <= (row, column));
        ensure!(in_order, self.error("the cells are out of order; save the file again"));
        if self.rows.last().is_none_or(|last| last.index != row) {
            self.rows.push(Row { index: row, width: 0, spans: count..count });
        }
        if !text.is_empty() {
            let before = text.as_ptr().addr() - untrimmed.as_ptr().addr();
            let padding =
                [before, untrimmed.len() - before - text.len()].map(|bytes| u8::try_from(bytes).unwrap_or(0));
            let [kept_before, kept_after] = padding.map(usize::from);
            self.text.push_str(&untrimmed[before - kept_before..before + text.len() + kept_after]);
            let end = (self.text.len() - kept_after) as u32;
            let (column, start, is_read) = (column as u32, end - text.len() as u32, false.into());
            self.spans.push(Span { column, start, end, padding, is_typed, is_read });
        } else if untrimmed.starts_with(' ') && column < LABEL_COLUMNS {
            self.spaces.push((row, column, untrimmed.len()));
        }
        if let Some(last) = self.rows.last_mut() {
            (last.width, last.spans.end) = (column + 1, self.spans.len());
        }
        Ok(())
    }

    /// The lines with something in them.
    pub fn lines(&self) -> Vec<Line<'_>> {
        self.all_lines().filter(|line| line.len() > 0).collect()
    }

    /// Includes lines of bare separators.
    pub fn all_lines(&self) -> impl Iterator<Item = Line<'_>> {
        let spans = |row: &Row| &self.spans[row.spans.clone()];
        self.rows.iter().map(move |row| Line {
            grid: self,
            row: row.index,
            width: row.width,
            spans: spans(row),
        })
    }

    /// The line at `row`, even if nothing is written there.
    pub fn line(&self, row: usize) -> Line<'_> {
        let found = self.rows.binary_search_by_key(&row, |row| row.index).map(|index| &self.rows[index]);
        let (width, spans) = found.map_or((0, 0..0), |row| (row.width, row.spans.clone()));
        Line { grid: self, row, width, spans: &self.spans[spans] }
    }

    /// The file argument that names a range of this grid.
    pub fn argument_for(&self, Range { top, left, bottom, right }: Range) -> String {
        let (rows, columns) = (self.range.top, self.range.left);
        let range =
            Range { top: top + rows, left: left + columns, bottom: bottom + rows, right: right + columns };
        message::range(&self.argument, range)
    }

    /// The file argument that chooses these columns of this grid. `names` are written as between its brackets.
    pub fn argument_choosing(&self, names: &[String]) -> String {
        message::columns(&self.argument, &names.join(","))
    }

    pub fn error(&self, cause: impl Display) -> Error {
        anyhow!("{}: {cause}", self.source)
    }
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub grid: &'a Grid,
    pub row: usize,
    /// The number of cells as written, empty ones included.
    pub width: usize,
    spans: &'a [Span],
}

impl<'a> Line<'a> {
    /// The number of cells that are not empty.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// The cells that are not empty.
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell<'a>> + Clone + use<'a> {
        let line = *self;
        self.spans.iter().map(move |span| line.filled(span))
    }

    pub fn first(&self) -> Cell<'a> {
        self.cells().next().unwrap_or(self.empty(0))
    }

    pub fn last(&self) -> Cell<'a> {
        self.cells().next_back().unwrap_or(self.empty(0))
    }

    #[inline]
    pub fn cell(&self, column: usize) -> Cell<'a> {
        // Most lines have no gaps, so that no search is needed.
        if let Some(span) = self.spans.get(column).filter(|span| span.column as usize == column) {
            return self.filled(span);
        }
        let found = self.spans.binary_search_by_key(&column, |span| span.column as usize);
        found.map_or(self.empty(column), |index| self.filled(&self.spans[index]))
    }

    /// Like [`Self::cell`], but a cell of spaces keeps them: the space bar is a label.
    #[inline]
    pub fn label(&self, column: usize) -> Cell<'a> {
        let (cell, spaces) = (self.cell(column), &self.grid.spaces);
        let found = spaces.binary_search_by_key(&(self.row, column), |&(row, column, _)| (row, column));
        found.map_or(cell, |index| cell.with_text(&"  "[..spaces[index].2.min(2)]))
    }

    pub fn mark_read(&self) {
        self.cells().for_each(|cell| cell.mark_read());
    }

    #[inline]
    fn filled(&self, span: &'a Span) -> Cell<'a> {
        let text = &self.grid.text[span.start as usize..span.end as usize];
        Cell { text, span: Some(span), ..self.empty(span.column as usize) }
    }

    pub fn empty(&self, column: usize) -> Cell<'a> {
        Cell { grid: self.grid, row: self.row, column, text: "", span: None }
    }
}

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub grid: &'a Grid,
    pub row: usize,
    pub column: usize,
    pub text: &'a str,
    span: Option<&'a Span>,
}

impl<'a> Cell<'a> {
    /// Whether the file stored it as a number, so that its decimal mark is a point.
    pub fn is_typed(&self) -> bool {
        self.span.is_some_and(|span| span.is_typed)
    }

    /// Records that the cell was used or noted. Those that were not are named in a note at the end.
    pub fn mark_read(&self) {
        self.span.iter().for_each(|span| span.is_read.set(true));
    }

    pub fn is_read(&self) -> bool {
        self.span.is_none_or(|span| span.is_read.get())
    }

    /// Marks it as read, and checks that its text can name something.
    pub fn as_label(&self, noun: &str) -> Result<&'a str> {
        ensure!(!self.text.is_empty(), self.error(format!("the {noun}'s label is missing")));
        self.check_result()?;
        self.mark_read();
        Ok(self.text)
    }

    /// Fails if the cell holds a formula that gave no value.
    pub fn check_result(&self) -> Result<()> {
        let advice = "recalculate the workbook in a spreadsheet (Ctrl+Shift+F9 in LibreOffice) and save it, or \
                      write the values";
        ensure!(
            self.text != UNSAVED_FORMULA,
            self.error(format!("the formula has no saved result; {advice}"))
        );
        ensure!(
            !words::is_error_value(self.text),
            self.error(format!("{} is a formula's error", words::quote(self.text)))
        );
        Ok(())
    }

    /// A part of this cell, or a value that it implies.
    pub fn with_text(self, text: &'a str) -> Self {
        self.mark_read();
        Self { text, span: None, ..self }
    }

    /// The text with the blank space around it.
    pub fn untrimmed(&self) -> &'a str {
        let whole = |span: &Span| {
            span.start as usize - usize::from(span.padding[0])
                ..span.end as usize + usize::from(span.padding[1])
        };
        self.span.map_or(self.text, |span| &self.grid.text[whole(span)])
    }

    /// Whether it stands where a number would. "INF" may be a label, though.
    pub fn is_number(&self) -> bool {
        number::is_number(self.text)
            || self.text == UNSAVED_FORMULA
            || number::is_infinity(self.text) && self.text != "INF"
    }

    pub fn is_blank(&self) -> bool {
        number::is_blank(self.text)
    }

    pub fn is_text(&self) -> bool {
        !self.is_number() && !self.is_blank()
    }

    pub fn is_nothing(&self) -> bool {
        self.is_blank() || number::either(self.text) == Some(0.0)
    }

    /// Its value, if it could be the number of a facility or a location.
    pub fn id(&self) -> Option<u32> {
        number::either(self.text).filter(|&value| f64::from(value as u32) == value).map(|value| value as u32)
    }

    /// The column as a spreadsheet names it.
    pub fn letters(&self) -> String {
        letters(self.column_in_file())
    }

    fn column_in_file(&self) -> usize {
        let chosen = self.grid.choice.as_ref().and_then(|choice| choice.columns.get(self.column));
        chosen.unwrap_or(&self.column) + self.grid.range.left
    }

    pub fn address(&self) -> String {
        let (row, column) = (self.row + self.grid.range.top + 1, self.column_in_file() + 1);
        match self.grid.format {
            Format::Spaced => format!("line {row}, column {column}"),
            Format::List => format!("line {row}"),
            Format::Matrix => format!("row {row}, column {column}"),
            Format::Delimited(_) | Format::Sheet => format!("cell {}{row}", self.letters()),
        }
    }

    pub fn place(&self) -> String {
        let Grid { source, argument, range, .. } = self.grid;
        let mark = message::cell(argument, self.row + range.top, self.column_in_file());
        format!("{source}, {}{mark}", self.address())
    }

    pub fn error(&self, cause: impl Display) -> Error {
        anyhow!("{}: {cause}", self.place())
    }
}

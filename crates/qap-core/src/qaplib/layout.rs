//! How an instance's numbers fall on lines.
//!
//! Counting alone cannot tell a stated cost from a matrix entry: one lost number would shift every later entry
//! and pull the cost into the matrix. The line breaks show such slips.

use super::{ReadError, numbers::Number};

struct Line {
    number: usize,
    length: usize,
}

/// The lines that hold the matrices of an instance of size `n`.
pub(super) struct Layout {
    n: usize,
    lines: Vec<Line>,
}

impl Layout {
    pub fn new(n: usize) -> Self {
        Self { n, lines: Vec::new() }
    }

    /// Records one entry.
    pub fn push(&mut self, line: usize) {
        match self.lines.last_mut() {
            Some(last) if last.number == line => last.length += 1,
            _ => self.lines.push(Line { number: line, length: 1 }),
        }
    }

    pub fn last_line(&self) -> Option<usize> {
        self.lines.last().map(|line| line.number)
    }

    /// Names the entry at `index`, counted through both matrices.
    pub fn cell(&self, index: usize) -> String {
        if index >= 2 * self.n * self.n {
            return "after the matrices".into();
        }
        format!("{}, column {}", self.row(index), index % self.n + 1)
    }

    fn row(&self, index: usize) -> String {
        let row = index / self.n;
        format!("{} matrix, row {}", if row < self.n { "flow" } else { "distance" }, row % self.n + 1)
    }

    /// Where most lines hold one row each, no row may end in the middle of a line.
    pub fn check_rows(&self) -> Result<(), ReadError> {
        let n = self.n;
        if 2 * self.lines.iter().filter(|line| line.length == n).count() <= self.lines.len() {
            return Ok(());
        }
        let (mut index, mut first) = (0, &self.lines[0]);
        for line in &self.lines {
            let column = index % n;
            if column == 0 {
                first = line;
            }
            if column + line.length > n && (column != 0 || line.length % n != 0) {
                let cause = format!("a row has {n} numbers, but this line has {}", first.length);
                return Err(ReadError::on_line(first.number, cause).at(self.row(index)));
            }
            index += line.length;
        }
        Ok(())
    }

    /// The last entry must not look like a cost: alone on its line, when no regular wrapping put it there.
    pub fn check_last_entry(&self) -> Result<(), ReadError> {
        let [_, middle @ .., last] = &self.lines[..] else { return Ok(()) };
        let evenly_wrapped = middle.windows(2).all(|pair| pair[0].length == pair[1].length);
        if last.length == 1 && self.lone_entries() == 1 && !evenly_wrapped {
            let cause = "this lone number is either the last entry, or a cost after a matrix that lacks one; \
                         if it is an entry, join it to the line before";
            return Err(ReadError::on_line(last.number, cause).at(self.cell(2 * self.n * self.n - 1)));
        }
        Ok(())
    }

    /// Whether a number after the matrices stands apart from them, as a cost does.
    pub fn sets_apart(&self, number: Number) -> bool {
        let gap = if self.n > 1 && self.lone_entries() > 0 { 2 } else { 1 };
        self.last_line().is_some_and(|last| number.line >= last + gap)
    }

    fn lone_entries(&self) -> usize {
        self.lines.iter().filter(|line| line.length == 1).count()
    }
}

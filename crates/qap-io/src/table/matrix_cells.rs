//! The numbers of a matrix, and where they stand in their grid.

use anyhow::{Result, bail};

use crate::file::{Cell, Format, Line};

pub struct MatrixCells<'a> {
    /// Each line, and how many columns it stands to the left of its place.
    pub(super) rows: Vec<(Line<'a>, usize)>,
    pub(super) columns: Vec<usize>,
    /// Those of the rows and those of the columns.
    pub labels: [Option<Vec<Cell<'a>>>; 2],
}

impl<'a> MatrixCells<'a> {
    pub(super) fn new(lines: &[Line<'a>], columns: Vec<usize>) -> Self {
        Self { rows: lines.iter().map(|&line| (line, 0)).collect(), columns, labels: [None, None] }
    }

    /// The number of rows (axis 0) or of columns (axis 1).
    pub fn len(&self, axis: usize) -> usize {
        [self.rows.len(), self.columns.len()][axis]
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        let ((line, shift), place) = (self.rows[row], self.columns[column]);
        if column < shift { line.empty(place) } else { line.cell(place - shift) }
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.len(0)).flat_map(move |row| (0..self.len(1)).map(move |column| self.cell(row, column)))
    }

    pub(super) fn has_both_labels(&self) -> bool {
        self.labels.iter().all(Option::is_some)
    }

    pub fn is_symmetric(&self) -> bool {
        let n = self.len(0);
        n == self.len(1) && (0..n).all(|i| (0..i).all(|j| self.cell(i, j).text == self.cell(j, i).text))
    }

    pub fn has_empty_diagonal(&self) -> bool {
        (0..self.len(0).min(self.len(1))).all(|i| self.cell(i, i).is_nothing())
    }

    /// The cells of a row (axis 0) or a column, after its label if it has one.
    pub(super) fn along(&self, axis: usize, index: usize) -> impl Iterator<Item = Cell<'a>> {
        let cell = move |other| if axis == 0 { self.cell(index, other) } else { self.cell(other, index) };
        self.labels[axis].iter().map(move |labels| labels[index]).chain((0..self.len(1 - axis)).map(cell))
    }

    pub(super) fn remove(&mut self, axis: usize, index: usize) {
        if axis == 0 {
            self.rows.remove(index);
        } else {
            self.columns.remove(index);
        }
        if let Some(labels) = &mut self.labels[axis] {
            labels.remove(index);
        }
    }

    /// Lines of unequal length must form a triangle, or else leave out only blanks at their ends.
    pub(super) fn align(&mut self) -> Result<()> {
        let Some(&(first, _)) = self.rows.first() else { return Ok(()) };
        let written = |line: &Line| self.columns.partition_point(|&column| column < line.width);
        let lengths: Vec<_> = self.rows.iter().map(|(line, _)| written(line)).collect();
        let (full, format) = (self.columns.len(), first.grid.format);
        let Some(short) = lengths.iter().position(|&length| length < full) else { return Ok(()) };
        if format == Format::Sheet || lengths[0] <= 1 && lengths.windows(2).all(|pair| pair[0] + 1 == pair[1])
        {
            return Ok(());
        }
        if lengths[lengths.len() - 1] <= 1 && lengths.windows(2).all(|pair| pair[0] == pair[1] + 1) {
            self.rows.iter_mut().zip(lengths).for_each(|(row, length)| row.1 = full - length);
            return Ok(());
        }
        let has_gap =
            |(row, &length): (usize, &usize)| (0..length).any(|j| self.cell(row, j).text.is_empty());
        let lacks_only_corner = short + 1 == lengths.len() && lengths[short] + 1 == full;
        if lacks_only_corner || format != Format::Spaced && lengths.iter().enumerate().any(has_gap) {
            return Ok(());
        }
        let cause = format!("the row has {} numbers, but the table has {full} columns", lengths[short]);
        bail!(self.rows[short].0.last().error(cause))
    }
}

use std::ops::Index;

use super::{Interrupted, map_rows};
use crate::Error;

/// A dense matrix, stored row by row and indexed as `matrix[(row, column)]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T = i64> {
    rows: usize,
    columns: usize,
    values: Vec<T>,
}

impl<T> Matrix<T> {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }
}

impl<T: Copy> Matrix<T> {
    /// Takes `rows × columns` values, row by row.
    pub fn new(rows: usize, columns: usize, values: Vec<T>) -> Result<Self, Error> {
        if rows.checked_mul(columns) != Some(values.len()) {
            let count = values.len();
            return Err(Error::Shape(format!("{count} values do not make a {rows} × {columns} matrix")));
        }
        Ok(Self { rows, columns, values })
    }

    /// Copies rows of equal length.
    pub fn from_rows(rows: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some(odd) = rows.iter().position(|row| row.as_ref().len() != columns) {
            let (number, length) = (odd + 1, rows[odd].as_ref().len());
            return Err(Error::Shape(format!("row {number} has {length} values, but row 1 has {columns}")));
        }
        Ok(Self::from_fn(rows.len(), columns, |row, column| rows[row].as_ref()[column]))
    }

    /// Calls `value(row, column)` for each cell, row by row.
    pub fn from_fn(rows: usize, columns: usize, mut value: impl FnMut(usize, usize) -> T) -> Self {
        let mut values = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            values.extend((0..columns).map(|column| value(row, column)));
        }
        Self { rows, columns, values }
    }

    /// [`Self::from_fn`], unless interrupted.
    pub(crate) fn from_fn_unless(
        interrupted: Interrupted,
        (rows, columns): (usize, usize),
        mut value: impl FnMut(usize, usize) -> T,
    ) -> Option<Self> {
        let mut values = Vec::with_capacity(rows * columns);
        map_rows(rows, interrupted, |row| values.extend((0..columns).map(|column| value(row, column))))?;
        Some(Self { rows, columns, values })
    }

    /// The matrix with each value converted.
    #[doc(hidden)]
    pub fn map<U>(&self, convert: impl FnMut(T) -> U) -> Matrix<U> {
        Matrix {
            rows: self.rows,
            columns: self.columns,
            values: self.values.iter().copied().map(convert).collect(),
        }
    }

    /// One row. Like indexing, it panics out of range.
    pub fn row(&self, row: usize) -> &[T] {
        &self.values[row * self.columns..][..self.columns]
    }

    /// All values, row by row.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T: Copy> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.row(row)[column]
    }
}

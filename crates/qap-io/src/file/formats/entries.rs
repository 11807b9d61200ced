//! A matrix as its entries, for the formats whose rows and columns are numbered.

use anyhow::{Context, Result, ensure};
use qap_core::{MAX_SIZE, MAX_SPARSE_SIZE, SparseMatrix};

use crate::file::grid::{Format, Grid};

/// What is not listed is zero, and repeats add up.
pub struct Entries {
    pub source: String,
    pub rows: usize,
    pub columns: usize,
    /// A row, a column and a value.
    pub entries: Vec<(u32, u32, f64)>,
    /// How many weights each vertex of a METIS graph has, and the first of them for each.
    pub weights_per_row: usize,
    pub row_weights: Vec<f64>,
}

impl Entries {
    pub fn new(source: &str, rows: usize, columns: usize) -> Result<Self> {
        let is_allowed = [rows, columns].iter().all(|size| (1..=MAX_SPARSE_SIZE).contains(size));
        ensure!(is_allowed, "the size is {rows} × {columns}, but must be from 1 to {MAX_SPARSE_SIZE}");
        Ok(Self {
            source: source.to_owned(),
            rows,
            columns,
            entries: Vec::new(),
            weights_per_row: 0,
            row_weights: Vec::new(),
        })
    }

    pub fn size_if_square(&self) -> Result<usize> {
        let Self { source, rows, columns, .. } = self;
        ensure!(
            rows == columns,
            "{source}: the matrix has {rows} rows and {columns} columns, but must be square"
        );
        Ok(*rows)
    }

    /// Fails on an infinite value.
    pub fn to_sparse(&self) -> Result<SparseMatrix> {
        let entries = self.entries.iter().map(|&(i, j, value)| (i as usize, j as usize, value));
        SparseMatrix::new(self.rows, self.columns, entries).with_context(|| self.source.clone())
    }

    /// Every value, row by row.
    pub fn dense(&self) -> Vec<f64> {
        let mut values = vec![0.0; self.rows * self.columns];
        self.entries
            .iter()
            .for_each(|&(i, j, value)| values[i as usize * self.columns + j as usize] += value);
        values
    }

    /// The same as a table without labels.
    pub fn to_grid(&self) -> Result<Grid> {
        let (mut grid, rows, columns) =
            (Grid::new(self.source.clone(), Format::Matrix), self.rows, self.columns);
        ensure!(
            rows.saturating_mul(columns) <= MAX_SIZE * MAX_SIZE,
            grid.error(format!("{rows} × {columns} is too large for a full table; write it as a list"))
        );
        for (index, value) in self.dense().into_iter().enumerate() {
            grid.push(index / self.columns, index % self.columns, &value.to_string(), true)?;
        }
        Ok(grid)
    }
}

//! The flows between facilities.

use anyhow::Result;
use qap_core::Matrix;

use super::file::Grid;
use super::table::{self, Expected, Table};
use super::{Labels, Notes, ProblemArguments, square};

/// A blank is zero, and repeats add up. A triangle is taken as it is, since pairs are ordered.
pub fn read(grid: &Grid, arguments: &ProblemArguments, notes: &mut Notes) -> Result<(Labels, Matrix<f64>)> {
    let expected = Expected {
        flag: "--flow-shape",
        shape: arguments.flow_shape,
        headings: square::HEADINGS,
        axes: None,
    };
    let (table, numbers) = table::read(grid, &expected, arguments, notes)?;
    let mut facilities = square::labels(&table, "facility", notes)?;
    facilities.is_open = matches!(table, Table::List(_));
    let n = facilities.len();
    let mut flows = vec![0.0; n * n];
    table.visit([&facilities; 2], |from, to, cell| {
        flows[from * n + to] += square::value(&numbers, &cell, from == to)?.unwrap_or(0.0);
        Ok(())
    })?;
    Ok((facilities, Matrix::new(n, n, flows)?))
}

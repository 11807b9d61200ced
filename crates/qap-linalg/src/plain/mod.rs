//! The algebra without `faer`: the part of its matrix type that the bounds use, on `ndarray`.
#![allow(missing_docs, reason = "each method does what faer's of that name does")]

mod eigen;

use std::ops::{Index, IndexMut};

use ndarray::{Array2, ArrayView2, Axis, NdFloat, linalg::general_mat_mul};

/// A matrix stored column by column. The array holds its transpose.
#[derive(Clone, Default)]
pub struct Mat<T>(Array2<T>);

#[derive(Clone, Copy)]
pub struct MatRef<'a, T>(ArrayView2<'a, T>);

impl<T> MatRef<'_, T> {
    pub fn nrows(&self) -> usize {
        self.0.nrows()
    }

    pub fn ncols(&self) -> usize {
        self.0.ncols()
    }

    pub fn transpose(self) -> Self {
        Self(self.0.reversed_axes())
    }
}

impl<T> Index<(usize, usize)> for MatRef<'_, T> {
    type Output = T;

    fn index(&self, cell: (usize, usize)) -> &T {
        &self.0[cell]
    }
}

impl<T: Default> Mat<T> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self(Array2::default((columns, rows)))
    }
}

impl<T> Mat<T> {
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        Self(Array2::from_shape_fn((columns, rows), |(column, row)| entry(row, column)))
    }

    pub fn nrows(&self) -> usize {
        self.0.ncols()
    }

    pub fn ncols(&self) -> usize {
        self.0.nrows()
    }

    pub fn col_as_slice(&self, column: usize) -> &[T] {
        self.0.row(column).to_slice().expect("a column is in one piece")
    }

    pub fn col_as_slice_mut(&mut self, column: usize) -> &mut [T] {
        self.0.row_mut(column).into_slice().expect("a column is in one piece")
    }

    pub fn as_ref(&self) -> MatRef<'_, T> {
        MatRef(self.0.t())
    }

    pub fn transpose(&self) -> MatRef<'_, T> {
        MatRef(self.0.view())
    }

    pub fn subcols(&self, first: usize, count: usize) -> MatRef<'_, T> {
        MatRef(self.0.slice_axis(Axis(0), (first..first + count).into())).transpose()
    }
}

impl<T> Index<(usize, usize)> for Mat<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.0[(column, row)]
    }
}

impl<T> IndexMut<(usize, usize)> for Mat<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.0[(column, row)]
    }
}

pub fn multiply_into<T: NdFloat>(product: &mut Mat<T>, left: MatRef<T>, right: MatRef<T>) {
    general_mat_mul(T::one(), &right.0.t(), &left.0.t(), T::zero(), &mut product.0);
}

pub fn eigen<T: NdFloat>(symmetric: MatRef<T>) -> Option<(Vec<T>, Mat<T>)> {
    eigen::decompose(symmetric.0).map(|(values, vectors)| (values, Mat(vectors)))
}

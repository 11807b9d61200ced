//! The numbers of one table, in any of the forms in which they are held.

use anyhow::Result;
use qap_core::{Distances, MAX_SIZE, Matrix, Number, SparseMatrix, weighting};

use crate::any_problem::entries;

/// Flows, distances or linear costs.
#[derive(Clone, PartialEq)]
pub enum Numbers {
    /// Every entry, exactly.
    Integers(Matrix<i64>),
    /// Every entry. A distance may be infinite.
    Decimals(Matrix<f64>),
    /// The entries other than zero. As distances, they are the edges of a graph.
    Sparse(SparseMatrix),
    /// Distances between points, or in a topology.
    Computed(Distances),
}

impl Numbers {
    pub(crate) fn shape(&self) -> [usize; 2] {
        match self {
            Self::Integers(table) => [table.rows(), table.columns()],
            Self::Decimals(table) => [table.rows(), table.columns()],
            Self::Sparse(matrix) => [matrix.rows(), matrix.columns()],
            Self::Computed(distances) => [distances.locations(); 2],
        }
    }

    pub(crate) fn is_table(&self) -> bool {
        matches!(self, Self::Integers(_) | Self::Decimals(_))
    }

    pub(crate) fn at(&self, row: usize, column: usize) -> f64 {
        match self {
            Self::Integers(table) => table[(row, column)].to_f64(),
            Self::Decimals(table) => table[(row, column)],
            Self::Sparse(matrix) => matrix.get(row, column),
            Self::Computed(distances) => distances.between(row, column),
        }
    }

    /// The row, the column and the value of each entry other than zero, row by row.
    pub(crate) fn entries(&self) -> Box<dyn Iterator<Item = (usize, usize, f64)> + '_> {
        match self {
            Self::Integers(table) => Box::new(entries(table)),
            Self::Decimals(table) => Box::new(entries(table)),
            Self::Sparse(matrix) => Box::new(matrix.entries()),
            Self::Computed(distances) => {
                let n = distances.locations();
                let all = (0..n).flat_map(move |i| (0..n).map(move |j| (i, j, distances.between(i, j))));
                Box::new(all.filter(|entry| entry.2 != 0.0))
            }
        }
    }

    /// No entry exceeds this in magnitude.
    pub(crate) fn largest(&self) -> f64 {
        match self {
            Self::Computed(distances) => distances.range()[1],
            other => other.entries().fold(0.0, |most, entry| entry.2.abs().max(most)),
        }
    }

    /// Whether the two have the same entries, whatever their forms.
    pub(crate) fn equals(&self, other: &Self) -> bool {
        let is_alike = std::mem::discriminant(self) == std::mem::discriminant(other);
        let [rows, columns] = self.shape();
        let has_same_cells = || (0..rows).all(|i| (0..columns).all(|j| self.at(i, j) == other.at(i, j)));
        self == other || !is_alike && rows <= MAX_SIZE && self.shape() == other.shape() && has_same_cells()
    }

    /// Integers stay exact if the weight is whole. Where they overflow, building a problem refuses them.
    pub(crate) fn times(self, weight: f64) -> Result<Self> {
        let [rows, columns] = self.shape();
        Ok(match self {
            _ if weight == 1.0 => self,
            Self::Integers(table) if weight.fract() == 0.0 => {
                Self::Integers(table.map(|it| it.saturating_mul(weight as i64)))
            }
            Self::Sparse(matrix) => {
                let weighted = weighting(weight, &Vec::from_iter(matrix.entries().map(|entry| entry.2)));
                Self::Sparse(SparseMatrix::new(
                    rows,
                    columns,
                    matrix.entries().map(|(i, j, it)| (i, j, weighted(it))),
                )?)
            }
            other => {
                let table = other.into_decimals();
                Self::Decimals(table.map(weighting(weight, table.values())))
            }
        })
    }

    /// See [`Distances::softened`]. The entries are distances.
    pub(crate) fn softened(&self, scale: f64) -> Result<Self> {
        let ([rows, columns], soften) = (self.shape(), |length| Distances::soften(length, scale));
        Ok(match self {
            Self::Computed(distances) => Self::Computed(distances.softened(scale)),
            Self::Sparse(edges) => Self::Sparse(SparseMatrix::new(
                rows,
                columns,
                edges.entries().map(|(i, j, it)| (i, j, soften(it))),
            )?),
            table => Self::Decimals(Matrix::from_fn(rows, columns, |from, to| soften(table.at(from, to)))),
        })
    }

    /// Both must have one shape.
    pub(crate) fn plus(self, other: Self) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Integers(first), Self::Integers(second)) => Self::Integers(first.plus(&second)),
            (Self::Sparse(first), Self::Sparse(second)) => Self::Sparse(first.plus(&second)?),
            (Self::Integers(table), Self::Sparse(listed)) | (Self::Sparse(listed), Self::Integers(table))
                if listed.entries().all(|entry| entry.2.fract() == 0.0) =>
            {
                Self::Integers(table.plus(&Self::Sparse(listed).into_integers()))
            }
            (first, second) => Self::Decimals(first.into_decimals().plus(&second.into_decimals())),
        })
    }

    pub(crate) fn into_decimals(self) -> Matrix<f64> {
        let [rows, columns] = self.shape();
        match self {
            Self::Decimals(table) => table,
            Self::Sparse(matrix) => {
                let mut listed = matrix.entries().peekable();
                Matrix::from_fn(rows, columns, |i, j| {
                    listed.next_if(|entry| (entry.0, entry.1) == (i, j)).map_or(0.0, |entry| entry.2)
                })
            }
            other => Matrix::from_fn(rows, columns, |i, j| other.at(i, j)),
        }
    }

    /// The entries must be whole numbers.
    pub(crate) fn into_integers(self) -> Matrix<i64> {
        if let Self::Integers(table) = self { table } else { self.into_decimals().map(|value| value as i64) }
    }

    pub(crate) fn into_sparse(self) -> Result<SparseMatrix> {
        let [rows, columns] = self.shape();
        Ok(match self {
            Self::Sparse(matrix) => matrix,
            other => SparseMatrix::new(rows, columns, entries(&other.into_decimals()))?,
        })
    }

    pub(crate) fn into_distances(self) -> Result<Distances> {
        Ok(match self {
            Self::Sparse(edges) => Distances::graph(edges)?,
            Self::Computed(distances) => distances,
            table => Distances::table(table.into_decimals())?,
        })
    }

    /// The same entries at the top left of a larger shape.
    pub(crate) fn padded(self, shape: [usize; 2]) -> Result<Self> {
        let places = Places { indices: self.shape().map(|count| (0..count).collect()), is_turned: false };
        self.placed(&places, shape)
    }

    /// The same entries in their places within a shape, and zeros elsewhere.
    pub(crate) fn placed(self, places: &Places, shape @ [rows, columns]: [usize; 2]) -> Result<Self> {
        let fits_table = rows.max(columns) <= MAX_SIZE;
        Ok(match self {
            _ if self.shape() == shape && places.move_nothing() => self,
            Self::Integers(table) if fits_table => Self::Integers(places.fill(&table, shape)),
            Self::Decimals(table) if fits_table => Self::Decimals(places.fill(&table, shape)),
            other => {
                let matrix = other.into_sparse()?;
                let moved = matrix.entries().map(|(i, j, value)| (places.of(i, j), value));
                Self::Sparse(SparseMatrix::new(rows, columns, moved.map(|([i, j], value)| (i, j, value)))?)
            }
        })
    }
}

/// Where the rows and the columns of a table belong in its problem.
#[derive(Default)]
pub struct Places {
    /// The index of each row, and of each column.
    pub indices: [Vec<usize>; 2],
    /// Whether the rows become columns, and the columns rows.
    pub is_turned: bool,
}

impl Places {
    /// For a square table, whose rows and columns are the same things.
    pub(crate) fn of_square(indices: Vec<usize>) -> Self {
        Self { indices: [indices.clone(), indices], is_turned: false }
    }

    fn move_nothing(&self) -> bool {
        !self.is_turned && self.indices.iter().all(|axis| axis.iter().copied().eq(0..axis.len()))
    }

    fn of(&self, row: usize, column: usize) -> [usize; 2] {
        let [row, column] = [self.indices[0][row], self.indices[1][column]];
        if self.is_turned { [column, row] } else { [row, column] }
    }

    /// A table of this shape, with the cells of another in their places.
    pub(crate) fn fill<T: Copy + Default>(
        &self,
        table: &Matrix<T>,
        [rows, columns]: [usize; 2],
    ) -> Matrix<T> {
        let mut values = vec![T::default(); rows * columns];
        for (cell, &value) in table.values().iter().enumerate() {
            let [row, column] = self.of(cell / table.columns(), cell % table.columns());
            values[row * columns + column] = value;
        }
        Matrix::new(rows, columns, values).expect("there is a value for each cell")
    }
}

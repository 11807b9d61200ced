use crate::{
    Error,
    model::{
        number::{places_of_sum, rounded_to},
        range::is_in_range,
    },
};

/// The largest number of locations in a [`SparseProblem`](crate::SparseProblem): 2²², about four million.
pub const MAX_SPARSE_SIZE: usize = 1 << 22;

/// A matrix that stores only the entries other than zero.
#[derive(Clone, Debug, PartialEq)]
pub struct SparseMatrix {
    columns: usize,
    /// Where each row's entries start, and where the last row's end.
    starts: Vec<usize>,
    /// A column and a value; in rising order within a row.
    entries: Vec<(u32, f64)>,
}

impl SparseMatrix {
    /// Takes a row, a column and a value for each entry, in any order. Repeats add up.
    ///
    /// A value must be 0, or from 10⁻¹⁴⁰ to 10¹⁴⁰ in magnitude.
    pub fn new(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, f64), IntoIter: Clone>,
    ) -> Result<Self, Error> {
        if let Some(size) = [rows, columns].into_iter().find(|size| !(1..=MAX_SPARSE_SIZE).contains(size)) {
            return Err(Error::Shape(format!("the size is {size}, but must be from 1 to {MAX_SPARSE_SIZE}")));
        }
        let (given, mut starts) = (entries.into_iter().filter(|entry| entry.2 != 0.0), vec![0; rows + 1]);
        for (row, column, value) in given.clone() {
            let place = || format!("row {}, column {}", row.saturating_add(1), column.saturating_add(1));
            if row >= rows || column >= columns {
                return Err(Error::Shape(format!("{} is beyond the {rows} × {columns} matrix", place())));
            } else if !is_in_range(value) {
                let rule = "a number must be 0, or from 1e-140 to 1e140 in magnitude";
                return Err(Error::Range(format!("{} has {value:e}; {rule}", place())));
            }
            starts[row + 1] += 1;
        }
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);
        let (mut entries, mut next) = (vec![(0, 0.0); starts[rows]], starts.clone());
        for (row, column, value) in given {
            entries[next[row]] = (column as u32, value);
            next[row] += 1;
        }
        Ok(Self { columns, starts, entries }.with_repeats_added())
    }

    fn with_repeats_added(mut self) -> Self {
        let mut kept = 0;
        for row in 0..self.rows() {
            let (mut index, end) = (std::mem::replace(&mut self.starts[row], kept), self.starts[row + 1]);
            self.entries[index..end].sort_by_key(|entry| entry.0);
            while index < end {
                let column = self.entries[index].0;
                let repeats = self.entries[index..end].iter().take_while(|entry| entry.0 == column);
                let (count, sum) = repeats.fold((0, 0.0), |(count, sum), entry| (count + 1, sum + entry.1));
                self.entries[kept] = (column, sum);
                (index, kept) = (index + count, kept + usize::from(sum != 0.0));
            }
        }
        self.starts.last_mut().into_iter().for_each(|end| *end = kept);
        self.entries.truncate(kept);
        self.entries.shrink_to_fit();
        self
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of entries other than zero.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// Each row, column and value other than zero, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
        (0..self.rows())
            .flat_map(|row| self.row(row).iter().map(move |&(column, value)| (row, column as usize, value)))
    }

    /// One value. Like indexing, it panics if the row is out of range.
    pub fn get(&self, row: usize, column: usize) -> f64 {
        let row = self.row(row);
        row.binary_search_by_key(&column, |entry| entry.0 as usize).map_or(0.0, |index| row[index].1)
    }

    /// The sum with a matrix of the same shape. Decimals are added as they are written.
    #[doc(hidden)]
    pub fn plus(&self, other: &Self) -> Result<Self, Error> {
        let [own, others] = [self, other].map(|it| Vec::from_iter(it.entries.iter().map(|entry| entry.1)));
        let places = places_of_sum(&own, &others);
        let sum = Self::new(self.rows(), self.columns, self.entries().chain(other.entries()))?;
        Ok(sum.mapped(|value| rounded_to(places, value)))
    }

    pub(crate) fn row(&self, row: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    pub(crate) fn mapped(&self, map: impl Fn(f64) -> f64) -> Self {
        let entries = self.entries.iter().map(|&(column, value)| (column, map(value))).collect();
        Self { columns: self.columns, starts: self.starts.clone(), entries }
    }

    /// The least and the greatest of these values and zero.
    pub(crate) fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
        values.fold([0.0; 2], |[least, most], value| [value.min(least), value.max(most)])
    }
}

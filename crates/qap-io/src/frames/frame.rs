//! What the caller says of a table.

use qap_core::{MAX_SIZE, Matrix};

use crate::file::{Cell, Format, Grid};
use crate::numbers::{Numbers, Places};
use crate::roles::{coordinates, square};
use crate::words::{FACILITY, LOCATION, mentions};

/// A table in memory. In each pair the rows come first, then the columns.
pub struct Frame {
    /// What messages call it.
    pub name: String,
    /// Zero where there is a gap.
    pub numbers: Numbers,
    /// Whether the caller holds its numbers as integers.
    pub has_integers: bool,
    /// Which cells have a number, unless all do.
    pub is_given: Option<Matrix<bool>>,
    /// The labels of each axis. A plain array has none.
    pub labels: [Option<Vec<String>>; 2],
    /// Whether the labels are the 0, 1, … that an axis gets when nobody labels it.
    pub is_default: [bool; 2],
    /// What each axis is called, such as "from" and "to". A pivot table has both.
    pub titles: [Option<String>; 2],
    /// Whether it is known to be made from a list of pairs, as a graph is.
    pub is_list: bool,
}

impl Frame {
    /// What a heading may say that its column holds: any of `from`, `to`, `facility`, `location`,
    /// `coordinate`, `longitude` and `name`.
    pub fn meanings(heading: &str) -> Vec<&'static str> {
        let [from, to] = square::HEADINGS;
        let labels = [("from", from), ("to", to), ("facility", FACILITY), ("location", LOCATION)];
        let plan = coordinates::AXES.map(|words| ("coordinate", words));
        let all = labels
            .into_iter()
            .chain(plan)
            .chain([("longitude", coordinates::DEGREES[0]), ("name", coordinates::NAMES)]);
        all.filter(|(_, words)| mentions(heading, words)).map(|(meaning, _)| meaning).collect()
    }

    /// An empty grid, for the messages about its labels.
    pub(super) fn grid(&self) -> Grid {
        Grid::new(format!("`{}`", self.name), Format::Matrix)
    }

    /// Whether it is square, with only zeros and gaps on its diagonal.
    pub(super) fn has_empty_diagonal(&self) -> bool {
        let [rows, columns] = self.numbers.shape();
        rows == columns && (0..rows).all(|i| self.numbers.at(i, i) == 0.0)
    }

    pub(super) fn is_symmetric(&self) -> bool {
        let [rows, columns] = self.numbers.shape();
        rows == columns && self.numbers.entries().all(|(i, j, value)| self.numbers.at(j, i) == value)
    }

    /// Which cells of a full table of this shape it gives a number, unless it gives all or is no full table.
    pub(super) fn cells_given(&self, places: &Places, shape: [usize; 2]) -> Option<Matrix<bool>> {
        let [rows, columns] = self.numbers.shape();
        if !self.numbers.is_table() || shape[0].max(shape[1]) > MAX_SIZE {
            return None;
        }
        let all =
            || (rows * columns < shape[0] * shape[1]).then(|| Matrix::from_fn(rows, columns, |_, _| true));
        Some(places.fill(&self.is_given.clone().or_else(all)?, shape))
    }

    /// The labels of an axis, if someone chose them.
    pub(super) fn chosen(&self, axis: usize) -> Option<&[String]> {
        self.labels[axis].as_deref().filter(|_| !self.is_default[axis])
    }
}

/// The labels of an axis, placed as they are when the table is printed.
pub fn cells<'a>(grid: &'a Grid, axis: usize, names: &'a [String]) -> Vec<Cell<'a>> {
    let place = |index| if axis == 0 { grid.line(index).empty(0) } else { grid.line(0).empty(index) };
    (1..).zip(names).map(|(index, name)| place(index).with_text(name)).collect()
}

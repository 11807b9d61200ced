//! A table of plain text, in no particular format.

pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
}

pub struct Column {
    pub heading: &'static str,
    pub is_numeric: bool,
    pub cells: Vec<String>,
}

impl Table {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), columns: Vec::new(), notes: Vec::new() }
    }

    /// Adds a column of text.
    pub fn text(&mut self, heading: &'static str, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string()).collect();
        self.columns.push(Column { heading, is_numeric: false, cells });
    }

    /// Adds a column of numbers, unless there are none. An absent number leaves its cell empty.
    pub fn numbers(&mut self, heading: &'static str, cells: impl IntoIterator<Item = Option<impl ToString>>) {
        let cells: Vec<_> =
            cells.into_iter().map(|cell| cell.map(|n| n.to_string()).unwrap_or_default()).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            self.columns.push(Column { heading, is_numeric: true, cells });
        }
    }

    /// Adds a column of failed runs, unless none failed.
    pub fn failed(&mut self, counts: impl IntoIterator<Item = usize>) {
        let counts: Vec<_> = counts.into_iter().collect();
        if counts.iter().any(|&count| count > 0) {
            self.numbers("Failed", counts.into_iter().map(Some));
        }
    }

    /// The cells row by row. A short column is empty at its foot.
    pub fn rows(&self) -> impl Iterator<Item = Vec<&str>> {
        let height = self.columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
        (0..height)
            .map(|row| self.columns.iter().map(|c| c.cells.get(row).map_or("", String::as_str)).collect())
    }
}

pub fn decimals(value: Option<f64>, places: usize) -> Option<String> {
    value.map(|value| format!("{value:.places$}"))
}

/// Three significant digits, down to the microseconds that are recorded.
pub fn seconds(value: Option<f64>) -> Option<String> {
    decimals(value, (2.0 - value?.log10().floor()).clamp(0.0, 6.0) as usize)
}

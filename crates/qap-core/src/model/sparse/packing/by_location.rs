//! A number for each location, of which few differ from the rest.

#[derive(Clone, Default, PartialEq)]
pub(super) struct ByLocation {
    /// In the order of the locations.
    pub listed: Vec<(u32, f64)>,
    pub elsewhere: f64,
}

impl ByLocation {
    /// Zero at one location, and `elsewhere` at all others.
    pub fn away_from(home: usize, elsewhere: f64) -> Self {
        Self { listed: vec![(home as u32, 0.0)], elsewhere }
    }

    #[inline]
    pub fn at(&self, location: u32) -> f64 {
        let found = self.listed.binary_search_by_key(&location, |entry| entry.0);
        found.map_or(self.elsewhere, |index| self.listed[index].1)
    }

    pub fn add(&mut self, other: &Self) {
        let mut locations = Vec::from_iter(self.listed.iter().chain(&other.listed).map(|entry| entry.0));
        locations.sort_unstable();
        locations.dedup();
        self.listed = locations.into_iter().map(|at| (at, self.at(at) + other.at(at))).collect();
        self.elsewhere += other.elsewhere;
    }
}

//! What is left of a problem once some facilities are placed, and some placements ruled out.

use super::instance::Instance;

/// Its tables have a row for each free facility and a column for each free location. A *cell* is an index into them.
#[derive(Clone)]
pub(super) struct Subproblem<'a> {
    pub instance: &'a Instance<'a>,
    /// Each placed facility with its location.
    pub placed: Vec<(usize, usize)>,
    /// Those that are still free.
    pub facilities: Vec<usize>,
    pub locations: Vec<usize>,
    /// The cost among the placed facilities.
    pub cost: i64,
    /// What each placement would add, apart from its flows with the other free facilities.
    pub linear: Vec<i64>,
    pub allowed: Vec<bool>,
}

impl<'a> Subproblem<'a> {
    pub fn root(instance: &'a Instance) -> Self {
        let (rows, width) = (instance.facilities, instance.locations());
        Self {
            instance,
            placed: Vec::new(),
            facilities: (0..rows).collect(),
            locations: (0..width).collect(),
            cost: 0,
            linear: (0..rows).flat_map(|i| (0..width).map(move |l| instance.cost_alone(i, l))).collect(),
            allowed: instance.allowed.clone(),
        }
        .within_cap()
    }

    pub fn rows(&self) -> usize {
        self.facilities.len()
    }

    pub fn width(&self) -> usize {
        self.locations.len()
    }

    /// The facility and the location of a cell.
    pub fn placement(&self, cell: usize) -> (usize, usize) {
        (self.facilities[cell / self.width()], self.locations[cell % self.width()])
    }

    pub fn cell_of(&self, (facility, location): (usize, usize)) -> Option<usize> {
        Some(
            self.facilities.binary_search(&facility).ok()? * self.width()
                + self.locations.binary_search(&location).ok()?,
        )
    }

    pub fn allowed_cells(&self) -> impl Iterator<Item = usize> {
        (0..self.allowed.len()).filter(|&cell| self.allowed[cell])
    }

    /// The sets of cells of which every assignment takes exactly one: the rows and, unless some locations stay
    /// empty, the columns.
    pub fn lines(&self) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
        let (rows, width) = (self.rows(), self.width());
        let columns = (0..if rows == width { width } else { 0 }).map(move |column| (column, width, rows));
        let lines = (0..rows).map(move |row| (row * width, 1, width)).chain(columns);
        lines.map(move |(first, stride, count)| {
            (0..count).map(move |index| first + index * stride).filter(|&cell| self.allowed[cell])
        })
    }

    /// Makes the placement of a cell.
    pub fn child(&self, cell: usize) -> Self {
        let (row, column, placement) = (cell / self.width(), cell % self.width(), self.placement(cell));
        let size = (self.rows() - 1) * (self.width() - 1);
        let (mut linear, mut allowed) = (Vec::with_capacity(size), Vec::with_capacity(size));
        let without = |list: &[usize], index: usize| [&list[..index], &list[index + 1..]].concat();
        for (other, &facility) in self.facilities.iter().enumerate().filter(|&(other, _)| other != row) {
            for part in [0..column, column + 1..self.width()] {
                let cells = other * self.width() + part.start..other * self.width() + part.end;
                let costs = self.linear[cells.clone()].iter().zip(&self.locations[part]);
                linear.extend(costs.map(|(cost, &location)| {
                    cost + self.instance.cost_of_pair((facility, location), placement)
                }));
                allowed.extend_from_slice(&self.allowed[cells]);
            }
        }
        Self {
            instance: self.instance,
            placed: [&self.placed[..], &[placement]].concat(),
            facilities: without(&self.facilities, row),
            locations: without(&self.locations, column),
            cost: self.cost + self.linear[cell],
            linear,
            allowed,
        }
        .spaced_from(placement)
        .within_cap()
    }

    /// Rules out the placements that would break a rule with the one just made.
    fn spaced_from(mut self, (facility, location): (usize, usize)) -> Self {
        for rule in &self.instance.rules.pairs {
            let row =
                rule.partner_of(facility).and_then(|partner| self.facilities.binary_search(&partner).ok());
            let cells = row.map_or(&mut [][..], |row| &mut self.allowed[row * self.locations.len()..]);
            cells
                .iter_mut()
                .zip(&self.locations)
                .for_each(|(is_allowed, &at)| *is_allowed &= rule.holds(location, at));
        }
        self
    }

    /// Once the moves that are made or cannot be avoided use up the cap, all other facilities must stay.
    fn within_cap(mut self) -> Self {
        let Some(cap) = &self.instance.rules.cap else { return self };
        let home_cell = |&facility: &usize| {
            self.cell_of((facility, cap.homes[facility]?)).filter(|&cell| self.allowed[cell])
        };
        let (homes, width) = (Vec::from_iter(self.facilities.iter().filter_map(home_cell)), self.width());
        let made =
            self.placed.iter().filter(|&&(facility, location)| cap.homes[facility] != Some(location)).count();
        match cap.most - (made + self.rows() - homes.len()) as isize {
            ..0 => self.allowed.fill(false),
            0 => homes.into_iter().for_each(|home| {
                self.allowed[home / width * width..][..width].fill(false);
                self.allowed[home] = true;
            }),
            _ => {}
        }
        self
    }

    /// Once all facilities are placed: their locations, and then the empty ones.
    pub fn assignment(&self) -> Vec<usize> {
        let mut assignment = vec![0; self.placed.len()];
        self.placed.iter().for_each(|&(facility, location)| assignment[facility] = location);
        [assignment, self.locations.clone()].concat()
    }
}

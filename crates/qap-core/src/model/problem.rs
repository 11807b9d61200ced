use crate::{Error, Matrix};

/// The largest number of locations.
pub const MAX_SIZE: usize = 5_000;

/// No entry and no possible cost may exceed this in magnitude (2⁵⁷, about 1.4·10¹⁷).
///
/// The rest of an `i64` is headroom for the differences and penalties of a search.
pub const MAX_COST: i64 = 1 << 57;

/// Place each facility `i` at a location `π(i)` of its own, so as to minimise
/// `Σᵢ Σⱼ flow[i][j] · distance[π(i)][π(j)] + Σᵢ linear[i][π(i)]`.
///
/// The matrices may be asymmetric and have diagonals and negative entries. An *assignment* is the
/// list `[π(0), π(1), …]`, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    flow: Matrix,
    distance: Matrix,
    linear: Option<Matrix>,
}

impl Problem {
    /// Takes two square matrices of one size, within [`MAX_SIZE`] and [`MAX_COST`].
    pub fn new(flow: Matrix, distance: Matrix) -> Result<Self, Error> {
        let n = flow.rows();
        if !(1..=MAX_SIZE).contains(&n) {
            return Err(Error::Shape(format!("the size is {n}, but must be from 1 to {MAX_SIZE}")));
        }
        check_shape("flow", &flow, n)?;
        check_shape("distance", &distance, n)?;
        Self { flow, distance, linear: None }.within_range()
    }

    /// Sets the cost of each facility (row) at each location (column).
    pub fn with_linear(self, linear: Matrix) -> Result<Self, Error> {
        check_shape("linear", &linear, self.size())?;
        Self { linear: Some(linear), ..self }.within_range()
    }

    /// The number of facilities.
    pub fn size(&self) -> usize {
        self.flow.rows()
    }

    /// The flow from each facility to each facility.
    pub fn flow(&self) -> &Matrix {
        &self.flow
    }

    /// The distance from each location to each location.
    pub fn distance(&self) -> &Matrix {
        &self.distance
    }

    /// The cost of each facility at each location, if there is one.
    pub fn linear(&self) -> Option<&Matrix> {
        self.linear.as_ref()
    }

    /// The cost of an assignment, by the plain formula.
    pub fn cost(&self, assignment: &[usize]) -> Result<i64, Error> {
        self.check(assignment)?;
        Ok(self.cost_of_valid(assignment))
    }

    /// How the cost changes when facilities `r` and `s` exchange their locations, in O(n).
    pub fn swap_delta(&self, assignment: &[usize], r: usize, s: usize) -> Result<i64, Error> {
        self.check(assignment)?;
        if r.max(s) >= self.size() {
            return Err(Error::Assignment(format!("there are only {} facilities to swap", self.size())));
        }
        let (f, d) = (&self.flow, &self.distance);
        let (a, b) = (assignment[r], assignment[s]);
        let mut delta = (f[(r, r)] - f[(s, s)]) * (d[(b, b)] - d[(a, a)])
            + (f[(r, s)] - f[(s, r)]) * (d[(b, a)] - d[(a, b)])
            + (self.linear_at(r, b) - self.linear_at(r, a))
            + (self.linear_at(s, a) - self.linear_at(s, b));
        for (k, &l) in assignment.iter().enumerate().filter(|&(k, _)| k != r && k != s) {
            delta += (f[(r, k)] - f[(s, k)]) * (d[(b, l)] - d[(a, l)])
                + (f[(k, r)] - f[(k, s)]) * (d[(l, b)] - d[(l, a)]);
        }
        Ok(delta)
    }

    pub(crate) fn cost_of_valid(&self, assignment: &[usize]) -> i64 {
        let cost_from = |(i, &location): (usize, &usize)| {
            let distances = self.distance.row(location);
            let flows = self.flow.row(i).iter().zip(assignment);
            self.linear_at(i, location) + flows.map(|(flow, &l)| flow * distances[l]).sum::<i64>()
        };
        assignment.iter().enumerate().map(cost_from).sum()
    }

    pub(crate) fn linear_at(&self, facility: usize, location: usize) -> i64 {
        self.linear.as_ref().map_or(0, |linear| linear[(facility, location)])
    }

    /// The same problem with facilities and locations `exchanged` or not, then the facilities in `order`.
    pub(crate) fn rearranged(&self, exchanged: bool, order: &[usize]) -> Self {
        let n = self.size();
        let (flow, distance) =
            if exchanged { (&self.distance, &self.flow) } else { (&self.flow, &self.distance) };
        let linear = |linear: &Matrix| {
            Matrix::from_fn(n, n, |i, l| linear[if exchanged { (l, order[i]) } else { (order[i], l) }])
        };
        Self {
            flow: Matrix::from_fn(n, n, |i, j| flow[(order[i], order[j])]),
            distance: distance.clone(),
            linear: self.linear.as_ref().map(linear),
        }
    }

    fn check(&self, assignment: &[usize]) -> Result<(), Error> {
        let refuse = |cause| Err(Error::Assignment(cause));
        let n = self.size();
        if assignment.len() != n {
            return refuse(format!("{} facilities are placed, but there are {n}", assignment.len()));
        }
        let mut tenants = vec![None; n];
        for (facility, &location) in (1..).zip(assignment) {
            let Some(tenant) = tenants.get_mut(location) else {
                return refuse(format!("facility {facility} is placed beyond the {n} locations"));
            };
            if let Some(other) = tenant.replace(facility) {
                return refuse(format!("facilities {other} and {facility} share location {}", location + 1));
            }
        }
        Ok(())
    }

    fn within_range(self) -> Result<Self, Error> {
        let largest = |values: &[i64]| u128::from(values.iter().map(|v| v.unsigned_abs()).max().unwrap_or(0));
        let total = |values: &[i64]| values.iter().map(|v| u128::from(v.unsigned_abs())).sum::<u128>();
        let (flow, distance) = (self.flow.values(), self.distance.values());
        let (largest_flow, largest_distance) = (largest(flow), largest(distance));
        let quadratic =
            total(flow).saturating_mul(largest_distance).min(total(distance).saturating_mul(largest_flow));
        let linear: u128 = self.linear.iter().flat_map(|m| (0..m.rows()).map(|i| largest(m.row(i)))).sum();
        let reach = quadratic.saturating_add(linear).max(largest_flow).max(largest_distance);
        if reach > MAX_COST as u128 {
            return Err(Error::Range(format!(
                "the numbers are too large: an entry or a cost could reach {:.1e}, and the limit is {:.1e}",
                reach as f64, MAX_COST as f64
            )));
        }
        Ok(self)
    }
}

fn check_shape(name: &str, matrix: &Matrix, n: usize) -> Result<(), Error> {
    match (matrix.rows(), matrix.columns()) {
        shape if shape == (n, n) => Ok(()),
        (rows, columns) => {
            Err(Error::Shape(format!("the {name} matrix is {rows} × {columns}, but must be {n} × {n}")))
        }
    }
}

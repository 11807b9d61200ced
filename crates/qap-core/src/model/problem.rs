use std::{
    any::Any,
    cmp::Ordering,
    hash::{Hash, Hasher},
    ops::Add,
};

use super::{
    Interrupted, Matrix, Number, Rule, Rules, assignment, either_form::methods_of_either_form, range,
};
use crate::Error;

/// The largest number of locations.
pub const MAX_SIZE: usize = 5_000;

/// Place each facility `i` at a location `π(i)` of its own, so as to minimise
/// `Σᵢ Σⱼ flow[i][j] · distance[π(i)][π(j)] + Σᵢ linear[i][π(i)]`.
///
/// There may be more locations than facilities. The matrices may be asymmetric and have diagonals
/// and negative entries. An *assignment* is the list `[π(0), π(1), …]`, counted from 0.
///
/// With `i64`, entries and costs must stay within [`MAX_COST`](crate::MAX_COST). With `f64`, an
/// entry must be 0 or from 10⁻¹⁴⁰ to 10¹⁴⁰ in magnitude.
#[derive(Clone, Debug)]
pub struct Problem<N = i64> {
    flow: Matrix<N>,
    distance: Matrix<N>,
    /// The cost of moves is part of these.
    linear: Option<Matrix<N>>,
    pub(crate) rules: Rules,
    maximizes: bool,
}

impl<N: Number> Problem<N> {
    /// Takes two square matrices: the flows between facilities, and the distances between at least
    /// as many locations, up to [`MAX_SIZE`].
    pub fn new(flow: Matrix<N>, distance: Matrix<N>) -> Result<Self, Error> {
        let (facilities, locations) = (flow.rows(), distance.rows());
        if let Some(size) = [facilities, locations].into_iter().find(|size| !(1..=MAX_SIZE).contains(size)) {
            return Err(Error::Shape(format!("the size is {size}, but must be from 1 to {MAX_SIZE}")));
        }
        check_shape("flow", &flow, facilities, facilities)?;
        check_shape("distance", &distance, locations, locations)?;
        if facilities > locations {
            return Err(Error::Shape(format!("{facilities} facilities do not fit in {locations} locations")));
        }
        N::check_range(&flow, &distance, None)?;
        Ok(Self { flow, distance, linear: None, rules: Rules::default(), maximizes: false })
    }

    /// Sets the cost of each facility (row) at each location (column).
    pub fn with_linear(self, linear: Matrix<N>) -> Result<Self, Error> {
        check_shape("linear", &linear, self.facilities(), self.locations())?;
        N::check_range(&self.flow, &self.distance, Some(&linear))?;
        Ok(Self { linear: Some(linear), ..self })
    }

    /// Adds `cost` to the linear costs of each facility, at every location but the one that `today` gives it.
    #[doc(hidden)]
    pub fn with_move_cost(mut self, today: &[usize], cost: N) -> Result<Self, Error>
    where
        N: Add<Output = N>,
    {
        self.check(today)?;
        self.rules.moves = Some((today.to_vec(), cost.to_f64()));
        let linear = Matrix::from_fn(self.facilities(), self.locations(), |facility, location| {
            let rent = self.linear_at(facility, location);
            if location == today[facility] { rent } else { rent + cost }
        });
        self.with_linear(linear)
    }

    methods_of_either_form!(N);

    /// The number of locations.
    pub fn locations(&self) -> usize {
        self.distance.rows()
    }

    /// The flow from each facility to each facility.
    pub fn flow(&self) -> &Matrix<N> {
        &self.flow
    }

    /// The distance from each location to each location.
    pub fn distance(&self) -> &Matrix<N> {
        &self.distance
    }

    /// The cost of each facility at each location, if there is one.
    pub fn linear(&self) -> Option<&Matrix<N>> {
        self.linear.as_ref()
    }

    /// Each facility's part of the cost: its linear cost, and half of every flow that it sends or receives.
    pub fn cost_shares(&self, assignment: &[usize]) -> Result<Vec<f64>, Error> {
        self.check(assignment)?;
        let mut shares = Vec::from_iter((0..).zip(assignment).map(|(i, &l)| self.linear_at(i, l).to_f64()));
        for (i, &from) in assignment.iter().enumerate() {
            for (j, &to) in assignment.iter().enumerate() {
                let half = self.flow[(i, j)].to_f64() * self.distance[(from, to)].to_f64() / 2.0;
                shares[i] += half;
                shares[j] += half;
            }
        }
        Ok(shares)
    }

    pub(crate) fn cost_of_valid(&self, assignment: &[usize]) -> N {
        let mut sum = N::Sum::default();
        for (i, &location) in assignment.iter().enumerate() {
            let distances = self.distance.row(location);
            N::add_product(&mut sum, self.linear_at(i, location), N::ONE);
            for (&flow, &l) in self.flow.row(i).iter().zip(assignment) {
                N::add_product(&mut sum, flow, distances[l]);
            }
        }
        N::total(sum)
    }

    /// Whether `new` is strictly better than `old`, with no rounding, in O(n) for each facility that moved.
    pub(crate) fn improves(&self, old: &[usize], new: &[usize]) -> bool {
        self.is_better(self.cost_change(old, new), N::default())
    }

    pub(crate) fn cost_change(&self, old: &[usize], new: &[usize]) -> N {
        let mut change = N::Sum::default();
        let moved = Vec::from_iter((0..self.facilities()).filter(|&i| old[i] != new[i]));
        for i in 0..self.facilities() {
            let (flows, before, after) =
                (self.flow.row(i), self.distance.row(old[i]), self.distance.row(new[i]));
            let mut add = |j: usize| {
                N::add_product(&mut change, flows[j], after[new[j]]);
                N::add_product(&mut change, -flows[j], before[old[j]]);
            };
            if old[i] == new[i] {
                moved.iter().for_each(|&j| add(j));
            } else {
                (0..self.facilities()).for_each(add);
                N::add_product(&mut change, self.linear_at(i, new[i]), N::ONE);
                N::add_product(&mut change, self.linear_at(i, old[i]), -N::ONE);
            }
        }
        N::total(change)
    }

    pub(crate) fn is_better(&self, cost: N, other: N) -> bool {
        cost.partial_cmp(&other) == Some(if self.maximizes { Ordering::Greater } else { Ordering::Less })
    }

    pub(crate) fn linear_at(&self, facility: usize, location: usize) -> N {
        self.linear.as_ref().map_or(N::default(), |linear| linear[(facility, location)])
    }

    /// This same problem, if its numbers are integers.
    pub(crate) fn as_integers(&self) -> Option<&Problem> {
        (self as &dyn Any).downcast_ref()
    }

    /// The same with other matrices, which must have the same shapes and no greater magnitudes.
    pub(crate) fn with_matrices(
        &self,
        flow: Matrix<N>,
        distance: Matrix<N>,
        linear: Option<Matrix<N>>,
    ) -> Self {
        Self { flow, distance, linear, rules: self.rules.clone(), maximizes: self.maximizes }
    }

    /// Whether the facility may be at each location.
    pub(crate) fn allowed_row(&self, facility: usize) -> Vec<bool> {
        self.rules.placements.row(facility, self.locations())
    }

    /// The n of a square problem.
    pub(crate) fn size(&self) -> usize {
        self.facilities()
    }

    /// Square, unconstrained and minimised: the form that searches take.
    pub(crate) fn is_plain(&self) -> bool {
        self.facilities() == self.locations() && self.rules.placements.is_empty() && !self.maximizes
    }
}

impl Problem<f64> {
    /// Makes `length` the distance that marks an impassable pair, in place of any earlier one.
    #[doc(hidden)]
    pub fn with_impassable(mut self, length: f64) -> Self {
        if let Some(old) = self.rules.impassable.replace(length) {
            self.distance = self.distance.map(|distance| if distance == old { length } else { distance });
        }
        self
    }
}

impl Problem {
    #[doc(hidden)]
    pub fn to_decimals(&self) -> Problem<f64> {
        let [flow, distance] = [&self.flow, &self.distance].map(|matrix| matrix.map(i64::to_f64));
        let linear = self.linear.as_ref().map(|linear| linear.map(i64::to_f64));
        Problem { flow, distance, linear, rules: self.rules.clone(), maximizes: self.maximizes }
    }

    /// No entry and no cost exceeds this in magnitude.
    pub(crate) fn reach(&self) -> u128 {
        range::reach(&self.flow, &self.distance, self.linear.as_ref())
    }

    /// The cost of an assignment, which is quick if it is near one whose cost is known.
    pub(crate) fn cost_from(&self, (cost, known): (i64, &[usize]), assignment: &[usize]) -> i64 {
        let moved = known.iter().zip(assignment).filter(|(from, to)| from != to).count();
        if 8 * moved > assignment.len() {
            self.cost_of_valid(assignment)
        } else {
            cost + self.cost_change(known, assignment)
        }
    }

    /// How the cost changes when facilities `r` and `s` exchange their locations, in O(n).
    pub fn swap_delta(&self, assignment: &[usize], r: usize, s: usize) -> Result<i64, Error> {
        self.check(assignment)?;
        if r.max(s) >= self.facilities() {
            return Err(Error::Assignment(format!(
                "there are only {} facilities to swap",
                self.facilities()
            )));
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

    /// The same plain problem with facilities and locations `exchanged` or not, then the facilities in `order`.
    pub(crate) fn reordered(
        &self,
        exchanged: bool,
        order: &[usize],
        interrupted: Interrupted,
    ) -> Option<Self> {
        let shape = (self.size(), self.size());
        let (flow, distance) =
            if exchanged { (&self.distance, &self.flow) } else { (&self.flow, &self.distance) };
        let linear = match &self.linear {
            Some(linear) => Some(Matrix::from_fn_unless(interrupted, shape, |i, l| {
                linear[if exchanged { (l, order[i]) } else { (order[i], l) }]
            })?),
            None => None,
        };
        Some(Self {
            flow: Matrix::from_fn_unless(interrupted, shape, |i, j| flow[(order[i], order[j])])?,
            distance: Matrix::from_fn_unless(interrupted, shape, |l, m| distance[(l, m)])?,
            linear,
            rules: Rules::default(),
            maximizes: false,
        })
    }
}

/// Placements count by what they allow, however they were stated.
impl<N: PartialEq> PartialEq for Problem<N> {
    fn eq(&self, other: &Self) -> bool {
        let row = |problem: &Self, facility| problem.rules.placements.row(facility, self.distance.rows());
        (&self.flow, &self.distance, &self.linear, self.maximizes, &self.rules.others)
            == (&other.flow, &other.distance, &other.linear, other.maximizes, &other.rules.others)
            && (0..self.flow.rows()).all(|facility| row(self, facility) == row(other, facility))
    }
}

impl<N: Eq> Eq for Problem<N> {}

impl<N: Hash> Hash for Problem<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.flow, &self.distance, &self.linear, self.maximizes).hash(state);
    }
}

fn check_shape<N: Copy>(name: &str, matrix: &Matrix<N>, rows: usize, columns: usize) -> Result<(), Error> {
    if (matrix.rows(), matrix.columns()) == (rows, columns) {
        return Ok(());
    }
    let found = format!("{} × {}", matrix.rows(), matrix.columns());
    Err(Error::Shape(format!("the {name} matrix is {found}, but must be {rows} × {columns}")))
}

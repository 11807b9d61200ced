use std::{
    any::Any,
    cmp::Ordering,
    hash::{Hash, Hasher},
    ops::Add,
};

use super::{
    Interrupted, Matrix, Number, PairPenalty, Penalties, Rule, Rules, assignment,
    either_form::methods_of_either_form, range,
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
/// The cost may have [further terms](Self::with_term) of flows and distances.
///
/// With `i64`, entries and costs must stay within [`MAX_COST`](crate::MAX_COST). With `f64`, an
/// entry must be 0 or from 10⁻¹⁴⁰ to 10¹⁴⁰ in magnitude.
#[derive(Clone, Debug)]
pub struct Problem<N = i64> {
    /// At least one.
    pub(crate) terms: Vec<Term<N>>,
    /// The cost of moves is part of these.
    linear: Option<Matrix<N>>,
    pub(crate) rules: Rules,
    pub(crate) penalties: Penalties,
    maximizes: bool,
}

/// Flows, and the distances that they travel.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term<N = i64> {
    pub flow: Matrix<N>,
    pub distance: Matrix<N>,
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
        Self::of_terms(vec![Term { flow, distance }], None).checked()
    }

    /// Adds to the cost a term of further flows, which travel distances of their own. To weight it, multiply its flows.
    /// If an earlier term has the same distances, the flows are added to its own, and searches are no slower.
    pub fn with_term(mut self, flow: Matrix<N>, distance: Matrix<N>) -> Result<Self, Error> {
        check_shape("flow", &flow, self.facilities(), self.facilities())?;
        check_shape("distance", &distance, self.locations(), self.locations())?;
        match self.terms.iter_mut().find(|term| term.distance == distance) {
            Some(term) => term.flow = term.flow.plus(&flow),
            None => self.terms.push(Term { flow, distance }),
        }
        self.checked()
    }

    /// Without rules, and minimised. The shapes must fit together.
    pub(crate) fn of_terms(terms: Vec<Term<N>>, linear: Option<Matrix<N>>) -> Self {
        Self { terms, linear, rules: Rules::default(), penalties: Penalties::default(), maximizes: false }
    }

    /// Fails if the numbers are out of range.
    pub(crate) fn checked(self) -> Result<Self, Error> {
        N::check_range(&self.terms().collect::<Vec<_>>(), self.linear()).map(|()| self)
    }

    /// Sets the cost of each facility (row) at each location (column).
    pub fn with_linear(self, linear: Matrix<N>) -> Result<Self, Error> {
        check_shape("linear", &linear, self.facilities(), self.locations())?;
        Self { linear: Some(linear), ..self }.checked()
    }

    /// Adds `cost` to the linear costs of each facility, at every location but the one that `today` gives it.
    /// Call it once, and after [`Self::with_linear`], which would replace those sums.
    #[doc(hidden)]
    pub fn with_move_cost(mut self, today: &[usize], cost: N) -> Result<Self, Error>
    where
        N: Add<Output = N>,
    {
        self.set_today(today, self.rules.max_moves.is_some())?;
        self.rules.move_cost = Some(cost.to_f64());
        let linear = Matrix::from_fn(self.facilities(), self.locations(), |facility, location| {
            let rent = self.linear_at(facility, location);
            if location == today[facility] { rent } else { rent + cost }
        });
        self.with_linear(linear)
    }

    methods_of_either_form!(N);

    /// The number of locations.
    pub fn locations(&self) -> usize {
        self.distance().rows()
    }

    /// The flow from each facility to each facility, in the first term.
    pub fn flow(&self) -> &Matrix<N> {
        &self.terms[0].flow
    }

    /// The distance from each location to each location, in the first term.
    pub fn distance(&self) -> &Matrix<N> {
        &self.terms[0].distance
    }

    /// The flows and the distances of each term. Terms that share their distances are added up.
    #[doc(hidden)]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = [&Matrix<N>; 2]> {
        self.terms.iter().map(|term| [&term.flow, &term.distance])
    }

    /// The cost of each facility at each location, if there is one.
    pub fn linear(&self) -> Option<&Matrix<N>> {
        self.linear.as_ref()
    }

    /// Each facility's part of the cost: its linear cost, and half of every flow that it sends or receives.
    pub fn cost_shares(&self, assignment: &[usize]) -> Result<Vec<f64>, Error> {
        self.check(assignment)?;
        let mut shares = Vec::from_iter((0..).zip(assignment).map(|(i, &l)| self.linear_at(i, l).to_f64()));
        for Term { flow, distance } in &self.terms {
            for (i, &from) in assignment.iter().enumerate() {
                for (j, &to) in assignment.iter().enumerate() {
                    let half = flow[(i, j)].to_f64() * distance[(from, to)].to_f64() / 2.0;
                    shares[i] += half;
                    shares[j] += half;
                }
            }
        }
        Ok(shares)
    }

    pub(crate) fn cost_of_valid(&self, assignment: &[usize]) -> N {
        let mut sum = N::Sum::default();
        for (i, &location) in assignment.iter().enumerate() {
            N::add_product(&mut sum, self.linear_at(i, location), N::ONE);
            for term in &self.terms {
                let distances = term.distance.row(location);
                for (&flow, &l) in term.flow.row(i).iter().zip(assignment) {
                    N::add_product(&mut sum, flow, distances[l]);
                }
            }
        }
        N::add_product(&mut sum, N::unscaled(self.penalties.total(assignment), 1.0), N::ONE);
        N::total(sum)
    }

    /// Whether `new` is strictly better than `old`, with no rounding, in O(n) for each facility that moved.
    pub(crate) fn improves(&self, old: &[usize], new: &[usize]) -> bool {
        self.is_better(self.cost_change(old, new), N::default())
    }

    pub(crate) fn cost_change(&self, old: &[usize], new: &[usize]) -> N {
        let mut change = N::Sum::default();
        let moved = Vec::from_iter((0..self.facilities()).filter(|&i| old[i] != new[i]));
        for Term { flow, distance } in &self.terms {
            for i in 0..self.facilities() {
                let (flows, before, after) = (flow.row(i), distance.row(old[i]), distance.row(new[i]));
                let mut add = |j: usize| {
                    N::add_product(&mut change, flows[j], after[new[j]]);
                    N::add_product(&mut change, -flows[j], before[old[j]]);
                };
                if old[i] == new[i] {
                    moved.iter().for_each(|&j| add(j));
                } else {
                    (0..self.facilities()).for_each(add);
                }
            }
        }
        for &i in &moved {
            N::add_product(&mut change, self.linear_at(i, new[i]), N::ONE);
            N::add_product(&mut change, self.linear_at(i, old[i]), -N::ONE);
        }
        let of_penalties = self.penalties.total(new) - self.penalties.total(old);
        N::add_product(&mut change, N::unscaled(of_penalties, 1.0), N::ONE);
        N::total(change)
    }

    pub(crate) fn is_better(&self, cost: N, other: N) -> bool {
        cost.partial_cmp(&other) == Some(if self.maximizes { Ordering::Greater } else { Ordering::Less })
    }

    pub(crate) fn linear_at(&self, facility: usize, location: usize) -> N {
        self.linear.as_ref().map_or(N::default(), |linear| linear[(facility, location)])
    }

    /// The distance that rules on distances go by.
    fn length(&self, from: usize, to: usize) -> f64 {
        self.distance()[(from, to)].to_f64()
    }

    fn range_of_lengths(&self) -> [f64; 2] {
        let lengths = self.distance().values().iter().map(|length| length.to_f64());
        lengths.fold([f64::MAX, f64::MIN], |[least, most], length| [length.min(least), length.max(most)])
    }

    /// This same problem, if its numbers are integers.
    pub(crate) fn as_integers(&self) -> Option<&Problem> {
        (self as &dyn Any).downcast_ref()
    }

    /// The same with other matrices, which must have the same shapes and no greater magnitudes.
    pub(crate) fn with_matrices<M: Number>(
        &self,
        terms: Vec<Term<M>>,
        linear: Option<Matrix<M>>,
    ) -> Problem<M> {
        Problem { rules: self.rules.clone(), maximizes: self.maximizes, ..Problem::of_terms(terms, linear) }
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
        let Rules { placements, others, .. } = &self.rules;
        let has_rules = !placements.is_empty() || !others.is_empty() || self.rules.cap().is_some();
        self.facilities() == self.locations() && !has_rules && !self.maximizes
    }
}

impl Problem<f64> {
    /// Makes `length` the distance that marks an impassable pair, in place of any earlier one.
    #[doc(hidden)]
    pub fn with_impassable(mut self, length: f64) -> Self {
        if let Some(old) = self.rules.impassable.replace(length) {
            for term in &mut self.terms {
                term.distance = term.distance.map(|distance| if distance == old { length } else { distance });
            }
        }
        self
    }
}

impl Problem {
    #[doc(hidden)]
    pub fn to_decimals(&self) -> Problem<f64> {
        let terms = self.terms().map(|[flow, distance]| Term {
            flow: flow.map(i64::to_f64),
            distance: distance.map(i64::to_f64),
        });
        self.with_matrices(terms.collect(), self.linear().map(|linear| linear.map(i64::to_f64)))
    }

    /// No entry and no cost exceeds this in magnitude.
    pub(crate) fn reach(&self) -> u128 {
        range::reach(&self.terms().collect::<Vec<_>>(), self.linear())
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
        let (a, b) = (assignment[r], assignment[s]);
        let mut delta =
            (self.linear_at(r, b) - self.linear_at(r, a)) + (self.linear_at(s, a) - self.linear_at(s, b));
        for [f, d] in self.terms() {
            delta += (f[(r, r)] - f[(s, s)]) * (d[(b, b)] - d[(a, a)])
                + (f[(r, s)] - f[(s, r)]) * (d[(b, a)] - d[(a, b)]);
            for (k, &l) in assignment.iter().enumerate().filter(|&(k, _)| k != r && k != s) {
                delta += (f[(r, k)] - f[(s, k)]) * (d[(b, l)] - d[(a, l)])
                    + (f[(k, r)] - f[(k, s)]) * (d[(l, b)] - d[(l, a)]);
            }
        }
        Ok(delta)
    }

    /// The same plain problem with facilities and locations `exchanged` or not, then the facilities in `order`.
    /// One with penalties must not be exchanged.
    pub(crate) fn reordered(
        &self,
        exchanged: bool,
        order: &[usize],
        interrupted: Interrupted,
    ) -> Option<Self> {
        let shape = (self.size(), self.size());
        let terms = self.terms().map(|[flow, distance]| {
            let (flow, distance) = if exchanged { (distance, flow) } else { (flow, distance) };
            Some(Term {
                flow: Matrix::from_fn_unless(interrupted, shape, |i, j| flow[(order[i], order[j])])?,
                distance: Matrix::from_fn_unless(interrupted, shape, |l, m| distance[(l, m)])?,
            })
        });
        let linear = match &self.linear {
            Some(linear) => Some(Matrix::from_fn_unless(interrupted, shape, |i, l| {
                linear[if exchanged { (l, order[i]) } else { (order[i], l) }]
            })?),
            None => None,
        };
        let numbers = assignment::inverse(order);
        let penalties = self
            .penalties
            .map_pairs(|_, pair| PairPenalty { facilities: pair.facilities.map(|old| numbers[old]), ..pair });
        Some(Self { penalties, ..Self::of_terms(terms.collect::<Option<_>>()?, linear) })
    }
}

/// Placements count by what they allow, however they were stated.
impl<N: PartialEq> PartialEq for Problem<N> {
    fn eq(&self, other: &Self) -> bool {
        let Term { flow, distance } = &self.terms[0];
        let row = |problem: &Self, facility| problem.rules.placements.row(facility, distance.rows());
        let cap = |problem: &Self| problem.rules.max_moves.map(|most| (most, problem.rules.today.clone()));
        (&self.terms, &self.linear, self.maximizes, &self.rules.others, cap(self))
            == (&other.terms, &other.linear, other.maximizes, &other.rules.others, cap(other))
            && (0..flow.rows()).all(|facility| row(self, facility) == row(other, facility))
    }
}

impl<N: Eq> Eq for Problem<N> {}

impl<N: Hash> Hash for Problem<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.terms, &self.linear, self.maximizes).hash(state);
    }
}

fn check_shape<N: Copy>(name: &str, matrix: &Matrix<N>, rows: usize, columns: usize) -> Result<(), Error> {
    if (matrix.rows(), matrix.columns()) == (rows, columns) {
        return Ok(());
    }
    let found = format!("{} × {}", matrix.rows(), matrix.columns());
    Err(Error::Shape(format!("the {name} matrix is {found}, but must be {rows} × {columns}")))
}

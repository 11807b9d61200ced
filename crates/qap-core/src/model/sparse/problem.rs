use std::sync::Arc;

use super::{Distances, Form, SparseMatrix};
use crate::{
    Error,
    model::{
        Capacities, MAX_SIZE, Rule, Rules, assignment, either_form::methods_of_either_form,
        exact_sum::ExactSum, range::is_in_range,
    },
};

/// The same problem as a [`Problem`](crate::Problem), for up to [`MAX_SPARSE_SIZE`](crate::MAX_SPARSE_SIZE)
/// locations. Its memory follows the number of flows, and clones share them. It is also the form of a problem whose
/// locations [hold several facilities](Self::with_capacities).
///
/// ```
/// use qap_core::{Solver, SparseMatrix, SparseProblem};
///
/// let n = 10_000;
/// let chain = SparseMatrix::new(n, n, (1..n).map(|i| (i - 1, i, 1.0)))?;
/// let problem = SparseProblem::new(chain, "line:10000".parse()?)?;
/// let outcome = Solver::new("auto".parse()?).prove(true).solve_sparse(&problem)?;
/// assert_eq!((outcome.cost, outcome.optimal), (9_999.0, true));
/// # Ok::<(), qap_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseProblem {
    /// At least one.
    pub(crate) terms: Vec<SparseTerm>,
    linear: Option<Arc<SparseMatrix>>,
    pub(crate) trips: Vec<Trips>,
    pub(crate) rules: Rules,
    maximizes: bool,
}

/// Flows, and the distances that they travel.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SparseTerm {
    pub flow: Arc<SparseMatrix>,
    pub distances: Distances,
}

/// A linear cost in two lists: how often each facility is visited, times the length of a trip to its location.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trips {
    pub counts: Arc<[f64]>,
    pub lengths: Arc<[f64]>,
}

impl Trips {
    #[inline]
    pub fn cost(&self, facility: usize, location: usize) -> f64 {
        self.counts[facility] * self.lengths[location]
    }
}

impl SparseProblem {
    /// Takes a square of flows, and the distances between at least as many locations.
    pub fn new(flow: SparseMatrix, distances: Distances) -> Result<Self, Error> {
        let (facilities, locations) = (flow.rows(), distances.locations());
        let problem = Self::of_square(flow, distances, None)?;
        if facilities > locations {
            return Err(Error::Shape(format!("{facilities} facilities do not fit in {locations} locations")));
        }
        Ok(problem)
    }

    /// A problem in which a location takes any facilities whose sizes fit its capacity. Two in one location are
    /// that location's distance from itself apart. There may be up to [`MAX_SIZE`] locations, or more if each holds just one.
    ///
    /// ```
    /// use qap_core::{Capacities, Solver, SparseMatrix, SparseProblem};
    ///
    /// let traffic = SparseMatrix::new(4, 4, [(0, 1, 5.0), (1, 2, 9.0), (2, 3, 5.0)])?;
    /// let servers = Capacities::new(vec![1.0; 4], vec![3.0, 2.0])?;
    /// let problem = SparseProblem::with_capacities(traffic, "line:2".parse()?, servers)?.apart(0, 1)?;
    /// let outcome = Solver::new("auto".parse()?).prove(true).solve_sparse(&problem)?;
    /// assert_eq!((outcome.assignment, outcome.cost, outcome.optimal), (vec![1, 0, 0, 0], 5.0, true));
    /// # Ok::<(), qap_core::Error>(())
    /// ```
    pub fn with_capacities(
        flow: SparseMatrix,
        distances: Distances,
        capacities: Capacities,
    ) -> Result<Self, Error> {
        let (facilities, locations) = (flow.rows(), distances.locations());
        let (sizes, limits) = (capacities.sizes().len(), capacities.limits().len());
        if locations > MAX_SIZE && !capacities.hold_one_at_most() {
            return Err(Error::Shape(format!(
                "capacities are limited to {MAX_SIZE} locations, but there are {locations}"
            )));
        } else if (sizes, limits) != (facilities, locations) {
            return Err(Error::Shape(format!(
                "there are {sizes} sizes and {limits} capacities, but {facilities} facilities and {locations} locations"
            )));
        }
        Self::of_square(flow, distances, Some(capacities.into()))
    }

    fn of_square(
        flow: SparseMatrix,
        distances: Distances,
        capacities: Option<Arc<Capacities>>,
    ) -> Result<Self, Error> {
        let (rows, columns) = (flow.rows(), flow.columns());
        if rows != columns {
            return Err(Error::Shape(format!("the flow matrix is {rows} × {columns}, but must be square")));
        }
        let rules = Rules { capacities, ..Rules::default() };
        let terms = vec![SparseTerm { flow: flow.into(), distances }];
        Ok(Self { terms, linear: None, trips: Vec::new(), rules, maximizes: false })
    }

    /// Adds to the cost a term of further flows, which travel distances of their own. To weight it, multiply its flows.
    /// If an earlier term has the same distances, the flows are added to its own, and searches are no slower.
    pub fn with_term(mut self, flow: SparseMatrix, distances: Distances) -> Result<Self, Error> {
        let (n, m) = (self.facilities(), self.locations());
        let (rows, columns, locations) = (flow.rows(), flow.columns(), distances.locations());
        if (rows, columns, locations) != (n, n, m) {
            return Err(Error::Shape(format!(
                "a term has {rows} × {columns} flows and {locations} locations, but must have {n} × {n} and {m}"
            )));
        }
        match self.terms.iter_mut().find(|term| term.distances == distances) {
            Some(term) => term.flow = term.flow.plus(&flow)?.into(),
            None => self.terms.push(SparseTerm { flow: flow.into(), distances }),
        }
        Ok(self)
    }

    /// The same flows and rules, with other distances in the first term. They must have as many locations.
    #[doc(hidden)]
    #[must_use]
    pub fn with_distances(&self, distances: Distances) -> Self {
        let mut problem = self.clone();
        problem.terms[0].distances = distances;
        problem
    }

    /// Adds to the cost, for each facility, its count times the length of its location. That states trips from a depot
    /// without a linear cost for every facility at every location.
    #[doc(hidden)]
    pub fn with_trips(mut self, counts: &[f64], lengths: &[f64]) -> Result<Self, Error> {
        if (counts.len(), lengths.len()) != (self.facilities(), self.locations()) {
            return Err(Error::Shape(
                "trips need a count for each facility, and a length for each location".into(),
            ));
        }
        let is_bad = |value: &&f64| **value != 0.0 && !(1e-70..=1e70).contains(&value.abs());
        if let Some(value) = counts.iter().chain(lengths).find(is_bad) {
            let rule = "must be 0, or from 1e-70 to 1e70 in magnitude";
            return Err(Error::Range(format!("a count or a length of trips is {value:e}, but {rule}")));
        }
        self.trips.push(Trips { counts: counts.into(), lengths: lengths.into() });
        Ok(self)
    }

    /// Sets the cost of each facility (row) at each location (column).
    pub fn with_linear(self, linear: SparseMatrix) -> Result<Self, Error> {
        let [found, wanted] = [(linear.rows(), linear.columns()), (self.facilities(), self.locations())];
        if found != wanted {
            let [found, wanted] = [found, wanted].map(|(rows, columns)| format!("{rows} × {columns}"));
            return Err(Error::Shape(format!("the linear matrix is {found}, but must be {wanted}")));
        }
        Ok(Self { linear: Some(linear.into()), ..self })
    }

    /// Adds `cost` for each facility that is not where `today` has it. When maximising, make it negative.
    pub fn with_move_cost(mut self, today: &[usize], cost: f64) -> Result<Self, Error> {
        self.set_today(today, self.rules.max_moves.is_some())?;
        if !is_in_range(cost) {
            return Err(Error::Range(format!(
                "the cost of a move is {cost:e}, but must be 0, or from 1e-140 to 1e140 in magnitude"
            )));
        }
        self.rules.move_cost = Some(cost);
        Ok(self)
    }

    /// Makes two facilities share a location. It needs [capacities](Self::with_capacities).
    pub fn together(self, first: usize, second: usize) -> Result<Self, Error> {
        self.with_rule(Rule::Together(first, second))?.if_it_has_capacities()
    }

    /// Keeps two facilities in different locations. It needs [capacities](Self::with_capacities).
    pub fn apart(self, first: usize, second: usize) -> Result<Self, Error> {
        self.with_rule(Rule::Apart(first, second))?.if_it_has_capacities()
    }

    fn if_it_has_capacities(self) -> Result<Self, Error> {
        let refusal = || Error::Setting("together and apart need capacities".into());
        self.capacities().is_some().then_some(self).ok_or_else(refusal)
    }

    /// Makes `length` the distance that marks an impassable pair in a table, in place of any earlier one.
    #[doc(hidden)]
    pub fn with_impassable(mut self, length: f64) -> Result<Self, Error> {
        let old = self.rules.impassable.replace(length);
        for term in &mut self.terms {
            if let (Some(old), Form::Table(table)) = (old, term.distances.form()) {
                term.distances =
                    Distances::table(table.map(|distance| if distance == old { length } else { distance }))?;
            }
        }
        Ok(self)
    }

    methods_of_either_form!(f64);

    /// The number of locations.
    pub fn locations(&self) -> usize {
        self.distances().locations()
    }

    /// The flow from each facility to each facility, in the first term.
    pub fn flow(&self) -> &SparseMatrix {
        &self.terms[0].flow
    }

    /// The distance from each location to each location, in the first term.
    pub fn distances(&self) -> &Distances {
        &self.terms[0].distances
    }

    /// The flows and the distances of each term. Terms that share their distances are added up.
    #[doc(hidden)]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&SparseMatrix, &Distances)> {
        self.terms.iter().map(|term| (&*term.flow, &term.distances))
    }

    /// The cost of each facility at each location, apart from the cost of moving, if there is one.
    pub fn linear(&self) -> Option<&SparseMatrix> {
        self.linear.as_deref()
    }

    /// The sizes and the capacities, if a location may hold several facilities.
    pub fn capacities(&self) -> Option<&Capacities> {
        self.rules.capacities()
    }

    /// Each facility's part of the cost: its linear cost, and half of every flow that it sends or receives.
    pub fn cost_shares(&self, assignment: &[usize]) -> Result<Vec<f64>, Error> {
        self.check(assignment)?;
        let mut shares = Vec::from_iter((0..).zip(assignment).map(|(i, &l)| self.linear_at(i, l)));
        for (flows, distances) in self.terms() {
            for (i, j, flow) in flows.entries() {
                let half = flow * distances.between(assignment[i], assignment[j]) / 2.0;
                shares[i] += half;
                shares[j] += half;
            }
        }
        Ok(shares)
    }

    /// The number that default budgets follow.
    pub(crate) fn size(&self) -> usize {
        self.facilities().max(self.locations())
    }

    /// The number of flows in all terms.
    pub(crate) fn flow_count(&self) -> usize {
        self.terms().map(|(flow, _)| flow.count()).sum()
    }

    /// Any entries of `assignment` beyond the facilities are ignored.
    pub(crate) fn cost_of_valid(&self, assignment: &[usize]) -> f64 {
        let (mut sum, mut flows, placed) =
            (ExactSum::default(), Vec::new(), &assignment[..self.facilities()]);
        placed
            .iter()
            .enumerate()
            .for_each(|(i, &location)| sum.add_product(self.linear_at(i, location), 1.0));
        for (flow, distances) in self.terms() {
            for (i, &location) in placed.iter().enumerate() {
                flows.extend(flow.row(i).iter().map(|&(j, flow)| (flow, location, assignment[j as usize])));
                // Distances are looked up many at a time, so that their cache misses overlap.
                if flows.len() >= 512 || i + 1 == placed.len() {
                    let products = Vec::from_iter(
                        flows.drain(..).map(|(flow, from, to)| (flow, distances.between(from, to))),
                    );
                    products.into_iter().for_each(|(flow, distance)| sum.add_product(flow, distance));
                }
            }
        }
        sum.total()
    }

    /// The linear cost, with the cost of moving and of trips.
    pub(crate) fn linear_at(&self, facility: usize, location: usize) -> f64 {
        let stated = self.linear().map_or(0.0, |linear| linear.get(facility, location));
        let of_trips = self.trips.iter().map(|trips| trips.cost(facility, location));
        of_trips.fold(stated + self.rules.cost_of_move(facility, location), |sum, cost| sum + cost)
    }

    pub(crate) fn has_linear_costs(&self) -> bool {
        self.linear.is_some() || self.rules.move_cost.is_some() || !self.trips.is_empty()
    }

    /// The distance that rules on distances go by.
    fn length(&self, from: usize, to: usize) -> f64 {
        self.distances().between(from, to)
    }

    fn range_of_lengths(&self) -> [f64; 2] {
        self.range_of(self.distances())
    }
}

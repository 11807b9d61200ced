use std::sync::Arc;

use super::{Distances, Form, SparseMatrix};
use crate::{
    Error,
    model::{
        Capacities, MAX_SIZE, Rule, Rules, assignment, either_form::methods_of_either_form,
        exact_sum::ExactSum,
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
    flow: Arc<SparseMatrix>,
    distances: Distances,
    linear: Option<Arc<SparseMatrix>>,
    pub(crate) rules: Rules,
    maximizes: bool,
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
        if locations > MAX_SIZE && !capacities.hold_one_each() {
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
        Ok(Self { flow: flow.into(), distances, linear: None, rules, maximizes: false })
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
        self.check(today)?;
        if cost != 0.0 && !(1e-140..=1e140).contains(&cost.abs()) {
            return Err(Error::Range(format!(
                "the cost of a move is {cost:e}, but must be 0, or from 1e-140 to 1e140 in magnitude"
            )));
        }
        self.rules.moves = Some((today.to_vec(), cost));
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
        if let (Some(old), Form::Table(table)) =
            (self.rules.impassable.replace(length), self.distances.form())
        {
            self.distances =
                Distances::table(table.map(|distance| if distance == old { length } else { distance }))?;
        }
        Ok(self)
    }

    methods_of_either_form!(f64);

    /// The number of locations.
    pub fn locations(&self) -> usize {
        self.distances.locations()
    }

    /// The flow from each facility to each facility.
    pub fn flow(&self) -> &SparseMatrix {
        &self.flow
    }

    /// The distance from each location to each location.
    pub fn distances(&self) -> &Distances {
        &self.distances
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
        for (i, j, flow) in self.flow.entries() {
            let half = flow * self.distances.between(assignment[i], assignment[j]) / 2.0;
            shares[i] += half;
            shares[j] += half;
        }
        Ok(shares)
    }

    /// The number that default budgets follow.
    pub(crate) fn size(&self) -> usize {
        self.facilities().max(self.locations())
    }

    /// The same problem without its capacities, if all that they say is that no two facilities share a location.
    pub(crate) fn one_to_one(&self) -> Option<Self> {
        let is_possible =
            self.facilities() <= self.locations() && self.rules.pairs(Rule::Together).next().is_none();
        let only_parts_others = self.rules.pairs(Rule::Apart).all(|[first, second]| first != second);
        (is_possible && only_parts_others && self.capacities()?.hold_one_each()).then(|| {
            let others =
                self.rules.others.iter().filter(|rule| !matches!(rule, Rule::Apart(..))).cloned().collect();
            Self { rules: Rules { capacities: None, others, ..self.rules.clone() }, ..self.clone() }
        })
    }

    pub(crate) fn with_flows_mapped(&self, map: impl Fn(f64) -> f64) -> Self {
        Self { flow: self.flow.mapped(map).into(), ..self.clone() }
    }

    /// Any entries of `assignment` beyond the facilities are ignored.
    pub(crate) fn cost_of_valid(&self, assignment: &[usize]) -> f64 {
        let (mut sum, mut flows) = (ExactSum::default(), Vec::new());
        for (i, &location) in assignment[..self.facilities()].iter().enumerate() {
            sum.add_product(self.linear_at(i, location), 1.0);
            flows.extend(self.flow.row(i).iter().map(|&(j, flow)| (flow, location, assignment[j as usize])));
            // Distances are looked up many at a time, so that their cache misses overlap.
            if flows.len() >= 512 || i + 1 == self.facilities() {
                let terms = Vec::from_iter(
                    flows.drain(..).map(|(flow, from, to)| (flow, self.distances.between(from, to))),
                );
                terms.into_iter().for_each(|(flow, distance)| sum.add_product(flow, distance));
            }
        }
        sum.total()
    }

    /// The linear cost, with the cost of moving.
    pub(crate) fn linear_at(&self, facility: usize, location: usize) -> f64 {
        self.linear().map_or(0.0, |linear| linear.get(facility, location))
            + self.rules.cost_of_move(facility, location)
    }

    /// A cost that no assignment beats: each flow at the best of all distances.
    pub(crate) fn bound(&self) -> f64 {
        let best = |factor: f64, [least, most]: [f64; 2]| {
            if (factor > 0.0) == self.maximizes { most } else { least }
        };
        let own_distances = SparseMatrix::range((0..self.locations()).map(|l| self.distances.between(l, l)));
        let (mut range, mut of_flows, mut of_edges) =
            (self.distances.range(), ExactSum::default(), ExactSum::default());
        if self.capacities().is_some() {
            range = [range[0].min(own_distances[0]), range[1].max(own_distances[1])];
        }
        for (i, j, flow) in self.flow.entries() {
            of_flows.add_product(flow, best(flow, if i == j { own_distances } else { range }));
        }
        for facility in 0..self.facilities() {
            let row =
                self.linear().map_or(&[][..], |linear| linear.row(facility)).iter().map(|entry| entry.1);
            let moving = self.rules.move_cost().into_iter();
            let least = best(1.0, SparseMatrix::range(row)) + best(1.0, SparseMatrix::range(moving));
            [&mut of_flows, &mut of_edges].into_iter().for_each(|sum| sum.add_product(least, 1.0));
        }
        // In matching graphs, the one with fewer edges gives the tighter bound.
        let (Form::Graph(edges), None) = (self.distances.form(), self.capacities()) else {
            return of_flows.total();
        };
        let flows = SparseMatrix::range(self.flow.entries().map(|entry| entry.2));
        edges.entries().for_each(|(_, _, weight)| of_edges.add_product(weight, best(weight, flows)));
        if self.maximizes {
            of_flows.total().min(of_edges.total())
        } else {
            of_flows.total().max(of_edges.total())
        }
    }
}

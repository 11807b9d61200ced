//! Holds a problem's numbers in the form that suits them: full matrices or sparse ones, integers or decimals.

use anyhow::{Result, ensure};
use qap_core::{Capacities, Error, MAX_SIZE, Matrix, Number, Problem, SparseProblem};

use super::impassable;
use super::objective::{Objective, Term, Trips};
use crate::any_problem::AnyProblem;
use crate::message::named;
use crate::numbers::Numbers;
use crate::words::count;

/// Up to this many locations, a problem without capacities is always held in full matrices.
const ALWAYS_DENSE: usize = 1_000;
/// A sparse problem is solved in decimals, which hold every integer up to twice this. The other half is for moves.
pub const MAX_SPARSE_COST: f64 = (1_u64 << 52) as f64;

/// The kind of number in which full matrices are held.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Decimals,
    /// Integers are faster to search, so they are used if all entries are whole and not too large.
    IntegersIfWhole,
    /// All entries are whole, and a problem whose costs could not all be exact is refused.
    Integers,
}

/// The numbers of a problem. The distances are square, and the linear costs fit them and the flows.
pub struct Parts {
    /// The first has the first distances.
    pub terms: Vec<Term>,
    pub distances: Vec<Numbers>,
    pub linear: Option<Numbers>,
    pub capacities: Option<Capacities>,
    pub depot: Option<usize>,
    pub arithmetic: Arithmetic,
    /// Whether to use full matrices wherever they fit, because the algorithm needs them.
    pub prefers_dense: bool,
}

impl Parts {
    /// `move_cost` is not added, but an infinite distance stays worse than any number of moves.
    pub fn into_problem(self, maximize: bool, move_cost: f64) -> Result<(AnyProblem, Objective)> {
        let Self { terms, distances, linear, capacities, depot, arithmetic, prefers_dense } = self;
        let (n, places) = (terms[0].flow.shape()[0], distances[0].shape()[0] - depot.iter().len());
        ensure!(
            n <= places || capacities.is_some(),
            "{} do not fit in {}{}; with {}, a location holds several",
            count(n, "facility", "facilities"),
            count(places, "location", "locations"),
            if depot.is_some() { " beside the depot" } else { "" },
            named("capacity")
        );
        let (mut terms, objective) = Objective::of(terms, distances, depot, linear.is_some())?;
        let other_costs = move_cost * n as f64 + objective.trips().map(Trips::largest_cost).sum::<f64>();
        let stand_in = impassable::replace(&mut terms, linear.as_ref(), other_costs, maximize)?;
        let tables = Tables { terms, linear, capacities, arithmetic, prefers_dense };
        let problem = if objective.trips().next().is_some() {
            tables.with_trips(&objective)?
        } else if tables.stays_sparse() {
            AnyProblem::Sparse(tables.into_sparse()?)
        } else if arithmetic == Arithmetic::Integers {
            AnyProblem::Integer(tables.into_dense(Numbers::into_integers)?)
        } else {
            tables.into_quickest_dense(stand_in.is_none())?
        };
        Ok((
            stand_in.into_iter().try_fold(problem.maximize(maximize), AnyProblem::with_impassable)?,
            objective,
        ))
    }
}

/// The parts once the flows are weighted, and those with the same distances are added up.
#[derive(Clone)]
struct Tables {
    /// The flows and the distances of each.
    terms: Vec<[Numbers; 2]>,
    linear: Option<Numbers>,
    capacities: Option<Capacities>,
    arithmetic: Arithmetic,
    prefers_dense: bool,
}

impl Tables {
    /// Where full matrices fit, they are used unless a sparse problem saves room and loses nothing.
    fn stays_sparse(&self) -> bool {
        let places = self.terms[0][1].shape()[0];
        let is_large_table = |numbers: &Numbers| numbers.is_table() && numbers.shape()[1] > ALWAYS_DENSE;
        self.capacities.is_some()
            || places > MAX_SIZE
            || places > ALWAYS_DENSE
                && !self.prefers_dense
                && !self.all().any(is_large_table)
                && self.fits_decimals()
    }

    /// Whether decimals keep every cost as exact as the problem's own numbers do.
    fn fits_decimals(&self) -> bool {
        self.arithmetic != Arithmetic::Integers || {
            let of_term = |[flow, distance]: &[Numbers; 2]| {
                flow.entries().map(|entry| entry.2.abs()).sum::<f64>().max(1.0) * distance.largest().max(1.0)
            };
            let linear_costs =
                self.linear.as_ref().map_or(0.0, |linear| linear.shape()[0] as f64 * linear.largest());
            self.terms.iter().map(of_term).sum::<f64>() + linear_costs <= MAX_SPARSE_COST
        }
    }

    fn all(&self) -> impl Iterator<Item = &Numbers> {
        self.terms.iter().flatten().chain(&self.linear)
    }

    /// Full matrices hold trips as linear costs.
    fn with_trips(self, objective: &Objective) -> Result<AnyProblem> {
        let (stays_sparse, add) = (self.stays_sparse(), |problem: SparseProblem, it: &Trips| {
            problem.with_trips(&it.counts, &it.lengths)
        });
        let problem = objective.trips().try_fold(self.into_sparse()?, add)?;
        Ok(if stays_sparse { AnyProblem::Sparse(problem) } else { AnyProblem::Decimal(problem.to_dense()?) })
    }

    fn into_sparse(self) -> Result<SparseProblem> {
        let cause = "the numbers are too large: a sparse problem's integer costs may reach";
        ensure!(self.fits_decimals(), Error::Range(format!("{cause} {MAX_SPARSE_COST:.1e}")));
        let (mut problem, mut capacities) = (None::<SparseProblem>, self.capacities);
        for [flow, distance] in self.terms {
            let (flow, distances) = (flow.into_sparse()?, distance.into_distances()?);
            problem = Some(match (problem, capacities.take()) {
                (Some(problem), _) => problem.with_term(flow, distances)?,
                (None, Some(capacities)) => SparseProblem::with_capacities(flow, distances, capacities)?,
                (None, None) => SparseProblem::new(flow, distances)?,
            });
        }
        let problem = problem.expect("every problem has a term");
        let linear = self.linear.map(Numbers::into_sparse).transpose()?;
        Ok(linear.into_iter().try_fold(problem, SparseProblem::with_linear)?)
    }

    fn into_dense<N: Number>(self, table: fn(Numbers) -> Matrix<N>) -> Result<Problem<N>, Error> {
        let mut terms = self.terms.into_iter().map(|term| term.map(table));
        let [flow, distance] = terms.next().expect("every problem has a term");
        let problem = terms.try_fold(Problem::new(flow, distance)?, |problem, [flow, distance]| {
            problem.with_term(flow, distance)
        })?;
        self.linear.map(table).into_iter().try_fold(problem, Problem::with_linear)
    }

    /// In integers if that is allowed and they hold the problem, or else in decimals.
    fn into_quickest_dense(self, is_finite: bool) -> Result<AnyProblem, Error> {
        let is_whole = |numbers: &Numbers| numbers.entries().all(|entry| entry.2 as i64 as f64 == entry.2);
        if self.arithmetic == Arithmetic::IntegersIfWhole && is_finite && self.all().all(is_whole) {
            match self.clone().into_dense(Numbers::into_integers) {
                Err(Error::Range(_)) => {}
                problem => return problem.map(AnyProblem::Integer),
            }
        }
        self.into_dense(Numbers::into_decimals).map(AnyProblem::Decimal)
    }
}

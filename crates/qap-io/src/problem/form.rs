//! Holds a problem's numbers in the form that suits them: full matrices or sparse ones, integers or decimals.

use anyhow::{Result, ensure};
use qap_core::{Capacities, Error, MAX_SIZE, Matrix, Number, Problem, SparseProblem};

use super::impassable;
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

/// The numbers of a problem. The flows and the distances are square, and the linear costs fit them.
#[derive(Clone)]
pub struct Parts {
    pub flow: Numbers,
    pub distance: Numbers,
    pub linear: Option<Numbers>,
    pub capacities: Option<Capacities>,
    pub arithmetic: Arithmetic,
    /// Whether to use full matrices wherever they fit, because the algorithm needs them.
    pub prefers_dense: bool,
}

impl Parts {
    /// `move_cost` is not added, but an infinite distance stays worse than any number of moves.
    pub fn into_problem(mut self, maximize: bool, move_cost: f64) -> Result<AnyProblem> {
        let [n, places] = [&self.flow, &self.distance].map(|square| square.shape()[0]);
        ensure!(
            n <= places || self.capacities.is_some(),
            "{} do not fit in {}; with {}, a location holds several",
            count(n, "facility", "facilities"),
            count(places, "location", "locations"),
            named("capacity")
        );
        let mut stand_in = None;
        if let Numbers::Decimals(table) = &mut self.distance {
            stand_in =
                impassable::replace(table, &self.flow, self.linear.as_ref(), move_cost * n as f64, maximize)?;
        }
        let problem = if self.stays_sparse() {
            self.into_sparse()?
        } else if self.arithmetic == Arithmetic::Integers {
            AnyProblem::Integer(self.into_dense(Numbers::into_integers)?)
        } else {
            self.into_quickest_dense(stand_in.is_none())?
        };
        Ok(stand_in.into_iter().try_fold(problem.maximize(maximize), AnyProblem::with_impassable)?)
    }

    /// Where full matrices fit, they are used unless a sparse problem saves room and loses nothing.
    fn stays_sparse(&self) -> bool {
        let places = self.distance.shape()[0];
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
            let flows: f64 = self.flow.entries().map(|entry| entry.2.abs()).sum();
            let rents =
                self.linear.as_ref().map_or(0.0, |linear| linear.shape()[0] as f64 * linear.largest());
            flows.max(1.0) * self.distance.largest().max(1.0) + rents <= MAX_SPARSE_COST
        }
    }

    fn all(&self) -> impl Iterator<Item = &Numbers> {
        [&self.flow, &self.distance].into_iter().chain(&self.linear)
    }

    fn into_sparse(self) -> Result<AnyProblem> {
        let cause = "the numbers are too large: a sparse problem's integer costs may reach";
        ensure!(self.fits_decimals(), Error::Range(format!("{cause} {MAX_SPARSE_COST:.1e}")));
        let (flow, distances) = (self.flow.into_sparse()?, self.distance.into_distances()?);
        let problem = match self.capacities {
            Some(capacities) => SparseProblem::with_capacities(flow, distances, capacities)?,
            None => SparseProblem::new(flow, distances)?,
        };
        let linear = self.linear.map(Numbers::into_sparse).transpose()?;
        Ok(AnyProblem::Sparse(linear.into_iter().try_fold(problem, SparseProblem::with_linear)?))
    }

    fn into_dense<N: Number>(self, table: fn(Numbers) -> Matrix<N>) -> Result<Problem<N>, Error> {
        let problem = Problem::new(table(self.flow), table(self.distance))?;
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

//! The same problem, dense or sparse.

use super::{Distances, SparseMatrix, SparseProblem};
use crate::{
    Error,
    model::{Interrupted, MAX_SIZE, Matrix, Number, Placements, Places, Problem, Rules, Term, map_rows},
};

impl SparseProblem {
    /// The same problem in full matrices, for up to [`MAX_SIZE`] locations without capacities.
    pub fn to_dense(&self) -> Result<Problem<f64>, Error> {
        if self.capacities().is_some() {
            return Err(Error::Shape("full matrices cannot hold capacities".into()));
        }
        let locations = self.locations();
        let too_large = || {
            Error::Shape(format!(
                "full matrices are limited to {MAX_SIZE} locations, but there are {locations}"
            ))
        };
        (locations <= MAX_SIZE).then(|| self.to_dense_unless(&|| false)).flatten().ok_or_else(too_large)?
    }

    /// [`Self::to_dense`] for a problem that is small enough, unless interrupted.
    pub(crate) fn to_dense_unless(&self, interrupted: Interrupted) -> Option<Result<Problem<f64>, Error>> {
        let (facilities, locations) = (self.facilities(), self.locations());
        let terms = self.terms().map(|(flow, distances)| {
            let mut entries = flow.entries().peekable();
            let flow = Matrix::from_fn_unless(interrupted, (facilities, facilities), |i, j| {
                entries.next_if(|entry| (entry.0, entry.1) == (i, j)).map_or(0.0, |entry| entry.2)
            })?;
            let distance =
                Matrix::from_fn_unless(interrupted, (locations, locations), |l, m| distances.between(l, m))?;
            Some(Term { flow, distance })
        });
        let linear = match self.has_linear_costs() {
            true => Some(Matrix::from_fn_unless(interrupted, (facilities, locations), |i, l| {
                self.linear_at(i, l)
            })?),
            false => None,
        };
        let problem = Problem::of_terms(terms.collect::<Option<_>>()?, linear).checked();
        Some(problem.map(|mut problem| {
            problem.rules = self.rules.clone();
            problem.maximize(self.maximizes())
        }))
    }

    /// If `exchanged`, the locations of a square problem become the facilities, and the reverse. It must then
    /// have no rules but on placements. With `as_graph`, the distances are kept sparse too. Returns `None` if interrupted.
    pub(crate) fn from_dense<N: Number>(
        problem: &Problem<N>,
        exchanged: bool,
        as_graph: bool,
        interrupted: Interrupted,
    ) -> Option<Result<Self, Error>> {
        let mut result: Option<Result<Self, Error>> = None;
        for [flow, distance] in problem.terms() {
            let (flow, distance) = if exchanged { (distance, flow) } else { (flow, distance) };
            let (flow, shape) = (sparse(flow, false, interrupted)?, (distance.rows(), distance.rows()));
            let distances = if as_graph {
                sparse(distance, false, interrupted)?.and_then(Distances::graph)
            } else {
                Distances::table(Matrix::from_fn_unless(interrupted, shape, |l, m| {
                    distance[(l, m)].to_f64()
                })?)
            };
            result = Some(flow.and_then(|flow| match result {
                Some(earlier) => earlier?.with_term(flow, distances?),
                None => Self::new(flow, distances?),
            }));
        }
        let mut result = result?;
        if let Some(linear) = problem.linear() {
            let linear = sparse(linear, exchanged, interrupted)?;
            result = result.and_then(|result| result.with_linear(linear?));
        }
        let placements = placements(problem, exchanged, interrupted)?;
        Some(result.map(|mut result| {
            // The cost of moves is among the linear costs already.
            result.rules = Rules { placements, move_cost: None, ..problem.rules.clone() };
            result.maximize(problem.maximizes())
        }))
    }
}

fn sparse<N: Number>(
    matrix: &Matrix<N>,
    transposed: bool,
    interrupted: Interrupted,
) -> Option<Result<SparseMatrix, Error>> {
    let mut entries = Vec::new();
    map_rows(matrix.rows(), interrupted, |i| {
        let filled = matrix.row(i).iter().enumerate().filter(|(_, value)| **value != N::default());
        entries.extend(
            filled.map(|(j, value)| if transposed { (j, i, value.to_f64()) } else { (i, j, value.to_f64()) }),
        );
    })?;
    Some(SparseMatrix::new(matrix.rows(), matrix.columns(), entries.iter().copied()))
}

/// Each facility gets the shorter of its two possible lists, because the sparse searches start one that has only a
/// few locations at those.
fn placements<N: Number>(
    problem: &Problem<N>,
    exchanged: bool,
    interrupted: Interrupted,
) -> Option<Placements> {
    let mut placements = Placements::default();
    let constrained = if problem.rules.placements.is_empty() { 0 } else { problem.facilities() };
    let rows = map_rows(constrained, interrupted, |i| problem.allowed_row(i))?;
    map_rows(constrained, interrupted, |i| {
        let is_allowed = |&l: &usize| if exchanged { rows[l][i] } else { rows[i][l] };
        let (allowed, forbidden): (Vec<_>, Vec<_>) = (0..problem.locations()).partition(is_allowed);
        if allowed.len() < forbidden.len() {
            placements.0.insert(i, Places::Only(allowed.into_iter().collect()));
        } else if !forbidden.is_empty() {
            placements.0.insert(i, Places::Except(forbidden.into_iter().collect()));
        }
    })?;
    Some(placements)
}

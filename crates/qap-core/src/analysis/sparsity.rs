//! Whether a problem is large and sparse enough for the sparse searches.

use crate::{Matrix, Number, Problem};

/// Up to this many locations, the dense searches see the whole arrangement by themselves.
const SMALL: usize = 150;
/// From this many, they add nothing to what the sparse ones find.
const LARGE: usize = 400;
/// Beyond this many nodes, matching graphs through full matrices is too slow.
const LARGE_MATCHING: usize = 2_000;
/// Up to that size, growth from seeds gets this share. It succeeds soon or not at all, and on graphs with hubs
/// or geometry it succeeds where soft matching fails.
const MATCHING_SHARE: f64 = 0.2;
/// The greatest share of a sparse matrix that is not zero.
const DENSITY: f64 = 0.08;

/// The part of the budget that the sparse searches get, before the dense ones go on from their result.
pub(crate) fn sparse_share(locations: usize, facilities: usize, flows: usize, is_matching: bool) -> f64 {
    // Spare locations count as facilities without flows.
    match locations {
        _ if flows as f64 > DENSITY * (locations as f64).powi(2)
            || facilities <= SMALL && locations <= 1_000 =>
        {
            0.0
        }
        ..=LARGE_MATCHING if is_matching => MATCHING_SHARE,
        _ if is_matching => 1.0,
        ..LARGE => 0.3,
        _ => 1.0,
    }
}

/// How a dense problem reads as a sparse one.
#[derive(Clone, Copy)]
pub(crate) struct SparseForm {
    /// The distances are the sparse matrix.
    pub is_exchanged: bool,
    /// Both matrices are sparse.
    pub is_matching: bool,
    pub share: f64,
}

impl SparseForm {
    pub fn of<N: Number>(problem: &Problem<N>) -> Option<Self> {
        let (facilities, locations) = (problem.facilities(), problem.locations());
        if locations <= SMALL {
            return None;
        }
        let (flow, distance) = (Sample::of(problem.flow()), Sample::of(problem.distance()));
        let is_sparse = |sample: &Sample| sample.filled as f64 <= DENSITY * (locations as f64).powi(2);
        let is_matching = is_sparse(&flow) && is_sparse(&distance);
        let is_exchanged = !is_sparse(&flow) && facilities == locations;
        let (graph, table) = if is_exchanged { (distance, flow) } else { (flow, distance) };
        let mut share = sparse_share(locations, facilities, graph.filled, is_matching);
        let sign = if problem.maximizes() { -1.0 } else { 1.0 };
        // Growth from seeds is no help where edges are to be kept apart.
        if is_matching && share < 1.0 && sign * graph.sum * table.sum > 0.0 {
            return None;
        }
        // The sparse searches place facilities near each other, and weigh neither direction nor rent at the start.
        if sign * graph.sum < 0.0 && !is_matching {
            share = 0.0;
        } else if !is_matching && (problem.linear().is_some() || !graph.is_symmetric && !table.is_symmetric) {
            share *= if locations < 2 * LARGE { 0.3 } else { 0.8 };
        }
        (share > 0.0 && fits_decimals(problem)).then_some(Self { is_exchanged, is_matching, share })
    }
}

/// Estimates from some rows of a matrix.
struct Sample {
    filled: usize,
    sum: f64,
    is_symmetric: bool,
}

impl Sample {
    fn of<N: Number>(matrix: &Matrix<N>) -> Self {
        let (n, step) = (matrix.rows(), (matrix.rows() / 100) | 1);
        let cells = || (0..n).step_by(step).flat_map(|row| (0..n).map(move |column| (row, column)));
        Self {
            filled: step * cells().filter(|&cell| matrix[cell] != N::default()).count(),
            sum: cells().map(|cell| matrix[cell].to_f64()).sum(),
            is_symmetric: cells()
                .step_by(7)
                .all(|(row, column)| matrix[(row, column)] == matrix[(column, row)]),
        }
    }
}

/// The sparse path works in `f64`, which must hold every cost of an integer problem exactly.
fn fits_decimals<N: Number>(problem: &Problem<N>) -> bool {
    problem.as_integers().is_none_or(|problem| problem.reach() < 1 << 53)
}

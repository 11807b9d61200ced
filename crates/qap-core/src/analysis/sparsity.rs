//! Whether a problem is large and sparse enough for the sparse searches.

use super::ramp;
use crate::{Matrix, Number, Problem};

/// Up to this many facilities, the dense searches see the whole arrangement by themselves.
const SMALL: usize = 150;
/// The sparse searches' share grows from nothing to all between these numbers of facilities, or else of locations.
const FACILITIES: [f64; 2] = [SMALL as f64, 400.0];
const LOCATIONS: [f64; 2] = [700.0, 1_400.0];
/// The greatest share of a sparse matrix that is not zero.
const DENSITY: f64 = 0.08;
/// Above `DENSITY` the sparse searches' share falls, and it is nothing at these densities. They embed the graph in the
/// space of the locations, which helps far denser graphs if the distances obey the triangle inequality.
const DENSEST_WITH_METRIC: f64 = 0.6;
const DENSEST_WITHOUT: f64 = 0.12;
/// Their first layouts ignore the direction of flows, linear costs, further terms and rules on distances. With any of
/// those they keep only a part of their share, which grows between these values as the size does between `ROUGH_SIZES`.
const ROUGH_PARTS: [f64; 2] = [0.3, 0.8];
const ROUGH_SIZES: [f64; 2] = [400.0, 1_600.0];
/// Beyond this many nodes, matching graphs through full matrices is too slow.
const LARGE_MATCHING: usize = 2_000;
/// Up to that size, growth from seeds gets this share. It succeeds soon or not at all, and on graphs with hubs
/// or geometry it succeeds where soft matching fails.
const MATCHING_SHARE: f64 = 0.2;

/// The part of the budget that the sparse searches get, before the dense ones go on from their result. `density` is the
/// flows' [`weighty_count`] over the number of pairs of locations.
pub(crate) fn mapping_share(locations: usize, facilities: usize, density: f64, is_metric: bool) -> f64 {
    let by_size = ramp(facilities as f64, FACILITIES).max(ramp(locations as f64, LOCATIONS));
    by_size * ramp(density, [if is_metric { DENSEST_WITH_METRIC } else { DENSEST_WITHOUT }, DENSITY])
}

/// The same for matching two graphs. Here every flow counts for the density.
pub(crate) fn matching_share(locations: usize, facilities: usize, density: f64) -> f64 {
    match locations {
        _ if density > DENSITY || facilities <= SMALL && locations <= 1_000 => 0.0,
        ..=LARGE_MATCHING => MATCHING_SHARE,
        _ => 1.0,
    }
}

/// How many equal numbers would have the same sum and the same sum of squares. Faint ones hardly count.
pub(crate) fn weighty_count(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, squares) =
        values.fold((0.0, 0.0), |(sum, squares), value| (sum + value.abs(), squares + value * value));
    if squares > 0.0 { sum * (sum / squares) } else { 0.0 }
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
        // The sparse searches ignore today's layout, so they would break a cap on moves.
        if locations <= SMALL || problem.rules().cap().is_some() {
            return None;
        }
        let (flow, distance) = (Sample::of(problem.flow()), Sample::of(problem.distance()));
        let is_sparse = |sample: &Sample| sample.filled as f64 <= DENSITY * (locations as f64).powi(2);
        let is_matching = is_sparse(&flow) && is_sparse(&distance);
        let may_exchange = facilities == locations && !problem.rules().limits_distances();
        let is_exchanged = !is_sparse(&flow) && distance.weighty < flow.weighty && may_exchange;
        let (graph, table) = if is_exchanged { (distance, flow) } else { (flow, distance) };
        let (pairs, sign) = ((locations as f64).powi(2), problem.sign());
        // The dense searches leave fixed facilities out, so a problem that is mostly fixed is small for them.
        let fixed = problem.rules().placements.count_fixed().min(facilities);
        let share = if locations - fixed <= SMALL {
            0.0
        } else if is_matching {
            // Growth from seeds is no help where edges are to be kept apart.
            let repels = sign * graph.sum * table.sum > 0.0;
            let share = matching_share(locations, facilities, graph.filled as f64 / pairs);
            if repels && share < 1.0 { 0.0 } else { share }
        } else if sign * graph.sum < 0.0 {
            // The sparse searches place facilities near each other.
            0.0
        } else {
            let is_rough = problem.linear().is_some()
                || problem.terms().len() > 1
                || problem.rules().limits_distances()
                || !graph.is_symmetric && !table.is_symmetric;
            let rough_part =
                ROUGH_PARTS[0] + (ROUGH_PARTS[1] - ROUGH_PARTS[0]) * ramp(locations as f64, ROUGH_SIZES);
            let share =
                mapping_share(locations - fixed, facilities - fixed, graph.weighty / pairs, table.is_metric);
            if is_rough { rough_part * share } else { share }
        };
        // Further terms must be sparse, or a sparse copy would be slow to search.
        let mut further =
            problem.terms().skip(1).map(|matrices| Sample::of(matrices[usize::from(is_exchanged)]));
        (share > 0.0 && further.all(|sample| is_sparse(&sample)) && fits_decimals(problem)).then_some(Self {
            is_exchanged,
            is_matching,
            share,
        })
    }
}

/// Estimates from some rows of a matrix.
struct Sample {
    filled: usize,
    weighty: f64,
    sum: f64,
    is_symmetric: bool,
    /// No detour that was tried is much shorter than the direct way.
    is_metric: bool,
}

impl Sample {
    fn of<N: Number>(matrix: &Matrix<N>) -> Self {
        let (n, step) = (matrix.rows(), (matrix.rows() / 100) | 1);
        let cells = || (0..n).step_by(step).flat_map(|row| (0..n).map(move |column| (row, column)));
        Self {
            filled: step * cells().filter(|&cell| matrix[cell] != N::default()).count(),
            weighty: step as f64 * weighty_count(cells().map(|cell| matrix[cell].to_f64())),
            sum: cells().map(|cell| matrix[cell].to_f64()).sum(),
            is_symmetric: cells()
                .step_by(7)
                .all(|(row, column)| matrix[(row, column)] == matrix[(column, row)]),
            is_metric: cells().step_by(7).all(|(row, column)| {
                let (stop, length) = ((31 * row + 17 * column + 1) % n, |pair| matrix[pair].to_f64());
                // The margin allows for rounded distances.
                0.7 * length((row, column)) <= length((row, stop)) + length((stop, column))
            }),
        }
    }
}

/// The sparse path works in `f64`, which must hold every cost of an integer problem exactly.
fn fits_decimals<N: Number>(problem: &Problem<N>) -> bool {
    problem.as_integers().is_none_or(|problem| problem.reach() < 1 << 53)
}

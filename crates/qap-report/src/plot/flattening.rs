//! Spreads the locations over a page, whether they lie in a line, a plane or a space, or have no position.

use qap_io::{AnyProblem, Labelled};

use super::embedding;
use super::geometry::{Point, Rect};

/// Beyond this many locations, their names would not fit on a page.
const MOST_NAMED: usize = 1_000;
/// A floor that is this many times as long as it is wide would show as a line.
const NARROW: f64 = 24.0;
const MOST_LAYERS: usize = 16;

pub struct Flat {
    /// One for each location.
    pub points: Vec<Point>,
    /// How the points differ from the true positions. Without notes, they are to scale.
    pub notes: Vec<String>,
}

/// Whether the locations are few enough for a plan with names.
pub fn has_plan(labelled: &Labelled) -> bool {
    labelled.locations.len() <= MOST_NAMED && !matches!(labelled.problem, AnyProblem::Sparse(_))
}

impl Flat {
    pub fn of_locations(labelled: &Labelled) -> Self {
        let Labelled { problem, coordinates, locations, .. } = labelled;
        let points: Vec<_> = match (problem, coordinates) {
            (AnyProblem::Sparse(problem), _) => {
                return problem
                    .distances()
                    .positions()
                    .map_or_else(|| Self::in_order(locations.len()), Self::of);
            }
            (_, Some(coordinates)) => coordinates.iter().map(|&[x, y]| Point::new(x, y)).collect(),
            (AnyProblem::Integer(problem), None) => embedding::embed(problem.distance()),
            (AnyProblem::Decimal(problem), None) => embedding::embed(problem.distance()),
        };
        let mut flat = if has_plan(labelled) {
            Self { points, notes: Vec::new() }
        } else {
            Self::of(&Vec::from_iter(points.iter().map(|point| [point.x, point.y, 0.0])))
        };
        flat.notes.extend(coordinates.is_none().then(|| embedding::NOTE.to_owned()));
        flat
    }

    fn of(positions: &[[f64; 3]]) -> Self {
        let extent =
            |axis: usize| Rect::around(positions.iter().map(|at| Point::new(at[axis], 0.0))).size().x;
        let extents = [0, 1, 2].map(extent);
        let mut by_extent = [0, 1, 2];
        by_extent.sort_by(|&a, &b| extents[b].total_cmp(&extents[a]));
        let [long, wide, thin] = by_extent;
        if extents[long] >= NARROW * extents[wide] {
            let mut order = Vec::from_iter(0..positions.len());
            order.sort_by(|&a, &b| positions[a][long].total_cmp(&positions[b][long]));
            return Self::folded(&order);
        }
        let (x, y) = (long.min(wide), long.max(wide));
        let points = positions.iter().map(|at| Point::new(at[x], at[y])).collect();
        if extents[thin] == 0.0 {
            return Self { points, notes: Vec::new() };
        }
        Self::layered(points, &Vec::from_iter(positions.iter().map(|at| at[thin])), ["x", "y", "z"][thin])
    }

    /// The groups of a tree have consecutive numbers, and so become blocks.
    fn in_order(locations: usize) -> Self {
        Self::folded(&Vec::from_iter(0..locations))
    }

    fn folded(order: &[usize]) -> Self {
        let mut points = vec![Point::default(); order.len()];
        let levels = order.len().next_power_of_two().ilog2().div_ceil(2);
        order.iter().enumerate().for_each(|(rank, &location)| points[location] = hilbert(rank, levels));
        let note = "The locations run in order along a Hilbert curve from the top left, so that each run of them is a block.";
        Self { points, notes: vec![note.to_owned()] }
    }

    fn layered(mut points: Vec<Point>, heights: &[f64], axis: &str) -> Self {
        let mut levels = heights.to_vec();
        levels.sort_unstable_by(f64::total_cmp);
        levels.dedup();
        let layers = levels.len().min(MOST_LAYERS);
        let size = Rect::around(points.iter().copied()).size();
        // A whole number keeps the layers of a grid on one lattice.
        let tenth = 0.1 * size.x.max(size.y);
        let gap = if tenth > 0.5 { tenth.ceil() + 1.0 } else { tenth };
        let columns = ((layers as f64 * (size.y + gap) / (size.x + gap)).sqrt().ceil() as usize).max(1);
        for (point, &height) in points.iter_mut().zip(heights) {
            let layer = levels.partition_point(|&level| level < height) * layers / levels.len();
            let (column, row) = ((layer % columns) as f64, (layer / columns) as f64);
            *point = *point + Point::new(column * (size.x + gap), -row * (size.y + gap));
        }
        let note = format!(
            "The locations are cut into {layers} slices along {axis}, shown in rows from the top left."
        );
        Self { points, notes: vec![note] }
    }
}

/// The point at `rank` along the curve that fills a square with a side of 2 to the power of `levels`.
fn hilbert(rank: usize, levels: u32) -> Point {
    let (mut x, mut y) = (0, 0);
    for level in 0..levels {
        let side = 1_usize << level;
        (x, y) = match (rank >> (2 * level)) & 3 {
            0 => (y, x),
            1 => (x, y + side),
            2 => (x + side, y + side),
            _ => (2 * side - 1 - y, side - 1 - x),
        };
    }
    // Turned, so that half of the curve is wider than tall.
    Point::new(y as f64, -(x as f64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_in_a_folded_line_stay_neighbours() {
        let points = Flat::in_order(3000).points;
        assert!(points.windows(2).all(|pair| (pair[0] - pair[1]).length() == 1.0));
    }
}

//! Square bins that cover a set of points.

use super::geometry::{Point, Rect};

/// More than this many along the longer side would make the file large.
const MOST: f64 = 128.0;

pub struct Bins {
    pub columns: usize,
    pub rows: usize,
    /// The length of a bin's side.
    pub side: f64,
    top_left: Point,
}

impl Bins {
    /// Bins are large enough that few stay empty by chance. On a lattice, each holds the same number of points.
    pub fn covering(points: &[Point]) -> Self {
        let (bounds, step) = (Rect::around(points.iter().copied()), least_step(points));
        let size = bounds.size();
        let spacing = (size.x * size.y / points.len() as f64).sqrt();
        let least = (size.x.max(size.y) / MOST).max(if 2.0 * step > spacing { step } else { 2.0 * spacing });
        let side = least + (-least).rem_euclid(step);
        let top_left = Point::new(bounds.min.x - step / 2.0, bounds.max.y + step / 2.0);
        let [columns, rows] = [size.x, size.y].map(|length| ((length + step / 2.0) / side) as usize + 1);
        Self { columns, rows, side, top_left }
    }

    /// A point in units of bins, with y turned to point down.
    pub fn position(&self, point: Point) -> Point {
        Point::new(point.x - self.top_left.x, self.top_left.y - point.y) * (1.0 / self.side)
    }

    /// Bins are counted row by row.
    pub fn index(&self, point: Point) -> usize {
        let Point { x, y } = self.position(point);
        (y as usize).min(self.rows - 1) * self.columns + (x as usize).min(self.columns - 1)
    }
}

fn least_step(points: &[Point]) -> f64 {
    let mut xs = Vec::from_iter(points.iter().map(|point| point.x));
    xs.sort_unstable_by(f64::total_cmp);
    xs.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0).reduce(f64::min).unwrap_or(1.0)
}

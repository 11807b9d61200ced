//! Recovers a floor plan from distances alone: classical scaling, then stress majorisation.

use std::f64::consts::{FRAC_PI_2, TAU};

use qap_core::{Matrix, Number};

use super::geometry::{Point, Rect};

/// How many distances each stage may visit, so that large problems take fewer rounds.
const EFFORT: usize = 20_000_000;

pub const NOTE: &str = "Positions are estimated from the distances, so the plan may be turned or mirrored.";

/// Points whose spacing resembles `distance`, wider than tall, with the first at the top left.
pub fn embed<N: Number>(distance: &Matrix<N>) -> Vec<Point> {
    let n = distance.rows();
    let (gaps, rounds) = (dissimilarities(distance), (EFFORT / (n * n)).clamp(4, 200));
    let straight = aligned(&relax(classical(&gaps, rounds), &gaps, rounds, Metric::Straight));
    // Distances along aisles bend a straight-line embedding, but fit their own metric exactly.
    let turns = if n <= 100 { 6 } else { 1 };
    let along_aisles = (0..turns).map(|turn| {
        let start = rotated(&straight, FRAC_PI_2 * f64::from(turn) / f64::from(turns));
        relax(start, &gaps, rounds, Metric::Aisles)
    });
    let mut best = (stress(&straight, &gaps, Metric::Straight), straight.clone());
    for points in along_aisles {
        let stress = stress(&points, &gaps, Metric::Aisles);
        if stress < 0.9 * best.0 - 1e-9 {
            best = (stress, points);
        }
    }
    upright(best.1)
}

#[derive(Clone, Copy)]
enum Metric {
    Straight,
    Aisles,
}

impl Metric {
    fn length(self, offset: Point) -> f64 {
        match self {
            Self::Straight => offset.length(),
            Self::Aisles => offset.x.abs() + offset.y.abs(),
        }
    }

    /// An offset near this one that is `length` long.
    fn stretch(self, offset: Point, length: f64) -> Point {
        match self {
            Self::Straight => offset.unit() * length,
            Self::Aisles => {
                let across = ((length + offset.x.abs() - offset.y.abs()) / 2.0).clamp(0.0, length);
                Point::new(across.copysign(offset.x), (length - across).copysign(offset.y))
            }
        }
    }
}

/// The distances made symmetric and brought into 0 to 1, with a zero diagonal.
fn dissimilarities<N: Number>(distance: &Matrix<N>) -> Matrix<f32> {
    let n = distance.rows();
    let mean = |i, j| distance[(i, j)].to_f64().midpoint(distance[(j, i)].to_f64()) / 2.0;
    let all = (0..n).flat_map(|i| (0..i).map(move |j| mean(i, j)));
    let (least, most) =
        all.fold((0.0, f64::MIN_POSITIVE), |(least, most), gap| (gap.min(least), gap.max(most)));
    Matrix::from_fn(n, n, |i, j| if i == j { 0.0 } else { ((mean(i, j) - least) / (most - least)) as f32 })
}

/// The two leading eigenvectors of the doubly centred squared distances, by power iteration.
fn classical(gaps: &Matrix<f32>, rounds: usize) -> Vec<Point> {
    let n = gaps.rows();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let centred = |vector: Vec<f64>| {
        let mean = vector.iter().sum::<f64>() / n as f64;
        vector.into_iter().map(|value| value - mean).collect::<Vec<_>>()
    };
    let axis = |step: f64, previous: &[f64]| {
        let (mut vector, mut length) = (centred((0..n).map(|i| (i as f64 * step).fract()).collect()), 0.0);
        for _ in 0..rounds {
            let row =
                |i| gaps.row(i).iter().zip(&vector).map(|(&gap, v)| f64::from(gap * gap) * v).sum::<f64>();
            vector = centred((0..n).map(|i| -0.5 * row(i)).collect());
            let shared = dot(&vector, previous) / dot(previous, previous).max(f64::MIN_POSITIVE);
            vector.iter_mut().zip(previous).for_each(|(value, other)| *value -= shared * other);
            length = dot(&vector, &vector).sqrt().max(1e-18);
            vector.iter_mut().for_each(|value| *value /= length);
        }
        vector.into_iter().map(|value| value * length.sqrt()).collect::<Vec<_>>()
    };
    let xs = axis(0.754_877_666, &[]);
    let ys = axis(0.569_840_291, &xs);
    // The nudge lets points that start together move apart.
    (0..n).map(|i| Point::new(xs[i], ys[i]) + Point::polar(1e-6, i as f64)).collect()
}

/// Moves each point in turn to the mean of where the others would have it.
fn relax(mut points: Vec<Point>, gaps: &Matrix<f32>, rounds: usize, metric: Metric) -> Vec<Point> {
    for i in (0..rounds).flat_map(|_| 0..gaps.rows()) {
        let wish = |(&other, &gap): (&Point, &f32)| other + metric.stretch(points[i] - other, gap.into());
        let total = points.iter().zip(gaps.row(i)).map(wish).fold(Point::default(), |sum, wish| sum + wish);
        points[i] = total * (1.0 / points.len() as f64);
    }
    points
}

fn stress(points: &[Point], gaps: &Matrix<f32>, metric: Metric) -> f64 {
    let error = |i: usize, j: usize| metric.length(points[i] - points[j]) - f64::from(gaps[(i, j)]);
    (0..points.len()).flat_map(|i| (0..i).map(move |j| error(i, j).powi(2))).sum()
}

/// Turns the plan so that nearest neighbours lie along the axes, as far as they can.
fn aligned(points: &[Point]) -> Vec<Point> {
    let to_nearest = |&point: &Point| {
        let offsets = points.iter().map(|&other| other - point).filter(|offset| offset.length() > 1e-4);
        offsets.min_by(|a, b| a.length().total_cmp(&b.length()))
    };
    // Multiplying an angle by four makes the four directions of the axes one.
    let directions =
        points.iter().filter_map(to_nearest).map(|offset| Point::polar(1.0, 4.0 * offset.angle()));
    rotated(points, -directions.fold(Point::default(), |sum, direction| sum + direction).angle() / 4.0)
}

fn rotated(points: &[Point], angle: f64) -> Vec<Point> {
    points.iter().map(|point| Point::polar(point.length(), point.angle() + angle)).collect()
}

fn upright(points: Vec<Point>) -> Vec<Point> {
    let size = Rect::around(points.iter().copied()).size();
    let points = if size.y > size.x { rotated(&points, TAU / 4.0) } else { points };
    let first = points[0] - Rect::around(points.iter().copied()).centre();
    points.iter().map(|point| Point::new(-first.x.signum() * point.x, first.y.signum() * point.y)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grids_and_lines_are_recovered_in_either_metric() {
        for metric in [Metric::Straight, Metric::Aisles] {
            for (rows, columns) in [(1, 2), (1, 7), (2, 4), (4, 4), (5, 6)] {
                let place = |i: usize| Point::new((i % columns) as f64, (i / columns) as f64);
                let n = rows * columns;
                let distance = Matrix::from_fn(n, n, |i, j| metric.length(place(i) - place(j)));
                let stress = stress(&embed(&distance), &dissimilarities(&distance), metric);
                assert!(stress < 1e-3, "{rows} × {columns}: {stress}");
            }
        }
    }
}

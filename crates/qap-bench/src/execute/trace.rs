//! Collects a run's improvements, and thins them for storage.

use std::time::Duration;

use super::Improvement;
use crate::cost::{Cost, Direction};

const MAX_POINTS: usize = 100;
/// Times are recorded in whole microseconds.
const RESOLUTION: f64 = 1e-6;

pub fn seconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e6
}

pub struct Trace {
    goal: Direction,
    points: Vec<Improvement>,
}

impl Trace {
    pub fn new(goal: Direction) -> Self {
        Self { goal, points: Vec::new() }
    }

    /// Keeps the cost if it is the best so far, and says whether it is.
    pub fn offer(&mut self, time: Duration, cost: Cost) -> bool {
        let improves = self.best().is_none_or(|best| self.goal.improves(cost, best.cost));
        if improves {
            self.points.push(Improvement { seconds: seconds(time), cost });
        }
        improves
    }

    /// Makes the exact cost the last point, since a search may report rounded ones. Returns its seconds.
    pub fn end_at(&mut self, time: Duration, cost: Cost) -> f64 {
        let worse = self.points.partition_point(|point| self.goal.beats(cost, point.cost));
        let latest = self.best().map_or(0.0, |best| best.seconds).max(seconds(time));
        let seconds = self.points.get(worse).map_or(latest, |point| point.seconds);
        self.points.truncate(worse);
        self.points.push(Improvement { seconds, cost });
        seconds
    }

    pub fn best(&self) -> Option<Improvement> {
        self.points.last().copied()
    }

    /// A long trace keeps its first point, and the last in each cell of a logarithmic time grid.
    pub fn thinned(self) -> Vec<Improvement> {
        let points = self.points;
        if points.len() <= MAX_POINTS {
            return points;
        }
        let log_time = |point: &Improvement| point.seconds.max(RESOLUTION).ln();
        let start = log_time(&points[0]);
        let span = log_time(&points[points.len() - 1]) - start;
        let cell =
            |point: &Improvement| ((log_time(point) - start) / span * (MAX_POINTS - 2) as f64) as usize;
        let cells = points[1..].chunk_by(|a, b| cell(a) == cell(b));
        points.first().into_iter().chain(cells.filter_map(<[_]>::last)).copied().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exact_cost_replaces_rounded_ones_that_are_as_good() {
        for (exact, seconds, points) in [(1.5, 2.0, 2), (2.0, 2.0, 2), (3.5, 9.0, 4)] {
            let mut trace = Trace::new(Direction::Maximize);
            assert!((1..=3).all(|step| trace.offer(Duration::from_secs(step), Cost::Integer(step as i64))));
            assert_eq!(trace.end_at(Duration::from_secs(9), exact.into()), seconds);
            assert_eq!((trace.points.len(), trace.best().unwrap().cost), (points, exact.into()));
        }
    }

    #[test]
    fn thinning_bounds_the_length_and_keeps_both_ends() {
        for step in [Duration::ZERO, Duration::from_micros(7)] {
            let mut trace = Trace::new(Direction::Minimize);
            assert!((0..10_000).all(|index| trace.offer(step * index, Cost::Integer(-i64::from(index)))));
            let (first, last) = (trace.points[0], trace.points[9_999]);
            let thinned = trace.thinned();
            assert!(thinned.len() <= MAX_POINTS && (step.is_zero() || thinned.len() > MAX_POINTS / 2));
            assert_eq!((thinned[0], thinned[thinned.len() - 1]), (first, last));
        }
    }
}

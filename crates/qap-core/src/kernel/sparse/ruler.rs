//! Each way to measure a distance.

use std::sync::Arc;

use wide::f32x4;

use crate::{Matrix, analysis::Edge};

/// Measures symmetric distances between points.
pub(crate) trait Ruler: Clone + Send + Sync + 'static {
    type Point: Copy + Send + Sync;
    /// Whether the nearest points are always those with the nearest numbers.
    const IS_ORDERED: bool = false;

    fn between(&self, a: Self::Point, b: Self::Point) -> f32;

    /// What these edges cost with their one end at `here`.
    #[inline]
    fn cost_at(&self, here: Self::Point, edges: &[Edge], points: &[Self::Point]) -> f32 {
        edges.iter().fold(0.0, |sum, edge| sum + edge.weight * self.between(here, points[edge.to as usize]))
    }

    /// What they would cost more with that end at `there`. `point_of` tells where a neighbour is.
    #[inline]
    fn change(
        &self,
        [here, there]: [Self::Point; 2],
        edges: &[Edge],
        point_of: impl Fn(u32) -> Self::Point,
    ) -> f32 {
        edges.iter().fold(0.0, |sum, edge| {
            let other = point_of(edge.to);
            sum + edge.weight * (self.between(there, other) - self.between(here, other))
        })
    }

    /// The square of a distance up to `reach`, and `reach` times the distance beyond that.
    #[inline]
    fn stiff_between(&self, a: Self::Point, b: Self::Point, reach: f32) -> f32 {
        let distance = self.between(a, b);
        distance * if distance < reach { distance } else { reach }
    }

    /// The x, y and z of a point, if it has them.
    fn coordinates(&self, _point: Self::Point) -> Option<[f32; 3]> {
        None
    }
}

#[inline]
fn sum_of_axes(lengths: f32x4) -> f32 {
    let [x, y, z, _] = lengths.to_array();
    x + y + z
}

/// Holds the period of each axis, which is infinite if the axis does not close into a ring.
#[derive(Clone)]
pub(crate) struct Manhattan(pub f32x4);

impl Manhattan {
    #[inline]
    fn along_axes(&self, a: f32x4, b: f32x4) -> f32x4 {
        let direct = (a - b).abs();
        direct.fast_min(self.0 - direct)
    }
}

impl Ruler for Manhattan {
    type Point = f32x4;

    #[inline]
    fn between(&self, a: f32x4, b: f32x4) -> f32 {
        sum_of_axes(self.along_axes(a, b))
    }

    #[inline]
    fn cost_at(&self, here: f32x4, edges: &[Edge], points: &[f32x4]) -> f32 {
        sum_of_axes(edges.iter().fold(f32x4::ZERO, |sum, edge| {
            sum + self.along_axes(here, points[edge.to as usize]) * edge.weight
        }))
    }

    #[inline]
    fn change(&self, [here, there]: [f32x4; 2], edges: &[Edge], point_of: impl Fn(u32) -> f32x4) -> f32 {
        sum_of_axes(edges.iter().fold(f32x4::ZERO, |sum, edge| {
            let other = point_of(edge.to);
            sum + (self.along_axes(there, other) - self.along_axes(here, other)) * edge.weight
        }))
    }

    #[inline]
    fn stiff_between(&self, a: f32x4, b: f32x4, reach: f32) -> f32 {
        let lengths = self.along_axes(a, b);
        sum_of_axes(lengths * lengths.fast_min(f32x4::splat(reach)))
    }

    fn coordinates(&self, point: f32x4) -> Option<[f32; 3]> {
        point.to_array().first_chunk().copied()
    }
}

#[derive(Clone)]
pub(crate) struct Euclidean;

impl Ruler for Euclidean {
    type Point = f32x4;

    #[inline]
    fn between(&self, a: f32x4, b: f32x4) -> f32 {
        sum_of_axes((a - b) * (a - b)).sqrt()
    }

    fn coordinates(&self, point: f32x4) -> Option<[f32; 3]> {
        point.to_array().first_chunk().copied()
    }
}

/// A point is a leaf's path, with some bits for each level. Holds the distance by the first bit that differs.
#[derive(Clone)]
pub(crate) struct Tree([f32; 65]);

impl Tree {
    /// Takes, from the smallest groups up, how many leaves each holds and how far apart its subgroups are.
    pub fn new(levels: &[(usize, f32)]) -> (Self, Vec<u64>) {
        let (mut distances, mut paths, mut bits) = ([0.0; 65], vec![0], 0);
        for &(size, distance) in levels {
            let subgroups = size / paths.len();
            paths = (0..subgroups as u64)
                .flat_map(|subgroup| paths.iter().map(move |path| subgroup << bits | path))
                .collect();
            distances[..64 - bits].fill(distance);
            bits += subgroups.next_power_of_two().ilog2() as usize;
        }
        (Self(distances), paths)
    }
}

impl Ruler for Tree {
    type Point = u64;
    const IS_ORDERED: bool = true;

    #[inline]
    fn between(&self, a: u64, b: u64) -> f32 {
        self.0[(a ^ b).leading_zeros() as usize]
    }
}

/// A point is a row of the table.
#[derive(Clone)]
pub(crate) struct Table(pub Arc<Matrix<f32>>);

impl Ruler for Table {
    type Point = u32;

    #[inline]
    fn between(&self, a: u32, b: u32) -> f32 {
        self.0[(a as usize, b as usize)]
    }

    #[inline]
    fn cost_at(&self, here: u32, edges: &[Edge], points: &[u32]) -> f32 {
        let row = self.0.row(here as usize);
        edges.iter().fold(0.0, |sum, edge| sum + edge.weight * row[points[edge.to as usize] as usize])
    }
}

/// Another ruler's [`Ruler::stiff_between`], scaled so that one step keeps its length. Plain distances cost almost nothing
/// more when a layout is sheared or torn, so at coarse levels they let it warp; squares do not.
#[derive(Clone)]
pub(crate) struct Stiff<R> {
    pub ruler: R,
    pub step: f32,
}

/// Costs grow with the square of the distance for this many steps.
const STIFF_STEPS: f32 = 3.0;

impl<R: Ruler> Ruler for Stiff<R> {
    type Point = R::Point;

    #[inline]
    fn between(&self, a: R::Point, b: R::Point) -> f32 {
        self.ruler.stiff_between(a, b, STIFF_STEPS * self.step) * self.step.recip()
    }
}

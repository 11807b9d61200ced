//! Puts the locations in an order in which each aligned run of 2, 4, 8, … is compact, and finds the cheapest
//! way to measure between them. A table may turn out to be a tree or a line.

use std::sync::Arc;

use wide::f32x4;

use crate::{
    Distances, MAX_SIZE, Matrix, Metric,
    kernel::{Interrupted, Manhattan},
    model::Form,
};

pub(super) struct Space {
    pub geometry: Geometry,
    pub frame: Frame,
}

/// How cells stand for locations.
pub(crate) struct Frame {
    /// The location of each cell.
    pub locations: Vec<u32>,
    /// What distances were multiplied by, to suit `f32`.
    pub scale: f64,
}

#[derive(Clone)]
pub(super) enum Geometry {
    Manhattan(Manhattan, Vec<f32x4>),
    Euclidean(Vec<f32x4>),
    /// From the smallest groups up: how many cells each holds, and how far apart its subgroups are.
    Tree(Vec<(usize, f32)>),
    Table(Arc<Matrix<f32>>),
}

impl Space {
    pub fn of(distances: &Distances, interrupted: Interrupted) -> Option<Self> {
        match distances.form() {
            Form::Points { points, metric: Metric::Aisles, .. } if points.len() <= MAX_SIZE => {
                let (shape, between) = ((points.len(), points.len()), |from, to| distances.between(from, to));
                Self::of_table(&Matrix::from_fn_unless(interrupted, shape, between)?, interrupted)
            }
            Form::Points { points, metric, periods, .. } => {
                Self::of_points(points, *metric, *periods, interrupted)
            }
            Form::Tree(levels) => Some(Self::of_tree(levels, (0..distances.locations() as u32).collect())),
            Form::Table(table) => Self::of_table(table, interrupted),
            // Only its order of the locations is used, and that is the same.
            Form::Softened(distances, _) => Self::of(distances, interrupted),
            Form::Graph(_) => None,
        }
    }

    fn of_points(
        points: &[[f64; 3]],
        metric: Metric,
        periods: [f64; 3],
        interrupted: Interrupted,
    ) -> Option<Self> {
        let offset = |index: usize, axis: usize| points[index][axis] - points[0][axis];
        let scale = scale_for((0..points.len()).flat_map(|index| [0, 1, 2].map(|axis| offset(index, axis))));
        let mut placed = Vec::from_iter(
            (0..points.len())
                .map(|index| ([0, 1, 2].map(|axis| (offset(index, axis) * scale) as f32), index as u32)),
        );
        halve(&mut placed, interrupted, &mut |part, middle| {
            let extent = |axis: usize| {
                let (least, most) = part.iter().fold((f32::MAX, f32::MIN), |(least, most), (point, _)| {
                    (point[axis].min(least), point[axis].max(most))
                });
                most - least
            };
            let mut axes = [0, 1, 2].map(|axis| (extent(axis), axis));
            axes.sort_by(|a, b| b.0.total_cmp(&a.0));
            let key = |(point, _): &([f32; 3], u32)| axes.map(|(_, axis)| point[axis]);
            part.select_nth_unstable_by(middle, |a, b| {
                key(a).partial_cmp(&key(b)).filter(|order| order.is_ne()).unwrap_or(a.1.cmp(&b.1))
            });
        })?;
        let vector = |[x, y, z]: [f32; 3], w| f32x4::new([x, y, z, w]);
        let (points, locations) =
            placed.into_iter().map(|(point, location)| (vector(point, 0.0), location)).unzip();
        let geometry = match metric {
            // With too many locations for a table, aisles are taken roughly.
            Metric::Manhattan | Metric::Aisles => Geometry::Manhattan(
                Manhattan(vector(periods.map(|period| (period * scale) as f32), f32::INFINITY)),
                points,
            ),
            Metric::Euclidean => Geometry::Euclidean(points),
        };
        Some(Self { geometry, frame: Frame { locations, scale } })
    }

    fn of_tree(levels: &[(usize, f64)], locations: Vec<u32>) -> Self {
        let scale = scale_for(levels.iter().map(|level| level.1));
        let levels = levels.iter().map(|&(size, distance)| (size, (distance * scale) as f32));
        Self { geometry: Geometry::Tree(levels.collect()), frame: Frame { locations, scale } }
    }

    fn of_table(table: &Matrix<f64>, interrupted: Interrupted) -> Option<Self> {
        let n = table.rows();
        let from = |a: u32, b: u32| if a == b { 0.0 } else { table[(a as usize, b as usize)] };
        let furthest = |a: u32, part: &[u32]| {
            part.iter()
                .copied()
                .max_by(|&x, &y| from(a, x).total_cmp(&from(a, y)).then(x.cmp(&y)))
                .unwrap_or(a)
        };
        let mut locations = Vec::from_iter(0..n as u32);
        let end = furthest(0, &locations);
        if agrees(n, |a, b| from(a, b) == (from(end, a) - from(end, b)).abs()) {
            let points = Vec::from_iter(locations.iter().map(|&location| [from(end, location), 0.0, 0.0]));
            return Self::of_points(&points, Metric::Manhattan, [f64::INFINITY; 3], interrupted);
        } else if let Some(tree) = as_tree(n, &from) {
            return Some(tree);
        }
        halve(&mut locations, interrupted, &mut |part, middle| {
            let first = furthest(part.iter().copied().min().unwrap_or(0), part);
            let second = furthest(first, part);
            let key = |&location: &u32| from(first, location) - from(second, location);
            part.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)).then(a.cmp(b)));
        })?;
        let scale = scale_for(table.row(0).iter().copied());
        let is_symmetric = agrees(n, |a, b| from(a, b) == from(b, a));
        let mut values = Vec::with_capacity(n * n);
        for &a in locations.iter().take_while(|_| !interrupted()) {
            let both_ways =
                |&b: &u32| if is_symmetric { from(a, b) } else { from(a, b).midpoint(from(b, a)) };
            values.extend(locations.iter().map(|b| (both_ways(b) * scale).clamp(-1e18, 1e18) as f32));
        }
        Some(Self {
            geometry: Geometry::Table(Matrix::new(n, n, values).ok()?.into()),
            frame: Frame { locations, scale },
        })
    }
}

/// The power of two that brings the largest of these near 1.
pub(super) fn scale_for(values: impl Iterator<Item = f64>) -> f64 {
    libm::ldexp(1.0, -libm::frexp(values.fold(0.0, |most, value| value.abs().max(most))).1)
}

/// Has `split` move the lesser items before a power of two, and goes on with both parts.
/// The result does not depend on how `split` orders the items within a part.
fn halve<T>(
    items: &mut [T],
    interrupted: Interrupted,
    split: &mut impl FnMut(&mut [T], usize),
) -> Option<()> {
    if items.len() > 1 {
        (items.len() < 4_096 || !interrupted()).then_some(())?;
        let middle = items.len().next_power_of_two() / 2;
        split(items, middle);
        let (first, second) = items.split_at_mut(middle);
        halve(first, interrupted, split)?;
        halve(second, interrupted, split)?;
    }
    Some(())
}

/// Checks some twenty pairs for each location. A wrong yes would only make the search worse.
fn agrees(n: usize, holds: impl Fn(u32, u32) -> bool) -> bool {
    let others = |a: usize| (0..20).map(move |k| (a + 1 + k * k * k + a * k * (k / 10)) % n);
    (0..n).all(|a| others(a).all(|b| holds(a as u32, b as u32)))
}

/// The space, if the distances are those of a tree whose groups are of equal sizes.
fn as_tree(n: usize, from: &impl Fn(u32, u32) -> f64) -> Option<Space> {
    let mut lengths = Vec::from_iter((1..n as u32).map(|other| from(0, other)));
    lengths.sort_unstable_by(f64::total_cmp);
    let (mut levels, mut size) = (Vec::new(), 1);
    for equal in lengths.chunk_by(|a, b| a == b) {
        (equal.len() % size == 0).then_some(())?;
        size += equal.len();
        levels.push((size, equal[0]));
    }
    // Each leaf is named by the first leaf of each of its groups, from the largest down.
    let mut firsts = vec![Vec::new(); n];
    for &(_, distance) in levels.iter().rev().skip(1) {
        let depth = firsts[0].len();
        for first in 0..n {
            if firsts[first].len() == depth {
                let members = (first..n).filter(|&other| from(first as u32, other as u32) <= distance);
                members.for_each(|member| firsts[member].resize(depth + 1, first));
            }
        }
    }
    let mut order = Vec::from_iter(0..n as u32);
    order.sort_by_key(|&leaf| &firsts[leaf as usize]);
    let distance = |a: u32, b: u32| {
        levels.iter().find(|(size, _)| a as usize / size == b as usize / size).map(|level| level.1)
    };
    agrees(n, |a, b| a == b || distance(a, b) == Some(from(order[a as usize], order[b as usize])))
        .then(|| Space::of_tree(&levels, order))
}

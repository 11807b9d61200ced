//! The cells of a machine, halved again and again into *regions*.

use std::{ops::Range, sync::Arc};

use wide::f32x4;

use crate::{
    Matrix,
    kernel::{Equidistant, GroupPoints, GroupRuler, Interrupted, Ruler, Stiff, Table},
    model::map_rows,
};

/// Two regions are not joined while either has a neighbour that is more than this many times as near.
const FAR_NEARER: f32 = 1.6;

/// The regions at one depth. Each is a run of cells, and has one or two parts at the next depth.
pub(super) struct Regions {
    /// The first cell of each, and the end of the last.
    pub starts: Vec<u32>,
    pub ruler: Box<dyn GroupRuler>,
    /// The distance between regions that are neighbours.
    pub step: f32,
}

impl Regions {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn cells(&self, region: usize) -> Range<usize> {
        self.starts[region] as usize..self.starts[region + 1] as usize
    }

    /// Takes the step from regions with consecutive numbers, which are mostly neighbours.
    pub fn new(starts: Vec<u32>, ruler: Box<dyn GroupRuler>) -> Self {
        let steps = (1..starts.len() as u32 - 1).map(|region| ruler.between(region - 1, region));
        let mut steps = Vec::from_iter(steps.filter(|&step| step > 0.0));
        let rank = steps.len() / 4;
        let step =
            if steps.is_empty() { 1e-6 } else { *steps.select_nth_unstable_by(rank, f32::total_cmp).1 };
        Self { starts, ruler, step }
    }

    /// With [`Stiff`] distances, which make long edges dear, so that a coarse layout is not sheared or torn.
    fn stiff<R: Ruler>(starts: Vec<u32>, ruler: R, points: Vec<R::Point>) -> Self {
        let plain = Self::new(starts, Box::new(GroupPoints(ruler.clone(), points.clone())));
        Self::new(plain.starts, Box::new(GroupPoints(Stiff { ruler, step: plain.step }, points)))
    }
}

/// The regions at each depth, from the whole down to single cells.
pub(super) type Depths = Vec<Regions>;

/// The starts of the regions at each depth. `halve` says where a run of cells is cut.
fn halvings(cells: usize, mut halve: impl FnMut(Range<usize>) -> Option<usize>) -> Option<Vec<Vec<u32>>> {
    let mut depths = vec![vec![0, cells as u32]];
    while let Some(last) = depths.last().filter(|starts| starts.len() <= cells) {
        let mut starts = vec![0];
        for run in last.windows(2) {
            if run[1] - run[0] > 1 {
                starts.push(halve(run[0] as usize..run[1] as usize)? as u32);
            }
            starts.push(run[1]);
        }
        depths.push(starts);
    }
    Some(depths)
}

pub(super) fn equidistant(cells: usize, distance: f32) -> Depths {
    let depths = halvings(cells, |run| Some(run.start + run.len() / 2)).into_iter().flatten();
    depths.map(|starts| Regions::new(starts, Box::new(Equidistant(distance)))).collect()
}

/// Points that were cut across their longest side, again and again.
pub(super) struct HalvedPoints {
    /// The new order of the cells, and their points in that order.
    pub order: Vec<u32>,
    points: Vec<f32x4>,
    /// The starts of the regions at each depth.
    depths: Vec<Vec<u32>>,
}

impl HalvedPoints {
    pub fn new(points: &[f32x4], interrupted: Interrupted) -> Option<Self> {
        let mut cells = Vec::from_iter(points.iter().map(|point| point.to_array()).zip(0_u32..));
        let depths = halvings(points.len(), |run| {
            // The clock is read for every long run, but for few of the short ones.
            (run.start % 64 > 0 && run.len() < 1_024 || !interrupted()).then_some(())?;
            let part = &mut cells[run.clone()];
            let extent = |axis: usize| {
                let values = || part.iter().map(|(point, _)| point[axis]);
                values().fold(f32::MIN, f32::max) - values().fold(f32::MAX, f32::min)
            };
            let (_, axis) =
                [2, 1, 0].map(|axis| (extent(axis), axis)).into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
            part.sort_by(|(a, _), (b, _)| a[axis].total_cmp(&b[axis]));
            // A cut between two layers keeps the regions of a lattice rectangular.
            let cuts = (part.len().div_ceil(4)..=3 * part.len() / 4)
                .filter(|&cut| part[cut - 1].0[axis] < part[cut].0[axis]);
            Some(run.start + cuts.min_by_key(|&cut| (2 * cut).abs_diff(part.len())).unwrap_or(part.len() / 2))
        })?;
        let (points, order) = cells.into_iter().map(|(point, cell)| (f32x4::new(point), cell)).unzip();
        Some(Self { order, points, depths })
    }

    /// Each region is at the centre of its cells. `rough` measures between regions, and `exact` between single cells.
    pub fn measured<R: Ruler<Point = f32x4>>(&self, [rough, exact]: [&R; 2]) -> Depths {
        let regions = |starts: &Vec<u32>| {
            let runs = starts.windows(2).map(|run| &self.points[run[0] as usize..run[1] as usize]);
            let centres = Vec::from_iter(
                runs.map(|run| run.iter().fold(f32x4::ZERO, |sum, &point| sum + point) / run.len() as f32),
            );
            if centres.len() == self.points.len() {
                return Regions::new(starts.clone(), Box::new(GroupPoints(exact.clone(), centres)));
            }
            Regions::stiff(starts.clone(), rough.clone(), centres)
        };
        self.depths.iter().map(regions).collect()
    }
}

/// Joins near regions in pairs, from single cells up. Also returns the new order of the cells.
pub(super) fn of_table(table: &Arc<Matrix<f32>>, interrupted: Interrupted) -> Option<(Vec<u32>, Depths)> {
    // The distances between the regions of each depth, and the regions of the next finer depth that each one joins.
    let (mut tables, mut parts) = (vec![table.clone()], Vec::<Vec<[usize; 2]>>::new());
    while let Some(table) = tables.last().filter(|table| table.rows() > 1) {
        let pairs = near_pairs(table, interrupted)?;
        // The shorter way to join two pairs is about the distance between their centres.
        let between = |i: usize, j: usize| {
            let ([a, b], [c, d]) = (pairs[i], pairs[j]);
            (table[(a, c)] + table[(b, d)]).min(table[(a, d)] + table[(b, c)]) / 2.0
        };
        tables.push(Matrix::from_fn_unless(interrupted, (pairs.len(), pairs.len()), between)?.into());
        parts.push(pairs);
    }
    let distinct = |[a, b]: [usize; 2]| [a, b].into_iter().take(1 + usize::from(a != b));
    let mut sizes = vec![vec![1; table.rows()]];
    for (finer, pairs) in parts.iter().enumerate() {
        sizes.push(pairs.iter().map(|&pair| distinct(pair).map(|part| sizes[finer][part]).sum()).collect());
    }
    let (mut order, mut depths) = (vec![0], Vec::new());
    for (height, table) in tables.into_iter().enumerate().rev() {
        let mut starts = vec![0];
        order
            .iter()
            .for_each(|&region| starts.push(starts[starts.len() - 1] + sizes[height][region as usize]));
        if height == 0 {
            depths.push(Regions::new(starts, Box::new(GroupPoints(Table(table), order.clone()))));
        } else {
            depths.push(Regions::stiff(starts, Table(table), order.clone()));
            order = order
                .iter()
                .flat_map(|&region| distinct(parts[height - 1][region as usize]))
                .map(|part| part as u32)
                .collect();
        }
    }
    Some((order, depths))
}

/// Each region takes the nearest that is free. One that has a far nearer neighbour waits, paired with itself, so that
/// racks or buildings are complete before they are joined to others.
fn near_pairs(table: &Matrix<f32>, interrupted: Interrupted) -> Option<Vec<[usize; 2]>> {
    let n = table.rows();
    let nearest = |a: usize| (0..n).filter(|&b| b != a).map(|b| table[(a, b)]).fold(f32::MAX, f32::min);
    let nearest = map_rows(n, interrupted, nearest)?;
    let pairs = |most_ratio: f32| {
        let (mut is_free, mut pairs) = (vec![true; n], Vec::new());
        for a in 0..n {
            if std::mem::take(&mut is_free[a]) {
                let is_near =
                    |&b: &usize| is_free[b] && table[(a, b)] / most_ratio <= nearest[a].min(nearest[b]).abs();
                let b = (a + 1..n)
                    .filter(is_near)
                    .min_by(|&b, &c| table[(a, b)].total_cmp(&table[(a, c)]))
                    .unwrap_or(a);
                is_free[b] = false;
                pairs.push([a, b]);
            }
        }
        pairs
    };
    let near = pairs(FAR_NEARER);
    // If waiting leaves nearly all regions single, no region waits, or the depths would be too many.
    Some(if 16 * near.len() < 15 * n { near } else { pairs(f32::INFINITY) })
}

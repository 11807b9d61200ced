//! Along a grid, the cost is a sum over the cuts between neighbouring slices, of the flow that crosses each. Swaps
//! feel all the cuts at once, and may never find the few facilities that suit one. Each of these relatives has one
//! axis, and is solved one cut at a time.

mod sequence;

use sequence::AxisSearch;

use super::{marks::matched, relative::Relative};
use crate::{
    Matrix,
    analysis::{Axis, axes},
    engine::{Random, Search},
    kernel::CutExchanges,
    model::assignment::inverse,
};

const MOST_AXES: usize = 3;
/// The locations must fill at least one in so many of the grid's cells.
const SPARSEST: usize = 8;
/// The refills of each axis in the first attempt, and about the work of one, over n³.
const REFILLS: f64 = 12.0;
const REFILL: f64 = 1.25;
/// Each attempt makes this many times the refills of the last, which is less than its wait grows by.
const GROWTH: f64 = 1.15;
/// The exchanges of slices that are tried to fit the axes together, for each location.
const EXCHANGES: usize = 40;

pub(super) struct Axes {
    axes: Vec<Axis>,
    searches: Vec<AxisSearch>,
    /// The flows, both ways together, and scaled to suit a [`CutExchanges`].
    links: Matrix<i32>,
    /// Whether the grid is in the flow matrix, so that the two matrices have exchanged roles here.
    exchanged: bool,
    /// In the next attempt.
    refills: f64,
}

impl Relative for Axes {
    fn first_work(size: usize) -> f64 {
        2.0 * REFILLS * REFILL * (size as u64).pow(3) as f64
    }

    fn of(search: &Search) -> Option<Self> {
        let (n, flow, distance) = (search.size(), search.problem.flow(), search.problem.distance());
        [(false, flow, distance), (true, distance, flow)].into_iter().find_map(
            |(exchanged, flow, distance)| {
                let axes = Vec::from_iter(axes(distance).take(MOST_AXES + 1));
                let cells: usize = axes.iter().map(Vec::len).product();
                ((2..=MOST_AXES).contains(&axes.len()) && cells <= SPARSEST * n).then(|| Self {
                    searches: axes.iter().map(|axis| AxisSearch::new(axis.iter().map(Vec::len))).collect(),
                    axes,
                    links: links(flow),
                    exchanged,
                    refills: REFILLS,
                })
            },
        )
    }

    fn work(&self, size: usize) -> f64 {
        Self::first_work(size) * self.refills / REFILLS
    }

    fn solve(&mut self, search: &mut Search) -> Option<Vec<usize>> {
        for axis in &mut self.searches {
            for _ in 0..self.refills as usize {
                axis.step(&self.links, search);
                (!search.monitor.interrupted()).then_some(())?;
            }
        }
        self.refills *= GROWTH;
        let assignment = matched(&self.fitted_cells(&mut search.random));
        Some(if self.exchanged { inverse(&assignment) } else { assignment })
    }
}

fn links(flow: &Matrix) -> Matrix<i32> {
    let n = flow.rows();
    let link = |i, j| if i == j { 0.0 } else { flow[(i, j)] as f64 + flow[(j, i)] as f64 };
    let heaviest = (0..n).map(|i| (0..n).map(|j| link(i, j).abs()).sum()).fold(0.0, f64::max);
    let scale = (CutExchanges::MOST_WEIGHT / heaviest).min(1.0);
    Matrix::from_fn(n, n, |i, j| (link(i, j) * scale) as i32)
}

impl Axes {
    /// The grid's cell of each facility, and of each location. One axis alone may not tell its slices of equal
    /// size apart, so those are exchanged until the most facilities have a location in their cell.
    fn fitted_cells(&self, random: &mut Random) -> [Vec<usize>; 2] {
        let n = self.links.rows();
        let cells_of = |slices: &[Vec<usize>]| {
            let cell = |k| {
                self.axes.iter().zip(slices).fold(0, |cell, (axis, slices)| cell * axis.len() + slices[k])
            };
            Vec::from_iter((0..n).map(cell))
        };
        let slices_of = |axis: &Axis| {
            let mut slices = vec![0; n];
            axis.iter()
                .enumerate()
                .for_each(|(slice, members)| members.iter().for_each(|&l| slices[l] = slice));
            slices
        };
        let locations = cells_of(&Vec::from_iter(self.axes.iter().map(slices_of)));
        let mut has_location = vec![false; SPARSEST * n];
        locations.iter().for_each(|&cell| has_location[cell] = true);
        let fit =
            |slices: &[Vec<usize>]| cells_of(slices).into_iter().filter(|&cell| has_location[cell]).count();

        let mut slices = Vec::from_iter(self.searches.iter().map(|axis| axis.best.slices()));
        let (mut best, mut most, mut current) = (slices.clone(), fit(&slices), fit(&slices));
        for _ in 0..EXCHANGES * n {
            let axis = random.below(self.axes.len());
            let [a, b] = [(); 2].map(|()| random.below(self.axes[axis].len()));
            if most == n || a == b || self.axes[axis][a].len() != self.axes[axis][b].len() {
                continue;
            }
            let exchange = |slices: &mut [usize]| {
                slices
                    .iter_mut()
                    .filter(|slice| [a, b].contains(slice))
                    .for_each(|slice| *slice = a + b - *slice);
            };
            exchange(&mut slices[axis]);
            let new = fit(&slices);
            // A small loss is sometimes taken, to leave a local best.
            if new + random.below(3) >= current {
                current = new;
            } else {
                exchange(&mut slices[axis]);
            }
            if current > most {
                (best, most) = (slices.clone(), current);
            }
        }
        [cells_of(&best), locations]
    }
}

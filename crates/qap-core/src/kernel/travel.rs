//! The travel among points that move freely, in `f32` and with every sum in a fixed order. It only guides a search.

use super::{Simd, builder::vectorised};

const LANES: usize = 16;
type Vector = [f32; LANES];

/// For each point, the others that it has flows with, and the sum of both directions.
pub(crate) struct FlowRows<'a> {
    links: &'a [Vec<(u32, f32)>],
    /// The same in full rows, if those have no more vectors than the lists have links.
    full: Option<Vec<Vector>>,
}

impl<'a> FlowRows<'a> {
    pub fn new(links: &'a [Vec<(u32, f32)>]) -> Self {
        let (n, width) = (links.len(), links.len().div_ceil(LANES));
        let full = (links.iter().map(Vec::len).sum::<usize>() >= n * width).then(|| {
            let mut rows = vec![[0.0; LANES]; n * width];
            for (row, links) in rows.chunks_mut(width).zip(links) {
                links.iter().for_each(|&(other, flow)| row.as_flattened_mut()[other as usize] = flow);
            }
            rows
        });
        Self { links, full }
    }

    /// Gives `read` the flow from one point to each. `scratch` has a zero for each, before and after.
    #[inline]
    pub fn with_row<T>(&self, point: usize, scratch: &mut [f32], read: impl FnOnce(&[f32]) -> T) -> T {
        let (links, width) = (
            if self.full.is_some() { &[][..] } else { &self.links[point] },
            self.links.len().div_ceil(LANES),
        );
        links.iter().for_each(|&(other, flow)| scratch[other as usize] = flow);
        let result =
            read(self.full.as_ref().map_or(scratch, |rows| rows[point * width..][..width].as_flattened()));
        links.iter().for_each(|&(other, _)| scratch[other as usize] = 0.0);
        result
    }
}

#[derive(Clone)]
pub(crate) struct Travel<'a> {
    rows: &'a FlowRows<'a>,
    is_euclidean: bool,
    simd: Simd,
    /// The x and the y of each point, without and with the moves that are on trial.
    old: [Vec<Vector>; 2],
    new: [Vec<Vector>; 2],
    /// A half for each point that moves, since a flow between two such points is met twice. Otherwise 1.
    shares: Vec<Vector>,
    moved: Vec<usize>,
}

impl<'a> Travel<'a> {
    /// All points start at 0, 0.
    pub fn new(rows: &'a FlowRows, is_euclidean: bool, simd: Simd) -> Self {
        let width = rows.links.len().div_ceil(LANES);
        let origin = [(); 2].map(|()| vec![[0.0; LANES]; width]);
        let shares = vec![[1.0; LANES]; width];
        Self { rows, is_euclidean, simd, old: origin.clone(), new: origin, shares, moved: Vec::new() }
    }

    /// Puts one more move on trial. Each point may have one.
    #[inline]
    pub fn try_move(&mut self, point: usize, to: [f32; 2]) {
        (0..2).for_each(|axis| self.new[axis].as_flattened_mut()[point] = to[axis]);
        self.shares.as_flattened_mut()[point] = 0.5;
        self.moved.push(point);
    }

    /// What the moves on trial add to the travel.
    #[inline]
    pub fn change(&self) -> f32 {
        match self.is_euclidean {
            true => self.change_by(|x, y| (x * x + y * y).sqrt()),
            false => self.change_by(|x, y| x.abs() + y.abs()),
        }
    }

    /// Keeps the moves on trial, or takes them back.
    #[inline]
    pub fn settle(&mut self, keeps: bool) {
        let (from, to) = if keeps { (&self.new, &mut self.old) } else { (&self.old, &mut self.new) };
        for point in self.moved.drain(..) {
            (0..2).for_each(|axis| to[axis].as_flattened_mut()[point] = from[axis].as_flattened()[point]);
            self.shares.as_flattened_mut()[point] = 1.0;
        }
    }

    #[inline]
    fn change_by(&self, length: impl Fn(f32, f32) -> f32) -> f32 {
        let [old_x, old_y, new_x, new_y] = [&self.old[0], &self.old[1], &self.new[0], &self.new[1]];
        let place = |point: usize| [old_x, old_y, new_x, new_y].map(|all| all.as_flattened()[point]);
        let growth =
            |a: [f32; 4], b: [f32; 4]| length(a[2] - b[2], a[3] - b[3]) - length(a[0] - b[0], a[1] - b[1]);
        let Some(rows) = &self.rows.full else {
            let of_point = |&point: &usize| {
                let (here, shares) = (place(point), self.shares.as_flattened());
                let of_link = |&(other, flow): &(u32, f32)| {
                    flow * shares[other as usize] * growth(here, place(other as usize))
                };
                self.rows.links[point].iter().map(of_link).sum::<f32>()
            };
            return self.moved.iter().map(of_point).sum();
        };
        let mut sums = vectorised(
            self.simd,
            #[inline(always)]
            || {
                let (width, mut sums) = (self.shares.len(), [0.0; LANES]);
                for column in 0..width {
                    let (there, mut part) =
                        ([old_x[column], old_y[column], new_x[column], new_y[column]], [0.0; LANES]);
                    for &point in &self.moved {
                        let (here, flows) = (place(point), &rows[point * width + column]);
                        for lane in 0..LANES {
                            part[lane] += flows[lane]
                                * growth(
                                    here,
                                    [there[0][lane], there[1][lane], there[2][lane], there[3][lane]],
                                );
                        }
                    }
                    (0..LANES).for_each(|lane| sums[lane] += part[lane] * self.shares[column][lane]);
                }
                sums
            },
        );
        for half in [8, 4, 2, 1] {
            (0..half).for_each(|lane| sums[lane] += sums[lane + half]);
        }
        sums[0]
    }
}

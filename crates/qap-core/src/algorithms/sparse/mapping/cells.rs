//! The nearest others of each location.

use crate::kernel::{Cells, Interrupted, NEAR, Ruler};

/// Runs of this many cells are searched one by one.
const LEAF: usize = 8;

/// The points must be ordered so that each aligned run of 2, 4, 8, … is compact. Those runs make a search tree.
pub(super) fn with_nearest<R: Ruler>(
    ruler: R,
    points: Vec<R::Point>,
    interrupted: Interrupted,
) -> Option<Cells<R>> {
    let sizes = std::iter::successors(Some(LEAF), |size| Some(2 * size))
        .take_while(|&size| size == LEAF || size < points.len());
    let balls = sizes.map(|size| {
        (!interrupted()).then(|| points.chunks(size).map(|run| ball_around(&ruler, run)).collect())
    });
    let tree = BallTree { ruler: &ruler, points: &points, balls: balls.collect::<Option<_>>()? };
    let near = (0..points.len())
        .map(|cell| (cell % 1_024 > 0 || !interrupted()).then(|| tree.nearest(cell)))
        .collect::<Option<_>>()?;
    Some(with_spacing(ruler, points, near))
}

fn with_spacing<R: Ruler>(ruler: R, points: Vec<R::Point>, near: Vec<[u32; NEAR]>) -> Cells<R> {
    let sample = || (0..points.len()).step_by((points.len() / 5_000) | 1);
    let least = |rank| {
        sample()
            .map(|cell| ruler.between(points[cell], points[near[cell][rank] as usize]))
            .fold(f32::MAX, f32::min)
    };
    Cells { spacing: std::array::from_fn(least), ruler, points, near }
}

/// A centre and a radius. Of a few points of the run, the centre is the one that needs the least radius.
fn ball_around<R: Ruler>(ruler: &R, run: &[R::Point]) -> (R::Point, f32) {
    let radius = |centre, step| {
        run.iter().step_by(step).map(|&point| ruler.between(centre, point)).fold(0.0, f32::max)
    };
    let step = (run.len() / 8) | 1;
    let trials = run.iter().step_by(step).map(|&centre| (centre, radius(centre, step)));
    let centre = trials.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(run[0], |(centre, _)| centre);
    (centre, radius(centre, 1))
}

struct BallTree<'a, R: Ruler> {
    ruler: &'a R,
    points: &'a [R::Point],
    /// Around each run of `LEAF` points, of twice as many, and so on.
    balls: Vec<Vec<(R::Point, f32)>>,
}

impl<R: Ruler> BallTree<'_, R> {
    /// Searches outward from the cell's own run. If there are too few other cells, the cell itself fills the list.
    fn nearest(&self, cell: usize) -> [u32; NEAR] {
        let mut best = [(f32::INFINITY, cell as u32); NEAR];
        self.search(cell, 0, cell / LEAF, &mut best);
        if R::IS_ORDERED {
            // In a tree, all far groups are equally far, so no ball would rule them out.
            [(cell / LEAF).wrapping_sub(1), cell / LEAF + 1]
                .into_iter()
                .for_each(|run| self.search(cell, 0, run, &mut best));
        } else {
            (0..self.balls.len())
                .for_each(|height| self.search(cell, height, ((cell / LEAF) >> height) ^ 1, &mut best));
        }
        best.map(|(_, other)| other)
    }

    fn search(&self, cell: usize, height: usize, run: usize, best: &mut [(f32, u32); NEAR]) {
        let from_here = |point| self.ruler.between(self.points[cell], point);
        match self.balls[height].get(run) {
            Some(&(centre, radius)) if from_here(centre) - radius < best[NEAR - 1].0 => {}
            _ => return,
        }
        if height > 0 {
            return [2 * run, 2 * run + 1]
                .into_iter()
                .for_each(|half| self.search(cell, height - 1, half, best));
        }
        for (other, &point) in
            self.points.iter().enumerate().skip(run * LEAF).take(LEAF).filter(|&(other, _)| other != cell)
        {
            let (distance, mut place) = (from_here(point), NEAR - 1);
            if distance < best[place].0 {
                while place > 0 && best[place - 1].0 > distance {
                    (best[place], place) = (best[place - 1], place - 1);
                }
                best[place] = (distance, other as u32);
            }
        }
    }
}

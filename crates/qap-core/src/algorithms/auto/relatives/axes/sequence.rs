//! The facilities in the slices of one axis. Their cost is the flow that crosses each cut between two slices.

use std::ops::Range;

use crate::{Matrix, engine::Search, kernel::CutExchanges};

/// A search starts afresh after this many refills without a gain.
const PATIENCE: usize = 8;

/// The search on one axis.
pub(super) struct AxisSearch {
    pub best: Sequence,
    current: Sequence,
    failures: usize,
}

impl AxisSearch {
    pub fn new(sizes: impl Iterator<Item = usize>) -> Self {
        let mut bounds = vec![0];
        sizes.for_each(|size| bounds.push(bounds[bounds.len() - 1] + size));
        let current = Sequence { order: (0..bounds[bounds.len() - 1]).collect(), bounds, cost: i64::MAX };
        Self { best: current.clone(), current, failures: PATIENCE }
    }

    pub fn step(&mut self, links: &Matrix<i32>, search: &mut Search) {
        let is_afresh = self.failures == PATIENCE;
        let new = self.current.refilled(is_afresh, links, search);
        self.failures = if is_afresh || new.cost < self.current.cost { 0 } else { self.failures + 1 };
        if new.cost <= self.best.cost {
            self.best = new.clone();
        }
        if is_afresh || new.cost <= self.current.cost {
            self.current = new;
        }
    }
}

#[derive(Clone)]
pub(super) struct Sequence {
    order: Vec<usize>,
    /// Where each slice starts in the order, and where the last ends.
    bounds: Vec<usize>,
    cost: i64,
}

impl Sequence {
    /// The slice of each facility.
    pub fn slices(&self) -> Vec<usize> {
        let mut slices = vec![0; self.order.len()];
        for (slice, ends) in self.bounds.windows(2).enumerate() {
            self.order[ends[0]..ends[1]].iter().for_each(|&facility| slices[facility] = slice);
        }
        slices
    }

    /// Empties a random run of slices, or all of them, and fills them in turn from either end.
    fn refilled(&self, whole: bool, links: &Matrix<i32>, search: &mut Search) -> Self {
        let (mut new, count) = (self.clone(), self.bounds.len() - 1);
        let random = &mut search.random;
        let is_reversed = random.below(2) == 0;
        new.reverse_if(is_reversed);
        let first = random.below(count - 1);
        let last = (first + 2 + random.below(count)).min(count);
        let bounds = if whole { &new.bounds[..] } else { &new.bounds[first..=last] };
        let end = bounds[bounds.len() - 1];
        random.shuffle(&mut new.order[bounds[0]..end]);
        for slice in bounds[..bounds.len() - 1].windows(2) {
            fill(links, &mut new.order, slice[0]..slice[1], end, search);
        }
        new.reverse_if(is_reversed);
        let slices = new.slices();
        let of_row = |i: usize| {
            (0..i).map(|j| i64::from(links[(i, j)]) * slices[i].abs_diff(slices[j]) as i64).sum::<i64>()
        };
        new.cost = (0..slices.len()).map(of_row).sum();
        new
    }

    fn reverse_if(&mut self, is_wanted: bool) {
        if is_wanted {
            self.order.reverse();
            self.bounds = self.bounds.iter().rev().map(|bound| self.order.len() - bound).collect();
        }
    }
}

/// Swaps between `slice` and what follows it up to `end`, by tabu search, so that the least flow leaves it onward.
fn fill(links: &Matrix<i32>, order: &mut [usize], slice: Range<usize>, end: usize, search: &mut Search) {
    let (movers, random) = (order[slice.start..end].to_vec(), &mut search.random);
    // Each facility's links to those beyond the cut, less its links to the others.
    let pull =
        |row: &[i32]| 2 * order[slice.end..].iter().map(|&j| row[j]).sum::<i32>() - row.iter().sum::<i32>();
    let pulls = Vec::from_iter(movers.iter().map(|&facility| pull(links.row(facility))));
    let mut cut =
        CutExchanges::new(|i, j| links[(movers[i], movers[j])], &pulls, slice.len(), search.kernel.simd);
    let (mut cost, mut least, mut best, choices) = (0, 0, Vec::from_iter(cut.inside()), end - slice.end);
    // There are as many steps as swaps across the cut.
    for step in 0..(slice.len() * choices) as i32 {
        let Some((pair, change)) = cut.best_exchange(step) else { continue };
        let tenures = [2 + random.below(choices / 6 + 2), 1 + random.below(slice.len() / 3 + 2)];
        cut.exchange(pair, tenures.map(|tenure| step + tenure as i32));
        cost += i64::from(change);
        if cost < least {
            (least, best) = (cost, cut.inside().collect());
        }
    }
    let others = (0..movers.len()).filter(|mover| !best.contains(mover));
    for (place, mover) in order[slice.start..end].iter_mut().zip(best.iter().copied().chain(others)) {
        *place = movers[mover];
    }
}

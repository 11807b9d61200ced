//! Nodes on the two sides of a cut, for a tabu search that exchanges them to lessen the weight that crosses it.

use super::{Pair, Simd, builder::vectorised, lanes::per_lane};

const LANES: usize = 16;
type Vector = [i32; LANES];
/// Added to the change of an exchange that may not be made.
const BARRED: i32 = 1 << 29;

pub(crate) struct CutExchanges {
    simd: Simd,
    /// Twice the weight between two nodes, in rows of `pulls.len()` vectors.
    links: Vec<Vector>,
    /// What crosses the cut would grow by this much if the node came inside, and shrink by it if it left.
    pulls: Vec<Vector>,
    /// The first step in which each node may come inside. For those that are inside, and for padding, that is never.
    may_enter: Vec<Vector>,
    /// Each node inside, with the first step in which it may leave.
    inside: Vec<(usize, i32)>,
    /// For each node, its best change with any node inside.
    changes: Vec<Vector>,
}

impl CutExchanges {
    /// The greatest sum of the absolute weights at one node.
    pub const MOST_WEIGHT: f64 = (BARRED / 16) as f64;

    /// Nodes `0..inside` start inside. A pull is a node's weight to the outside minus its weight to the inside, fixed nodes
    /// included.
    pub fn new(link: impl Fn(usize, usize) -> i32, pulls: &[i32], inside: usize, simd: Simd) -> Self {
        let (n, width) = (pulls.len(), pulls.len().div_ceil(LANES));
        let row = |padding: i32, value: &dyn Fn(usize) -> i32| {
            let mut row = vec![[padding; LANES]; width];
            row.as_flattened_mut()[..n].iter_mut().enumerate().for_each(|(node, it)| *it = value(node));
            row
        };
        Self {
            simd,
            links: (0..n).flat_map(|from| row(0, &|to| 2 * link(from, to))).collect(),
            pulls: row(0, &|node| pulls[node]),
            may_enter: row(i32::MAX, &|node| if node < inside { i32::MAX } else { 0 }),
            inside: (0..inside).map(|node| (node, 0)).collect(),
            changes: row(0, &|_| 0),
        }
    }

    pub fn inside(&self) -> impl Iterator<Item = usize> {
        self.inside.iter().map(|&(node, _)| node)
    }

    /// The best exchange that this step allows, as a node inside and one outside, and what it changes.
    pub fn best_exchange(&mut self, step: i32) -> Option<(Pair, i32)> {
        let Self { links, pulls, may_enter, inside, changes, .. } = self;
        let (width, pull) = (pulls.len(), |node: usize| pulls.as_flattened()[node]);
        let leavers = || inside.iter().filter(|&&(_, from)| from <= step).map(|&(node, _)| node);
        let (entering, least) = vectorised(
            self.simd,
            #[inline(always)]
            || {
                changes.fill([BARRED; LANES]);
                for node in leavers() {
                    let own = pull(node);
                    for (changes, links) in changes.iter_mut().zip(&links[node * width..]) {
                        *changes = per_lane(|lane| changes[lane].min(links[lane] - own));
                    }
                }
                let mut least = [BARRED; LANES];
                for (changes, (pulls, from)) in changes.iter_mut().zip(pulls.iter().zip(&*may_enter)) {
                    *changes = per_lane(|lane| {
                        changes[lane] + if from[lane] <= step { pulls[lane] } else { BARRED }
                    });
                    least = per_lane(|lane| least[lane].min(changes[lane]));
                }
                let least = least.into_iter().fold(BARRED, i32::min);
                let block =
                    changes.iter().position(|it| it.iter().fold(false, |any, &it| any | (it == least)))?;
                Some((block * LANES + changes[block].iter().position(|&it| it == least)?, least))
            },
        )?;
        let change =
            |node: usize| links[node * width..].as_flattened()[entering] - pull(node) + pull(entering);
        leavers()
            .find(|&node| least < BARRED / 2 && change(node) == least)
            .map(|node| ((node, entering), least))
    }

    /// Exchanges a node inside for one outside. Each may move back from the step that is given for it.
    pub fn exchange(&mut self, (leaving, entering): Pair, back_from: [i32; 2]) {
        let Self { links, pulls, .. } = self;
        let width = pulls.len();
        let rows = links[leaving * width..].iter().zip(&links[entering * width..]);
        vectorised(
            self.simd,
            #[inline(always)]
            || {
                for (pulls, (gained, lost)) in pulls.iter_mut().zip(rows) {
                    *pulls = per_lane(|lane| pulls[lane] + gained[lane] - lost[lane]);
                }
            },
        );
        let may_enter = self.may_enter.as_flattened_mut();
        (may_enter[leaving], may_enter[entering]) = (back_from[0], i32::MAX);
        self.inside.iter_mut().filter(|it| it.0 == leaving).for_each(|it| *it = (entering, back_from[1]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Matrix, engine::Random};

    #[test]
    fn the_best_exchange_is_the_best_by_the_plain_formula() {
        let random = &mut Random::new(1);
        for (simd, (n, size)) in
            Simd::ALL.into_iter().flat_map(|it| [(2, 1), (9, 4), (37, 6)].map(|case| (it, case)))
        {
            let drawn = Matrix::from_fn(n, n, |_, _| random.below(100) as i32 - 20);
            let link = |i: usize, j: usize| if i == j { 0 } else { drawn[(i.min(j), i.max(j))] };
            let crossing = |inside: &[usize]| {
                let outside = || (0..n).filter(|node| !inside.contains(node));
                inside.iter().flat_map(|&i| outside().map(move |j| link(i, j))).sum::<i32>()
            };
            let pull = |i| (0..n).map(|j| if j < size { -link(i, j) } else { link(i, j) }).sum();
            let mut cut = CutExchanges::new(link, &Vec::from_iter((0..n).map(pull)), size, simd);
            let mut free_from = vec![0; n];
            for step in 0..20 {
                let inside = Vec::from_iter(cut.inside());
                let change = |(leaving, entering): Pair| {
                    let after = inside.iter().map(|&node| if node == leaving { entering } else { node });
                    crossing(&Vec::from_iter(after)) - crossing(&inside)
                };
                let pairs =
                    inside.iter().flat_map(|&i| (0..n).filter(|j| !inside.contains(j)).map(move |j| (i, j)));
                let least = pairs.filter(|&(i, j)| free_from[i].max(free_from[j]) <= step).map(change).min();
                let best = cut.best_exchange(step);
                assert_eq!(best.map(|(pair, stated)| [change(pair), stated]), least.map(|it| [it; 2]));
                if let Some((pair, _)) = best {
                    (free_from[pair.0], free_from[pair.1]) = (step + 3, step + 2);
                    cut.exchange(pair, [step + 3, step + 2]);
                }
            }
        }
    }
}

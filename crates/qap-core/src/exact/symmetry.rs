//! Which free facilities, and which free locations, a subproblem cannot tell apart.

use super::subproblem::Subproblem;
use crate::Matrix;

/// The most entries that a search for symmetries may read. Missing one costs only time.
const MOST_WORK: usize = 20_000_000;

/// For each row, the first row that some symmetry maps it to, and the same for the columns.
///
/// A symmetry permutes the rows or the columns, and keeps every cost and every allowed cell.
pub(super) struct Orbits {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Orbits {
    /// `None` if there is no symmetry. None is sought among several terms, or with rules on distances or moves.
    pub fn of(subproblem: &Subproblem) -> Option<Self> {
        let Subproblem { instance, facilities, locations, linear, allowed, .. } = subproblem;
        let [term] = instance.terms else { return None };
        (instance.is_exact && instance.rules.is_empty()).then_some(())?;
        let (width, entry) = (locations.len(), |cell: usize| allowed[cell].then(|| linear[cell]));
        let rows = (0..facilities.len()).map(|row| (0..width).map(move |column| entry(row * width + column)));
        let columns =
            (0..width).map(|column| (0..facilities.len()).map(move |row| entry(row * width + column)));
        let rows = Graph { weights: &term.flow, vertices: facilities, kinds: kinds(rows) }.orbits();
        let columns = Graph { weights: &term.distance, vertices: locations, kinds: kinds(columns) }.orbits();
        let is_trivial = |orbits: &[usize]| orbits.iter().copied().eq(0..orbits.len());
        (!is_trivial(&rows) || !is_trivial(&columns)).then_some(Self { rows, columns })
    }

    /// The first of the cells that symmetries map this one to.
    pub fn first_of(&self, cell: usize) -> usize {
        let width = self.columns.len();
        self.rows[cell / width] * width + self.columns[cell % width]
    }
}

/// For each list, the index of the first that equals it.
fn kinds(lists: impl Iterator<Item = impl Iterator<Item = Option<i64>> + Clone> + Clone) -> Vec<u64> {
    let first_like = |list: &_| lists.clone().position(|other| other.eq(Clone::clone(list)));
    lists.clone().map(|list| first_like(&list).unwrap_or(0) as u64).collect()
}

struct Graph<'a> {
    weights: &'a Matrix,
    vertices: &'a [usize],
    kinds: Vec<u64>,
}

impl Graph<'_> {
    fn orbits(&self) -> Vec<usize> {
        let (n, mut work) = (self.vertices.len(), 0);
        let (mut orbits, colours) = (Vec::from_iter(0..n), self.refined(self.kinds.clone(), &mut work));
        for (first, second) in (0..n).flat_map(|first| (first + 1..n).map(move |second| (first, second))) {
            if colours[first] != colours[second]
                || orbits[first] != first
                || orbits[second] != second
                || work > MOST_WORK
            {
                continue;
            }
            let mut exchange = Vec::from_iter(0..n);
            exchange.swap(first, second);
            let twins = self.is_symmetry(&exchange).then_some(exchange);
            let found = twins.or_else(|| self.symmetry([(&colours, first), (&colours, second)], &mut work));
            for (from, &to) in found.iter().flatten().enumerate() {
                let (low, high) = (orbits[from].min(orbits[to]), orbits[from].max(orbits[to]));
                if low < high {
                    orbits.iter_mut().filter(|orbit| **orbit == high).for_each(|orbit| *orbit = low);
                }
            }
        }
        orbits
    }

    /// A symmetry that maps the first colouring to the second, and the first vertex to the second.
    fn symmetry(&self, sides: [(&[u64], usize); 2], work: &mut usize) -> Option<Vec<usize>> {
        (*work <= MOST_WORK).then_some(())?;
        let [from, to] = sides.map(|(colours, vertex)| {
            let mut colours = colours.to_vec();
            colours[vertex] = mix(colours[vertex], 1);
            self.refined(colours, work)
        });
        let [sources, targets] = [&from, &to].map(|colours| by_colour(colours));
        sources.iter().zip(&targets).all(|(source, target)| source.0 == target.0).then_some(())?;
        let mut map = vec![0; from.len()];
        sources.iter().zip(&targets).for_each(|(source, target)| map[source.1] = target.1);
        if self.is_symmetry(&map) {
            return Some(map);
        }
        let (colour, vertex) = sources.windows(2).find(|pair| pair[0].0 == pair[1].0)?[0];
        let mut images = (0..to.len()).filter(|&image| to[image] == colour);
        images.find_map(|image| self.symmetry([(&from, vertex), (&to, image)], work))
    }

    /// Splits the colours by the weights to each other colour, until none splits.
    fn refined(&self, mut colours: Vec<u64>, work: &mut usize) -> Vec<u64> {
        let (n, mut count) = (colours.len(), 0);
        loop {
            let next = by_colour(&colours).chunk_by(|a, b| a.0 == b.0).count();
            if next == n || *work > MOST_WORK || next <= std::mem::replace(&mut count, next) {
                return colours;
            }
            *work += n * n;
            let edge = |u, v: usize| mix(mix(colours[v], self.weight(u, v) as u64), self.weight(v, u) as u64);
            let surroundings = |u| (0..n).filter(|&v| v != u).map(|v| edge(u, v)).fold(0, u64::wrapping_add);
            colours = (0..n).map(|u| mix(colours[u], surroundings(u))).collect();
        }
    }

    /// Colours are hashes, which only suggest a map. This is the exact check.
    fn is_symmetry(&self, map: &[usize]) -> bool {
        let keeps = |u: usize, v: usize| u == v || self.weight(u, v) == self.weight(map[u], map[v]);
        let mut moved = (0..map.len()).filter(|&u| map[u] != u);
        moved.all(|u| {
            self.kinds[u] == self.kinds[map[u]] && (0..map.len()).all(|v| keeps(u, v) && keeps(v, u))
        })
    }

    fn weight(&self, from: usize, to: usize) -> i64 {
        self.weights[(self.vertices[from], self.vertices[to])]
    }
}

fn by_colour(colours: &[u64]) -> Vec<(u64, usize)> {
    let mut vertices = Vec::from_iter(colours.iter().copied().zip(0..));
    vertices.sort_unstable();
    vertices
}

fn mix(first: u64, second: u64) -> u64 {
    let product =
        (first.rotate_left(23) ^ second).wrapping_add(0x6A09_E667).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 29
}

//! Interchangeable facilities: those whose swap never changes the cost.

use crate::{
    Matrix, Problem,
    model::{Interrupted, map_rows},
};

/// Facilities in runs, each of one kind.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Kinds {
    ends: Vec<usize>,
}

impl Kinds {
    /// Treats every facility as a kind of its own.
    pub fn distinct(n: usize) -> Self {
        Self::of_sizes(std::iter::repeat_n(1, n))
    }

    pub fn of_sizes(sizes: impl IntoIterator<Item = usize>) -> Self {
        let mut ends = Vec::new();
        for size in sizes {
            let end = ends.len() + size;
            ends.resize(end, end);
        }
        Self { ends }
    }

    /// The first facility after this one's kind.
    #[inline]
    pub fn end(&self, facility: usize) -> usize {
        self.ends[facility]
    }

    /// The kind at each location, named by its end.
    pub fn by_location(&self, assignment: &[usize]) -> Vec<u16> {
        let mut kinds = vec![0; assignment.len()];
        assignment.iter().zip(&self.ends).for_each(|(&location, &end)| kinds[location] = end as u16);
        kinds
    }

    /// The inverse of [`Self::by_location`] that leaves as many facilities as it can as in `near`.
    pub fn assignment(&self, by_location: &[u16], near: &[usize]) -> Vec<usize> {
        let stays = |facility: usize| usize::from(by_location[near[facility]]) == self.ends[facility];
        let held = self.by_location(near);
        let mut assignment = near.to_vec();
        // Indexed by a kind's end: its facilities from here up are placed.
        let mut placed: Vec<_> = (0..=near.len()).collect();
        for (location, &kind) in by_location.iter().enumerate().filter(|&(l, &kind)| kind != held[l]) {
            let facility = &mut placed[usize::from(kind)];
            *facility -= 1;
            while stays(*facility) {
                *facility -= 1;
            }
            assignment[*facility] = location;
        }
        assignment
    }

    /// The first facility of each kind.
    pub fn firsts(&self) -> Vec<usize> {
        (0..self.ends.len()).filter(|&i| i == 0 || self.ends[i - 1] == i).collect()
    }
}

/// Sorts the facilities into kinds in O(n²), unless interrupted. With `locations` it sorts those, and there must be no
/// penalties.
pub(crate) fn interchangeable(
    problem: &Problem,
    locations: bool,
    interrupted: Interrupted,
) -> Option<Vec<Vec<usize>>> {
    let matrices = Vec::from_iter(problem.terms().map(|matrices| matrices[usize::from(locations)]));
    let (n, matrix) = (problem.size(), matrices[0]);
    let linear = |i, other| if locations { problem.linear_at(other, i) } else { problem.linear_at(i, other) };
    let mut has_rule = vec![false; n];
    problem
        .penalties
        .pairs
        .iter()
        .flat_map(|pair| pair.facilities)
        .for_each(|facility| has_rule[facility] = true);
    let alike = |i: usize, j: usize| {
        let alike_in = |matrix: &&Matrix| {
            let same_flows =
                |k| k == i || k == j || matrix[(i, k)] == matrix[(j, k)] && matrix[(k, i)] == matrix[(k, j)];
            matrix[(i, i)] == matrix[(j, j)] && matrix[(i, j)] == matrix[(j, i)] && (0..n).all(same_flows)
        };
        !has_rule[i]
            && !has_rule[j]
            && matrices.iter().all(alike_in)
            && (0..n).all(|k| linear(i, k) == linear(j, k))
    };
    // Alike rows have equal weighted sums, apart from each other's entries. That rules out the rest at once.
    let weight = |k: usize| (k as i64 + 1).wrapping_mul(0x5851_F42D_4C95_7F2D).rotate_left(29) | 1;
    let weighted = |k, value: i64| weight(k).wrapping_mul(value);
    let sum = |i| (0..n).filter(move |&k| k != i).map(move |k| weighted(k, matrix[(i, k)]));
    let linear_sum = |i| (0..n).map(move |k| weighted(n + k, linear(i, k)));
    let sums = map_rows(n, interrupted, |i| sum(i).chain(linear_sum(i)).fold(0, i64::wrapping_add))?;

    let mut kinds: Vec<Vec<usize>> = Vec::new();
    map_rows(n, interrupted, |i| {
        let without = |own: usize, other, between| sums[own].wrapping_sub(weighted(other, between));
        let matches = |j| without(i, j, matrix[(i, j)]) == without(j, i, matrix[(i, j)]) && alike(i, j);
        match kinds.iter_mut().find(|kind| matches(kind[0])) {
            Some(kind) => kind.push(i),
            None => kinds.push(vec![i]),
        }
    })?;
    Some(kinds)
}

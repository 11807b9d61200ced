//! A table of distances with gaps, in which a distance given in one direction serves both.

use qap_core::Matrix;

/// `given` has the distance from one location to another, if the table does.
pub struct Directions<'a, N> {
    pub size: usize,
    pub given: &'a dyn Fn(usize, usize) -> Option<N>,
}

impl<N: Copy + Default + PartialEq> Directions<'_, N> {
    /// Each pair of different locations once, with its distance there and back.
    pub fn pairs(&self) -> impl Iterator<Item = ((usize, usize), [Option<N>; 2])> {
        let Self { size, given } = *self;
        (0..size).flat_map(move |i| (i + 1..size).map(move |j| ((i, j), [given(i, j), given(j, i)])))
    }

    /// The first pair that has no distance in either direction.
    pub fn missing(&self) -> Option<(usize, usize)> {
        self.pairs().find(|(_, ways)| *ways == [None; 2]).map(|(pair, _)| pair)
    }

    /// How many pairs lack a direction.
    pub fn one_way(&self) -> usize {
        self.pairs().filter(|(_, ways)| ways.contains(&None)).count()
    }

    /// Whether some pair has two different distances.
    pub fn is_asymmetric(&self) -> bool {
        self.pairs().any(|(_, ways)| matches!(ways, [Some(there), Some(back)] if there != back))
    }

    /// Whether the triangle above the diagonal holds only this value, and whether the one below does.
    pub fn are_triangles(&self, value: Option<N>) -> [bool; 2] {
        [0, 1].map(|side| self.pairs().all(|(_, ways)| ways[side] == value))
    }

    pub fn mirrored(&self) -> Matrix<N> {
        let given = self.given;
        Matrix::from_fn(self.size, self.size, |i, j| given(i, j).or(given(j, i)).unwrap_or_default())
    }
}

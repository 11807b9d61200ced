//! The distances between locations, in full tables.

use crate::{
    Distances, Matrix,
    model::{Interrupted, Link},
};

pub(crate) struct Lengths {
    onward: Matrix<f64>,
    /// The transpose, if it differs.
    back: Option<Matrix<f64>>,
    /// Whether all different locations are equally far apart.
    pub is_uniform: bool,
    /// See [`Distances::attracts`].
    pub attracts: bool,
    pub greatest: f64,
}

impl Lengths {
    pub fn new(distances: &Distances, interrupted: Interrupted) -> Option<Self> {
        let m = distances.locations();
        let onward = Matrix::from_fn_unless(interrupted, (m, m), |from, to| distances.between(from, to))?;
        let pairs = || (0..m).flat_map(|from| (0..from).map(move |to| (from, to)));
        let is_symmetric = pairs().all(|(from, to)| onward[(from, to)] == onward[(to, from)]);
        let back = match is_symmetric {
            true => None,
            false => Some(Matrix::from_fn_unless(interrupted, (m, m), |from, to| onward[(to, from)])?),
        };
        let is_uniform = is_symmetric && pairs().all(|pair| onward[pair] == onward[(1, 0)]);
        let greatest = onward.values().iter().fold(0.0, |most, length| length.abs().max(most));
        Some(Self { onward, back, is_uniform, attracts: distances.attracts(), greatest })
    }

    pub fn locations(&self) -> usize {
        self.onward.rows()
    }

    /// The distances from one location to each, and the distances back if they may differ.
    #[inline]
    pub fn rows(&self, location: usize) -> (&[f64], Option<&[f64]>) {
        (self.onward.row(location), self.back.as_ref().map(|back| back.row(location)))
    }

    #[inline]
    pub fn between(&self, from: usize, to: usize) -> f64 {
        self.onward[(from, to)]
    }

    /// What a link costs with its owner at one location and its other end at another.
    #[inline]
    pub fn of_link(&self, link: &Link, here: usize, there: usize) -> f64 {
        link.sent * self.between(here, there) + link.received * self.between(there, here)
    }
}

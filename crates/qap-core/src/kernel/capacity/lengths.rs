//! The distances between locations, in full tables where those are affordable.

use crate::{
    Distances, MAX_SIZE, Matrix,
    model::{Interrupted, Items, Link, Packing},
};

/// With one facility at each location, there are as many rows as facilities. Larger tables are then slower than computing.
const LARGEST_FOR_ONE_EACH: usize = 2_000;

pub(crate) struct Lengths {
    distances: Distances,
    /// The table, and its transpose if that differs.
    tables: Option<(Matrix<f64>, Option<Matrix<f64>>)>,
    /// Whether all different locations are equally far apart.
    pub is_uniform: bool,
    /// See [`Distances::attracts`].
    pub attracts: bool,
    pub greatest: f64,
}

impl Lengths {
    /// For each term of the items.
    pub fn of_terms(packing: &Packing, interrupted: Interrupted) -> Option<Vec<Self>> {
        let has_tables =
            packing.locations() <= if packing.is_one_to_one { LARGEST_FOR_ONE_EACH } else { MAX_SIZE };
        let of_term = |distances| {
            if has_tables { Self::in_tables(distances, interrupted) } else { Some(Self::computed(distances)) }
        };
        packing.items.terms.iter().map(|flows| of_term(&flows.distances)).collect()
    }

    fn in_tables(distances: &Distances, interrupted: Interrupted) -> Option<Self> {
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
        let (distances, attracts) = (distances.clone(), distances.attracts());
        Some(Self { distances, tables: Some((onward, back)), is_uniform, attracts, greatest })
    }

    pub(super) fn computed(distances: &Distances) -> Self {
        let own = (0..distances.locations()).map(|location| distances.between(location, location));
        let greatest = own.chain(distances.range()).fold(0.0, |most, length| length.abs().max(most));
        Self {
            distances: distances.clone(),
            tables: None,
            is_uniform: false,
            attracts: distances.attracts(),
            greatest,
        }
    }

    pub fn locations(&self) -> usize {
        self.distances.locations()
    }

    /// If there are tables: the distances from one location to each, and the distances back if they may differ.
    #[inline]
    pub fn rows(&self, location: usize) -> Option<(&[f64], Option<&[f64]>)> {
        let (onward, back) = self.tables.as_ref()?;
        Some((onward.row(location), back.as_ref().map(|back| back.row(location))))
    }

    #[inline]
    pub fn between(&self, from: usize, to: usize) -> f64 {
        match &self.tables {
            Some((onward, _)) => onward[(from, to)],
            None => self.distances.between(from, to),
        }
    }

    /// What an item pays at a location wherever the others are. Takes the lengths of each term.
    #[inline]
    pub fn paid_alone(of_terms: &[Self], items: &Items, item: usize, location: usize) -> f64 {
        let inner =
            items.terms.iter().map(|flows| flows.inner[item]).zip(of_terms).filter(|&(flow, _)| flow != 0.0);
        inner.fold(items.rent(item, location), |sum, (flow, lengths)| {
            sum + flow * lengths.between(location, location)
        })
    }

    /// What a link costs with its owner at one location and its other end at another.
    #[inline]
    pub fn of_link(&self, link: &Link, here: usize, there: usize) -> f64 {
        if self.tables.is_none() && self.distances.are_surely_symmetric() {
            return (link.sent + link.received) * self.between(here, there);
        }
        link.sent * self.between(here, there) + link.received * self.between(there, here)
    }
}

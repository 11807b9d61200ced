//! The constant matrices of a field, with one row of flows for each kind of facility.

use std::sync::Arc;

use crate::{
    analysis::Kinds,
    kernel::{
        Interrupted,
        form::Form,
        integer::Integer,
        lanes::{Aligned, lay_out},
    },
};

/// A kind's row of the field, as an offset, and a multiple of some distances to add to it.
pub(super) type Multiple<C> = (u32, C);

pub(in crate::kernel) struct Matrices<C> {
    /// The length of a row over the locations: whole cache lines.
    pub(super) stride: usize,
    /// What one of the field's deltas is worth in the problem.
    pub(super) unit: i64,
    pub(super) kind_of: Vec<usize>,
    /// Where each facility's row of the field starts.
    pub(super) offsets: Vec<u32>,
    /// The ways of all terms, those of the first term first.
    pub(super) ways: Vec<Way<C>>,
    /// For the first term, and for each further one.
    pub(super) mutual: Mutual<C>,
    pub(super) further: Vec<Mutual<C>>,
    /// The field with nobody placed.
    pub(super) linear: Aligned<C>,
}

pub(super) struct Way<C> {
    flows: Aligned<C>,
    /// The same without the zeros, for rows that are mostly zero.
    pub sparse_flows: Vec<Option<Vec<Multiple<C>>>>,
    distances: Arc<Aligned<C>>,
}

/// What the field leaves out of a delta for one term: a multiple of the distance between the two facilities.
pub(super) struct Mutual<C> {
    /// Summed over the ways.
    distances: Arc<Aligned<C>>,
    /// For a kind and a facility.
    multiples: Aligned<C>,
}

impl<C: Integer> Matrices<C> {
    pub fn new(form: &Form, kinds: &Kinds, interrupted: Interrupted) -> Option<Self> {
        let (n, firsts) = (form.size(), kinds.firsts());
        let (count, stride) = (firsts.len(), n.next_multiple_of(16.max(64 / size_of::<C>())));
        let kind_of: Vec<_> = (0..n).map(|i| firsts.partition_point(|&first| first <= i) - 1).collect();
        let (last, mut ways, mut mutuals) = (form.ways() - 1, Vec::new(), Vec::new());
        for term in &form.terms {
            // A facility feels its own kind as any other member does, so that a kind needs one row.
            let own: Vec<_> = firsts.iter().map(|&first| term.flow(0, first, kinds.end(first) - 1)).collect();
            let flow =
                |way, x: usize, y: usize| if x == y { own[x] } else { term.flow(way, firsts[x], firsts[y]) };
            for way in 0..=last {
                let flows = lay_out(count, count, count, (0, 0), interrupted, |x, y| flow(way, x, y))?;
                let sparse_flows = flows.chunks_exact(count).map(|row| sparse(row, stride)).collect();
                let distances =
                    lay_out(n, n, stride, (0, 0), interrupted, |l, m| term.distance(way, l, m))?.into();
                ways.push(Way { flows, sparse_flows, distances });
            }
            let both_ways = |l, m| term.distance(0, l, m) + term.distance(1, l, m);
            mutuals.push(Mutual {
                distances: match last {
                    0 => Arc::clone(&ways.last()?.distances),
                    _ => lay_out(n, n, stride, (0, 0), interrupted, both_ways)?.into(),
                },
                multiples: lay_out(count, n, n, (0, 0), interrupted, |x, j| {
                    flow(0, x, kind_of[j]) + flow(last, x, kind_of[j]) - own[x] - own[kind_of[j]]
                })?,
            });
        }
        Some(Self {
            stride,
            unit: form.unit(),
            offsets: kind_of.iter().map(|kind| (kind * stride) as u32).collect(),
            ways,
            mutual: mutuals.remove(0),
            further: mutuals,
            linear: lay_out(count, n, stride, (0, 0), interrupted, |x, l| form.linear(firsts[x], l))?,
            kind_of,
        })
    }

    #[inline(always)]
    pub(super) fn flows(&self, way: usize, facility: usize) -> &[C] {
        let kinds = self.ways[way].sparse_flows.len();
        &self.ways[way].flows[self.kind_of[facility] * kinds..][..kinds]
    }

    #[inline(always)]
    pub(super) fn distances(&self, way: usize, location: usize) -> &[C] {
        &self.ways[way].distances[location * self.stride..][..self.stride]
    }

    /// For a facility at a location: a multiple for each partner, and the distance to each location.
    #[inline(always)]
    pub(super) fn rows<'a>(&self, mutual: &'a Mutual<C>, facility: usize, location: usize) -> [&'a [C]; 2] {
        let n = self.kind_of.len();
        [
            &mutual.multiples[self.kind_of[facility] * n..][..n],
            &mutual.distances[location * self.stride..][..self.stride],
        ]
    }
}

fn sparse<C: Integer>(row: &[C], stride: usize) -> Option<Vec<Multiple<C>>> {
    let entries = (0..).step_by(stride).zip(row.iter().copied()).filter(|&(_, flow)| flow != C::default());
    (entries.clone().count() <= row.len() / 4).then(|| entries.collect())
}

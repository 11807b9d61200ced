//! What a shift or a swap would add to the cost. Sums are in `f64` and in a fixed order, and only guide a search.

use super::lengths::Lengths;
use crate::model::{Flows, Items};

/// Beyond this many items, a full matrix of flows takes too much room.
const LARGEST_FIELD: usize = 2_000;
/// Updating so many cells of a field, for the few moves that are taken, is as slow as reading a link for every move.
const CELLS_PER_LINK: f64 = 100.0;
/// A field keeps too few digits if a term is this many times a typical one.
const WIDEST_RANGE: f64 = 1e10;

pub(crate) struct Costs<'a> {
    items: &'a Items,
    /// For each term.
    lengths: &'a [Lengths],
    layout: Vec<u32>,
    /// Without one, a delta takes O(the item's links) and a move O(1).
    field: Option<Field>,
}

/// With one, a delta takes O(1) and a move O(items · locations).
struct Field {
    /// What each item would pay with the others in place: a row for each location.
    cells: Vec<f64>,
    /// For each term, the flow from each item to each, and the transpose.
    flows: Vec<[Vec<f64>; 2]>,
}

impl<'a> Costs<'a> {
    /// Every item must be at a location that it is allowed.
    pub fn new(items: &'a Items, lengths: &'a [Lengths], layout: Vec<u32>) -> Self {
        Self::with_field_if(suits_field(items, lengths), items, lengths, layout)
    }

    pub(super) fn with_field_if(
        has_field: bool,
        items: &'a Items,
        lengths: &'a [Lengths],
        layout: Vec<u32>,
    ) -> Self {
        let (n, costs) = (items.len(), Self { items, lengths, layout, field: None });
        let field = has_field.then(|| {
            let in_full = |flows: &Flows| {
                let (mut sent, mut received) = (vec![0.0; n * n], vec![0.0; n * n]);
                for (item, link) in
                    (0..n).flat_map(|item| flows.links(item).iter().map(move |link| (item, link)))
                {
                    let cell = item * n + link.to as usize;
                    (sent[cell], received[cell]) = (link.sent, link.received);
                }
                [sent, received]
            };
            let cells =
                (0..lengths[0].locations() * n).map(|cell| costs.paid_at(cell % n, cell / n)).collect();
            Field { cells, flows: items.terms.iter().map(in_full).collect() }
        });
        Self { field, ..costs }
    }

    #[inline]
    pub fn layout(&self) -> &[u32] {
        &self.layout
    }

    /// The cost of the layout, added up afresh.
    pub fn total(&self) -> f64 {
        let of_item = |item: usize| {
            let here = self.layout[item] as usize;
            self.terms().fold(self.own(item, here), |sum, (flows, lengths)| {
                let links = flows.links(item).iter();
                links.fold(sum, |sum, link| {
                    sum + link.sent * lengths.between(here, self.layout[link.to as usize] as usize)
                })
            })
        };
        (0..self.layout.len()).map(of_item).sum()
    }

    /// Infinite if the item is not allowed there.
    #[inline(always)]
    pub fn shift_delta(&self, item: usize, target: usize) -> f64 {
        let (n, source) = (self.layout.len(), self.layout[item] as usize);
        match &self.field {
            Some(field) => field.cells[target * n + item] - field.cells[source * n + item],
            None => self.delta_by_links(item, source, target),
        }
    }

    #[inline]
    fn delta_by_links(&self, item: usize, source: usize, target: usize) -> f64 {
        let own = self.own(item, target) - self.own(item, source);
        self.terms().fold(own, |sum, (flows, lengths)| {
            let links = flows.links(item).iter().map(|link| (link, self.layout[link.to as usize] as usize));
            match lengths.rows(target).zip(lengths.rows(source)) {
                Some(((new, Some(new_back)), (old, Some(old_back)))) => links.fold(sum, |sum, (link, at)| {
                    sum + (link.sent * (new[at] - old[at]) + link.received * (new_back[at] - old_back[at]))
                }),
                Some(((new, _), (old, _))) => {
                    links.fold(sum, |sum, (link, at)| sum + (link.sent + link.received) * (new[at] - old[at]))
                }
                None => links.fold(sum, |sum, (link, at)| {
                    sum + (lengths.of_link(link, target, at) - lengths.of_link(link, source, at))
                }),
            }
        })
    }

    /// What a swap adds besides the shift of `first` to the location of `second`.
    #[inline]
    pub fn rest_of_swap(&self, first: usize, second: usize) -> f64 {
        let (here, there) = (self.layout[first] as usize, self.layout[second] as usize);
        self.shift_delta(second, here) + self.interaction(first, second, [here, there])
    }

    /// What two shifts between two locations add to their separate deltas, each of which takes the other item to stay.
    #[inline]
    pub fn interaction(&self, first: usize, second: usize, [here, there]: [usize; 2]) -> f64 {
        let of_term = |(term, (flows, lengths)): (usize, (&Flows, &Lengths))| {
            let flow = match &self.field {
                Some(field) => {
                    let ([sent, received], cell) = (&field.flows[term], first * self.layout.len() + second);
                    sent[cell] + received[cell]
                }
                None => flows.both_ways(first, second),
            };
            if flow == 0.0 {
                return 0.0;
            }
            let length = |from, to| lengths.between(from, to);
            flow * (length(here, there) + length(there, here) - length(here, here) - length(there, there))
        };
        let detours: f64 = self.terms().enumerate().map(of_term).sum();
        if self.layout[first] == self.layout[second] { -detours } else { detours }
    }

    #[inline]
    pub fn shift(&mut self, item: usize, target: usize) {
        let (n, source) =
            (self.layout.len(), std::mem::replace(&mut self.layout[item], target as u32) as usize);
        let Some(Field { cells, flows }) = &mut self.field else { return };
        for ([sent, received], lengths) in flows.iter().zip(self.lengths) {
            let (sent, received) = (&sent[item * n..][..n], &received[item * n..][..n]);
            let ((new, new_back), (old, old_back)) =
                lengths.rows(target).zip(lengths.rows(source)).expect("a field has few locations");
            let (new_back, old_back) = (new_back.unwrap_or(new), old_back.unwrap_or(old));
            for (at, row) in cells.chunks_exact_mut(n).enumerate() {
                let (onward, back) = (new[at] - old[at], new_back[at] - old_back[at]);
                if onward != 0.0 || back != 0.0 {
                    for ((cell, sent), received) in row.iter_mut().zip(sent).zip(received) {
                        *cell += sent * onward + received * back;
                    }
                }
            }
        }
    }

    #[inline]
    fn terms(&self) -> impl Iterator<Item = (&'a Flows, &'a Lengths)> + use<'a> {
        self.items.terms.iter().zip(self.lengths)
    }

    #[inline]
    fn own(&self, item: usize, location: usize) -> f64 {
        Lengths::paid_alone(self.lengths, self.items, item, location)
    }

    fn paid_at(&self, item: usize, location: usize) -> f64 {
        self.terms().fold(self.own(item, location), |sum, (flows, lengths)| {
            let links = flows.links(item).iter();
            links.fold(sum, |sum, link| {
                sum + lengths.of_link(link, location, self.layout[link.to as usize] as usize)
            })
        })
    }
}

fn suits_field(items: &Items, lengths: &[Lengths]) -> bool {
    let (n, m) = (items.len(), lengths[0].locations());
    let cells_changed: usize = lengths.iter().map(|lengths| n * if lengths.is_uniform { 2 } else { m }).sum();
    n.max(m) <= LARGEST_FIELD && (cells_changed as f64) < CELLS_PER_LINK * items.mean_degree() && {
        let least = |least: f64, value: f64| if value == 0.0 { least } else { least.min(value.abs()) };
        let (mut greatest, mut finest) = (0.0, f64::MAX);
        for (flows, lengths) in items.terms.iter().zip(lengths) {
            let flows = || flows.all_links().iter().map(|link| link.sent);
            let shortest = (0..m).map(|to| lengths.between(0, to)).fold(lengths.greatest, least);
            greatest =
                f64::max(greatest, flows().fold(0.0, |most, flow| flow.abs().max(most)) * lengths.greatest);
            finest = least(finest, flows().fold(f64::MAX, least) * shortest);
        }
        greatest <= WIDEST_RANGE * finest
    }
}

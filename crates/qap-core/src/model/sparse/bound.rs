//! A cost that no assignment beats, in one pass over the flows.

use super::{Distances, Form, SparseMatrix, SparseProblem};
use crate::model::exact_sum::ExactSum;

impl SparseProblem {
    /// Takes each flow at the best of all distances.
    pub(crate) fn bound(&self) -> f64 {
        let mut sum = ExactSum::default();
        for (flow, distances) in self.terms() {
            self.best_products(flow, distances).for_each(|(x, y)| sum.add_product(x, y));
        }
        let lengths =
            Vec::from_iter(self.trips.iter().map(|trips| SparseMatrix::range(trips.lengths.iter().copied())));
        for facility in 0..self.facilities() {
            let row =
                self.linear().map_or(&[][..], |linear| linear.row(facility)).iter().map(|entry| entry.1);
            let moving = self.rules.move_cost().into_iter();
            let stated =
                self.best(1.0, SparseMatrix::range(row)) + self.best(1.0, SparseMatrix::range(moving));
            let of_trips =
                self.trips.iter().zip(&lengths).map(|(trips, &lengths)| {
                    trips.counts[facility] * self.best(trips.counts[facility], lengths)
                });
            sum.add_product(of_trips.fold(stated, |sum, cost| sum + cost), 1.0);
        }
        sum.total()
    }

    /// The least and the greatest distance that two facilities can have.
    pub(super) fn range_of(&self, distances: &Distances) -> [f64; 2] {
        let (range, own) = (distances.range(), range_of_own(distances));
        if self.may_share() { [range[0].min(own[0]), range[1].max(own[1])] } else { range }
    }

    fn may_share(&self) -> bool {
        self.capacities().is_some_and(|capacities| !capacities.hold_one_at_most())
    }

    /// The end of a range that is the better to multiply a factor by.
    fn best(&self, factor: f64, [least, most]: [f64; 2]) -> f64 {
        if (factor > 0.0) == self.maximizes() { most } else { least }
    }

    /// Products whose sum bounds one term.
    fn best_products<'a>(
        &'a self,
        flow: &'a SparseMatrix,
        distances: &'a Distances,
    ) -> Box<dyn Iterator<Item = (f64, f64)> + 'a> {
        let (range, own) = (self.range_of(distances), range_of_own(distances));
        let of_flows =
            flow.entries().map(move |(i, j, flow)| (flow, self.best(flow, if i == j { own } else { range })));
        // In matching graphs, the one with fewer edges gives the tighter bound.
        let (Form::Graph(edges), false) = (distances.form(), self.may_share()) else {
            return Box::new(of_flows);
        };
        let flows = SparseMatrix::range(flow.entries().map(|entry| entry.2));
        let of_edges = edges.entries().map(move |(_, _, weight)| (weight, self.best(weight, flows)));
        if (total(of_edges.clone()) < total(of_flows.clone())) == self.maximizes() {
            Box::new(of_edges)
        } else {
            Box::new(of_flows)
        }
    }
}

/// Of the distances of locations from themselves, and zero.
fn range_of_own(distances: &Distances) -> [f64; 2] {
    SparseMatrix::range((0..distances.locations()).map(|location| distances.between(location, location)))
}

fn total(products: impl Iterator<Item = (f64, f64)>) -> f64 {
    let mut sum = ExactSum::default();
    products.for_each(|(x, y)| sum.add_product(x, y));
    sum.total()
}

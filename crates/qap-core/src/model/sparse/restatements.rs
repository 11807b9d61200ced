//! A sparse problem in the forms that particular searches take.

use super::{Distances, Form, SparseMatrix, SparseProblem, problem::SparseTerm};
use crate::{
    Capacities,
    model::{Rule, Rules},
};

/// Capacities become lists of forbidden locations only up to this many pairs of a facility and a location.
const MOST_PLACEMENTS: usize = 1_000_000;

impl SparseProblem {
    /// The same problem without its capacities, if they keep any two facilities from sharing a location. Where
    /// several resources say that, a facility is forbidden the locations that it does not fit.
    pub(crate) fn one_to_one(&self) -> Option<Self> {
        let (capacities, n, m) = (self.capacities()?, self.facilities(), self.locations());
        let is_possible = n <= m && self.rules.pairs(Rule::Together).next().is_none();
        let none_is_apart_from_itself = self.rules.pairs(Rule::Apart).all(|[first, second]| first != second);
        (is_possible && none_is_apart_from_itself).then_some(())?;
        let others =
            self.rules.others.iter().filter(|rule| !matches!(rule, Rule::Apart(..))).cloned().collect();
        let mut rules = Rules { capacities: None, others, ..self.rules.clone() };
        if !capacities.hold_one_each() {
            // A minimum keeps a location from staying empty, which no list of locations can say.
            let may_be_listed = n == m || !capacities.resources().any(Capacities::has_minimums);
            (!capacities.are_plain()
                && capacities.hold_one_at_most()
                && may_be_listed
                && n.saturating_mul(m) <= MOST_PLACEMENTS)
                .then_some(())?;
            for (facility, location) in (0..n).flat_map(|i| (0..m).map(move |l| (i, l))) {
                if !capacities.suit(facility, location) {
                    rules.placements.forbid(facility, location);
                }
            }
        }
        Some(self.with_rules(rules))
    }

    /// The reverse: a problem without capacities, as one whose locations hold one facility each.
    pub(crate) fn with_room_for_one(&self) -> Self {
        let capacities = Capacities::new(vec![1.0; self.facilities()], vec![1.0; self.locations()]);
        self.with_rules(Rules { capacities: capacities.ok().map(Into::into), ..self.rules.clone() })
    }

    fn with_rules(&self, rules: Rules) -> Self {
        let mut copy = self.clone();
        copy.rules = rules;
        copy
    }

    /// Whether it has one term, no trips, and no rules but on placements. The searches for large graphs take no more.
    pub(crate) fn is_basic(&self) -> bool {
        self.terms.len() == 1
            && self.trips.is_empty()
            && self.rules.others.is_empty()
            && self.rules.cap().is_none()
    }

    /// A [basic](Self::is_basic) problem whose good layouts are good starts for this one. If every term matches two
    /// graphs, the flows are added up and so are the graphs. Otherwise it keeps only the weightiest term.
    pub(crate) fn basic_approximation(&self) -> Self {
        let rules = Rules { others: Vec::new(), max_moves: None, ..self.rules.clone() };
        let mut basic = self.with_rules(rules);
        basic.terms = vec![self.sum_of_graph_terms().unwrap_or_else(|| self.terms_by_weight()[0].clone())];
        basic.trips.clear();
        basic
    }

    fn sum_of_graph_terms(&self) -> Option<SparseTerm> {
        let edges = |term: &SparseTerm| match term.distances.form() {
            Form::Graph(edges) => Some(edges.clone()),
            _ => None,
        };
        let (first, mut rest) = (&self.terms[0], self.terms[1..].iter());
        let add = |(flow, graph): (SparseMatrix, SparseMatrix), term: &SparseTerm| {
            flow.plus(&term.flow).ok().zip(graph.plus(&edges(term)?).ok())
        };
        let (graph, flow) = (edges(first)?, SparseMatrix::clone(&first.flow));
        let (flow, graph) = rest.try_fold((flow, graph), add)?;
        Some(SparseTerm { flow: flow.into(), distances: Distances::graph(graph).ok()? })
    }

    /// The term that can change the cost the most comes first.
    pub(crate) fn terms_by_weight(&self) -> Vec<&SparseTerm> {
        let weight = |term: &SparseTerm| {
            term.flow.entries().map(|it| it.2.abs()).sum::<f64>() * term.distances.spread()
        };
        let mut terms = Vec::from_iter(&self.terms);
        terms.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
        terms
    }

    pub(crate) fn with_flows_mapped(&self, map: impl Fn(f64) -> f64) -> Self {
        let mut copy = self.clone();
        copy.terms.iter_mut().for_each(|term| term.flow = term.flow.mapped(&map).into());
        copy
    }
}

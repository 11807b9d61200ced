//! A swap table or a field whose cost and deltas include the penalties for broken rules on pairs.

use std::sync::Arc;

use super::{Field, Layout, Pair, SwapTable};
use crate::model::PairPenalty;

/// Keeps the change of the penalties in the cells of the table, so that its scans need no change.
pub(super) struct PenalisedTable {
    table: Box<dyn SwapTable>,
    cost: i64,
    /// The table's assignment, but a swap ahead of it while the cells are brought up to date.
    assignment: Vec<usize>,
    /// Each rule, and what it adds to the delta of swapping any facility with either of its own two: −1, 0 or 1 times
    /// its price.
    rules: Vec<(PairPenalty, Vec<[i8; 2]>)>,
}

impl PenalisedTable {
    /// The table's cost must include the penalties already. Their prices must be even.
    pub fn new(table: Box<dyn SwapTable>, penalties: &[PairPenalty]) -> Self {
        let (cost, assignment) = (table.cost(), table.assignment().to_vec());
        let rules = penalties.iter().map(|rule| (rule.clone(), vec![[0; 2]; assignment.len()])).collect();
        let mut penalised = Self { table, cost, assignment, rules };
        (0..penalties.len()).for_each(|rule| penalised.refresh(rule, 0..penalised.assignment.len()));
        penalised
    }

    /// Brings up to date what a rule adds to the swaps of its two facilities with these others.
    #[inline]
    fn refresh(&mut self, rule: usize, others: impl IntoIterator<Item = usize>) {
        let (rule, multiples) = &mut self.rules[rule];
        let places = rule.facilities.map(|facility| self.assignment[facility]);
        let holds = i8::from(rule.holds(places[0], places[1]));
        // A swap of the two themselves changes nothing, since a rule holds in both directions.
        for other in others.into_iter().filter(|other| !rule.facilities.contains(other)) {
            for side in 0..2 {
                let new = holds - i8::from(rule.holds(places[1 - side], self.assignment[other]));
                let old = std::mem::replace(&mut multiples[other][side], new);
                if new != old {
                    self.table
                        .add_to_delta((rule.facilities[side], other), i64::from(new - old) * rule.price);
                }
            }
        }
    }

    /// Comes before the table's own swap, which may scan the cells.
    fn anticipate(&mut self, pair @ (r, s): Pair) {
        self.cost += self.table.delta(pair);
        self.assignment.swap(r, s);
        for rule in 0..self.rules.len() {
            if self.rules[rule].0.facilities.iter().any(|&facility| facility == r || facility == s) {
                self.refresh(rule, 0..self.assignment.len());
            } else {
                self.refresh(rule, [r, s]);
            }
        }
    }
}

impl Layout for PenalisedTable {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn delta(&self, pair: Pair) -> i64 {
        self.table.delta(pair)
    }

    fn first_below(&self, facility: usize, from: usize, threshold: i64) -> Option<usize> {
        self.table.first_below(facility, from, threshold)
    }

    fn swap(&mut self, pair: Pair) {
        self.anticipate(pair);
        self.table.swap(pair);
    }
}

impl SwapTable for PenalisedTable {
    fn best_partner(&mut self, facility: usize) -> (usize, i64) {
        self.table.best_partner(facility)
    }

    fn toggle_ban(&mut self, pair: Pair) {
        self.table.toggle_ban(pair);
    }

    fn add_to_delta(&mut self, pair: Pair, amount: i64) {
        self.table.add_to_delta(pair, amount);
    }

    fn best_swap(&mut self) -> Option<Pair> {
        self.table.best_swap()
    }

    fn swap_and_find_best(&mut self, pair: Pair) -> Option<Pair> {
        self.anticipate(pair);
        self.table.swap_and_find_best(pair)
    }
}

/// Works out the change of the penalties only for swaps that could be taken.
pub(super) struct PenalisedField {
    field: Box<dyn Field>,
    /// The rules of each facility.
    rules: Arc<[Vec<PairPenalty>]>,
    /// The penalties of the first assignment, which stay in the field's own cost.
    initial: i64,
    /// The penalties of the current one.
    due: i64,
}

impl PenalisedField {
    /// The field's cost must include the penalties already.
    pub fn new(field: Box<dyn Field>, penalties: &[PairPenalty]) -> Self {
        let mut rules = vec![Vec::new(); field.assignment().len()];
        for rule in penalties {
            rule.facilities.iter().for_each(|&facility| rules[facility].push(rule.clone()));
        }
        let due = penalties.iter().map(|rule| rule.of(field.assignment())).sum();
        Self { field, rules: rules.into(), initial: due, due }
    }

    fn change(&self, (r, s): Pair) -> i64 {
        let assignment = self.field.assignment();
        let of_facility = |mover: usize, other: usize| {
            let of_rule = |rule: &PairPenalty| {
                let there = assignment[rule.partner_of(mover).filter(|&partner| partner != other)?];
                Some(rule.at(assignment[other], there) - rule.at(assignment[mover], there))
            };
            self.rules[mover].iter().filter_map(of_rule).sum::<i64>()
        };
        of_facility(r, s) + of_facility(s, r)
    }
}

impl Layout for PenalisedField {
    fn assignment(&self) -> &[usize] {
        self.field.assignment()
    }

    fn cost(&self) -> i64 {
        self.field.cost() - self.initial + self.due
    }

    fn delta(&self, pair: Pair) -> i64 {
        self.field.delta(pair) + self.change(pair)
    }

    fn swap(&mut self, pair: Pair) {
        self.due += self.change(pair);
        self.field.swap(pair);
    }

    fn first_below(&self, facility: usize, mut from: usize, threshold: i64) -> Option<usize> {
        loop {
            // No swap saves more penalties than are due.
            let partner = self.field.first_below(facility, from, threshold.saturating_add(self.due))?;
            if self.delta((facility, partner)) < threshold {
                return Some(partner);
            }
            from = partner + 1;
        }
    }
}

impl Field for PenalisedField {
    /// Without the penalties.
    fn read_row(&self, facility: usize, row: &mut [f64]) {
        self.field.read_row(facility, row);
    }

    fn fork(&self) -> Box<dyn Field> {
        Box::new(Self { field: self.field.fork(), rules: self.rules.clone(), ..*self })
    }
}

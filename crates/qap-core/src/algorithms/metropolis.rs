//! A random walk that takes uphill swaps more rarely the colder it is.

use crate::{
    engine::{Random, Search},
    kernel::{Field, Layout},
};

pub(super) struct Chain<L: ?Sized = dyn Field> {
    pub layout: Box<L>,
    pub best_cost: i64,
}

impl<L: Layout + ?Sized> Chain<L> {
    pub fn new(layout: Box<L>) -> Self {
        Self { layout, best_cost: i64::MAX }
    }

    /// Proposes every swap once. Returns the *activity*: the swaps taken that changed the cost, per facility.
    ///
    /// One random threshold serves until a swap is taken or a facility's partners run out. That
    /// is close to Metropolis's rule, and keeps random numbers out of the inner loop.
    pub fn sweep(&mut self, search: &mut Search, temperature: f64) -> Option<f64> {
        let (n, layout, exponential) = (search.size(), &mut *self.layout, Random::exponential_quantiles());
        let (mut moves, mut cost) = (0, layout.cost());
        for facility in 0..n {
            let mut from = search.kinds.end(facility);
            while from < n {
                search.monitor.next_iteration()?;
                let draw = f64::from(exponential[search.random.below(exponential.len())]);
                let threshold = ((temperature * draw) as i64).saturating_add(i64::from(temperature > 0.0));
                let Some(partner) = layout.first_below(facility, from, threshold) else { break };
                layout.swap((facility, partner));
                moves += u32::from(cost != layout.cost());
                cost = layout.cost();
                self.best_cost = self.best_cost.min(cost);
                search.monitor.offer(cost, layout.assignment());
                from = partner + 1;
            }
        }
        Some(f64::from(moves) / n as f64)
    }

    /// Takes improving swaps until there are none.
    pub fn descend(&mut self, search: &mut Search) -> Option<()> {
        while self.sweep(search, 0.0)? > 0.0 {}
        Some(())
    }

    /// About the n-th smallest uphill delta. From a local minimum, it is the scale of useful temperatures.
    pub fn small_rise(&self, search: &mut Search) -> f64 {
        const RANK: usize = 32;
        let n = search.size();
        let pairs = (0..RANK * n / 2).map(|_| (search.random.below(n), search.random.below(n)));
        let mut rises: Vec<_> = pairs
            .filter(|(i, j)| i != j)
            .map(|pair| self.layout.delta(pair))
            .filter(|&delta| delta > 0)
            .collect();
        rises.sort_unstable();
        rises.get(RANK.min(rises.len() / 2)).map_or(1.0, |&delta| delta as f64)
    }
}

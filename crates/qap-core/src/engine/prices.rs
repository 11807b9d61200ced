//! What a search pays for breaking each of some rules. Every search that may pass through layouts that break a rule
//! sets its prices this way.

use std::ops::Index;

/// Keeps prices finite where no layout is feasible.
pub(crate) const HIGHEST_PRICE: f64 = 1e290;

/// A price that is too low lets the search settle where its rule is broken, and one that is too high keeps it
/// from reaching other feasible layouts by way of infeasible ones.
/// Each price therefore follows how often its rule is found broken.
#[derive(Clone, Default)]
pub(crate) struct Prices(Vec<f64>);

impl Prices {
    /// Raises the price of each broken rule by the share `speed`. The others fall so slowly that a price holds steady
    /// if its rule is broken about `share` of the time.
    pub fn adjust(&mut self, is_broken: impl Fn(usize) -> bool, share: f64, speed: f64) {
        for (rule, price) in self.0.iter_mut().enumerate() {
            let factor = if is_broken(rule) { 1.0 + speed } else { 1.0 - speed * share };
            *price = (*price * factor).clamp(f64::MIN_POSITIVE, HIGHEST_PRICE);
        }
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    pub fn raise_to(&mut self, floor: f64) {
        self.0.iter_mut().for_each(|price| *price = price.max(floor));
    }
}

impl FromIterator<f64> for Prices {
    fn from_iter<I: IntoIterator<Item = f64>>(prices: I) -> Self {
        Self(prices.into_iter().collect())
    }
}

impl Index<usize> for Prices {
    type Output = f64;

    #[inline]
    fn index(&self, rule: usize) -> &f64 {
        &self.0[rule]
    }
}

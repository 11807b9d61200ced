//! How far each rule is broken, and what a search pays for that.

use std::iter::repeat_n;

use crate::engine::Prices;

/// Is added to any breach. Otherwise a price high enough to end a slight breach would forbid all larger ones.
const SURCHARGE: f64 = 0.005;
/// No price falls below this share of their mean.
const LEAST_PRICE: f64 = 0.6;

#[derive(Clone)]
pub(super) struct Breaches {
    /// For each rule: as it is, and with the change that is on trial.
    amounts: Vec<f64>,
    on_trial: Vec<f64>,
    prices: Prices,
    broken: usize,
}

impl Breaches {
    pub fn new(rules: usize) -> Self {
        Self {
            amounts: vec![0.0; rules],
            on_trial: vec![0.0; rules],
            prices: repeat_n(0.0, rules).collect(),
            broken: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.amounts.len()
    }

    pub fn are_none(&self) -> bool {
        self.broken == 0
    }

    /// Puts a new amount on trial, and returns what it adds in prices.
    #[inline]
    pub fn try_amount(&mut self, rule: usize, amount: f64) -> f64 {
        self.on_trial[rule] = amount + SURCHARGE * f64::from(u8::from(amount > 0.0));
        self.prices[rule] * (self.on_trial[rule] - self.amounts[rule])
    }

    #[inline]
    pub fn keep(&mut self, rule: usize) {
        let old = std::mem::replace(&mut self.amounts[rule], self.on_trial[rule]);
        self.broken = self.broken + usize::from(self.amounts[rule] > 0.0) - usize::from(old > 0.0);
    }

    pub fn set_prices(&mut self, price: f64) {
        self.prices = repeat_n(price, self.len()).collect();
    }

    /// Aims for each rule to be broken `share` of the time.
    pub fn adjust_prices(&mut self, share: f64, speed: f64, least: f64) {
        self.prices.adjust(|rule| self.amounts[rule] > 0.0, share, speed);
        // A rule that cannot be met must not freeze all the others.
        self.prices.raise_to((LEAST_PRICE * self.prices.mean()).clamp(least, 1e4 * least));
    }
}

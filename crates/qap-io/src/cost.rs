//! A cost, whichever kind of number its problem has.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Sub;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::message::Error;

/// A cost in the kind of number that its problem has.
///
/// One that is converted from a number or parsed from text is an `Integer` whenever it can be, and JSON has a whole
/// one without a fraction. `{:#}` displays a very small or large decimal with an exponent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cost {
    /// Exact, even where an `f64` would not be.
    Integer(i64),
    /// Rounded once.
    Decimal(f64),
}

impl Cost {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(cost) => cost as f64,
            Self::Decimal(cost) => cost,
        }
    }

    /// The cost as an integer, if it is a whole number that fits in one.
    pub fn whole(self) -> Option<i64> {
        match self {
            Self::Integer(cost) => Some(cost),
            Self::Decimal(cost) => {
                (cost.fract() == 0.0 && cost.abs() < i64::MAX as f64).then_some(cost as i64)
            }
        }
    }

    /// The same number, as an `Integer` if it is whole.
    #[doc(hidden)]
    pub fn simplest(self) -> Self {
        self.whole().map_or(self, Self::Integer)
    }

    /// Rounds to this many significant digits, or to a whole number if that has more.
    #[doc(hidden)]
    pub fn to_digits(self, digits: usize) -> Self {
        let Self::Decimal(cost) = self else { return self };
        if cost.abs() >= 10_f64.powi(digits as i32) {
            return cost.round().into();
        }
        format!("{cost:.*e}", digits - 1).parse().unwrap_or(self)
    }

    /// For people: a whole cost keeps every digit, and any other has twelve.
    #[doc(hidden)]
    pub fn brief(self) -> String {
        qap_text::brief(self)
    }

    /// This cost as a share of `whole`, unless that is zero.
    #[doc(hidden)]
    pub fn percent_of(self, whole: Self) -> Option<f64> {
        Some(100.0 * (self.to_f64() / whole.to_f64().abs())).filter(|percent| percent.is_finite())
    }

    /// How far a bound is from this cost, in percent of it.
    #[doc(hidden)]
    pub fn gap_to(self, bound: Self) -> Option<f64> {
        (self - bound).percent_of(self).map(f64::abs)
    }

    /// The contents of a `.sln` file for an assignment with this cost.
    #[doc(hidden)]
    pub fn to_solution(self, assignment: &[usize]) -> String {
        match self.simplest() {
            Self::Integer(cost) => qap_core::qaplib::write_solution(cost, assignment),
            Self::Decimal(cost) => qap_core::qaplib::write_solution(cost, assignment),
        }
    }
}

/// Exact for whole costs.
impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let exact = self.whole().zip(other.whole()).and_then(|(ours, theirs)| ours.checked_sub(theirs));
        exact.map_or_else(|| Self::from(self.to_f64() - other.to_f64()), Self::Integer)
    }
}

impl Default for Cost {
    fn default() -> Self {
        Self::Integer(0)
    }
}

impl Eq for Cost {}

/// By value. An `Integer` comes before the `Decimal` of the same value, since the two are not equal.
impl Ord for Cost {
    fn cmp(&self, other: &Self) -> Ordering {
        let is_decimal = |cost: &Self| matches!(cost, Self::Decimal(_));
        (*self - *other).to_f64().total_cmp(&0.0).then(is_decimal(self).cmp(&is_decimal(other)))
    }
}

impl PartialOrd for Cost {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Cost {
    fn from(cost: i64) -> Self {
        Self::Integer(cost)
    }
}

impl From<f64> for Cost {
    fn from(cost: f64) -> Self {
        Self::Decimal(cost).simplest()
    }
}

impl FromStr for Cost {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let decimal = || text.parse().ok().filter(|cost: &f64| cost.is_finite()).map(Self::from);
        let cost = text.parse().ok().map(Self::Integer).or_else(decimal);
        cost.ok_or_else(|| Error::refusal(format!("\"{text}\" is not a cost")))
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(cost) => cost.fmt(formatter),
            Self::Decimal(cost) if formatter.alternate() => fmt::Debug::fmt(cost, formatter),
            Self::Decimal(cost) => cost.fmt(formatter),
        }
    }
}

impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.simplest() {
            Self::Integer(cost) => serializer.serialize_i64(cost),
            Self::Decimal(cost) => serializer.serialize_f64(cost),
        }
    }
}

impl<'de> Deserialize<'de> for Cost {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let cost = value.as_i64().map(Self::Integer).or(value.as_f64().map(Self::from));
        cost.ok_or_else(|| de::Error::custom("a cost must be a finite number"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_reads_back_as_it_was() {
        let decimals = [0.1 + 0.2, -0.0, 12.0, 1e-200, 2_f64.powi(60), -1e200].map(Cost::from);
        for cost in decimals.into_iter().chain([Cost::Integer((1 << 57) - 1)]) {
            assert_eq!(format!("{cost:#}").parse::<Cost>().unwrap(), cost);
            assert_eq!(serde_json::from_str::<Cost>(&serde_json::to_string(&cost).unwrap()).unwrap(), cost);
        }
        assert!(["inf", "NaN", ""].iter().all(|text| text.parse::<Cost>().is_err()));
    }

    #[test]
    fn costs_are_shown_briefly() {
        for (value, shown) in
            [(578.0, "578"), (-0.0, "0"), (0.1 + 0.2, "0.3"), (1e-9, "1e-9"), (2e30, "2e30")]
        {
            assert_eq!(Cost::Decimal(value).brief(), shown);
        }
    }

    #[test]
    fn whole_costs_keep_every_digit() {
        assert_eq!(Cost::Integer((1 << 57) - 1) - Cost::Decimal(2.0), Cost::Integer((1 << 57) - 3));
    }
}

//! The two kinds of number that a problem may be written in.

use std::{
    fmt::{Debug, Display},
    ops::Neg,
    str::FromStr,
};

use super::{Interrupted, Matrix, exact_sum::ExactSum, range};
use crate::Error;

/// The entries and costs of a [`Problem`](crate::Problem): `i64` or `f64`. The trait is sealed.
pub trait Number:
    Copy
    + Default
    + PartialOrd
    + Debug
    + Display
    + FromStr
    + Neg<Output = Self>
    + Send
    + Sync
    + 'static
    + Arithmetic
{
    /// The nearest `f64`.
    fn to_f64(self) -> f64;
}

/// What the crate needs of a number. No one outside can name it, which seals [`Number`].
/// Its members are not part of the public interface.
#[doc(hidden)]
pub trait Arithmetic: Sized {
    const ONE: Self;
    const IS_INTEGER: bool;
    /// A sum of products that loses nothing.
    type Sum: Default;

    fn add_product(sum: &mut Self::Sum, x: Self, y: Self);
    fn total(sum: Self::Sum) -> Self;
    fn check_range(terms: &[[&Matrix<Self>; 2]], linear: Option<&Matrix<Self>>) -> Result<(), Error>;
    /// The sum, which for integers stops at the ends of their range. It is rounded to `places`, if those are known.
    fn plus(self, other: Self, places: Option<i32>) -> Self;
    /// The least power of ten that makes all of `values` whole, if there is a modest one and the time to find it.
    fn decimal_places(values: &[Self], interrupted: Interrupted) -> Option<i32>;
    /// The nearest integer to `self · factor`.
    fn scaled(self, factor: f64) -> i64;
    /// The nearest number of this kind.
    fn from_f64(value: f64) -> Self;
    /// About `value / factor`.
    fn unscaled(value: i64, factor: f64) -> Self;
}

impl Number for i64 {
    fn to_f64(self) -> f64 {
        self as f64
    }
}

impl Arithmetic for i64 {
    const ONE: Self = 1;
    const IS_INTEGER: bool = true;
    type Sum = i64;

    #[inline]
    fn add_product(sum: &mut i64, x: i64, y: i64) {
        *sum += x * y;
    }

    fn total(sum: i64) -> i64 {
        sum
    }

    fn check_range(terms: &[[&Matrix; 2]], linear: Option<&Matrix>) -> Result<(), Error> {
        range::check_integers(terms, linear)
    }

    fn plus(self, other: i64, _: Option<i32>) -> i64 {
        self.saturating_add(other)
    }

    fn decimal_places(_: &[i64], _: Interrupted) -> Option<i32> {
        Some(0)
    }

    fn scaled(self, factor: f64) -> i64 {
        if factor == 1.0 { self } else { (self as f64).scaled(factor) }
    }

    fn from_f64(value: f64) -> i64 {
        value.round() as i64
    }

    fn unscaled(value: i64, factor: f64) -> i64 {
        if factor == 1.0 { value } else { f64::unscaled(value, factor) as i64 }
    }
}

impl Number for f64 {
    fn to_f64(self) -> f64 {
        self
    }
}

impl Arithmetic for f64 {
    const ONE: Self = 1.0;
    const IS_INTEGER: bool = false;
    type Sum = ExactSum;

    #[inline]
    fn add_product(sum: &mut ExactSum, x: f64, y: f64) {
        sum.add_product(x, y);
    }

    fn total(sum: ExactSum) -> f64 {
        sum.total()
    }

    fn check_range(terms: &[[&Matrix<f64>; 2]], linear: Option<&Matrix<f64>>) -> Result<(), Error> {
        range::check_decimals(terms, linear)
    }

    fn plus(self, other: f64, places: Option<i32>) -> f64 {
        rounded_to(places, self + other)
    }

    fn decimal_places(values: &[f64], interrupted: Interrupted) -> Option<i32> {
        // Up to 10²² a power of ten is exact, so the way back rounds as reading the decimal did.
        let is_whole = |places: i32| {
            let power = power_of_ten(places.abs());
            move |&value: &f64| {
                let digits = if places < 0 { value / power } else { value * power }.round();
                digits.abs() < 1e15 && value == if places < 0 { digits * power } else { digits / power }
            }
        };
        if values.iter().all(|&value| value == 0.0) {
            return Some(0);
        }
        (-22..=22).find(|&places| {
            values.chunks(1 << 16).all(|part| part.iter().all(is_whole(places)) && !interrupted())
        })
    }

    fn scaled(self, factor: f64) -> i64 {
        (self * factor).round() as i64
    }

    fn from_f64(value: f64) -> f64 {
        value
    }

    fn unscaled(value: i64, factor: f64) -> f64 {
        value as f64 / factor
    }
}

/// The same on every platform, which `powi` is not.
pub(crate) fn power_of_ten(exponent: i32) -> f64 {
    let power = (0..exponent.abs()).fold(1.0, |power, _| power * 10.0);
    if exponent < 0 { 1.0 / power } else { power }
}

/// The decimal places of a sum of numbers from two lists, if both have a modest count of them.
pub(crate) fn places_of_sum<N: Number>(first: &[N], second: &[N]) -> Option<i32> {
    Some(N::decimal_places(first, &|| false)?.max(N::decimal_places(second, &|| false)?))
}

impl<N: Number> Matrix<N> {
    /// The sum with a matrix of the same shape. Decimals are added as they are written.
    #[doc(hidden)]
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        let places = places_of_sum(self.values(), other.values());
        Self::from_fn(self.rows(), self.columns(), |row, column| {
            self[(row, column)].plus(other[(row, column)], places)
        })
    }
}

/// A function that multiplies any of these values by a weight, as decimals are written.
#[doc(hidden)]
pub fn weighting(weight: f64, values: &[f64]) -> impl Fn(f64) -> f64 + use<> {
    let places = |values: &[f64]| f64::decimal_places(values, &|| false);
    let places = places(&[weight]).zip(places(values)).map(|(of_weight, of_values)| of_weight + of_values);
    move |value| rounded_to(places, weight * value) + 0.0
}

/// Removes the error that a sum or a product of decimals has in binary, so that 0.1 + 0.2 is 0.3. A proof needs such
/// numbers to be exact.
pub(crate) fn rounded_to(places: Option<i32>, value: f64) -> f64 {
    match places.map(|places| places.max(0)).filter(|&places| places <= 22).map(power_of_ten) {
        Some(power) if (value * power).abs() < 1e14 => (value * power).round() / power,
        _ => value,
    }
}

//! The limits within which no sum overflows or underflows.

use super::Matrix;
use crate::Error;

/// No entry and no possible cost of an `i64` problem may exceed this in magnitude (2⁵⁷, about 1.4·10¹⁷).
///
/// The rest of an `i64` is headroom for the differences and penalties of a search.
pub const MAX_COST: i64 = 1 << 57;

/// No entry and no cost exceeds this in magnitude.
pub(super) fn reach(terms: &[[&Matrix; 2]], linear: Option<&Matrix>) -> u128 {
    let largest_and_total = |values: &[i64]| {
        let sizes = values.iter().map(|value| value.unsigned_abs());
        let (largest, total) =
            sizes.fold((0, 0), |(largest, total), size| (size.max(largest), total + u128::from(size)));
        (u128::from(largest), total)
    };
    let mut cost: u128 = linear.map_or(0, |m| (0..m.rows()).map(|i| largest_and_total(m.row(i)).0).sum());
    let mut entry = 0;
    for [flow, distance] in terms {
        let (largest_flow, total_flow) = largest_and_total(flow.values());
        let (largest_distance, total_distance) = largest_and_total(distance.values());
        let quadratic =
            total_flow.saturating_mul(largest_distance).min(total_distance.saturating_mul(largest_flow));
        (cost, entry) = (cost.saturating_add(quadratic), largest_flow.max(largest_distance).max(entry));
    }
    cost.max(entry)
}

pub(super) fn check_integers(terms: &[[&Matrix; 2]], linear: Option<&Matrix>) -> Result<(), Error> {
    let reach = reach(terms, linear);
    if reach > MAX_COST as u128 {
        return Err(Error::Range(format!(
            "the numbers are too large: an entry or a cost could reach {:.1e}, and the limit is {:.1e}",
            reach as f64, MAX_COST as f64
        )));
    }
    Ok(())
}

pub(super) fn check_decimals(terms: &[[&Matrix<f64>; 2]], linear: Option<&Matrix<f64>>) -> Result<(), Error> {
    for [flow, distance] in terms {
        check_decimal_matrix("flow", flow)?;
        check_decimal_matrix("distance", distance)?;
    }
    linear.map_or(Ok(()), |linear| check_decimal_matrix("linear", linear))
}

/// Whether a decimal is zero, or of a magnitude at which products and their sums neither overflow nor underflow.
pub(super) fn is_in_range(value: f64) -> bool {
    value == 0.0 || (1e-140..=1e140).contains(&value.abs())
}

pub(super) fn check_decimal_matrix(name: &str, matrix: &Matrix<f64>) -> Result<(), Error> {
    let Some(index) = matrix.values().iter().position(|&value| !is_in_range(value)) else { return Ok(()) };
    let (row, column, value) =
        (index / matrix.columns() + 1, index % matrix.columns() + 1, matrix.values()[index]);
    Err(Error::Range(format!(
        "the {name} matrix has {value:e} in row {row}, column {column}; a number must be 0, or from 1e-140 to 1e140 in magnitude"
    )))
}

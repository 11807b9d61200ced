//! Distances on the Earth, taken as a sphere. A position here is a longitude and a latitude, in degrees.

use anyhow::{Result, ensure};
use qap_core::{MAX_SIZE, Matrix};

use crate::message::Error;

/// The mean radius, in kilometres.
const RADIUS: f64 = 6371.0088;

/// Why a position is not on the Earth, if it is not.
pub fn fault(&[longitude, latitude, _]: &[f64; 3]) -> Option<String> {
    match () {
        () if latitude.abs() > 90.0 => Some(format!(
            "the latitude {latitude} is beyond 90 degrees; without headings, latitude comes first"
        )),
        () if longitude.abs() > 360.0 => Some(format!("the longitude {longitude} is beyond 360 degrees")),
        () => None,
    }
}

/// In kilometres. `libm` gives the same digits on every machine.
pub fn distances(positions: &[[f64; 3]]) -> Result<Matrix<f64>> {
    let n = positions.len();
    ensure!(
        n <= MAX_SIZE,
        "great circles are limited to {MAX_SIZE} locations, but there are {n}; project them to x and y"
    );
    let point = |&[longitude, latitude, _]: &[f64; 3]| {
        let [(east, front), (up, out)] =
            [longitude, latitude].map(|degrees| libm::sincos(degrees.to_radians()));
        [out * front, out * east, up]
    };
    let points = Vec::from_iter(positions.iter().map(point));
    Ok(Matrix::from_fn(n, n, |from, to| {
        let chord =
            (0..3).map(|axis| points[from][axis] - points[to][axis]).map(|gap| gap * gap).sum::<f64>().sqrt();
        2.0 * RADIUS * libm::asin((chord / 2.0).min(1.0))
    }))
}

/// The distances between rows of latitude and longitude.
pub fn great_circles(rows: &[[f64; 2]]) -> Result<Matrix<f64>, Error> {
    let positions = Vec::from_iter(rows.iter().map(|&[latitude, longitude]| [longitude, latitude, 0.0]));
    match positions.iter().find_map(fault) {
        Some(fault) => Err(Error::refusal(fault)),
        None => distances(&positions).map_err(Error::refusal),
    }
}

/// A map in kilometres, which is true to scale at the mean latitude.
pub fn map(positions: &[[f64; 3]]) -> Vec<[f64; 3]> {
    let middle = positions.iter().map(|at| at[1]).sum::<f64>() / positions.len() as f64;
    let scale = [RADIUS * libm::cos(middle.to_radians()), RADIUS, 0.0];
    positions.iter().map(|at| [0, 1, 2].map(|axis| at[axis].to_radians() * scale[axis])).collect()
}

/// Whether these look like latitudes and longitudes, in either order. A floor's coordinates start near 0 and are mostly
/// round, so degrees must lie further from 0 than they spread, and few may be whole quarters or tenths.
pub fn resemble_degrees(positions: &[[f64; 3]]) -> bool {
    let span = |axis: usize| {
        positions
            .iter()
            .fold([f64::MAX, f64::MIN], |[least, most], at| [least.min(at[axis]), most.max(at[axis])])
    };
    let [first, second] = [0, 1].map(|axis| span(axis).map(f64::abs).into_iter().fold(0.0, f64::max));
    let is_far = |axis: usize| {
        let [least, most] = span(axis);
        least.max(-most) > (most - least).max(10.0)
    };
    let is_round =
        |value: f64| [4.0, 10.0].iter().any(|parts| (value * parts - (value * parts).round()).abs() < 1e-9);
    let rounds = positions.iter().flat_map(|at| &at[..2]).filter(|&&value| is_round(value)).count();
    first.min(second) <= 90.0
        && first.max(second) <= 180.0
        && (is_far(0) || is_far(1))
        && 2 * rounds < positions.len()
}

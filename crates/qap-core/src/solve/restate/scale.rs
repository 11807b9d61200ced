//! Turns a problem's numbers into integers: exactly if they fit, or else with a known error.

use crate::{
    MAX_COST, Matrix, Number, Problem,
    model::{Interrupted, map_rows, power_of_ten},
};

/// What each matrix is multiplied by before rounding.
pub(super) struct Scale {
    /// For the flows and the distances of each term.
    pub terms: Vec<[f64; 2]>,
    /// For the linear term, and so for the whole cost.
    pub cost: f64,
    /// No scaled cost exceeds this in magnitude.
    pub magnitude: i64,
    /// No scaled cost is further than this from the true cost times the factor.
    pub error: i64,
    /// The same for the change that a swap makes.
    pub swap_error: i64,
}

/// The magnitudes in a matrix.
struct Extent {
    largest: f64,
    total: f64,
    count: f64,
    places: Option<i32>,
}

impl Extent {
    fn of<N: Number>(matrix: &Matrix<N>, interrupted: Interrupted) -> Option<Self> {
        let (mut largest, mut total, mut count) = (0.0, 0.0, 0);
        map_rows(matrix.rows(), interrupted, |row| {
            for size in matrix.row(row).iter().map(|value| value.to_f64().abs()) {
                (largest, total, count) = (size.max(largest), total + size, count + u32::from(size > 0.0));
            }
        })?;
        Some(Self {
            largest,
            total,
            count: count.into(),
            places: N::decimal_places(matrix.values(), interrupted),
        })
    }
}

impl Scale {
    /// Leaves room for so many `penalties`, each of twice the magnitude and a little more.
    pub fn new<N: Number>(problem: &Problem<N>, penalties: usize, interrupted: Interrupted) -> Option<Self> {
        let extents = |[flow, distance]: [&Matrix<N>; 2]| {
            Some([Extent::of(flow, interrupted)?, Extent::of(distance, interrupted)?])
        };
        let extents = problem.terms().map(extents).collect::<Option<Vec<_>>>()?;
        let quadratic = |[flow, distance]: &[Extent; 2]| {
            (flow.total * distance.largest).min(distance.total * flow.largest)
        };
        let largest_in = |row: &[N]| row.iter().map(|value| value.to_f64().abs()).fold(0.0, f64::max);
        let linear: f64 = match problem.linear() {
            Some(linear) => map_rows(linear.rows(), interrupted, |i| largest_in(linear.row(i)))?.iter().sum(),
            None => 0.0,
        };
        let linear_places = problem.linear().map(|linear| N::decimal_places(linear.values(), interrupted));
        if interrupted() {
            return None;
        }
        // A little more, for the rounding of the sums above.
        let magnitude = (extents.iter().map(quadratic).sum::<f64>() + linear) * (1.0 + 1e-6);
        let room = MAX_COST as f64 / (1.01 + 2.01 * penalties as f64);

        // Flows that count for nothing become zeros, whatever their digits.
        let places = |term: &[Extent; 2]| {
            if quadratic(term) > 0.0 { term[0].places.zip(term[1].places) } else { Some((0, 0)) }
        };
        let places = extents.iter().map(places).collect::<Option<Vec<_>>>();
        if let (Some(places), None | Some(Some(_))) = (places, linear_places) {
            let of_cost =
                places.iter().map(|(flow, distance)| flow + distance).chain(linear_places.flatten()).max()?;
            let terms = Vec::from_iter(extents.iter().zip(places).map(|(term, (_, of_distance))| {
                [of_cost - of_distance, of_distance]
                    .map(|places| if quadratic(term) > 0.0 { power_of_ten(places) } else { 0.0 })
            }));
            // Beyond this, multiplying a decimal no longer lands on its digits.
            let are_digits = |largest: f64| largest < 1e15 || N::IS_INTEGER;
            let cost = power_of_ten(of_cost);
            let keep_digits =
                extents.iter().zip(&terms).all(|([flow, _], [factor, _])| are_digits(flow.largest * factor));
            if magnitude * cost <= room && keep_digits && are_digits(linear * cost) {
                return Some(Self {
                    terms,
                    cost,
                    magnitude: (magnitude * cost).ceil() as i64,
                    error: 0,
                    swap_error: 0,
                });
            }
        }
        // Rounding may double an entry of each matrix.
        let cost = room / 4.0 / magnitude;
        let mut scale = Self { terms: Vec::new(), cost, magnitude: room as i64, error: 0, swap_error: 0 };
        extents.iter().for_each(|[flow, distance]| scale.add_rounded(flow, distance, room, problem.size()));
        Some(scale)
    }

    fn add_rounded(&mut self, flow: &Extent, distance: &Extent, room: f64, facilities: usize) {
        let cost = self.cost;
        // Each matrix gets half of the bits, unless one is exact with fewer.
        let half = (cost * flow.largest * distance.largest).sqrt();
        let exact = |matrix: &Extent| {
            matrix.places.map(power_of_ten).filter(|factor| factor * matrix.largest <= half)
        };
        let (of_flow, of_distance, flow_error, distance_error) = match (exact(flow), exact(distance)) {
            _ if half == 0.0 => (0.0, 0.0, 0.0, 0.0),
            (_, Some(factor)) => (cost / factor, factor, 0.5, 0.0),
            (Some(factor), None) => (factor, cost / factor, 0.0, 0.5),
            (None, None) => (half / flow.largest, half / distance.largest, 0.5, 0.5),
        };
        let rounding = flow.count * flow_error * (distance.largest * of_distance + 1.0)
            + flow.total * of_flow * distance_error
            + facilities as f64;
        // The second part covers the floating-point errors of the products and the factors.
        let at_most = |rounding: f64| (rounding * (1.0 + 1e-6) + room * 4.0 * f64::EPSILON).ceil() as i64;
        // A swap changes the terms of two rows and two columns.
        let of_term =
            flow_error * (distance.largest * of_distance + 1.0) + flow.largest * of_flow * distance_error;
        self.terms.push([of_flow, of_distance]);
        self.error += at_most(rounding);
        self.swap_error += 2 * at_most(rounding.min(4.0 * facilities as f64 * of_term + 2.0));
    }
}

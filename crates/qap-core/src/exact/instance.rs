//! What bounds and proofs know of a problem.

use crate::{
    Matrix, Simd,
    model::{Penalties, Term},
};

/// A minimisation in integers, in which no cost exceeds [`MAX_COST`](crate::MAX_COST) in magnitude.
pub(crate) struct Instance<'a> {
    /// Each matrix has a row for each location. The flows from row `facilities` on are zero.
    pub terms: &'a [Term],
    /// The rules that an assignment must honour besides `allowed`. Their prices play no part here.
    pub rules: &'a Penalties,
    pub linear: Option<&'a Matrix>,
    pub facilities: usize,
    /// For each facility and location.
    pub allowed: Vec<bool>,
    /// Whether the numbers were not rounded. If they were, assignments of equal cost may differ in truth.
    pub is_exact: bool,
    pub simd: Simd,
}

impl Instance<'_> {
    pub fn locations(&self) -> usize {
        self.terms[0].distance.rows()
    }

    /// What a facility pays at a location, whatever the others do.
    pub fn cost_alone(&self, facility: usize, location: usize) -> i64 {
        let linear = self.linear.map_or(0, |linear| linear[(facility, location)]);
        self.terms.iter().fold(linear, |sum, term| {
            sum + term.flow[(facility, facility)] * term.distance[(location, location)]
        })
    }

    /// What two facilities pay each other, at two locations.
    #[inline]
    pub fn cost_of_pair(&self, (i, k): (usize, usize), (j, l): (usize, usize)) -> i64 {
        let of_term = |Term { flow, distance }: &Term| {
            flow[(i, j)] * distance[(k, l)] + flow[(j, i)] * distance[(l, k)]
        };
        self.terms.iter().map(of_term).sum()
    }

    /// The least cost from a bound on that an assignment could have.
    pub fn next_cost(&self, bound: i64) -> i64 {
        bound + (-bound).rem_euclid(self.cost_step())
    }

    /// A number that divides every cost: at least 2 if both matrices are symmetric and nothing else counts.
    pub fn cost_step(&self) -> i64 {
        // That of the entries, and those of the sums and the differences of opposite entries.
        let divisors = |matrix: &Matrix| {
            let pairs =
                (0..matrix.rows()).flat_map(|i| (0..i).map(move |j| (matrix[(i, j)], matrix[(j, i)])));
            pairs.fold([0; 3], |[all, sums, gaps], (x, y)| {
                [gcd(gcd(all, x), y), gcd(sums, x + y), gcd(gaps, x - y)]
            })
        };
        let of_term = |term: &Term| match (divisors(&term.flow), divisors(&term.distance)) {
            ([_, sums, _], [all, _, 0]) | ([all, _, 0], [_, sums, _]) => sums * all,
            ([flows, ..], [distances, ..]) => flows * distances,
        };
        let of_pairs = self.terms.iter().map(of_term).fold(0, gcd);
        let alone =
            (0..self.facilities).flat_map(|i| (0..self.locations()).map(move |l| self.cost_alone(i, l)));
        alone
            .zip(&self.allowed)
            .filter(|(_, is_allowed)| **is_allowed)
            .fold(of_pairs, |step, (cost, _)| gcd(step, cost))
            .max(1)
    }
}

fn gcd(mut a: i64, mut b: i64) -> i64 {
    while a != 1 && b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}

//! The problem as the kernel sees it: zero diagonals, and as few matrix products as symmetry allows.

use super::{
    Interrupted,
    lanes::BYTE_SPAN,
    rounding::{Moments, Rounding},
};
use crate::{
    Matrix, Problem,
    model::{Term, map_rows},
};

/// A swap table has sums of 32 bits while the reach is under this.
pub(crate) const NARROW_REACH: u128 = 1 << 29;

/// The lane types that are proven to hold a problem's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Width {
    /// A table with 8-bit factors and 16-bit sums.
    Tiny,
    /// A field in 16 bits; a table with 16-bit factors and 32-bit sums.
    Narrow,
    /// 32 bits throughout.
    Medium,
    /// 64 bits throughout.
    Wide,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetric {
    /// And there is no linear term.
    Both,
    Flow,
    Distance,
    Neither,
}

/// Defines the *field*, what facility `i` would pay at location `l` with the others in place:
///
/// `G[i][l] = linear(i, l) + Σ_term Σ_way Σₖ flow(way, i, k) · distance(way, l, πk)`
///
/// In general a term has two *ways*, its matrices and their transposes. If either matrix is
/// symmetric, adding the other to its own transpose leaves one. If both are, that would only double
/// every delta, so the form counts in units of two instead. All terms have equally many ways, and one unit.
#[derive(Clone)]
pub(super) struct Form<'a> {
    problem: &'a Problem,
    pub terms: Vec<TermForm<'a>>,
    /// Bounds the difference of two entries of one matrix.
    span: u128,
    /// Bounds a value of the field, and half of a delta.
    reach: u128,
    /// Bounds half of a delta with its penalties, which is all that a table holds.
    table_reach: u128,
}

#[derive(Clone, Copy)]
pub(super) struct TermForm<'a> {
    term: &'a Term,
    symmetric: Symmetric,
    rounding: Option<Rounding>,
}

impl TermForm<'_> {
    pub fn flow(&self, way: usize, i: usize, k: usize) -> i64 {
        let flow = entry(&self.term.flow, self.symmetric == Symmetric::Distance, way, i, k);
        self.rounding.as_ref().filter(|_| i != k).map_or(flow, |rounding| rounding.flow(flow))
    }

    pub fn distance(&self, way: usize, l: usize, m: usize) -> i64 {
        let distance = entry(&self.term.distance, self.symmetric == Symmetric::Flow, way, l, m);
        self.rounding.as_ref().filter(|_| l != m).map_or(distance, |rounding| rounding.distance(distance))
    }
}

impl<'a> Form<'a> {
    pub fn new(problem: &'a Problem, interrupted: Interrupted) -> Option<Self> {
        let terms = problem.terms.iter().zip(symmetries(problem, interrupted)?);
        let terms = terms.map(|(term, symmetric)| TermForm { term, symmetric, rounding: None }).collect();
        let form = Self { problem, terms, span: 0, reach: 0, table_reach: 0 };
        let linear = form.linear_span(interrupted)?;
        let (mut span, mut reach, mut table_reach) = (0, linear, linear + greatest_penalty(problem));
        for term in &form.terms {
            let flow = form.extent(form.ways(), interrupted, |way, i, k| term.flow(way, i, k))?;
            let distance = form.extent(form.ways(), interrupted, |way, l, m| term.distance(way, l, m))?;
            let quadratic = flow
                .largest_row
                .saturating_mul(distance.span)
                .min(distance.largest_row.saturating_mul(flow.span));
            // By Cauchy–Schwarz, a value of the field is at most the product of two rows' lengths. A delta multiplies two
            // differences of rows, which stay the same if a constant is taken from all entries.
            let product =
                |factor: f64, x: f64, y: f64| (factor * (x * y).sqrt() * (1.0 + 1e-6)).ceil() as u128;
            let signs = if flow.has_both_signs || distance.has_both_signs { 2.0 } else { 1.0 };
            let of_term = quadratic.min(product(signs, flow.longest_row, distance.longest_row));
            span = flow.span.max(distance.span).max(span);
            reach += of_term;
            table_reach += of_term.min(product(2.0, flow.longest_centred_row, distance.longest_centred_row));
        }
        Some(Self { span, reach, table_reach, ..form })
    }

    /// A copy whose entries are rounded so that most of its deltas fit [`Width::Tiny`], if that keeps enough of them.
    /// Also returns what its deltas are multiplied by, and the standard deviation of the error in its cost.
    pub fn rounded(&self, interrupted: Interrupted) -> Option<(Self, f64, f64)> {
        let n = self.size();
        let moments = self.terms.iter().map(|term| {
            let flow = Moments::of(n, interrupted, |i, k| term.flow(0, i, k))?;
            Some([flow, Moments::of(n, interrupted, |l, m| term.distance(0, l, m))?])
        });
        let moments = moments.collect::<Option<Vec<_>>>()?;
        let roundings = Rounding::of_terms(n, self.ways(), &moments, self.linear_span(interrupted)? as f64)?;
        let terms =
            self.terms.iter().zip(&roundings).map(|(term, &it)| TermForm { rounding: Some(it), ..*term });
        let noise = roundings.iter().map(|rounding| rounding.noise * rounding.noise).sum::<f64>().sqrt();
        Some((Self { terms: terms.collect(), ..*self }, roundings[0].scale(), noise))
    }

    /// What one of the form's deltas is worth in the problem.
    pub fn unit(&self) -> i64 {
        if self.terms[0].symmetric == Symmetric::Both { 2 } else { 1 }
    }

    pub fn size(&self) -> usize {
        self.problem.size()
    }

    pub fn ways(&self) -> usize {
        if self.terms[0].symmetric == Symmetric::Neither { 2 } else { 1 }
    }

    /// The linear term with the diagonals moved into it.
    pub fn linear(&self, i: usize, l: usize) -> i64 {
        let diagonals = self.problem.terms().map(|[flow, distance]| flow[(i, i)] * distance[(l, l)]);
        let linear = self.problem.linear_at(i, l) + diagonals.sum::<i64>();
        self.terms[0].rounding.as_ref().map_or(linear, |rounding| rounding.linear(linear))
    }

    pub fn has_linear(&self) -> bool {
        has_linear(self.problem)
    }

    /// Factors must fit their lanes, and a delta within half of a cell's range, which leaves a bit for the ban.
    pub fn table_width(&self) -> Width {
        match self.span {
            _ if self.table_reach >= NARROW_REACH => Width::Wide,
            span if span <= BYTE_SPAN as u128 && self.table_reach < 1 << 13 => Width::Tiny,
            ..0x8000 => Width::Narrow,
            0x8000..0x8000_0000 => Width::Medium,
            _ => Width::Wide,
        }
    }

    /// Only a delta must fit, since everything before it may wrap.
    pub fn field_width(&self) -> Width {
        match self.reach {
            ..0x4000 => Width::Narrow,
            0x4000..0x4000_0000 => Width::Medium,
            _ => Width::Wide,
        }
    }

    fn linear_span(&self, interrupted: Interrupted) -> Option<u128> {
        Some(self.extent(usize::from(self.has_linear()), interrupted, |_, i, l| self.linear(i, l))?.span)
    }

    fn extent(
        &self,
        ways: usize,
        interrupted: Interrupted,
        entry: impl Fn(usize, usize, usize) -> i64,
    ) -> Option<Extent> {
        let n = self.size();
        let sample = (0..n).map(|row| i128::from(entry(0, row, (7 * row + n / 3) % n)));
        let centre = (sample.sum::<i128>() / n as i128) as i64;
        let (mut low, mut high, mut largest_row, mut longest_row, mut longest_centred_row) =
            (0, 0, 0, 0.0, 0.0);
        map_rows(n, interrupted, |row| {
            let (mut sum, mut squares, mut centred_squares) = (0, 0.0, 0.0);
            for way in 0..ways {
                for value in (0..n).map(|column| entry(way, row, column)) {
                    (low, high) = (value.min(low), value.max(high));
                    sum += u128::from(value.unsigned_abs());
                    squares += value as f64 * value as f64;
                    centred_squares += (value - centre) as f64 * (value - centre) as f64;
                }
            }
            (largest_row, longest_row) = (sum.max(largest_row), f64::max(squares, longest_row));
            longest_centred_row = f64::max(centred_squares, longest_centred_row);
        })?;
        Some(Extent {
            span: high.abs_diff(low).into(),
            has_both_signs: low < 0 && high > 0,
            largest_row,
            longest_row,
            longest_centred_row,
        })
    }
}

struct Extent {
    /// From the least entry to the greatest, zero included.
    span: u128,
    /// The largest sum of magnitudes in a row, over both ways.
    largest_row: u128,
    /// The same for the sum of squares.
    longest_row: f64,
    /// The same once about the mean is taken from each entry.
    longest_centred_row: f64,
    has_both_signs: bool,
}

fn symmetries(problem: &Problem, interrupted: Interrupted) -> Option<Vec<Symmetric>> {
    let of_term = |[flow, distance]: [&Matrix; 2]| {
        Some([is_symmetric(flow, interrupted)?, is_symmetric(distance, interrupted)?])
    };
    let sides = problem.terms().map(of_term).collect::<Option<Vec<_>>>()?;
    let is_even = sides.iter().all(|&sides| sides == [true; 2]) && !has_linear(problem);
    let symmetry = |(&own, [flow, distance]): (&[bool; 2], [&Matrix; 2])| match own {
        _ if is_even => Symmetric::Both,
        _ if sides.contains(&[false; 2]) => Symmetric::Neither,
        // Either will do, so double the smaller entries.
        [true, true] if span(flow) > span(distance) => Symmetric::Flow,
        [_, true] => Symmetric::Distance,
        [_, false] => Symmetric::Flow,
    };
    Some(sides.iter().zip(problem.terms()).map(symmetry).collect())
}

fn has_linear(problem: &Problem) -> bool {
    let has_diagonal = |matrix: &Matrix| (0..problem.size()).any(|i| matrix[(i, i)] != 0);
    problem.linear().is_some() || problem.terms().any(|matrices| matrices.into_iter().all(has_diagonal))
}

/// The most that the penalties of one facility add up to.
fn greatest_penalty(problem: &Problem) -> u128 {
    let mut sums = vec![0; problem.size()];
    for pair in &problem.penalties.pairs {
        pair.facilities.iter().for_each(|&facility| sums[facility] += pair.price as u128);
    }
    sums.into_iter().max().unwrap_or(0)
}

fn entry(matrix: &Matrix, add_transpose: bool, way: usize, row: usize, column: usize) -> i64 {
    match way {
        _ if row == column => 0,
        _ if add_transpose => matrix[(row, column)] + matrix[(column, row)],
        0 => matrix[(row, column)],
        _ => matrix[(column, row)],
    }
}

fn is_symmetric(matrix: &Matrix, interrupted: Interrupted) -> Option<bool> {
    let rows = map_rows(matrix.rows(), interrupted, |i| (0..i).all(|j| matrix[(i, j)] == matrix[(j, i)]))?;
    Some(!rows.contains(&false))
}

fn span(matrix: &Matrix) -> i64 {
    let (low, high) = matrix.values().iter().fold((0, 0), |(low, high), &v| (v.min(low), v.max(high)));
    high - low
}

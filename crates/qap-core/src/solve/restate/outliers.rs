//! People write 1e9 for "never". Beside such an entry, rounding to integers would leave the others no digits.
//! The search therefore gets a copy in which outliers are still prohibitive, but no larger than that takes.

use crate::{
    Matrix, Number, Problem, SparseProblem,
    model::{Interrupted, Term, map_rows},
};

/// A gap of more than `wide` binary digits between the magnitudes in a matrix is narrowed to `narrow`.
#[derive(Clone, Copy)]
struct Narrowing {
    wide: i32,
    narrow: i32,
}

const DENSE: Narrowing = Narrowing { wide: 16, narrow: 14 };
/// The sparse searches work in `f32`, and take their temperatures from mean costs.
const SPARSE: Narrowing = Narrowing { wide: 10, narrow: 5 };
/// Below this power of two, an entry is more likely a zero with rounding noise than the rest are outliers.
const NOISE: i32 = -30;
/// No one writes less than this power of two for "never".
const LEAST_OUTLIER: i32 = 13;

/// Returns `None` if there are no outliers, or if interrupted. It does so too for several terms, as an entry that is an
/// outlier in one term may be no larger than those of the next.
pub(crate) fn with_smaller_outliers<N: Number>(
    problem: &Problem<N>,
    interrupted: Interrupted,
) -> Option<Problem<N>> {
    (problem.terms().len() == 1).then_some(())?;
    let (flow, distance) = (
        Shifts::of_matrix(problem.flow(), None, interrupted)?,
        Shifts::of_matrix(problem.distance(), None, interrupted)?,
    );
    // Linear costs may be all outliers, which only the cost of a flow shows.
    let of_flow = flow.greatest.zip(distance.greatest).map(|(flow, distance)| flow + distance);
    let linear = problem
        .linear()
        .map_or(Some(Shifts::default()), |linear| Shifts::of_matrix(linear, of_flow, interrupted))?;
    [&flow, &distance, &linear].iter().any(|shifts| !shifts.gaps.is_empty()).then_some(())?;
    let linear =
        problem.linear().map_or(Some(None), |matrix| linear.applied(matrix, interrupted).map(Some))?;
    let flow = flow.applied(problem.flow(), interrupted)?;
    Some(problem.with_matrices(
        vec![Term { flow, distance: distance.applied(problem.distance(), interrupted)? }],
        linear,
    ))
}

/// The same for a sparse problem, whose searches only large flows mislead. They stay above the linear costs.
pub(crate) fn with_smaller_flows(problem: &SparseProblem) -> Option<SparseProblem> {
    let linear = problem.linear().into_iter().flat_map(|linear| linear.entries().map(|entry| entry.2));
    let greatest_linear = linear.chain(problem.rules.move_cost()).map(exponent).max();
    let floor = greatest_linear.map(|linear| linear - exponent(problem.distances().range()[0]));
    let mut powers = Powers::new();
    problem.flow().entries().for_each(|entry| powers.insert(entry.2));
    let shifts = Shifts::of(&powers, floor, SPARSE);
    (!shifts.gaps.is_empty()).then(|| problem.with_flows_mapped(|flow| shifts.lowered(flow)))
}

/// The powers of two that occur among some numbers.
struct Powers([bool; 2_048]);

impl Powers {
    fn new() -> Self {
        Self([false; 2_048])
    }

    fn insert(&mut self, value: impl Number) {
        self.0[(exponent(value) + 1_023) as usize] = true;
    }

    fn rising(&self) -> impl Iterator<Item = i32> {
        (-1_022..1_024).filter(|&power| self.0[(power + 1_023) as usize])
    }
}

/// All numbers here are powers of two.
#[derive(Default)]
struct Shifts {
    /// Where each gap ends, and how much the entries from there on are lowered for it.
    gaps: Vec<(i32, i32)>,
    /// The greatest magnitude afterwards.
    greatest: Option<i32>,
}

impl Shifts {
    /// No gap opens below `floor`.
    fn of(powers: &Powers, floor: Option<i32>, Narrowing { wide, narrow }: Narrowing) -> Self {
        let (mut shifts, mut below) = (Self::default(), floor);
        for power in powers.rising() {
            match below {
                Some(below) if power - below > wide && below >= NOISE && power >= LEAST_OUTLIER => {
                    shifts.gaps.push((power, power - below - narrow))
                }
                _ => {}
            }
            (below, shifts.greatest) = (below.max(Some(power)), Some(power - shifts.at(power)));
        }
        shifts
    }

    fn of_matrix<N: Number>(
        matrix: &Matrix<N>,
        floor: Option<i32>,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let mut powers = Powers::new();
        map_rows(matrix.rows(), interrupted, |row| {
            matrix.row(row).iter().for_each(|&value| powers.insert(value))
        })?;
        Some(Self::of(&powers, floor, DENSE))
    }

    fn at(&self, power: i32) -> i32 {
        self.gaps.iter().filter(|gap| gap.0 <= power).map(|gap| gap.1).sum()
    }

    fn lowered<N: Number>(&self, value: N) -> N {
        match self.at(exponent(value)) {
            0 => value,
            shift => N::from_f64(libm::ldexp(value.to_f64(), -shift)),
        }
    }

    fn applied<N: Number>(&self, matrix: &Matrix<N>, interrupted: Interrupted) -> Option<Matrix<N>> {
        let shape = (matrix.rows(), matrix.columns());
        Matrix::from_fn_unless(interrupted, shape, |row, column| self.lowered(matrix[(row, column)]))
    }
}

/// That of zero is −1,023.
fn exponent(value: impl Number) -> i32 {
    (value.to_f64().abs().to_bits() >> 52) as i32 - 1_023
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_gaps_below_large_entries_are_narrowed() {
        let narrowed = |entries: [f64; 4]| {
            let problem =
                Problem::new(Matrix::new(2, 2, entries.to_vec()).unwrap(), Matrix::from_fn(2, 2, |_, _| 1.0));
            with_smaller_outliers(&problem.unwrap(), &|| false).map(|copy| copy.flow().values().to_vec())
        };
        let power = |exponent| libm::ldexp(1.0, exponent);
        assert_eq!(narrowed([0.0, 1.5, -power(30), power(60)]), Some(vec![0.0, 1.5, -power(14), power(28)]));
        assert_eq!(narrowed([1.0, 1e4, 1e8, 1e12]), None);
        assert_eq!(narrowed([1e-17, 1e5, 2e5, 0.0]), None);
    }
}

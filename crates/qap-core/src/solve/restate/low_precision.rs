//! Decimals become integers of 64 bits, whose lanes are several times slower than those of 32.
//! A large problem is therefore searched with fewer digits, and its finds are costed with all.

use crate::{
    Matrix, Problem,
    kernel::NARROW_REACH,
    model::{Interrupted, Term, map_rows},
};

/// Up to this size a search finds the optimum, which rounding might hide.
const SMALL: usize = 64;
/// Typical entries must still differ by this much.
const RESOLUTION: i64 = 8;

/// The problem with its last bits rounded away, if that narrows the lanes and keeps its shape, unless interrupted.
pub(crate) fn low_precision_copy(problem: &Problem, interrupted: Interrupted) -> Option<Problem> {
    if problem.size() <= SMALL {
        return None;
    }
    let extent = |matrix| Extent::of(matrix, interrupted);
    let extents = problem.terms().map(|[flow, distance]| Some([extent(flow)?, extent(distance)?]));
    let extents = extents.collect::<Option<Vec<_>>>()?;
    let linear = problem.linear().map_or(Some(0.0), |linear| Some(extent(linear)?.span))?;
    let penalties: i64 = problem.penalties.pairs.iter().map(|pair| pair.price).sum();
    let of_term =
        |[flow, distance]: &[Extent; 2]| (flow.heaviest * distance.span).max(distance.heaviest * flow.span);
    // A tenth is kept free for the rounding.
    let reach = 1.1 * (linear + penalties as f64 + extents.iter().map(of_term).sum::<f64>());
    // The bits to drop from the flows and the distances of each term. They add up to the same for all terms.
    let (mut dropped, mut bits) = (vec![[0; 2]; extents.len()], 0);
    loop {
        let spans = |(extents, dropped): (&[Extent; 2], &[u32; 2])| {
            [0, 1].map(|side| extents[side].span / power(dropped[side]))
        };
        let spans = Vec::from_iter(extents.iter().zip(&dropped).map(spans));
        if reach / power(bits) < NARROW_REACH as f64 && spans.iter().flatten().all(|&span| span < 16_000.0) {
            break;
        }
        dropped
            .iter_mut()
            .zip(spans)
            .for_each(|(dropped, [flow, distance])| dropped[usize::from(flow <= distance)] += 1);
        bits += 1;
    }
    let survives = |(matrix, &bits): (&Matrix, &u32)| {
        bits == 0 || typical_difference(matrix) >> bits.min(63) >= RESOLUTION
    };
    if bits == 0 || !problem.terms().flatten().zip(dropped.iter().flatten()).all(survives) {
        return None;
    }
    let round = |matrix, bits| rounded(matrix, bits, interrupted);
    let terms = problem.terms().zip(&dropped).map(|([flow, distance], &[of_flow, of_distance])| {
        Some(Term { flow: round(flow, of_flow)?, distance: round(distance, of_distance)? })
    });
    let linear = problem.linear().map_or(Some(None), |linear| round(linear, bits).map(Some))?;
    let mut copy = Problem::of_terms(terms.collect::<Option<_>>()?, linear).checked().ok()?;
    copy.penalties = problem.penalties.with_prices(|_, price| price as f64 / power(bits));
    Some(copy)
}

struct Extent {
    /// From the least entry to the greatest, zero included.
    span: f64,
    /// The greatest sum of magnitudes over a row and its column.
    heaviest: f64,
}

impl Extent {
    fn of(matrix: &Matrix, interrupted: Interrupted) -> Option<Self> {
        let (mut low, mut high, mut sums) = (0, 0, vec![0.0; matrix.rows()]);
        map_rows(matrix.rows(), interrupted, |row| {
            for (sum, &value) in sums.iter_mut().zip(matrix.row(row)) {
                (low, high, *sum) = (value.min(low), value.max(high), *sum + value.abs() as f64);
            }
            sums[row] += matrix.row(row).iter().map(|value| value.abs() as f64).sum::<f64>();
        })?;
        Some(Self { span: (high - low) as f64, heaviest: sums.into_iter().fold(0.0, f64::max) })
    }
}

/// From the tenth percentile of the entries other than zero to their median. Outliers and offsets,
/// which would take all the bits, leave it small.
fn typical_difference(matrix: &Matrix) -> i64 {
    let rows = (0..matrix.rows()).step_by(matrix.rows() / 16).flat_map(|row| matrix.row(row));
    let mut sizes: Vec<_> = rows.filter(|&&value| value != 0).map(|value| value.abs()).collect();
    sizes.sort_unstable();
    sizes.get(sizes.len() / 2).map_or(0, |median| median - sizes[sizes.len() / 10])
}

fn power(bits: u32) -> f64 {
    libm::exp2(bits.into())
}

fn rounded(matrix: &Matrix, bits: u32, interrupted: Interrupted) -> Option<Matrix> {
    let bits = bits.min(62);
    Matrix::from_fn_unless(interrupted, (matrix.rows(), matrix.columns()), |row, column| {
        (matrix[(row, column)] + (1 << bits >> 1)) >> bits
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::{Progress, Solver, StopReason, engine::Random};

    #[test]
    fn only_evenly_spread_entries_are_rounded() {
        let random = &mut Random::new(1);
        let mut matrix = |entry: fn(f64) -> f64| Matrix::from_fn(70, 70, |_, _| entry(random.unit()) as i64);
        let (even, small) = (matrix(|x| x * 1e6), matrix(|x| x * 9.0));
        let (offset, outliers) =
            (matrix(|x| 1e6 + x * 99.0), matrix(|x| if x < 0.01 { 1e6 } else { x * 99.0 }));
        let copy = |flow: &Matrix, distance: &Matrix| {
            low_precision_copy(&Problem::new(flow.clone(), distance.clone()).unwrap(), &|| false)
        };
        assert!(copy(&even, &even).unwrap().flow().values().iter().all(|&flow| flow < 2_000));
        assert_eq!(copy(&small, &even).unwrap().flow(), &small);
        assert!([copy(&small, &small), copy(&offset, &even), copy(&even, &outliers)] == [None, None, None]);
    }

    #[test]
    fn progress_and_targets_are_in_the_true_numbers() {
        let random = &mut Random::new(2);
        let mut matrix = || Matrix::from_fn(70, 70, |_, _| random.below(1_000_000) as f64);
        let problem = Problem::new(matrix(), matrix()).unwrap().with_linear(matrix()).unwrap();
        let costs = Mutex::new(Vec::new());
        let report = |best: &Progress<f64>| costs.lock().unwrap().push(best.cost);
        let solver = Solver::new("tabu".parse().unwrap()).iterations(500).polish(false);
        let outcome = solver.clone().on_progress(&report).solve(&problem).unwrap();

        let costs = costs.into_inner().unwrap();
        assert_eq!(costs.last(), Some(&outcome.cost));
        let halfway = solver.target(costs[costs.len() / 2]).solve(&problem).unwrap();
        assert_eq!((halfway.cost, halfway.stop), (costs[costs.len() / 2], StopReason::Target));
    }
}

//! Whether a problem is random or structured, and whether it matches two graphs.

use crate::{Matrix, Problem};

/// At most this many rows of a matrix are compared.
const SAMPLE: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Structure {
    /// Both matrices look like independent noise. Good assignments have little in common, and
    /// long walks close to the local minima find them.
    Random,
    /// Geometry, clusters, sparsity or skew make good assignments share parts, and recombining
    /// them beats walking.
    Structured,
}

impl Structure {
    pub fn of(problem: &Problem) -> Self {
        if problem.terms().flatten().all(is_noise) { Self::Random } else { Self::Structured }
    }
}

/// Whether large entries of one matrix seek those of the other, as in matching two graphs: the
/// two have opposite signs, or are skewed opposite ways.
pub(crate) fn is_matching(problem: &Problem) -> bool {
    let mean_and_skew = |matrix: &Matrix| {
        let sample =
            || (0..matrix.rows()).step_by(matrix.rows().div_ceil(SAMPLE)).flat_map(|row| matrix.row(row));
        let average =
            |of: &dyn Fn(f64) -> f64| sample().map(|&x| of(x as f64)).sum::<f64>() / sample().count() as f64;
        let mean = average(&|x| x);
        let variance = average(&|x| (x - mean) * (x - mean));
        (mean, average(&|x| (x - mean) * (x - mean) * (x - mean)) / (variance * variance.sqrt()))
    };
    let (flow, distance) = (mean_and_skew(problem.flow()), mean_and_skew(problem.distance()));
    flow.0 * distance.0 < 0.0 || flow.1 > 0.5 && distance.1 < -0.5 || flow.1 < -0.5 && distance.1 > 0.5
}

/// Whether the entries have light tails and the rows are uncorrelated.
fn is_noise(matrix: &Matrix) -> bool {
    let n = matrix.rows();
    let rows: Vec<_> = (0..n).step_by(n.div_ceil(SAMPLE)).map(|row| centred(matrix, row)).collect();
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    let moment =
        |power: fn(&f64) -> f64| rows.iter().flatten().map(power).sum::<f64>() / (rows.len() * n) as f64;
    let variance = moment(|x| x * x);
    let pairs = rows.iter().enumerate().flat_map(|(index, x)| rows[..index].iter().map(move |y| dot(x, y)));
    let overlap =
        pairs.map(|product| product * product).sum::<f64>() / (rows.len() * (rows.len() - 1) / 2) as f64;
    // For noise the first ratio is 1. The second is 1.8 if it is uniform, and 3 if it is normal.
    overlap / (n as f64 * variance * variance) < 2.0
        && moment(|x| x * x * x * x) / (variance * variance) < 4.0
}

/// A row less its mean, with zero on the diagonal.
fn centred(matrix: &Matrix, row: usize) -> Vec<f64> {
    let values = matrix.row(row);
    let mean = (values.iter().map(|&value| value as f64).sum::<f64>() - values[row] as f64)
        / (values.len() - 1) as f64;
    values
        .iter()
        .enumerate()
        .map(|(column, &value)| if column == row { 0.0 } else { value as f64 - mean })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Random;

    #[test]
    fn only_noise_is_random() {
        let mut random = Random::new(1);
        assert!(is_noise(&Matrix::from_fn(64, 64, |_, _| random.below(100) as i64)));
        assert!(!is_noise(&Matrix::from_fn(64, 64, |_, _| i64::from(random.below(20) == 0))));
        assert!(!is_noise(&Matrix::from_fn(
            64,
            64,
            |k, l| ((k / 8).abs_diff(l / 8) + (k % 8).abs_diff(l % 8)) as i64
        )));
    }
}

//! The projected eigenvalue bound of Hadley, Rendl and Wolkowicz (Math. Oper. Res. 17, 1992).

use qap_linalg::{Mat, Real};

use super::assignment::{Grid, reduce};
use crate::{
    Matrix,
    exact::{instance::Instance, subproblem::Subproblem},
    kernel::Interrupted,
};

/// It keeps about eight matrices of `f64`, which at this size is 256 MB.
const LARGEST: usize = 2_000;

/// In about nanoseconds, unless it would take too much memory or there are several terms.
pub(super) fn work(instance: &Instance) -> Option<u64> {
    let n = instance.locations() as u64;
    (n <= LARGEST as u64 && instance.terms.len() == 1).then_some(n * n * (n + 500))
}

pub(super) fn bound(root: &Subproblem, interrupted: Interrupted) -> Option<i64> {
    let (instance, n) = (root.instance, root.width());
    let flow = Parts::of(&instance.terms[0].flow, 1.0).filter(|_| !interrupted())?;
    let distance = Parts::of(&instance.terms[0].distance, -1.0)?;
    let paired: f64 =
        flow.eigenvalues.iter().zip(distance.eigenvalues.iter().rev()).map(|(a, b)| a * b).sum();
    let constant = flow.total * distance.total / (n * n) as f64;
    let quadratic = paired - flow.shift * distance.shift - flow.skew * distance.skew - constant;

    let of_sums =
        |i: usize, l: usize| flow.sums[i].into_iter().zip(distance.sums[l]).map(|(a, b)| a * b / n as f64);
    let terms = |cell: usize| of_sums(cell / n, cell % n).chain([root.linear[cell] as f64]);
    let largest = root.allowed_cells().map(|cell| terms(cell).map(f64::abs).sum()).fold(0.0, f64::max);
    let grid = Grid::up_to(largest);
    let on_grid =
        |cell: usize| if root.allowed[cell] { grid.below(terms(cell).sum()) } else { Grid::FORBIDDEN };
    let linear =
        reduce(&mut Vec::from_iter((0..root.linear.len()).map(on_grid)), n, instance.simd, interrupted)?;

    let of_eigenvalues =
        flow.error * distance.norm + distance.error * flow.norm + flow.error * distance.error;
    let of_rounding = (n * n + 16) as f64 * f64::EPSILON * (flow.norm * distance.norm + largest);
    let margin = of_eigenvalues + of_rounding;
    (quadratic + margin).is_finite().then(|| grid.cost(linear, margin - quadratic))
}

/// A matrix without its diagonal, as the sum of a part that its row and column sums give, a symmetric part and a skew one.
struct Parts {
    /// Of each row and column, and of all.
    sums: Vec<[f64; 2]>,
    total: f64,
    /// Those of the symmetric part, but for that of the constant vector, which is moved from 0 to `shift`.
    eigenvalues: Vec<f64>,
    shift: f64,
    /// The Frobenius norm of the skew part.
    skew: f64,
    /// At least the norm of the matrix, and that of the eigenvalues.
    norm: f64,
    /// At least the distance of `eigenvalues` from the true ones, plus that of `skew`.
    error: f64,
}

impl Parts {
    /// With opposite signs for the two matrices, their shifted eigenvalues are paired with each other.
    fn of(matrix: &Matrix, sign: f64) -> Option<Self> {
        let (n, size) = (matrix.rows(), matrix.rows() as f64);
        let entry = |i: usize, j: usize| if i == j { 0 } else { i128::from(matrix[(i, j)]) };
        let sums = Vec::from_iter(
            (0..n).map(|i| [(0..n).map(|j| entry(i, j)).sum::<i128>(), (0..n).map(|j| entry(j, i)).sum()]),
        );
        let total = sums.iter().map(|sums| sums[0]).sum::<i128>() as f64;
        let sums = Vec::from_iter(sums.iter().map(|sums| sums.map(|sum| sum as f64)));
        let whole = Mat::from_fn(n, n, |i, j| if i == j { 0.0 } else { matrix[(i, j)] as f64 });
        let centred =
            |i: usize, j: usize| whole[(i, j)] - (sums[i][0] + sums[j][1]) / size + total / (size * size);
        let skew = norm(n, |i, j| (centred(i, j) - centred(j, i)) / 2.0);
        let shift = sign * norm(n, |i, j| whole[(i, j)]);
        let symmetric = Mat::from_fn(n, n, |i, j| (centred(i, j) + centred(j, i)) / 2.0 + shift / size);

        // The library's answer is checked, not trusted: by its residual, and by how orthogonal its vectors are.
        let (eigenvalues, vectors) =
            f64::eigen(symmetric.as_ref()).filter(|(values, _)| values.is_sorted())?;
        let scaled = Mat::from_fn(n, n, |i, j| vectors[(i, j)] * eigenvalues[j]);
        let (rebuilt, angles) = (
            f64::product(scaled.as_ref(), vectors.transpose()),
            f64::product(vectors.transpose(), vectors.as_ref()),
        );
        let (residual, slant) = (
            norm(n, |i, j| symmetric[(i, j)] - rebuilt[(i, j)]),
            norm(n, |i, j| angles[(i, j)] - f64::from(i == j)),
        );
        let norm = 2.0 * shift.abs() + eigenvalues.iter().map(|value| value * value).sum::<f64>().sqrt();
        let error = 2.0 * (residual + (slant + (4 * n * n + 32) as f64 * f64::EPSILON) * norm);
        (slant < 0.5).then_some(Self { sums, total, eigenvalues, shift, skew, norm, error })
    }
}

fn norm(n: usize, entry: impl Fn(usize, usize) -> f64) -> f64 {
    (0..n).flat_map(|j| (0..n).map(move |i| (i, j))).map(|(i, j)| entry(i, j).powi(2)).sum::<f64>().sqrt()
}

//! The symmetric QR algorithm: reflections make the matrix tridiagonal, and shifted rotations then make it diagonal.

use ndarray::{Array2, ArrayView2, Axis, NdFloat, Zip, s};

/// An eigenvalue usually takes two steps. After this many for each, the method has failed.
const MOST_STEPS: usize = 30;

/// The eigenvalues in rising order, and a row for each eigenvector. Only the lower triangle is read.
pub fn decompose<T: NdFloat>(lower: ArrayView2<T>) -> Option<(Vec<T>, Array2<T>)> {
    let n = lower.nrows();
    let matrix = Array2::from_shape_fn((n, n), |(i, j)| lower[(i.max(j), i.min(j))]);
    let norm = Some(matrix.fold(T::zero(), |sum, &entry| sum + entry * entry).sqrt())
        .filter(|norm| norm.is_finite())?;
    let negligible = norm * T::epsilon() / T::from(n.max(1))?;
    let mut form = Tridiagonal::of(matrix, negligible);
    let mut steps = 0..MOST_STEPS * n;
    for last in (1..n).rev() {
        while !form.splits_before(last, negligible) {
            steps.next()?;
            let first = (1..last).rfind(|&row| form.splits_before(row, negligible)).unwrap_or(0);
            form.step(first, last);
        }
    }
    let mut order = Vec::from_iter(0..n);
    order.sort_by(|&a, &b| form.diagonal[a].partial_cmp(&form.diagonal[b]).expect("they are finite"));
    Some((order.iter().map(|&index| form.diagonal[index]).collect(), form.basis.select(Axis(0), &order)))
}

/// The matrix in an orthonormal basis, each vector of which is a row.
struct Tridiagonal<T> {
    diagonal: Vec<T>,
    /// Entry k joins rows k and k + 1.
    beside: Vec<T>,
    basis: Array2<T>,
}

impl<T: NdFloat> Tridiagonal<T> {
    fn of(mut matrix: Array2<T>, negligible: T) -> Self {
        let (n, two) = (matrix.nrows(), T::one() + T::one());
        let (mut beside, mut basis) = (Vec::new(), Array2::eye(n));
        for next in 1..n {
            // The reflection along `normal` leaves one entry in this part of the row.
            let mut normal = matrix.slice(s![next - 1, next..]).to_owned();
            let length = normal.dot(&normal).sqrt().copysign(normal[0]);
            beside.push(-length);
            if length.abs() <= negligible {
                continue;
            }
            normal[0] += length;
            normal /= normal.dot(&normal).sqrt();
            let (mut rest, mut rows) =
                (matrix.slice_mut(s![next.., next..]), basis.slice_mut(s![next.., ..]));
            let mut image = rest.dot(&normal);
            let shared = image.dot(&normal);
            image.scaled_add(-shared, &normal);
            let mut along = ndarray::Array1::zeros(n);
            rows.outer_iter().zip(&normal).for_each(|(row, &part)| along.scaled_add(part, &row));
            for (index, (mut row, mut vector)) in rest.outer_iter_mut().zip(rows.outer_iter_mut()).enumerate()
            {
                row.scaled_add(-two * normal[index], &image);
                row.scaled_add(-two * image[index], &normal);
                vector.scaled_add(-two * normal[index], &along);
            }
        }
        Self { diagonal: matrix.diag().to_vec(), beside, basis }
    }

    fn splits_before(&self, row: usize, negligible: T) -> bool {
        let neighbours = self.diagonal[row - 1].abs() + self.diagonal[row].abs();
        self.beside[row - 1].abs() <= negligible.max(neighbours * T::epsilon())
    }

    /// One QR step on the rows from `first` to `last`, with Wilkinson's shift.
    fn step(&mut self, first: usize, last: usize) {
        let (Self { diagonal, beside, basis }, two) = (self, T::one() + T::one());
        let (half_gap, corner) = ((diagonal[last - 1] - diagonal[last]) / two, beside[last - 1]);
        let shift = diagonal[last] - corner * corner / (half_gap + half_gap.hypot(corner).copysign(half_gap));
        // `stray` is the entry outside the three diagonals. Each rotation zeroes it against `kept`, and makes a new one a
        // row further down.
        let (mut kept, mut stray) = (diagonal[first] - shift, beside[first]);
        for k in first..last {
            let length = kept.hypot(stray);
            let (cos, sin) =
                if length > T::zero() { (kept / length, stray / length) } else { (T::one(), T::zero()) };
            if k > first {
                beside[k - 1] = length;
            }
            let gap = diagonal[k + 1] - diagonal[k];
            let exchanged = sin * (sin * gap + two * cos * beside[k]);
            (diagonal[k], diagonal[k + 1]) = (diagonal[k] + exchanged, diagonal[k + 1] - exchanged);
            beside[k] = cos * sin * gap + (cos * cos - sin * sin) * beside[k];
            if k + 1 < last {
                (kept, stray) = (beside[k], sin * beside[k + 1]);
                beside[k + 1] *= cos;
            }
            let (upper, lower) = basis.multi_slice_mut((s![k, ..], s![k + 1, ..]));
            Zip::from(upper)
                .and(lower)
                .for_each(|x, y| (*x, *y) = (cos * *x + sin * *y, cos * *y - sin * *x));
        }
    }
}

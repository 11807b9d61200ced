//! Products and symmetric eigendecompositions, on one thread. Internal: no promise covers this crate.
//!
//! With the feature `faer`, that library does the work. It takes longer to compile than all the searches do, so a
//! program that seldom or never needs a bound can leave it out, and gets plain algebra with the same interface.

#[cfg(feature = "faer")]
mod fast;
#[cfg(not(feature = "faer"))]
mod plain;

pub use algebra::{Mat, MatRef};
#[cfg(feature = "faer")]
use fast as algebra;
#[cfg(not(feature = "faer"))]
use plain as algebra;

/// `f32` or `f64`.
pub trait Real: Sized {
    /// Overwrites `product`.
    fn multiply_into(product: &mut Mat<Self>, left: MatRef<Self>, right: MatRef<Self>);

    /// A new matrix with the product.
    fn product(left: MatRef<Self>, right: MatRef<Self>) -> Mat<Self>;

    /// The eigenvalues in rising order, and a column for each eigenvector, unless the method fails to converge.
    /// Only the lower triangle is read.
    fn eigen(symmetric: MatRef<Self>) -> Option<(Vec<Self>, Mat<Self>)>;
}

/// The algebra is generic. Behind these plain functions it is compiled once, and not with each build of qap-core.
macro_rules! real {
    ($real:ty) => {
        impl Real for $real {
            #[inline(never)]
            fn multiply_into(product: &mut Mat<Self>, left: MatRef<Self>, right: MatRef<Self>) {
                algebra::multiply_into(product, left, right);
            }

            #[inline(never)]
            fn product(left: MatRef<Self>, right: MatRef<Self>) -> Mat<Self> {
                let mut product = Mat::zeros(left.nrows(), right.ncols());
                Self::multiply_into(&mut product, left, right);
                product
            }

            #[inline(never)]
            fn eigen(symmetric: MatRef<Self>) -> Option<(Vec<Self>, Mat<Self>)> {
                algebra::eigen(symmetric)
            }
        }
    };
}

real!(f32);
real!(f64);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eigenvectors_are_orthonormal_and_rebuild_the_matrix() {
        let entries: [fn(usize, usize) -> f64; 5] = [
            |i, j| ((i * 31 + j * j * 17) % 23) as f64 - 11.0,
            |_, _| 0.0,
            |_, _| 1.0,
            |i, j| f64::from(i == j + 1),
            |i, j| 10_f64.powi(15 - (i + j) as i32),
        ];
        for (entry, n) in entries.into_iter().flat_map(|entry| [1, 2, 3, 10, 45].map(|n| (entry, n))) {
            let lower = Mat::from_fn(n, n, |i, j| if i >= j { entry(i, j) } else { 7.0 });
            let (values, vectors) = f64::eigen(lower.as_ref()).unwrap();
            let scaled = Mat::from_fn(n, n, |i, j| vectors[(i, j)] * values[j]);
            let rebuilt = f64::product(scaled.as_ref(), vectors.transpose());
            let angles = f64::product(vectors.transpose(), vectors.as_ref());
            let largest = values[0].abs().max(values[n - 1]);
            assert!(values.is_sorted());
            for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                assert!((rebuilt[(i, j)] - entry(i, j)).abs() <= 1e-12 * largest, "{i}, {j} of {n}");
                assert!((angles[(i, j)] - f64::from(i == j)).abs() < 1e-12, "{i}, {j} of {n}");
            }
        }
    }
}

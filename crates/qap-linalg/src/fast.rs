//! The algebra from `faer`.

use faer::{
    Accum, Auto, Par,
    diag::Diag,
    dyn_stack::{MemBuffer, MemStack},
    linalg::{
        evd::{ComputeEigenvectors, SelfAdjointEvdParams, self_adjoint_evd, self_adjoint_evd_scratch},
        matmul::matmul,
    },
    traits::RealField,
};
pub use faer::{Mat, MatRef};

/// Divide and conquer beats the QR algorithm well below the default of 128 rows.
const SMALLEST_TO_DIVIDE: usize = 16;

pub fn multiply_into<T: RealField>(product: &mut Mat<T>, left: MatRef<T>, right: MatRef<T>) {
    matmul(product, Accum::Replace, left, right, T::one(), Par::Seq);
}

pub fn eigen<T: RealField>(symmetric: MatRef<T>) -> Option<(Vec<T>, Mat<T>)> {
    let (n, mut settings) = (symmetric.nrows(), <SelfAdjointEvdParams as Auto<T>>::auto());
    settings.recursion_threshold = SMALLEST_TO_DIVIDE;
    let room = self_adjoint_evd_scratch::<T>(n, ComputeEigenvectors::Yes, Par::Seq, settings.into());
    let (mut values, mut vectors, mut buffer) = (Diag::zeros(n), Mat::zeros(n, n), MemBuffer::new(room));
    let stack = MemStack::new(&mut buffer);
    self_adjoint_evd(symmetric, values.as_mut(), Some(vectors.as_mut()), Par::Seq, stack, settings.into())
        .ok()?;
    Some((values.column_vector().iter().cloned().collect(), vectors))
}

use std::ops::BitAnd;

/// The integer in a lane. Its arithmetic wraps: sums on the way to a delta may leave the range,
/// and the delta is still exact because the form proves that it fits.
pub(super) trait Integer:
    Copy + Ord + Default + Into<i64> + BitAnd<Output = Self> + Send + Sync + 'static
{
    const MAX: Self;
    /// A quarter of the type's range: added to a delta, it exceeds every real one without wrapping.
    const PENALTY: Self;

    fn wrap(value: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    /// Whether a delta carries the penalty.
    #[inline(always)]
    fn is_penalised(self) -> bool {
        self.into() >= Self::PENALTY.into() / 2
    }

    #[inline(always)]
    fn widen<Wider: Integer>(self) -> Wider {
        Wider::wrap(self.into())
    }
}

macro_rules! implement {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            const MAX: Self = <$type>::MAX;
            const PENALTY: Self = 1 << (<$type>::BITS - 2);

            #[inline(always)]
            fn wrap(value: i64) -> Self {
                value as Self
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
        }
    )*};
}

implement!(i16, i32, i64);

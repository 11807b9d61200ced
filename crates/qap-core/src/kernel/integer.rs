use std::ops::{BitAnd, BitOr};

/// The integer in a lane. Its arithmetic wraps: sums on the way to a delta may leave the range,
/// and the delta is still exact because the form proves that it fits.
pub(super) trait Integer:
    Copy + Ord + Default + Into<i64> + BitAnd<Output = Self> + BitOr<Output = Self> + Send + Sync + 'static
{
    const MAX: Self;
    /// The sign bit alone. A swap table flips it to ban a swap.
    const SIGN: Self;
    /// The middle of the negative numbers. A swap table adds it to each delta, so that only banned cells are not negative.
    const OFFSET: Self;

    fn wrap(value: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    #[inline(always)]
    fn widen<Wider: Integer>(self) -> Wider {
        Wider::wrap(self.into())
    }
}

macro_rules! implement {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            const MAX: Self = <$type>::MAX;
            const SIGN: Self = <$type>::MIN;
            const OFFSET: Self = <$type>::MIN / 2;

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

implement!(i8, i16, i32, i64);

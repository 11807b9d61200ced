//! Shares of the budget change gradually with a problem's size or density, so that like problems get like results.

/// 0 at the first of two positive ends and beyond it, 1 at the second and beyond it, and logarithmic between them.
pub(crate) fn ramp(value: f64, [zero, one]: [f64; 2]) -> f64 {
    (libm::log(value.max(f64::MIN_POSITIVE) / zero) / libm::log(one / zero)).clamp(0.0, 1.0)
}

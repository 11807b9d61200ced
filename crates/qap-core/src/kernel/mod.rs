//! Incremental swap evaluation: the only module that knows about SIMD or holds `unsafe`.
//!
//! Every path computes the same exact integers and breaks ties alike, so a search cannot tell
//! which one it runs on. `docs/kernel.md` has the mathematics.

mod form;
mod integer;
mod lanes;
mod matrices;
mod portable;
mod simd;
mod table;
#[cfg(test)]
mod tests;
mod triangle;
mod update;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "intrinsics, called only through a token that proves the processor has them")]
mod x86;

use form::{Form, Width};
use lanes::{Lanes, Target};
use portable::{Plain, Portable};
pub use simd::Simd;
use table::Table;

use crate::Problem;

/// An assignment together with the delta of every swap.
pub(crate) trait SwapTable: Send {
    fn assignment(&self) -> &[usize];

    fn cost(&self) -> i64;

    /// The partner and the delta of the best swap of `facility`; the lowest-numbered on a tie. Needs n ≥ 2.
    fn best_partner(&mut self, facility: usize) -> (usize, i64);

    /// Exchanges the locations of two different facilities, in O(n²).
    fn swap(&mut self, first: usize, second: usize);

    /// Reaches `goal` by the fewest swaps, unless `interrupted` says to give up on the way.
    fn move_to(&mut self, goal: &[usize], interrupted: &dyn Fn() -> bool) {
        for (facility, location) in goal.iter().enumerate() {
            let ahead = self.assignment()[facility..].iter().position(|held| held == location);
            if let Some(distance @ 1..) = ahead {
                if interrupted() {
                    return;
                }
                self.swap(facility, facility + distance);
            }
        }
    }
}

/// Builds the table of `assignment` in O(n³), unless `interrupted` says to give up on the way.
pub(crate) fn swap_table(
    problem: &Problem,
    assignment: &[usize],
    simd: Simd,
    interrupted: &dyn Fn() -> bool,
) -> Option<Box<dyn SwapTable>> {
    let request = Request { form: Form::new(problem), assignment, interrupted };
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = x86::Avx512::detect().filter(|_| simd >= Simd::Avx512) {
        return request.on(avx512, avx512);
    } else if let Some(avx2) = x86::Avx2::detect().filter(|_| simd >= Simd::Avx2) {
        return request.on(avx2, avx2);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = simd;
    request.on(Portable, Portable)
}

struct Request<'a> {
    form: Form<'a>,
    assignment: &'a [usize],
    interrupted: &'a dyn Fn() -> bool,
}

impl Request<'_> {
    fn on(&self, target: impl Target, narrow: impl Lanes) -> Option<Box<dyn SwapTable>> {
        match self.form.width() {
            Width::Narrow => self.with(narrow),
            Width::Medium => self.with(Plain::<_, i32, i32>::new(target)),
            Width::Wide => self.with(Plain::<_, i64, i64>::new(target)),
        }
    }

    fn with<L: Lanes>(&self, lanes: L) -> Option<Box<dyn SwapTable>> {
        let Self { form, assignment, interrupted } = self;
        Some(match form.terms() {
            1 => Box::new(Table::<L, 1>::new(lanes, form, assignment, interrupted)?),
            _ => Box::new(Table::<L, 2>::new(lanes, form, assignment, interrupted)?),
        })
    }
}

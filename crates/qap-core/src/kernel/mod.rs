//! Incremental swap evaluation: the only module that knows about SIMD or holds `unsafe`.
//!
//! Every path computes the same exact integers and breaks ties alike, so a search cannot tell
//! which one it runs on. `docs/kernel.md` has the mathematics.

mod builder;
mod capacity;
mod cut;
mod field;
mod form;
mod integer;
mod lanes;
mod linear_assignment;
mod penalised;
mod portable;
mod rounding;
mod simd;
pub(crate) mod soft;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod travel;
mod widths;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "intrinsics, called only through a token that proves the processor has them")]
mod x86;

pub(crate) use builder::{Kernel, RoundedTable};
pub(crate) use capacity::{Costs, Lengths, Occupancy};
pub(crate) use cut::CutExchanges;
pub(crate) use form::NARROW_REACH;
pub(crate) use linear_assignment::assign;
pub use simd::Simd;
pub(crate) use sparse::{
    Cells, Equidistant, Euclidean, GroupPoints, GroupRuler, Groups, Manhattan, NEAR, Placement, Row, Ruler,
    Stiff, Table, Tree,
};
pub(crate) use travel::{FlowRows, Travel};

pub(crate) use crate::model::Interrupted;

/// Two different facilities.
pub(crate) type Pair = (usize, usize);

/// An assignment whose cost and swap deltas follow its moves.
pub(crate) trait Layout: Send + Sync {
    fn assignment(&self) -> &[usize];

    fn cost(&self) -> i64;

    /// What swapping the pair would add to the cost, in O(1).
    fn delta(&self, pair: Pair) -> i64;

    /// The first partner, counting up from `from`, whose swap with `facility` has a delta under `threshold`.
    /// Needs `from` to be past the facility's own kind, and a threshold that is not negative.
    fn first_below(&self, facility: usize, from: usize, threshold: i64) -> Option<usize>;

    /// Exchanges the pair's locations, in O(n²).
    fn swap(&mut self, pair: Pair);

    /// Reaches `goal` by the fewest swaps, or stops on the way if interrupted.
    fn move_to(&mut self, goal: &[usize], interrupted: Interrupted) {
        let mut swaps = 0;
        for (facility, location) in goal.iter().enumerate() {
            let ahead = self.assignment()[facility..].iter().position(|held| held == location);
            if let Some(distance @ 1..) = ahead {
                // Asking costs as much as a swap of a small problem.
                swaps += 1;
                if (goal.len() > 500 || swaps % 64 == 0) && interrupted() {
                    return;
                }
                self.swap((facility, facility + distance));
            }
        }
    }
}

/// A layout that holds the delta of every swap in vectors, for searches that look at many.
pub(crate) trait SwapTable: Layout {
    /// The partner and the delta of the best swap of `facility`; the lowest-numbered on a tie.
    /// Needs one that is not banned.
    fn best_partner(&mut self, facility: usize) -> (usize, i64);

    /// Hides a pair from the scans, or shows it again.
    fn toggle_ban(&mut self, pair: Pair);

    /// Changes one delta by an even amount, for which the lanes must have room.
    fn add_to_delta(&mut self, pair: Pair, amount: i64);

    /// The best swap that is not banned.
    fn best_swap(&mut self) -> Option<Pair>;

    /// [`Layout::swap`], then [`Self::best_swap`], in one pass.
    fn swap_and_find_best(&mut self, pair: Pair) -> Option<Pair>;
}

/// A layout whose moves are cheap on sparse flows and interchangeable facilities, for searches
/// that take the first good swap.
pub(crate) trait Field: Layout {
    /// What a facility would pay at each location, with the others in place. Needs a problem of one term.
    fn read_row(&self, facility: usize, row: &mut [f64]);

    /// A copy that shares the constant matrices.
    fn fork(&self) -> Box<dyn Field>;
}

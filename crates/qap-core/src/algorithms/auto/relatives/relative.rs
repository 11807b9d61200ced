use crate::engine::Search;

/// A simpler problem whose solutions stand for assignments of the real one. Work is in the unit of `auto::effort`.
pub(super) trait Relative: Sized {
    /// The work to find out whether the problem has this relative.
    fn first_work(size: usize) -> f64;

    fn of(search: &Search) -> Option<Self>;

    /// The work of the next attempt.
    fn work(&self, size: usize) -> f64;

    /// An assignment of the real problem, unless interrupted. The iterations of this side search are not counted.
    fn solve(&mut self, search: &mut Search) -> Option<Vec<usize>>;
}

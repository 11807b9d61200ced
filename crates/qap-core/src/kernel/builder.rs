//! Picks the instruction set and the lane widths, and builds layouts with them.

use std::{
    any::Any,
    sync::{Arc, OnceLock},
};

#[cfg(target_arch = "x86_64")]
use super::x86::{Avx2, Avx512};
use super::{
    Field, Interrupted, Simd, SwapTable, field,
    form::{Form, Width},
    integer::Integer,
    lanes::{Lanes, Target},
    penalised::{PenalisedField, PenalisedTable},
    portable::Portable,
    table,
    widths::{Medium, Wide},
};
use crate::{Problem, analysis::Kinds};

/// Builds the layouts of one problem. They share its constant matrices, across threads too.
pub(crate) struct Kernel<'a> {
    problem: &'a Problem,
    kinds: &'a Kinds,
    pub simd: Simd,
    form: OnceLock<Option<Form<'a>>>,
    table_matrices: Shared,
    rounded_matrices: Shared,
    field_matrices: Shared,
}

/// A table of rounded numbers, which can only guide a search. Its cost has an arbitrary origin. Nothing proves
/// that its deltas fit their cells, and one that does not is wrong by a multiple of 2¹⁵.
pub(crate) struct RoundedTable {
    pub table: Box<dyn SwapTable>,
    /// Its deltas are about the true ones times this.
    pub scale: f64,
    /// The standard deviation that rounding adds to its cost.
    pub noise: f64,
}

/// Matrices whose type is only known at run time, or `None` if building them was interrupted.
#[derive(Default)]
struct Shared(OnceLock<Option<Arc<dyn Any + Send + Sync>>>);

impl Shared {
    fn get<T: Any + Send + Sync>(&self, build: impl FnOnce() -> Option<T>) -> Option<Arc<T>> {
        let shared = self.0.get_or_init(|| Some(Arc::new(build()?))).clone()?;
        Some(shared.downcast().expect("one kernel always picks the same lanes"))
    }
}

/// Evaluates `$build` with `$target` bound to the best token that `$simd` allows.
macro_rules! with_target {
    ($simd:expr, |$target:ident| $build:expr) => {{
        #[cfg(target_arch = "x86_64")]
        match ($simd, Avx512::detect(), Avx2::detect()) {
            (Simd::Avx512, Some($target), _) => return $build,
            (Simd::Avx512 | Simd::Avx2, _, Some($target)) => return $build,
            _ => {}
        }
        let (_, $target) = ($simd, Portable);
        $build
    }};
}

/// Runs `work` compiled for the best instruction set that `simd` allows.
pub(super) fn vectorised<R>(simd: Simd, work: impl FnOnce() -> R) -> R {
    with_target!(simd, |target| target.run(work))
}

impl<'a> Kernel<'a> {
    pub fn new(problem: &'a Problem, kinds: &'a Kinds, simd: Simd) -> Self {
        let (table_matrices, rounded_matrices, field_matrices) = Default::default();
        Self { problem, kinds, simd, form: OnceLock::new(), table_matrices, rounded_matrices, field_matrices }
    }

    /// Builds a table in O(n³), unless interrupted. Swaps within a kind are banned.
    pub fn swap_table(&self, assignment: &[usize], interrupted: Interrupted) -> Option<Box<dyn SwapTable>> {
        let form = self.form(interrupted)?;
        let table = self.table(form, form.table_width(), &self.table_matrices, assignment, interrupted)?;
        let penalties = &self.problem.penalties.pairs;
        Some(if penalties.is_empty() { table } else { Box::new(PenalisedTable::new(table, penalties)) })
    }

    /// A faster table for a problem that looks like noise, unless the exact one is as fast or rounding would spoil it.
    pub fn rounded_table(&self, assignment: &[usize], interrupted: Interrupted) -> Option<RoundedTable> {
        self.problem.penalties.is_empty().then_some(())?;
        let exact = self.form(interrupted).filter(|form| form.table_width() != Width::Tiny)?;
        let (form, scale, noise) = exact.rounded(interrupted)?;
        Some(RoundedTable {
            table: self.table(&form, Width::Tiny, &self.rounded_matrices, assignment, interrupted)?,
            scale,
            noise: noise * form.unit() as f64,
        })
    }

    /// The bytes of arithmetic that a swap does for each cell of the swap table.
    pub fn table_work_per_cell(&self, interrupted: Interrupted) -> Option<usize> {
        let form = self.form(interrupted)?;
        let bytes = match form.table_width() {
            Width::Tiny => 2,
            Width::Narrow => 4,
            // These widths multiply more slowly, too.
            Width::Medium => 8,
            Width::Wide => 32,
        };
        Some(bytes * form.ways() * form.terms.len())
    }

    /// Builds a field in O(n³), or less on sparse flows, unless interrupted.
    pub fn field(&self, assignment: &[usize], interrupted: Interrupted) -> Option<Box<dyn Field>> {
        let width = self.form(interrupted)?.field_width();
        with_target!(self.simd, |target| match width {
            Width::Tiny | Width::Narrow => self.field_with::<_, i16>(target, assignment, interrupted),
            Width::Medium => self.field_with::<_, i32>(target, assignment, interrupted),
            Width::Wide => self.field_with::<_, i64>(target, assignment, interrupted),
        })
    }

    fn form(&self, interrupted: Interrupted) -> Option<&Form<'a>> {
        self.form.get_or_init(|| Form::new(self.problem, interrupted)).as_ref().filter(|_| !interrupted())
    }

    fn table(
        &self,
        form: &Form,
        width: Width,
        shared: &Shared,
        assignment: &[usize],
        interrupted: Interrupted,
    ) -> Option<Box<dyn SwapTable>> {
        let cost = self.problem.cost_of_valid(assignment);
        let recipe = TableRecipe { form, shared, assignment, cost, interrupted };
        let mut table = recipe.build(self.simd, width)?;
        for first in 0..assignment.len() {
            (first + 1..self.kinds.end(first)).for_each(|second| table.toggle_ban((first, second)));
        }
        Some(table)
    }

    fn field_with<T: Target, C: Integer>(
        &self,
        target: T,
        assignment: &[usize],
        interrupted: Interrupted,
    ) -> Option<Box<dyn Field>> {
        let form = self.form(interrupted)?;
        let matrices =
            self.field_matrices.get(|| field::Matrices::<C>::new(form, self.kinds, interrupted))?;
        let cost = self.problem.cost_of_valid(assignment);
        let field = Box::new(field::FieldMatrix::new(target, matrices, assignment, cost, interrupted)?);
        let penalties = &self.problem.penalties.pairs;
        Some(if penalties.is_empty() { field } else { Box::new(PenalisedField::new(field, penalties)) })
    }
}

struct TableRecipe<'a> {
    form: &'a Form<'a>,
    shared: &'a Shared,
    assignment: &'a [usize],
    cost: i64,
    interrupted: Interrupted<'a>,
}

impl TableRecipe<'_> {
    fn build(&self, simd: Simd, width: Width) -> Option<Box<dyn SwapTable>> {
        // Only tables use intrinsics, so only they have a model.
        #[cfg(all(test, target_arch = "x86_64"))]
        if let (Simd::Avx512Model, Some(model)) = (simd, super::x86::model::Avx512::detect()) {
            return self.with_target(model, width);
        }
        with_target!(simd, |target| self.with_target(target, width))
    }

    fn with_target<T>(&self, target: T, width: Width) -> Option<Box<dyn SwapTable>>
    where
        T: Lanes<32> + Lanes<16, Cell = i32>,
    {
        match width {
            Width::Tiny => self.with_lanes::<_, 32>(target),
            Width::Narrow => self.with_lanes::<_, 16>(target),
            Width::Medium => self.with_lanes(Medium(target)),
            Width::Wide => self.with_lanes(Wide(target)),
        }
    }

    fn with_lanes<L: Lanes<N>, const N: usize>(&self, lanes: L) -> Option<Box<dyn SwapTable>> {
        if self.form.ways() == 1 {
            self.with_ways::<L, N, 1>(lanes)
        } else {
            self.with_ways::<L, N, 2>(lanes)
        }
    }

    fn with_ways<L: Lanes<N>, const N: usize, const WAYS: usize>(
        &self,
        lanes: L,
    ) -> Option<Box<dyn SwapTable>> {
        let Self { form, shared, assignment, cost, interrupted } = *self;
        let of_term = |term| table::Matrices::<L, N, WAYS>::new(lanes, form, term, interrupted).map(Arc::new);
        let matrices = shared.get(|| (0..form.terms.len()).map(of_term).collect::<Option<Vec<_>>>())?;
        Some(Box::new(table::Table::new(lanes, &matrices, assignment, cost, interrupted)?))
    }
}

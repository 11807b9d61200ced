//! The few vector operations that the kernel is written in, and their portable form.

use std::{array, marker::PhantomData};

use aligned_vec::{AVec, ConstAlign};

use super::integer::Integer;

/// Lanes in a block. It is the same on every instruction set, and so is the memory layout.
pub(super) const LANES: usize = 16;
/// Lists that [`Lanes::gather`] reads or writes are a multiple of this long.
pub(super) const GATHER: usize = 32;

pub(super) type Block<T> = [T; LANES];
/// Starts on a cache line, so that no block straddles two.
pub(super) type Aligned<T> = AVec<T, ConstAlign<64>>;

pub(super) fn zeros<T: Copy + Default>(length: usize) -> Aligned<T> {
    AVec::from_iter(64, std::iter::repeat_n(T::default(), length))
}

/// Proof that the processor has an instruction set.
pub(super) trait Target: Copy + Send + Sync + 'static {
    /// Runs `work` compiled for the set. That reaches only as far as inlining does, which is why
    /// the kernel says `#[inline(always)]` throughout.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;
}

/// Arithmetic on one block of cells.
pub(super) trait Lanes: Target {
    /// Holds a matrix entry, or the difference of two.
    type Factor: Integer;
    /// Holds a sum of products.
    type Cell: Integer;
    type Vector: Copy;

    fn load(self, block: &Block<Self::Cell>) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Block<Self::Cell>;
    fn splat(self, value: Self::Cell) -> Self::Vector;
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn min(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// In each lane, `x[0]·y[0] + x[1]·y[1]`.
    fn dot(self, x: &Block<[Self::Factor; 2]>, y: [Self::Factor; 2]) -> Self::Vector;
    /// The least lane.
    fn least(self, x: Self::Vector) -> Self::Cell;
    /// One bit for each lane where `x ≤ y`.
    fn at_most(self, x: Self::Vector, y: Self::Vector) -> u16;

    /// `output[k] = values[indices[k]]`
    #[inline(always)]
    fn gather(self, values: &[Self::Factor], indices: &[u16], output: &mut [Self::Factor]) {
        for (output, &index) in output.iter_mut().zip(indices) {
            *output = values[usize::from(index)];
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Target for Portable {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Arrays of any width, left to the compiler to vectorise for `T`.
#[derive(Clone, Copy)]
pub(super) struct Plain<T, Factor, Cell>(T, PhantomData<(Factor, Cell)>);

impl<T, Factor, Cell> Plain<T, Factor, Cell> {
    pub fn new(target: T) -> Self {
        Self(target, PhantomData)
    }
}

impl<T: Target, Factor: Integer, Cell: Integer> Target for Plain<T, Factor, Cell> {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.run(work)
    }
}

impl<T: Target, Factor: Integer, Cell: Integer> Lanes for Plain<T, Factor, Cell> {
    type Factor = Factor;
    type Cell = Cell;
    type Vector = Block<Cell>;

    #[inline(always)]
    fn load(self, block: &Block<Cell>) -> Block<Cell> {
        *block
    }
    #[inline(always)]
    fn store(self, vector: Block<Cell>) -> Block<Cell> {
        vector
    }
    #[inline(always)]
    fn splat(self, value: Cell) -> Block<Cell> {
        [value; LANES]
    }
    #[inline(always)]
    fn add(self, x: Block<Cell>, y: Block<Cell>) -> Block<Cell> {
        array::from_fn(|lane| x[lane].plus(y[lane]))
    }
    #[inline(always)]
    fn sub(self, x: Block<Cell>, y: Block<Cell>) -> Block<Cell> {
        array::from_fn(|lane| x[lane].minus(y[lane]))
    }
    #[inline(always)]
    fn min(self, x: Block<Cell>, y: Block<Cell>) -> Block<Cell> {
        array::from_fn(|lane| x[lane].min(y[lane]))
    }
    #[inline(always)]
    fn dot(self, x: &Block<[Factor; 2]>, y: [Factor; 2]) -> Block<Cell> {
        let product = |x: Factor, y: Factor| x.widen::<Cell>().times(y.widen());
        array::from_fn(|lane| product(x[lane][0], y[0]).plus(product(x[lane][1], y[1])))
    }
    #[inline(always)]
    fn least(self, x: Block<Cell>) -> Cell {
        x.into_iter().fold(Cell::MAX, Cell::min)
    }
    #[inline(always)]
    fn at_most(self, x: Block<Cell>, y: Block<Cell>) -> u16 {
        (0..LANES).fold(0, |mask, lane| mask | u16::from(x[lane] <= y[lane]) << lane)
    }
}

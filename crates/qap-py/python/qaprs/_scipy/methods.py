"""The methods. The keyword-only parameters of each are its own options."""

import operator
import sys
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import MatrixLike, Numbers, as_numbers
from .._settings import ENDLESS_ITERATIONS, Settings, SingleFaq, real
from .matching import Matching, node_pairs
from .result import OptimizeResult
from .starts import completed, generator, near_barycentre

DEFAULT_SEED = 1


def short_budget(size: int) -> int:
    """The iterations of `auto` when it is given no limit."""
    return max(200 * min(size, 100), 4 * size)


def auto(
    matching: Matching,
    rng: Any,
    *,
    partial_guess: ArrayLike | None = None,
    time_limit: float | None = None,
    iterations: int | None = None,
    threads: int | None = 1,
) -> OptimizeResult:
    guess = node_pairs("partial_guess", partial_guess, matching.size, "entries")
    seed = DEFAULT_SEED if rng is None else int.from_bytes(generator(rng).bytes(8))
    if time_limit is None and iterations is None:
        iterations = short_budget(max(matching.free, 1))
    start = completed(matching, guess, generator(seed)) if guess.size else None
    return matching.solve(
        Settings(
            algorithm="auto",
            seed=seed,
            threads=threads,
            # Polishing a large problem in floats could take far longer than the search.
            polish=False,
            iterations=iterations,
            time_limit=time_limit,
        ),
        start,
    )


def two_opt(matching: Matching, rng: Any, *, partial_guess: ArrayLike | None = None) -> OptimizeResult:
    guess = node_pairs("partial_guess", partial_guess, matching.size, "entries")
    start = completed(matching, guess, generator(rng))
    return matching.solve(Settings(algorithm="2opt", polish=False, iterations=ENDLESS_ITERATIONS), start)


def faq(
    matching: Matching,
    rng: Any,
    *,
    P0: MatrixLike = "barycenter",
    shuffle_input: bool = False,
    maxiter: int = 30,
    tol: float = 0.03,
) -> OptimizeResult:
    if operator.index(maxiter) < 1:
        raise ValueError(f"'maxiter' must be a positive integer, not {maxiter}")
    tol = real("tol", np.asarray(tol).item() if np.size(tol) == 1 else tol)
    if tol <= 0:
        raise ValueError(f"'tol' must be a positive float, not {tol}")
    is_named = isinstance(P0, str)
    if is_named and P0 not in ("barycenter", "randomized"):
        raise ValueError(f"Invalid 'P0' parameter {P0!r}; choose from barycenter, randomized")

    start = None if is_named else _doubly_stochastic(P0, matching.free)
    is_random = is_named and P0 == "randomized" and matching.free > 0
    if is_random or shuffle_input:
        rng = generator(rng)
    if is_random:
        start = near_barycentre(matching.free, rng)

    order = np.arange(matching.size)
    if shuffle_input:
        free, shuffle = np.delete(order, matching.fixed[:, 1]), rng.permutation(matching.free)
        order[free] = free[shuffle]
        matching = matching.with_b_in(order)
        if start is not None and not is_random:
            start = start.take(shuffle, axis=1)

    single = SingleFaq(min(int(maxiter), ENDLESS_ITERATIONS), min(tol, sys.float_info.max), start)
    result = matching.solve(
        Settings(algorithm="faq", faq=single, polish=False, iterations=ENDLESS_ITERATIONS)
    )
    result.col_ind = order[result.col_ind]
    return result


def _doubly_stochastic(value: MatrixLike, size: int) -> Numbers:
    matrix = np.array(as_numbers("P0", value), np.float64, ndmin=2)
    if matrix.shape != (size, size):
        raise ValueError(f"`P0` matrix must have shape m' x m', where m'=n-m is {size}, not {matrix.shape}")
    if (matrix < 0).any() or not np.allclose([matrix.sum(axis=0), matrix.sum(axis=1)], 1):
        raise ValueError(
            "`P0` matrix must be doubly stochastic: not negative, with rows and columns of sum 1"
        )
    return matrix

"""Random starts. They draw from a generator as SciPy does, so that seeded results agree."""

from __future__ import annotations

from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from .._indices import Indices
from .matching import Matching

# Quoted, so that a call that draws nothing does not import `np.random`.
Random: TypeAlias = "np.random.Generator | np.random.RandomState"

_BALANCED = 1e-3


def generator(rng: Any) -> Random:
    """None stands for NumPy's global state, which `np.random.seed` sets."""
    if rng is None or rng is np.random:
        return cast(np.random.RandomState, np.random)
    return rng if isinstance(rng, np.random.RandomState) else np.random.default_rng(rng)


def completed(matching: Matching, guess: Indices, random: Random) -> list[int]:
    """Return an assignment of the fixed pairs, the guesses that leave those alone, and the rest at random."""
    fixed = matching.fixed
    clashes = np.isin(guess[:, 0], fixed[:, 0]) | np.isin(guess[:, 1], fixed[:, 1])
    rows, columns = np.concatenate([fixed, guess[~clashes]]).T
    nodes = np.arange(matching.size)
    assignment = np.empty_like(nodes)
    assignment[rows] = columns
    assignment[np.delete(nodes, rows)] = random.permutation(np.delete(nodes, columns))
    return [*assignment.tolist()]


def near_barycentre(size: int, random: Random) -> NDArray[np.float64]:
    """Return the point halfway from the barycentre to a random doubly stochastic matrix."""
    matrix = _rescaled(_rescaled(random.uniform(size=(size, size))))
    while np.abs(matrix.sum(axis=0) - 1).max() >= _BALANCED:
        matrix = _rescaled(matrix)
    return (matrix + 1 / size) / 2


def _rescaled(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """One round of Sinkhorn's method, in place: columns to a sum of 1, then rows."""
    matrix /= matrix.sum(axis=0)
    matrix /= matrix.sum(axis=1, keepdims=True)
    return matrix

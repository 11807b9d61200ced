"""The problem as SciPy states it. Messages begin as SciPy's do, since callers match on them."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import MatrixLike, Numbers, as_numbers, as_real
from .._entries import Entries, as_table, is_sparse, of_sparse
from .._frames.table import Table
from .._indices import NO_PAIRS, Indices, as_indices
from .._native import Alignment
from .._settings import Settings
from .result import OptimizeResult, optimize_result


@dataclass(frozen=True)
class Matching:
    """Two graphs of one size, and the pairs of their nodes that are fixed."""

    a: Entries | Numbers
    b: Entries | Numbers
    fixed: Indices
    maximize: bool

    @classmethod
    def checked(
        cls, A: MatrixLike, B: MatrixLike, partial_match: ArrayLike | None, maximize: bool, method: str
    ) -> Self:
        a, b = _square("A", A), _square("B", B)
        if a.shape != b.shape:
            raise ValueError("`A` and `B` matrices must be of equal size; `qaprs.solve` takes a larger `B`")
        if method != "auto":
            a, b = as_table("A", a), as_table("B", b)
        return cls(a, b, node_pairs("partial_match", partial_match, a.shape[0], "seeds"), maximize)

    @property
    def size(self) -> int:
        return self.a.shape[0]

    @property
    def free(self) -> int:
        return self.size - len(self.fixed)

    def with_b_in(self, order: Indices) -> Self:
        """The order must leave the fixed nodes where they are."""
        return replace(self, b=as_table("B", self.b).take(order, axis=0).take(order, axis=1))

    def solve(self, settings: Settings, start: list[int] | None = None) -> OptimizeResult:
        a, b = (Table(name, it, it.dtype.kind == "i") for name, it in [("A", self.a), ("B", self.b)])
        if not self.size:
            return optimize_result(np.empty(0, np.intp), 0 if a.has_integers and b.has_integers else 0.0, 0)
        rules = [("fix", node, partner, 0.0) for node, partner in self.fixed.tolist()]
        problem = (
            Alignment([(a, b, 1)], None, []).build().changed(rules, start, None, None, bool(self.maximize))
        )
        if self.free <= 1:
            # There is no choice, but SciPy takes one iteration to place the last node.
            assignment = np.full(self.size, sum(range(self.size)) - self.fixed[:, 1].sum(), np.intp)
            assignment[self.fixed[:, 0]] = self.fixed[:, 1]
            return optimize_result(assignment, problem.evaluate(assignment.tolist()).cost, self.free)
        found = problem.solve(settings).fields()
        return optimize_result(found["assignment"], found["cost"], found["iterations"])


def node_pairs(name: str, value: ArrayLike | None, size: int, noun: str) -> Indices:
    """Return rows of a node of A and a node of B, with no node twice."""
    if value is None:
        return NO_PAIRS
    array = np.atleast_2d(as_real(name, value))
    if not array.size:
        return NO_PAIRS
    if array.ndim != 2:
        raise ValueError(f"`{name}` must have exactly two dimensions, not {array.ndim}")
    if array.shape[1] != 2:
        raise ValueError(f"`{name}` must have two columns, not {array.shape[1]}")
    if len(array) > size:
        raise ValueError(f"`{name}` can have only as many {noun} as the {size} nodes, not {len(array)}")
    if array.min() < 0:
        raise ValueError(f"`{name}` must contain only positive indices or 0, not {array.min()}")
    if array.max() >= size:
        raise ValueError(f"`{name}` entries must be less than number of nodes ({size}), not {array.max()}")
    pairs = as_indices(name, array, "node", size)
    if any(np.bincount(nodes).max() > 1 for nodes in pairs.T):
        raise ValueError(f"`{name}` column entries must be unique: a node has one partner")
    return pairs


def _square(name: str, value: MatrixLike) -> Entries | Numbers:
    if is_sparse(value) and len(set(getattr(value, "shape", ()))) == 1:
        return of_sparse(name, value)
    matrix = as_numbers(name, value)
    if matrix.ndim > 2:
        raise ValueError(f"`A` and `B` must have exactly two dimensions, but `{name}` has {matrix.ndim}")
    if matrix.ndim < 2:
        matrix = matrix.reshape(1, matrix.size)
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"`{name}` must be square, but has shape {matrix.shape}")
    return matrix

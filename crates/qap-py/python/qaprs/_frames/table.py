"""A matrix and its labels."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._arrays import as_matrix, check_size
from .._entries import Matrix, is_sparse, of_sparse
from .._graphs import adjacency, is_graph
from .._names import text_of
from . import columns


@dataclass(frozen=True)
class Table:
    """qap-io's `Frame`. The extension reads it by the names of its fields and properties."""

    name: str
    numbers: Matrix
    has_integers: bool
    axes: tuple[Any, ...] = ()
    """The two indexes of a frame, or the nodes of a graph twice."""
    is_list: bool = False
    is_given: NDArray[np.bool_] | None = None
    """Where a frame with gaps has a number. Elsewhere `numbers` has 0."""

    @classmethod
    def of(cls, name: str, value: Any) -> Self:
        axes: tuple[Any, ...] = ()
        is_list, is_given = False, None
        if columns.is_frame(value):
            pivot = columns.pivoted(name, value)
            value, is_list = columns.matrix(value) if pivot is None else pivot, pivot is not None
            axes = value.index, value.columns
            check_size(name, value.shape)
            given = np.ascontiguousarray(value.notna())
            if not given.all() and not all(map(columns.is_default, axes)):
                # A categorical column takes no value outside its categories.
                plain = {label: float for label, kind in value.dtypes.items() if kind.name == "category"}
                value, is_given = value.astype(plain).fillna(0), given
        elif is_graph(value):
            edges, nodes = adjacency(name, value)
            return cls(name, edges, edges.dtype.kind == "i", (nodes, nodes), is_list=True)
        numbers = of_sparse(name, value) if is_sparse(value) else as_matrix(name, value)
        return cls(name, numbers, numbers.dtype.kind == "i", axes, is_list, is_given)

    @property
    def labels(self) -> list[list[str] | None]:
        return [[text_of(label) for label in axis] for axis in self.axes] or [None, None]

    @property
    def is_default(self) -> list[bool]:
        return [columns.is_default(axis) for axis in self.axes] or [False, False]

    @property
    def titles(self) -> list[str | None]:
        return [None if axis.name is None else str(axis.name) for axis in self.axes] or [None, None]

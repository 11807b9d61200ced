"""The forms of a matrix that the extension takes. It reads these classes by their fields' names."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Numbers, as_real, check_size, checked
from ._indices import Indices
from ._native import MAX_SIZE, MAX_SPARSE_SIZE

# Floats hold every integer up to this.
MAX_WHOLE_FLOAT = 2**53


@dataclass(frozen=True)
class Entries:
    """A sparse matrix. Repeats add up."""

    shape: tuple[int, ...]
    rows: Indices
    columns: Indices
    values: Numbers

    @property
    def dtype(self) -> np.dtype[Any]:
        return self.values.dtype

    @property
    def floats(self) -> NDArray[np.float64]:
        return np.ascontiguousarray(self.values, np.float64)


@dataclass(frozen=True)
class Points:
    """A row of coordinates for each location."""

    points: NDArray[np.float64]
    metric: str


# Text is a topology.
Matrix: TypeAlias = Numbers | Entries | Points | str


def is_sparse(value: Any) -> bool:
    return hasattr(value, "tocsr") and len(value.shape) == 2 and 0 not in value.shape


def of_sparse(name: str, matrix: Any) -> Entries | Numbers:
    check_sparse_size(name, matrix.shape)
    # By way of rows, so that repeats add up as they do in SciPy.
    listed = matrix.tocsr().tocoo()
    return of_entries(name, listed.shape, listed.row, listed.col, listed.data)


def of_entries(name: str, shape: tuple[int, ...], rows: Any, columns: Any, values: Any) -> Entries | Numbers:
    """Only a table can hold an infinite distance, or integers that floats would round."""
    numbers = checked(name, as_real(name, values), lambda at: [int(rows[at[0]]), int(columns[at[0]])])
    entries = Entries(
        shape, np.ascontiguousarray(rows, np.intp), np.ascontiguousarray(columns, np.intp), numbers
    )
    total = np.abs(numbers, dtype=float).sum()
    is_rounded = numbers.dtype.kind == "i" and total > MAX_WHOLE_FLOAT and max(shape) <= MAX_SIZE
    return as_table(name, entries) if is_rounded or total == np.inf else entries


def as_table(name: str, matrix: Entries | Numbers) -> Numbers:
    if not isinstance(matrix, Entries):
        return matrix
    check_size(name, matrix.shape)
    table: Any = np.zeros(matrix.shape, matrix.dtype)
    np.add.at(table, (matrix.rows, matrix.columns), matrix.values)
    return checked(name, table)


def check_sparse_size(name: str, shape: tuple[int, ...]) -> None:
    if max(shape, default=0) > MAX_SPARSE_SIZE:
        raise ValueError(f"`{name}` has shape {shape}, but the size limit is {MAX_SPARSE_SIZE}")

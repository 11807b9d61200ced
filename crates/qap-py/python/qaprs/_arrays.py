"""Anything that holds real numbers, as an array that the extension can read."""

import numbers
import os
from collections.abc import Callable
from decimal import Decimal
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import MAX_COST, MAX_SIZE

MAX_FLOAT = 1e140
# The arguments in which infinity is a pair of locations with no way between them.
DISTANCES = ("distance", "b")
BEYOND_LIMIT = (
    "beyond it, use auto, with a sparse array or a graph for each matrix, or `coordinates` or `topology` "
    "for the distances"
)


class Sparse(Protocol):
    """Any of SciPy's sparse arrays and matrices."""

    def toarray(self) -> Any: ...


class Graph(Protocol):
    """Any of NetworkX's graphs."""

    def is_directed(self) -> bool: ...


MatrixLike: TypeAlias = ArrayLike | Sparse | Graph
FilePath: TypeAlias = str | os.PathLike[str]
Numbers: TypeAlias = NDArray[np.int64] | NDArray[np.float64]


def as_matrix(name: str, value: MatrixLike) -> Numbers:
    matrix = as_numbers(name, value)
    if matrix.ndim != 2 or not matrix.size:
        raise ValueError(f"`{name}` has shape {matrix.shape}, but must have rows and columns")
    return matrix


def as_numbers(name: str, value: MatrixLike) -> Numbers:
    """Return int64 or float64, aligned and in row order, with no copy if it is so already."""
    # Before a sparse or broadcast matrix takes its full room.
    check_size(name, getattr(value, "shape", ()))
    array = as_real(name, value.toarray() if hasattr(value, "toarray") else value)
    check_size(name, array.shape)
    return checked(name, array)


def checked(name: str, array: NDArray[Any], place: Callable[..., object] = list) -> Numbers:
    """`place` turns the index of a bad number into what the user would call it."""
    if array.dtype.kind == "f":
        _check_floats(name, array, place)
        return np.require(array, np.float64, ["C", "A"])
    if array.dtype.kind == "u":
        check_integers(name, array)
    return np.require(array, np.int64, ["C", "A"])


def as_real(name: str, value: object) -> NDArray[Any]:
    """Return a plain array of booleans, integers or floats."""
    # Naming `np.ma` would import it, which takes longer than a short solve.
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        raise TypeError(f"`{name}` is a masked array; fill in its gaps with `.filled()`")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"`{name}` must have rows of equal length") from error
    if array.dtype.kind == "O":
        return _unbox(name, array)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"`{name}` must hold real numbers, not {array.dtype}")
    return array


def check_integers(name: str, array: NDArray[Any]) -> None:
    if array.size and max(-int(array.min()), int(array.max())) > MAX_COST:
        raise ValueError(f"`{name}` is too large: integers may reach {MAX_COST:.1e}; convert it to floats")


def _unbox(name: str, array: NDArray[np.object_]) -> NDArray[Any]:
    kinds = set(map(type, array.flat))
    if all(issubclass(kind, numbers.Integral | np.bool_) for kind in kinds):
        check_integers(name, array)
        return array.astype(np.int64)
    for kind in kinds:
        if not issubclass(kind, numbers.Real | np.bool_ | Decimal):
            raise TypeError(f"`{name}` must hold real numbers, not {kind.__name__}")
    try:
        return array.astype(np.float64)
    except OverflowError as error:
        raise ValueError(f"`{name}` is too large: floats may reach {MAX_FLOAT}") from error


def check_size(name: str, shape: tuple[int, ...]) -> None:
    if max(shape, default=0) > MAX_SIZE:
        raise ValueError(f"`{name}` has shape {shape}, but the size limit is {MAX_SIZE}; {BEYOND_LIMIT}")


def _check_floats(name: str, array: NDArray[Any], place: Callable[..., object]) -> None:
    # NaN fails both comparisons.
    if not array.size or (float(array.min()) >= -MAX_FLOAT and float(array.max()) <= MAX_FLOAT):
        return
    is_good = (np.abs(array) <= np.longdouble(MAX_FLOAT)) | ((array == np.inf) & (name in DISTANCES))
    for index in np.argwhere(~is_good)[:1].tolist():
        rule = (
            f"within ±{MAX_FLOAT}, or inf for no way"
            if name in DISTANCES
            else f"finite and within ±{MAX_FLOAT}"
        )
        raise ValueError(f"`{name}` has {array[tuple(index)]} at {place(index)}; numbers must be {rule}")

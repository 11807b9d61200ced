"""Assignments and pairs. They are checked here because qap-core's messages count from 1."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import as_real

Indices: TypeAlias = NDArray[np.intp]
PairsLike: TypeAlias = Mapping[int, int] | Iterable[Iterable[int]]

NO_PAIRS: Indices = np.empty((0, 2), np.intp)


def as_assignment(name: str, value: ArrayLike, facilities: int, locations: int) -> Indices:
    """Return a distinct location for each facility."""
    array = as_real(name, value)
    if array.shape != (facilities,):
        raise ValueError(f"`{name}` has shape {array.shape}, but there are {facilities} facilities")
    assignment = as_indices(name, array, "location", locations)
    tenants = np.bincount(assignment)
    if tenants.max() > 1:
        raise ValueError(f"`{name}` uses location {tenants.argmax()} more than once")
    return assignment


def as_pairs(name: str, value: PairsLike | None, facilities: int, locations: int) -> Indices:
    """Return rows of a facility and a location."""
    if value is None:
        return NO_PAIRS
    rows = value.items() if isinstance(value, Mapping) else value
    try:
        array = as_real(name, rows if hasattr(rows, "shape") else list(rows))
    except (TypeError, ValueError) as error:
        raise type(error)(f"`{name}` must hold (facility, location) pairs of indices") from error
    if not array.size:
        return NO_PAIRS
    if array.shape[1:] != (2,):
        raise ValueError(f"`{name}` must hold (facility, location) pairs, but has shape {array.shape}")
    return np.column_stack(
        [
            as_indices(name, array[:, 0], "facility", facilities),
            as_indices(name, array[:, 1], "location", locations),
        ]
    )


def as_indices(name: str, array: NDArray[Any], noun: str, count: int) -> Indices:
    """Return whole numbers below `count`, which may have come as floats."""
    if array.dtype.kind == "b":
        raise TypeError(f"`{name}` must hold indices, not booleans")
    wrong = array[(array < 0) | (array >= count) | (array != array.round())]
    if wrong.size:
        raise ValueError(f"`{name}` has {noun} {wrong[0]}, but they are numbered from 0 to {count - 1}")
    return array.astype(np.intp)

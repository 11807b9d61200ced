"""The ways to write an assignment."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import FilePath, as_real
from ._frames.columns import is_default, is_frame, is_series, placements
from ._indices import Indices, as_indices
from ._names import Names, Sides, find_all, is_number
from ._problem import Problem

LayoutLike: TypeAlias = ArrayLike | Mapping[Any, Any] | FilePath


def as_assignment(name: str, value: LayoutLike, problem: Problem) -> list[int]:
    """Return a location for each facility, which is its own unless there are capacities."""
    facilities, locations = problem._sides
    if isinstance(value, str | os.PathLike):
        return problem._read_layout(name, value)
    if isinstance(value, Mapping):
        value = {node: at for node, at in value.items() if at is not None or not locations.padding}
        # Always by label, or `result.layout` would not mean the same when it is handed back.
        who = facilities.find(name, list(value), numbers_are_labels=True)
        where = locations.find(name, list(value.values()), numbers_are_labels=True)
    elif is_series(value) or is_frame(value):
        who, where = _from_pandas(name, value, problem._sides)
    else:
        who, where = np.arange(len(facilities)), _from_sequence(name, value, problem._sides)

    if locations.padding:
        who, where = _with_unpaired(who, where, problem._sides)
    counts = np.bincount(who, minlength=len(facilities))
    for facility in np.flatnonzero(counts != 1).tolist():
        cause = "more than one location" if counts[facility] else "no location"
        raise ValueError(f"`{name}` gives {facilities.describe(facility)} {cause}")
    tenants = np.bincount(where)
    if tenants.max() > 1 and not problem._native.has_capacities():
        raise ValueError(f"`{name}` uses {locations.describe(int(tenants.argmax()))} more than once")
    return [*where[who.argsort()].tolist()]


def _with_unpaired(who: Indices, where: Indices, sides: Sides) -> tuple[Indices, Indices]:
    """Nodes without a partner take the locations that stand for none, as far as those go."""
    facilities, locations = sides
    free = np.setdiff1d(np.arange(len(locations))[-locations.padding :], where)
    unpaired = np.setdiff1d(np.arange(len(facilities)), who)[: len(free)]
    return np.concatenate([who, unpaired]), np.concatenate([where, free[: len(unpaired)]])


def _from_sequence(name: str, value: Any, sides: Sides) -> Indices:
    """Its numbers are always positions, as those of `result.assignment` are."""
    facilities, locations = sides
    has_text = locations.native and any(isinstance(entry, str) for entry in np.asarray(value, object).flat)
    array = locations.find(name, value, numbers_are_labels=False) if has_text else as_real(name, value)
    if array.shape != (len(facilities),):
        raise ValueError(f"`{name}` has shape {array.shape}, but there are {len(facilities)} facilities")
    return as_indices(name, array, "location", len(locations))


def _from_pandas(name: str, value: Any, sides: Sides) -> list[Indices]:
    facilities, locations = sides
    who, where = placements(name, value)
    if is_series(value) and not is_default(value.index):
        if all(facilities.get(label) is not None for label in who):
            return [facilities.find(name, who, numbers_are_labels=True), *find_all(name, (locations, where))]
        if _is_foreign(name, who, facilities):
            return [np.arange(len(who)), *find_all(name, (locations, where))]
    return find_all(name, (facilities, who), (locations, where))


def _is_foreign(name: str, labels: list[Any], facilities: Names) -> bool:
    """Whether an index says nothing of which facility is which, so that its order is all there is."""
    if len(labels) != len(facilities) or any(facilities.get(label) is not None for label in labels):
        return False
    if all(map(is_number, labels)):
        if set(labels) == set(range(len(labels))):
            return False
        if set(labels) == set(range(1, len(labels) + 1)) and labels != sorted(labels):
            raise ValueError(f"`{name}` has a shuffled index that is neither the labels nor the positions")
    return facilities.is_ordered

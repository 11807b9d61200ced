"""Departments with areas or lengths, and the ways to write their layouts."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._capacities import labels_and_values
from ._frames.columns import is_default, is_frame, is_series
from ._names import Names, is_gap, is_number, text_of
from ._notes import warn
from ._problem import Problem
from ._settings import real

SETTINGS = "floor", "max_aspect", "min_side", "metric"
# The arguments that have no meaning without locations.
FOREIGN = (
    "distance",
    "coordinates",
    "topology",
    "linear",
    "capacity",
    "imbalance",
    "size",
    "min_load",
    "resource",
    "groups",
    "fix",
    "forbid",
    "allow",
    "together",
    "apart",
    "move_cost",
    "max_moves",
    "maximize",
)
# As qap-io numbers them: the area or length, the greatest aspect ratio, the least side, x, y, width and height.
COLUMNS = 7


class Block(NamedTuple):
    """Where a department is. `x` and `y` are its corner nearest to 0, 0. In a row, `y` and `height` are 0."""

    x: float
    y: float
    width: float
    height: float


def refuse_foreign(arguments: Mapping[str, Any]) -> None:
    for name in FOREIGN:
        if arguments.get(name) is not None and arguments[name] is not False:
            raise TypeError(f"`{name}` has no meaning with `area` or `length`")


def floor_as_text(floor: Any) -> str:
    return floor if isinstance(floor, str) else "x".join(map(str, np.ravel(floor).tolist()))


def sizes_of(arguments: Mapping[str, Any]) -> tuple[list[Any] | None, dict[int, list[Any]]]:
    """Return the labels of `area` or `length`, if it has any, and the columns by the numbers that qap-io gives them."""
    name = "area" if arguments["area"] is not None else "length"
    value = arguments[name]
    if name == "area" and arguments["length"] is not None:
        raise TypeError("`area` lays out a floor, and `length` a row; drop one")
    if value is None or (name == "area") != (arguments["floor"] is not None):
        raise TypeError("`floor`, `max_aspect` and `min_side` go with `area`, which needs `floor`")
    if not (name == "area" and is_frame(value)):
        labels, values = labels_and_values(name, value)
        return labels, {0: values}
    further = {heading: _native.column_of_areas(str(heading)) for heading in value.columns}
    labels, values = labels_and_values(name, value[[it for it, column in further.items() if column is None]])
    return labels, {0: values} | {column: value[it].tolist() for it, column in further.items() if column}


def as_block_problem(tables: _native.Alignment, names: Names, arguments: Mapping[str, Any]) -> Problem:
    """Facilities that only the areas list, such as aisles, come after those of the flows."""
    (labels, given), count = sizes_of(arguments), len(names)
    if labels is None or (names.native is None and all(map(is_number, labels))):
        rows = list(range(len(given[0]))) if labels is None else [int(label) for label in labels]
        further: list[Any] = list(range(count, len(rows)))
    else:
        further = [label for label in labels if names.get(label) is None]
        rows = [count + further.index(it) if (index := names.get(it)) is None else index for it in labels]
    if len(set(rows)) < len(rows) or not all(0 <= row < count + len(further) for row in rows):
        raise ValueError("`area` or `length` lists a facility twice, or one that is beyond the flows")
    columns: list[list[float | None]] = [[None] * (count + len(further)) for _ in range(COLUMNS)]
    for column, values in given.items():
        for row, value in zip(rows, values, strict=True):
            columns[column][row] = None if is_gap(value) else float(real("area", value))
    texts = {name: floor_as_text(arguments[name]) for name in SETTINGS if arguments[name] is not None}
    # qap-io counts unlabelled facilities from 1.
    added = [text_of(label + 1 if names.native is None and is_number(label) else label) for label in further]
    native = tables.build_blocks(added, columns, list(texts.items()))
    warn(*(note for note in native.notes() if note not in tables.notes))
    names = replace(names, labels=[*names.labels, *further], native=names.native and native.labels()[0])
    return Problem._of(native, (names, names))


def as_blocks(name: str, value: Any, problem: Problem) -> list[list[float]]:
    """Take a file, a dict of blocks, a data frame with their columns, or an array with a row for each facility."""
    facilities, labels = problem._sides[0], None
    if isinstance(value, str | os.PathLike):
        blocks, notes = problem._native.read_blocks(value)
        warn(*notes)
        return blocks
    if is_frame(value) and set(Block._fields) <= set(value.columns):
        index = value["facility"] if "facility" in value.columns else value.index
        labels, value = (
            None if index is value.index and is_default(index) else index.tolist(),
            value[list(Block._fields)],
        )
    elif isinstance(value, Mapping) or is_series(value):
        labels, value = list(value.keys()), [block for _, block in value.items()]
    array = np.asarray(value, float)
    if array.shape != (len(facilities), 4) or not np.isfinite(array).all() or (array[:, 2:] < 0).any():
        raise ValueError(
            f"`{name}` must have an x, y, width and height for each of {len(facilities)} facilities"
        )
    rows = np.arange(len(array)) if labels is None else facilities.find(name, labels, numbers_are_labels=True)
    if len(set(rows.tolist())) < len(rows):
        raise ValueError(f"`{name}` lists a facility twice")
    return [*array[rows.argsort()].tolist()]

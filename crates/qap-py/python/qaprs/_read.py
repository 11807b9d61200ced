"""The reader of `qap solve`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._arrays import FilePath
from ._blocks import as_blocks, floor_as_text, refuse_foreign
from ._layouts import LayoutLike, as_assignment
from ._names import is_number
from ._notes import warn
from ._pairs import PairsLike, listed, with_distances
from ._problem import Problem
from ._settings import as_max_moves, as_move_cost

FILES = (
    "instance",
    "flow",
    "distance",
    "coordinates",
    "locations",
    "linear",
    "constraints",
    "capacity",
    "size",
    "groups",
    "area",
    "length",
    "start",
)
REPEATABLE_FILES = "flow", "distance", "linear"


def read(
    instance: FilePath | None = None,
    *,
    flow: FilePath | Iterable[FilePath] | None = None,
    distance: FilePath | Iterable[FilePath] | None = None,
    weight: float | Iterable[float] | None = None,
    coordinates: FilePath | None = None,
    locations: FilePath | None = None,
    metric: str | None = None,
    topology: str | None = None,
    depot: str | None = None,
    undirected: bool = False,
    linear: FilePath | Iterable[FilePath] | None = None,
    constraints: FilePath | None = None,
    capacity: float | FilePath | None = None,
    imbalance: float | None = None,
    min_load: float | None = None,
    resource: str | Iterable[str] | None = None,
    size: FilePath | None = None,
    groups: FilePath | None = None,
    area: FilePath | None = None,
    floor: str | tuple[float, float] | None = None,
    max_aspect: float | None = None,
    min_side: float | None = None,
    length: FilePath | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    allow: PairsLike | None = None,
    together: PairsLike | None = None,
    apart: PairsLike | None = None,
    min_distance: PairsLike | None = None,
    max_distance: PairsLike | None = None,
    start: LayoutLike | None = None,
    move_cost: float | None = None,
    max_moves: int | None = None,
    maximize: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    totals: str | None = None,
    amount_column: str | int | Iterable[str | int] | None = None,
    rating: str | Mapping[str, float] | None = None,
    exact_labels: bool = False,
    flow_shape: str | Iterable[str] | None = None,
    distance_shape: str | Iterable[str] | None = None,
    linear_shape: str | None = None,
    strict: bool = False,
) -> Problem:
    """Read a problem from whatever `qap solve` reads. The keywords are its flags, with underscores.

    Each assumption that it makes is a `ReadingWarning`, and is kept in the problem's `notes`. Those that
    are reasons to doubt the reading are in its `warnings` too.

    Args:
        instance: A workbook, a QAPLIB file or the name of a QAPLIB instance.
        flow, distance, coordinates, locations, linear, constraints, size, groups, area, length: Files, or parts such as
            "plant.xlsx#Flow!A1:H9" and "survey.csv[Name,Friends]". The first two may be lists, for several
            terms, and so may `linear`.
        capacity: A number, "unlimited" or a file.
        imbalance: A percentage, in place of `capacity`.
        fix, forbid, allow, together, apart: Labels, as a dict, as pairs or as "FACILITY=LOCATION".
        min_distance, max_distance: Two labels and a distance each, or "FACILITY=FACILITY:DISTANCE".
        start: Today's layout: a file, or anything else that `solve` takes.
        rating: The worth of the letters in a relationship chart, as a dict or as "A=4,E=3".
        weight, resource, amount_column, flow_shape, distance_shape: One value or a list.
        strict: Make any of the `warnings` an error.

    Raises:
        FileNotFoundError: For a file or an instance that does not exist.
        ValueError: For a file that cannot be read as it is, or a bad setting.
    """
    arguments = dict(
        locals(), move_cost=None, max_moves=None, floor=None if floor is None else floor_as_text(floor)
    )
    is_start_file = isinstance(start, str | os.PathLike)
    if not is_start_file:
        del arguments["start"]
    settings = [(name, word) for name, value in arguments.items() for word in _words(name, value)]
    move_cost = None if move_cost is None else as_move_cost(move_cost)
    max_moves = None if max_moves is None else as_max_moves(max_moves)
    problem = Problem._of_files(_native.Problem(settings), move_cost, max_moves)
    warn(*problem.notes[1:], *problem._native.further_warnings())
    if problem._native.has_blocks():
        refuse_foreign({"move_cost": move_cost, "max_moves": max_moves})
        if start is not None and not is_start_file:
            problem._start_blocks = as_blocks("start", start, problem)
    elif start is not None and not is_start_file:
        problem._start = as_assignment("start", start, problem)
    return problem


def _words(name: str, value: Any) -> list[str]:
    """Return what the flag of this name would be given, once for each time that it is repeated."""
    if name in _native.SWITCHES:
        return [str(bool(value))]
    if value is None:
        return []
    if name in FILES and not (name == "capacity" and is_number(value)):
        paths = value if name in REPEATABLE_FILES and isinstance(value, list | tuple) and value else [value]
        if not all(isinstance(path, str | os.PathLike) for path in paths):
            raise TypeError(f"`{name}` must be a path, not {type(value).__name__}; `solve` takes matrices")
        return [os.fsdecode(path) for path in paths]
    has_distance = {rule: has_distance for rule, _, has_distance in _native.rules()}
    if has_distance.get(name):
        rules = zip(*with_distances(name, value), strict=True)
        return [f"{_joined(name, pair)}:{distance!r}" for pair, distance in rules]
    if name in has_distance:
        return [_joined(name, pair) for pair in listed(name, value)]
    if name == "rating" and isinstance(value, Mapping):
        return [",".join(f"{letter}={worth}" for letter, worth in value.items())] if value else []
    return [
        str(word)
        for word in (value if isinstance(value, Iterable) and not isinstance(value, str) else [value])
    ]


def _joined(name: str, pair: str | tuple[Any, Any]) -> str:
    # To `solve` an integer is a position, and a file has none until it is read.
    if not all(isinstance(label, str) for label in pair):
        raise TypeError(f"`{name}` has {pair}, but `read` takes labels, written as strings")
    return pair if isinstance(pair, str) else "=".join(pair)

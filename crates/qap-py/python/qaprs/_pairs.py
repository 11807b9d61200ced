"""The ways to write rules, such as `fix` and `min_distance`."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from ._frames.columns import is_frame, is_series, placements
from ._indices import Indices
from ._names import Names, Sides, find_all
from ._settings import real

PairsLike: TypeAlias = str | Mapping[Any, Any] | Iterable[Any]


def as_pairs(name: str, value: PairsLike | None, sides: Sides) -> Indices:
    """Return rows of a facility and a location."""
    rows = listed(name, value, sides[1])
    pairs = [_split(name, row, sides) if isinstance(row, str) else row for row in rows]
    columns = [(names, [pair[axis] for pair in pairs]) for axis, names in enumerate(sides)]
    return np.column_stack(find_all(name, *columns))


def listed(name: str, value: PairsLike | None, locations: Names | None = None) -> list[str | tuple[Any, Any]]:
    """Return pairs, and strings that stand for pairs."""
    if value is None or isinstance(value, str):
        return [] if value is None else [value]
    rows: Any = value
    if is_frame(value) or is_series(value):
        rows = zip(*placements(name, value), strict=True)
    elif isinstance(value, Mapping):
        rows = value.items()
    elif hasattr(value, "shape"):
        rows = np.asarray(value).tolist()
    if not isinstance(rows, Iterable):
        raise TypeError(f"`{name}` must hold (facility, location) pairs, not {value!r}")
    return [pair for row in rows for pair in _expanded(name, row, locations)]


def with_distances(name: str, value: PairsLike) -> tuple[list[str | tuple[Any, Any]], list[float]]:
    """Return the pairs of rules on distances, as `listed` does, and their distances."""
    rows: Any = [value] if isinstance(value, str) else value
    if is_frame(value):
        rows = rows.itertuples(index=False)
    elif isinstance(value, Mapping) or is_series(value):
        rows = rows.items()
    if not isinstance(rows, Iterable):
        raise TypeError(f"`{name}` must hold (facility, facility, distance) triples, not {value!r}")
    rules = [_with_distance(name, row) for row in rows]
    return [pair for pair, _ in rules], [distance for _, distance in rules]


def _with_distance(name: str, row: Any) -> tuple[str | tuple[Any, Any], float]:
    try:
        if isinstance(row, str):
            text, _, number = row.rpartition(":")
            return text, float(number)
        *pair, distance = row
        first, second = pair[0] if len(pair) == 1 and not isinstance(pair[0], str) else pair
    except (TypeError, ValueError):
        expected = "(facility, facility, distance) or 'FACILITY=FACILITY:DISTANCE'"
        raise ValueError(f"`{name}` has {row!r}, but must hold {expected}") from None
    return (first, second), float(real(name, distance))


def _expanded(name: str, row: Any, locations: Names | None) -> list[str | tuple[Any, Any]]:
    """A facility may come with several locations."""
    if isinstance(row, str):
        return [row]
    try:
        facility, places = row
    except (TypeError, ValueError):
        raise ValueError(f"`{name}` must hold (facility, location) pairs, but has {row!r}") from None
    # The labels of a `MultiIndex` are tuples.
    is_label = isinstance(places, tuple) and locations is not None and locations.get(places) is not None
    is_one = is_label or isinstance(places, str) or getattr(places, "ndim", 1) == 0
    places = list(places) if isinstance(places, Iterable) and not is_one else [places]
    if not places:
        raise ValueError(f"`{name}` lists no location for {facility!r}")
    return [(facility, place) for place in places]


def _split(name: str, text: str, sides: Sides) -> tuple[str, str]:
    """Labels may hold an equals sign too, so each one is tried."""
    splits = [(text[:at], text[at + 1 :]) for at, sign in enumerate(text) if sign == "="]
    if not splits:
        raise ValueError(f"`{name}` has {text!r}, but must hold pairs, such as 'FACILITY=LOCATION'")
    known = (pair for pair in splits if None not in (sides[0].get(pair[0]), sides[1].get(pair[1])))
    return next(known, splits[0])

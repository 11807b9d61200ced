"""Input that is valid as numbers, but is unlikely to mean what those numbers say."""

import itertools
import warnings
from typing import Any

from ._arrays import Numbers


def check_labels(flow: object, distance: object, coordinates: object, linear: object) -> None:
    """Refuse data frames whose labels show that reading them by position would be wrong."""
    facilities = [("flow", flow, "index"), ("flow", flow, "columns"), ("linear", linear, "index")]
    locations = [
        ("distance", distance, "index"),
        ("distance", distance, "columns"),
        ("coordinates", coordinates, "index"),
        ("linear", linear, "columns"),
    ]
    for axes in facilities, locations:
        labelled = [(f"`{name}.{axis}`", _labels(frame, axis)) for name, frame, axis in axes]
        for (first, these), (second, those) in itertools.combinations(labelled, 2):
            if these != those and set(these) == set(those):
                raise ValueError(f"{first} and {second} order the same labels differently; reindex one")
    headings = {str(label).lower() for label in _labels(coordinates, "columns")}
    if {"x", "y"} <= headings and (others := headings - {"x", "y", "z"}):
        raise ValueError(f"`coordinates` has columns besides x, y and z: {', '.join(sorted(others))}")


def warn_of_triangle(distance: Numbers) -> None:
    """Only a warning, because the linear ordering problem is stated with just such a matrix."""
    if len(distance) >= 3 and (_is_upper_triangle(distance) or _is_upper_triangle(distance.T)):
        message = "`distance` is a triangle, so one direction costs nothing; to mirror it, add its transpose"
        warnings.warn(message, stacklevel=4)


def _labels(frame: Any, axis: str) -> list[object]:
    # A list has an `index` too.
    return list(getattr(frame, axis, ())) if hasattr(frame, "columns") else []


def _is_upper_triangle(matrix: Numbers) -> bool:
    return all(not row[:i].any() and row[i + 1 :].all() for i, row in enumerate(matrix))

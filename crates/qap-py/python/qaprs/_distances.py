"""The distances between locations, given as such, by coordinates or by a topology."""

from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import MatrixLike, as_real, check_integers, check_size, checked
from ._entries import MAX_WHOLE_FLOAT, Points, check_sparse_size
from ._frames import columns
from ._frames.table import Table
from ._native import great_circles, meanings

Metric: TypeAlias = Literal["manhattan", "euclidean", "aisles", "great-circle"]


def distances(
    distance: MatrixLike | None, coordinates: ArrayLike | None, metric: Metric | None, topology: str | None
) -> Table:
    if sum(part is not None for part in (distance, coordinates, topology)) != 1:
        raise TypeError("give either `distance` or `coordinates`, or else `topology`")
    if coordinates is not None:
        return _measured(coordinates, "manhattan" if metric is None else metric)
    if metric is not None:
        raise TypeError("`metric` needs `coordinates`")
    if topology is None:
        return Table.of("distance", distance)
    if not isinstance(topology, str):
        raise TypeError(f"`topology` must be text, such as 'grid:8x8', not {topology!r}")
    return Table("topology", topology, has_integers=True)


def _measured(coordinates: ArrayLike, metric: Metric) -> Table:
    given = columns.points(coordinates)
    shape = getattr(given, "shape", ())
    check_sparse_size("coordinates", shape)
    _check_row(shape[1:], shape)
    points = as_real("coordinates", given.toarray() if hasattr(given, "toarray") else given)
    _check_row(points.shape[1:] if points.ndim and points.size else (0,), points.shape)
    if metric not in get_args(Metric):
        raise ValueError(f"unknown metric {metric!r}; choose from {', '.join(get_args(Metric))}")
    axes = (given.index, given.index) if columns.is_frame(given) or columns.is_series(given) else ()
    points = checked("coordinates", points).reshape(len(points), -1)
    if metric == "great-circle":
        if points.shape[1] != 2:
            raise ValueError("great circles need two columns of `coordinates`, latitude and then longitude")
        first = str(next(iter(getattr(given, "columns", ())), ""))
        is_turned = "longitude" in meanings(first) or first.lower() == "x"
        return Table("coordinates", great_circles(points[:, :: -1 if is_turned else 1].tolist()), False, axes)
    # A distance is the sum of up to six coordinates, or of eight by way of an aisle's end.
    is_large = (8 if metric == "aisles" else 6) * np.abs(points, dtype=float).max() > MAX_WHOLE_FLOAT
    has_integers = points.dtype.kind == "i" and (
        metric == "manhattan" or (metric == "aisles" and not is_large)
    )
    if has_integers and is_large:
        check_integers("coordinates", points)
        check_size("coordinates", points.shape)
        table = np.asarray(sum(np.abs(np.subtract.outer(x, x)) for x in points.T))
        return Table("coordinates", table, True, axes)
    return Table("coordinates", Points(points.astype(float), metric), has_integers, axes)


def _check_row(row: tuple[int, ...], shape: tuple[int, ...]) -> None:
    if row not in [(), (1,), (2,), (3,)]:
        raise ValueError(f"`coordinates` has shape {shape}, but needs a row of 1 to 3 for each location")

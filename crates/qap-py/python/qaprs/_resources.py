"""The resources that `capacity`, `size`, `min_load` and `resource` state together."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _native
from ._capacities import AmountsLike, as_amounts, is_single, node_sizes
from ._frames.columns import is_default, is_frame
from ._names import Sides, is_number
from ._notes import warn

ResourcesLike: TypeAlias = str | Iterable[str] | Mapping[str, tuple[AmountsLike | None, ...]]


@dataclass
class Resource:
    name: str | None
    """The plain sizes have none."""
    size: AmountsLike | None = None
    capacity: AmountsLike | None = None
    min_load: AmountsLike | None = None

    def numbers(
        self, sides: Sides, imbalance: float | None
    ) -> tuple[str | None, list[float], list[float], list[float]]:
        """Return what the extension takes."""
        (facilities, locations), where = sides, "" if self.name is None else f" of {self.name!r}"
        default = _native.default_size(self.name)
        sizes = as_amounts(f"size{where}", default if self.size is None else self.size, facilities, default)
        if self.capacity is None and imbalance is not None:
            limits = _native.limits_of_imbalance(imbalance, sizes, len(locations))
        else:
            limits = as_amounts(
                f"capacity{where}", math.inf if self.capacity is None else self.capacity, locations
            )
        minimums = as_amounts(f"min_load{where}", 0 if self.min_load is None else self.min_load, locations, 0)
        return self.name, sizes, limits, minimums


def as_resources(arguments: Mapping[str, Any]) -> list[Resource]:
    """Return none unless locations have capacities."""
    capacity, size, imbalance, named = map(arguments.get, ("capacity", "size", "imbalance", "resource"))
    if imbalance is not None and capacity is not None:
        raise TypeError("`imbalance` gives the capacities; drop `capacity`")
    if imbalance is not None and (isinstance(imbalance, bool) or not is_number(imbalance)):
        raise TypeError(f"`imbalance` must be a number of percent, not {imbalance!r}")
    for name in "size", "min_load":
        if arguments[name] is not None and capacity is None and imbalance is None:
            raise TypeError(f"`{name}` needs `capacity`")

    stated = [_stated(*item) for item in named.items()] if isinstance(named, Mapping) else []
    names = [] if named is None or stated else [named] if isinstance(named, str) else [*map(str, named)]
    frames = {"capacity": _columns(capacity, names), "size": _columns(size, names)}
    main, *others = resources = [
        Resource(None, size, capacity, arguments["min_load"]),
        *map(Resource, names + _shared(frames, names)),
    ]
    for argument, frame in frames.items():
        if frame is not None:
            _assign_columns(argument, frame, resources)
    for it in others:
        if it.size is None and not _native.default_size(it.name):
            raise ValueError(f"`resource` has {it.name!r}, so `size` must be a data frame with that column")
        if it.capacity is None and it.min_load is None and imbalance is None:
            raise ValueError(
                f"`resource` has {it.name!r}, so `capacity` must be a data frame with that column"
            )
    is_balanced = imbalance is not None and (main.size is not None or not (others or stated))
    has_main = main.capacity is not None or main.min_load is not None or is_balanced
    resources = [main] * has_main + others + stated
    for it in resources:
        it.size = node_sizes(it.size, arguments["flow"])
    return resources


def amounts_by_location(resources: list[Resource]) -> AmountsLike | None:
    """Return the first capacities or least loads that have an entry for each location, and so can name them."""
    amounts = (amounts for it in resources for amounts in (it.capacity, it.min_load))
    return next((it for it in amounts if it is not None and not is_single(it)), None)


def _stated(name: Any, amounts: Any) -> Resource:
    if not isinstance(amounts, tuple | list) or len(amounts) not in (2, 3):
        expected = "(size, capacity) or (size, capacity, min_load)"
        raise TypeError(f"`resource` must give {name!r} its {expected}, not {amounts!r:.60}")
    return Resource(str(name), *amounts)


def _columns(value: Any, names: list[str]) -> Any:
    """Return the columns of numbers by label, if this is a data frame with more than one amount for each."""
    if not is_frame(value) or value.shape[1] == 0:
        return None
    numbers = value.select_dtypes(["number", "bool"])
    has_label_column = value.columns[0] not in numbers.columns
    may_be_pairs = not names and value.shape[1] <= 2 and (has_label_column or is_default(value.index))
    if may_be_pairs and not any(_meanings(value, [])[0][1:]):
        return None
    return numbers.set_index(value.iloc[:, 0]) if has_label_column else numbers


def _meanings(frame: Any, names: list[str]) -> list[tuple[int | None, bool, bool]]:
    return _native.columns_of_resources([*map(str, frame.columns)], names)


def _main_column(frame: Any, names: list[str]) -> int | None:
    """Return the column of the plain sizes or capacities, if there is no doubt which it is."""
    free = {
        column: is_plain
        for column, (resource, is_minimum, is_plain) in enumerate(_meanings(frame, names))
        if resource is None and not is_minimum
    }
    found = [*free] if len(free) == 1 else [column for column, is_plain in free.items() if is_plain]
    return found[0] if len(found) == 1 else None


def _shared(frames: dict[str, Any], names: list[str]) -> list[str]:
    """Return the headings that are resources because both frames have them, as in files."""
    if any(frame is None for frame in frames.values()):
        return []
    headings = [[*map(str, frame.columns)] for frame in frames.values()]
    mains = [_main_column(frame, names) for frame in frames.values()]
    resources, unread = _native.shared_headings(headings, mains, names)
    for name in unread:
        warn(
            f"`capacity` and `size` both have a column {name!r}; if it limits the locations, pass resource={name!r}"
        )
    return resources


def _assign_columns(argument: str, frame: Any, resources: list[Resource]) -> None:
    """Give each column of the frame to its resource."""
    names = [str(it.name) for it in resources[1:]]
    main, meanings = _main_column(frame, names), _meanings(frame, names)
    if main is None and not any(resource is not None or is_minimum for resource, is_minimum, _ in meanings):
        raise ValueError(
            f"`{argument}` has shape {frame.shape}, but needs a column of labels and one of numbers"
        )
    setattr(resources[0], argument, None if main is None else frame[frame.columns[main]])
    for heading, (index, is_minimum, _) in zip(frame.columns, meanings, strict=True):
        resource = resources[0 if index is None else index + 1]
        if is_minimum and argument == "capacity":
            if resource.min_load is not None:
                raise ValueError(f"`capacity` has a column {heading!r}, but that least load is given already")
            resource.min_load = frame[heading]
        elif index is not None and not is_minimum:
            setattr(resource, argument, frame[heading])

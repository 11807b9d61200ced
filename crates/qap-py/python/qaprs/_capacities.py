"""The ways to write `capacity` and `size`."""

import math
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._frames.columns import is_default, is_frame, is_series
from ._frames.table import Table
from ._graphs import Nodes, is_graph
from ._names import Names, is_gap, is_number, is_numeral
from ._native import MAX_SIZE, is_no_group, key_of_name

AmountsLike: TypeAlias = float | str | ArrayLike | Mapping[Any, Any]
GroupsLike: TypeAlias = Mapping[Any, Any] | ArrayLike


def memberships(groups: GroupsLike) -> dict[Any, Any]:
    """Return the group of each facility that is listed, by its label or else by its position. A gap is no group."""
    labels, values = labels_and_values("groups", groups)
    return {
        label: None if _names_no_group(value) else value
        for label, value in zip(labels or range(len(values)), values, strict=True)
    }


def _names_no_group(value: Any) -> bool:
    """Text such as "N/A" means none, as in a file. So does a gap, even after `astype(str)` has made text of it."""
    return is_gap(value) or str(value) in ("nan", "<NA>") or is_no_group(str(value))


def together(groups: GroupsLike, names: Names) -> list[tuple[int, int]]:
    """Return pairs that keep each facility with the first of its group. Names ignore case and spacing, as in a file."""
    members, firsts = memberships(groups), dict[Any, int]()
    is_labelled = labels_and_values("groups", groups)[0] is not None
    indices = names.find("groups", list(members), numbers_are_labels=is_labelled).tolist()
    pairs = [
        (firsts.setdefault(key_of_name(group) if isinstance(group, str) else group, index), index)
        for index, group in zip(indices, members.values(), strict=True)
        if group is not None
    ]
    return [pair for pair in pairs if pair[0] != pair[1]]


def node_sizes(size: AmountsLike | None, flow: Any) -> AmountsLike | None:
    """Text names an attribute of the nodes. As with an edge's weight, a node without it counts 1."""
    if not (isinstance(size, str) and is_graph(flow)):
        return size
    sizes = {node: value for node, value in flow.nodes(data=size) if value is not None}
    if not sizes:
        raise ValueError(f"no node of `flow` has the attribute {size!r} that `size` names")
    return sizes


def equidistant(capacity: AmountsLike) -> Table:
    """Return the distances between the locations that `capacity` lists, which are all 1."""
    if is_single(capacity):
        raise TypeError(
            "give `distance`, `coordinates` or `topology`, or else list each location's `capacity`"
        )
    labels, values = labels_and_values("capacity", capacity)
    if not 1 <= len(values) <= MAX_SIZE:
        raise ValueError(f"`capacity` lists {len(values)} locations, but must list 1 to {MAX_SIZE}")
    return Table("capacity", f"tree:{len(values)}:1", True, () if labels is None else (Nodes(labels),) * 2)


def sized_labels(size: AmountsLike | None, flow: Table) -> list[Any]:
    """Return the keys of `size` that are labels. A number is one only if some facility's label is a number too."""
    labels = [] if size is None or is_single(size) else labels_and_values("size", size)[0] or []
    has_numbers = any(is_numeral(label) for axis in flow.axes for label in axis) if labels else False
    return [label for label in labels if has_numbers or not is_number(label)]


def as_amounts(name: str, value: AmountsLike, names: Names, default: float | None = None) -> list[float]:
    """Return a number for each of `names`. Only a capacity, which has no default, may be unlimited."""
    if is_single(value):
        return [_amount(f"`{name}`", value, default is None)] * len(names)
    labels, values = labels_and_values(name, value)
    if labels is None and len(values) != len(names):
        raise ValueError(
            f"`{name}` has {len(values)} entries, but needs {len(names)}, one for each {names.noun}"
        )
    indices = (
        range(len(names)) if labels is None else names.find(name, labels, numbers_are_labels=True).tolist()
    )
    found: dict[int, float] = {}
    for index, entry in zip(indices, values, strict=True):
        if index in found:
            raise ValueError(f"`{name}` lists {names.describe(index)} twice")
        found[index] = _amount(f"the `{name}` of {names.describe(index)}", entry, default is None)
    if default is None and (missing := set(range(len(names))) - found.keys()):
        raise ValueError(f"`{name}` lacks {names.describe(min(missing))}")
    return [found.get(index, default or 0) for index in range(len(names))]


def is_single(value: Any) -> bool:
    return isinstance(value, str) or is_number(value) or getattr(value, "ndim", 1) == 0


def labels_and_values(name: str, value: Any) -> tuple[list[Any] | None, list[Any]]:
    """Return the labels, if there are any, and the amounts."""
    if is_frame(value):
        if value.shape[1] not in (1, 2):
            raise ValueError(
                f"`{name}` has shape {value.shape}, but needs a column of labels and one of numbers"
            )
        value = (value.set_index(value.columns[0]) if value.shape[1] == 2 else value).iloc[:, 0]
    if is_series(value):
        return None if is_default(value.index) else value.index.tolist(), value.tolist()
    if isinstance(value, Mapping):
        return list(value), list(value.values())
    if (array := np.asarray(value, object)).ndim != 1:
        raise TypeError(
            f"`{name}` must be a number, a list of numbers, a dict or a series, not {value!r:.60}"
        )
    return None, list(value if isinstance(value, np.ndarray) else array)


def _amount(what: str, value: Any, may_be_unlimited: bool) -> float:
    if may_be_unlimited and (value.lower() == "unlimited" if isinstance(value, str) else value == math.inf):
        return math.inf
    if isinstance(value, str) or not is_single(value):
        advice = ' or "unlimited"; for a file, use `qaprs.read`' if may_be_unlimited else ""
        raise TypeError(f"{what} is {value!r:.60}, but must be a number{advice}")
    # Through its shortest decimal, so that 0.1 in single precision is 0.1.
    value = float(str(value)) if isinstance(value, np.floating) else value
    if value != 0 and not 1e-140 <= value <= 1e140:
        raise ValueError(f"{what} is {value}, but must be 0, or from 1e-140 to 1e140")
    return float(value)

"""The facilities or the locations, and what a user may call them."""

import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np

from . import _native
from ._arrays import as_real
from ._indices import Indices, as_indices
from ._notes import warn


def text_of(label: object) -> str:
    """A label as qap-io takes it, so that 1, 1.0 and "1" are the same."""
    if isinstance(label, float | np.floating) and float(label).is_integer():
        return str(int(label))
    return str(label)


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Number | np.bool_)


def is_gap(value: object) -> bool:
    """Whether this is None, NaN, or pandas' NA or NaT. It goes by their text, since pandas may not be installed."""
    return not isinstance(value, str) and str(value) in ("None", "nan", "<NA>", "NaT")


def is_numeral(label: object) -> bool:
    return is_number(label) or str(label).removeprefix("-").isdigit()


@dataclass(frozen=True)
class Names:
    noun: str
    labels: Sequence[Any]
    """The user's own objects, or else the indices."""
    native: _native.Labels | None = None
    """None if there are only indices."""
    aliases: Mapping[str, int] = field(default_factory=dict)
    """The labels of the axes that went by position."""
    is_ordered: bool = True
    """Whether the tables agree on one order."""
    are_nodes: bool = False
    """Whether they are the nodes of a graph, whose numbers are never positions."""
    padding: int = 0
    """How many at the end stand for no partner in a match. Their label is None."""

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def has_numbers(self) -> bool:
        """Whether a number could be a label as well as a position."""
        return self.native is not None and any(map(is_numeral, self.labels))

    def get(self, label: object) -> int | None:
        index = self.native.get(text_of(label)) if self.native else None
        return self.aliases.get(text_of(label)) if index is None else index

    def padded(self, count: int) -> Self:
        padding = max(count - len(self), 0)
        return replace(self, labels=[*self.labels, *[None] * padding], padding=padding) if padding else self

    def describe(self, index: int) -> str:
        return f"{self.noun} {self.labels[index]!r}"

    def find(self, name: str, values: Sequence[Any], *, numbers_are_labels: bool) -> Indices:
        """Return the index of each label or position in the argument `name`."""
        numbers_are_labels = (numbers_are_labels or self.are_nodes) and self.has_numbers
        found = [v if is_number(v) and not numbers_are_labels else self._index(name, v) for v in values]
        return as_indices(name, as_real(name, found), self.noun, len(self))

    def _index(self, name: str, label: object) -> int:
        if (index := self.get(label)) is not None:
            return index
        if self.native is None:
            raise TypeError(f"`{name}` has {label!r}, but must hold indices: no {self.noun} has a label")
        raise ValueError(f"`{name}`: {self.native.why_unknown(text_of(label))}")


Sides: TypeAlias = tuple[Names, Names]


def find_all(name: str, *columns: tuple[Names, Sequence[Any]]) -> list[Indices]:
    """Return the indices for one argument, whose numbers are positions unless they can only be labels."""
    doubtful = [
        (names, value, names.get(value))
        for names, values in columns
        if values and not names.are_nodes and names.has_numbers
        for value in filter(is_number, values)
    ]
    are_labels = all(index is not None for _, _, index in doubtful)
    if are_labels and all(value == int(value) and 0 <= value < len(names) for names, value, _ in doubtful):
        are_labels = False
        for names, value, _ in [entry for entry in doubtful if entry[1] != entry[2]][:1]:
            warn(
                f"`{name}`: {value} read as a position, which is {names.describe(int(value))}; "
                f"for the label, write {text_of(value)!r}"
            )
    return [names.find(name, values, numbers_are_labels=are_labels) for names, values in columns]

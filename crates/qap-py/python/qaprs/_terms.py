"""The ways to write `terms`."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from ._frames.table import Table
from ._settings import real

TermsLike: TypeAlias = Iterable[Sequence[Any]]


class Term(NamedTuple):
    flow: Table
    distance: Table | None
    """None stands for the distances of the first term."""
    weight: float


def as_terms(terms: TermsLike | None) -> list[Term]:
    if terms is None:
        return []
    expected = "`terms` must be a list of (flow, distance) or (flow, distance, weight)"
    if not isinstance(terms, Iterable):
        raise TypeError(f"{expected}, not {terms!r:.60}")
    found = []
    for index, term in enumerate(terms):
        if not isinstance(term, tuple | list) or len(term) not in (2, 3):
            raise TypeError(f"{expected}, but has {term!r:.60}")
        name, (flow, distance, weight) = f"terms[{index}]", (*term, 1)[:3]
        distances = None if distance is None else Table.of(f"{name}[1]", distance)
        found.append(Term(Table.of(name, flow), distances, real(f"{name}[2]", weight)))
    return found

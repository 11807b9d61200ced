"""What a solve reports."""

from dataclasses import dataclass, field
from typing import Any, Literal, Self

import numpy as np

from . import _native
from ._blocks import Block
from ._indices import Indices
from ._names import Sides


class _WithSource:
    """Keeps what some methods need outside the fields, so that `vars` and `asdict` give only plain data."""

    __slots__ = ("_source",)
    _source: Any

    def _with(self, source: Any) -> Self:
        object.__setattr__(self, "_source", source)
        return self

    def _kept(self, wanted: str) -> Any:
        if not hasattr(self, "_source"):
            raise ValueError(f"this is a copy, and only the original has {wanted}")
        return self._source

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(_WithSource):
    """What `solve` found. Costs are `int` if every matrix held integers, and otherwise `float`."""

    assignment: Indices
    """The location of each facility, counted from 0. With areas or lengths, a row of x, y, width and height for each."""
    layout: dict[Any, Any] = field(default_factory=dict)
    """The same by label, in the same order. Indices stand in where there are no labels."""
    cost: float
    bound: float | None
    """No assignment is better than this. None if the search ended before one was known."""
    optimal: bool
    """Whether the assignment is proved optimal."""
    maximize: bool
    start_cost: float | None
    saving: float | None
    """How much better the assignment is than `start`; never negative."""
    moves: int | None = None
    """How many facilities are not where `start` has them."""
    moved: dict[Any, tuple[Any, Any]] | None = None
    """For each of those, where it was and where it is."""
    travel_saved: float | None = None
    """How much better the assignment is than `start`, before the cost of the moves."""
    parts: dict[str, float] = field(default_factory=dict)
    """The cost of each term, of `linear` and of the moves. They add up to `cost`."""
    loads: dict[Any, float] | None = None
    """The sum of the sizes at each location, if they have capacities."""
    warnings: list[str] = field(default_factory=list)
    """The reasons to doubt that the problem was read as it was meant."""
    algorithm: str
    seed: int
    threads: int
    simd: str
    iterations: int
    nodes: int = 0
    """The nodes of branch and bound that were done."""
    seconds: float
    seconds_to_best: float
    stop: Literal["optimal", "stalled", "time", "iterations", "target", "interrupted", "finished"]

    def __post_init__(self) -> None:
        if not getattr(self, "layout", None):
            object.__setattr__(self, "layout", dict(enumerate(np.ravel(self.assignment).tolist())))

    @classmethod
    def _of(cls, answer: _native.Answer, sides: Sides) -> Self:
        fields = answer.fields()
        fields["loads"] = fields["loads"] and dict(zip(sides[1].labels, fields["loads"], strict=True))
        layout = _layout(fields["assignment"], sides)
        if fields["moved"] is not None:
            before = _layout(np.array(fields["moved"]), sides)
            fields["moved"] = {it: (before[it], at) for it, at in layout.items() if before[it] != at}
        return cls(**fields, layout=layout)._with(answer)

    def to_json(self) -> str:
        """Return what `qap solve --format json` writes. As there, names are text, and without labels they count from 1."""
        source = self._kept("the JSON")
        return source if isinstance(source, str) else str(source.to_json())

    def to_svg(self) -> str:
        """Return the picture that `qap solve --plot` draws. A notebook shows a result in this way."""
        if (picture := self._repr_svg_()) is None:
            raise ValueError("this is a copy, and only the original has the problem to draw")
        return picture

    def to_xlsx(self) -> bytes:
        """Return the workbook that `qap solve --output plan.xlsx` writes."""
        return self._original("cost").to_xlsx()

    def to_part(self) -> str:
        """Return the partition file, in METIS's format, that `qap solve --output map.part` writes."""
        return self._original("number").to_part()

    def _original(self, purpose: str) -> _native.Answer:
        """`purpose` is a verb, which ends the message for a copy."""
        if isinstance(source := getattr(self, "_source", None), _native.Answer):
            return source
        raise ValueError(f"this is a copy, and only the original has the problem to {purpose}")

    def _repr_svg_(self) -> str | None:
        source = getattr(self, "_source", None)
        return source.to_svg() if isinstance(source, _native.Answer) else None

    def __getstate__(self) -> dict[str, Any]:
        """A pickle has the JSON, but not the problem."""
        return vars(self) | ({"_source": self.to_json()} if hasattr(self, "_source") else {})

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Early releases pickled no layout, warnings or parts."""
        object.__setattr__(self, "warnings", [])
        object.__setattr__(self, "parts", {})
        for name, value in state.items():
            object.__setattr__(self, name, value)
        self.__post_init__()


@dataclass(frozen=True, kw_only=True)
class Progress(_WithSource):
    """A new best cost, and the work done so far."""

    cost: float
    iterations: int
    seconds: float

    @property
    def assignment(self) -> Indices:
        """The assignment that has this cost."""
        assignment: Indices = self._kept("the assignment")[0]
        return assignment

    @property
    def layout(self) -> dict[Any, Any]:
        """The same by label."""
        return _layout(*self._kept("the layout"))


@dataclass(frozen=True, kw_only=True)
class ProofStatus:
    """How far `prove` has come."""

    cost: float
    bound: float
    """No assignment is better than this; with a shard, none of those in it."""
    nodes: int
    seconds: float
    seconds_left: float | None
    """A rough estimate, once there is one."""


def _layout(assignment: Indices, sides: Sides) -> dict[Any, Any]:
    facilities, locations = (names.labels for names in sides)
    if assignment.ndim == 2:
        return {label: Block(*row) for label, row in zip(facilities, assignment.tolist(), strict=True)}
    return {label: locations[at] for label, at in zip(facilities, assignment.tolist(), strict=True)}

"""What a solve reports."""

from dataclasses import dataclass
from typing import Literal

from ._indices import Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """What `solve` found. Costs are `int` if every matrix held integers, and otherwise `float`."""

    assignment: Indices
    """The location of each facility, counted from 0."""
    cost: float
    bound: float | None
    """No assignment is better than this. None if the search ended before one was known."""
    optimal: bool
    """Whether the assignment is proved optimal."""
    maximize: bool
    start_cost: float | None
    saving: float | None
    """How much better the assignment is than `start`; never negative."""
    algorithm: str
    seed: int
    threads: int
    simd: str
    iterations: int
    seconds: float
    seconds_to_best: float
    stop: Literal["optimal", "stalled", "time", "iterations", "target", "interrupted", "finished"]


@dataclass(frozen=True, kw_only=True)
class Progress:
    """A new best cost, and the work done so far."""

    cost: float
    iterations: int
    seconds: float

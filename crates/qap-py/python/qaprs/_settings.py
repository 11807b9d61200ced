"""How to search. The extension reads these classes by their fields' names."""

import math
import numbers
import operator
from collections.abc import Callable
from dataclasses import dataclass

from ._arrays import Numbers
from ._native import MAX_THREADS

# More than any search will use, with room left for arithmetic on them.
ENDLESS_ITERATIONS = 2**62
ENDLESS_SECONDS = 1e9
BEYOND_ANY_COST = 1e300
MAX_MOVE_COST = 1e100


@dataclass(frozen=True)
class SingleFaq:
    """One run of FAQ, with no restart."""

    max_iterations: int
    tolerance: float
    start: Numbers | None


@dataclass(frozen=True)
class Proof:
    """Branch and bound until it is done."""

    search: bool
    checkpoint: str | None
    shard: str | None
    merge: list[str]


@dataclass(kw_only=True)
class Settings:
    algorithm: str
    faq: SingleFaq | None = None
    seed: int = 1
    threads: int | None = 1
    prove: bool = False
    proof: Proof | None = None
    polish: bool | None = None
    iterations: int | None = None
    time_limit: float | None = None
    target: float | None = None
    progress: Callable[..., object] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.algorithm, str):
            raise TypeError(f"`algorithm` must be a name, not {self.algorithm!r}")
        self.seed = _integer("seed", self.seed, 0, 2**64 - 1)
        if self.threads is not None:
            self.threads = _integer("threads", self.threads, 1, MAX_THREADS)
        if self.iterations is not None:
            self.iterations = _integer("iterations", self.iterations, 1, ENDLESS_ITERATIONS)
        if self.time_limit is not None:
            seconds = real("time_limit", self.time_limit)
            if seconds <= 0:
                raise ValueError(f"`time_limit` is {self.time_limit}, but must be above 0")
            self.time_limit = min(seconds, ENDLESS_SECONDS)
        if self.target is not None:
            self.target = max(-BEYOND_ANY_COST, min(real("target", self.target), BEYOND_ANY_COST))


def as_move_cost(value: float) -> float:
    cost = real("move_cost", value)
    if not 0 <= cost <= MAX_MOVE_COST:
        raise ValueError(f"`move_cost` is {value}, but must be from 0 to {MAX_MOVE_COST}")
    return cost


def as_max_moves(value: int) -> int:
    return _integer("max_moves", value, 0, ENDLESS_ITERATIONS)


def real(name: str, value: object) -> float:
    """Return a Python number other than NaN. An integer stays one."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if not isinstance(value, numbers.Real):
        raise TypeError(f"`{name}` must be a number, not {value!r}")
    if math.isnan(value):
        raise ValueError(f"`{name}` must be a number, not NaN")
    return float(value)


def _integer(name: str, value: int, least: int, most: int) -> int:
    try:
        value = operator.index(value)
    except TypeError:
        raise TypeError(f"`{name}` must be an integer, not {value!r}") from None
    if not least <= value <= most:
        limit = f"at least {least}" if value < least else f"at most {most}"
        raise ValueError(f"`{name}` is {value}, but must be {limit}")
    return value

"""A problem, and the one path from Python to the solver."""

import math

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Numbers
from ._indices import NO_PAIRS, Indices, as_assignment
from ._result import Result
from ._settings import Settings, real


class Problem:
    """Gives costs the type of the matrices, whichever numbers the extension works in."""

    def __init__(
        self,
        flow: Numbers,
        distance: Numbers,
        linear: Numbers | None = None,
        *,
        fix: Indices = NO_PAIRS,
        forbid: Indices = NO_PAIRS,
        maximize: bool = False,
    ) -> None:
        self.fix, self.forbid, self.maximize = fix, forbid, bool(maximize)
        self.facilities, self.locations = len(flow), len(distance)
        self._native = _native.Problem(flow, distance, linear, fix.tolist(), forbid.tolist(), self.maximize)
        has_floats = any(
            matrix is not None and matrix.dtype.kind == "f" for matrix in (flow, distance, linear)
        )
        self.number: type[float] = float if has_floats else int

    def cost(self, assignment: list[int]) -> float:
        return self.number(self._native.cost(assignment))

    def as_start(self, value: ArrayLike) -> list[int]:
        """Return an assignment that honours the constraints."""
        start = as_assignment("start", value, self.facilities, self.locations)
        for facility, location in self.fix[start[self.fix[:, 0]] != self.fix[:, 1]]:
            raise ValueError(
                f"`start` must put facility {facility} at location {location}, where it is fixed"
            )
        for facility, location in self.forbid[start[self.forbid[:, 0]] == self.forbid[:, 1]]:
            raise ValueError(f"`start` puts facility {facility} at location {location}, which is forbidden")
        return [*start.tolist()]

    def as_target(self, value: float) -> float:
        """Where costs are whole, a target stands for the nearest whole cost that meets it."""
        beyond_any_cost = 2 * _native.MAX_COST if self._native.is_whole else 1e300
        target = max(-beyond_any_cost, min(real("target", value), beyond_any_cost))
        if not self._native.is_whole:
            return target
        return math.ceil(target) if self.maximize else math.floor(target)

    def solve(self, settings: Settings) -> Result:
        found = self._native.solve(settings)
        cost, bound = self.number(found.pop("cost")), found.pop("bound")
        start_cost = None if settings.start is None else self.cost(settings.start)
        return Result(
            assignment=np.array(found.pop("assignment"), np.intp),
            cost=cost,
            bound=None if bound is None else self.number(bound),
            maximize=self.maximize,
            start_cost=start_cost,
            saving=None if start_cost is None else abs(start_cost - cost),
            algorithm=settings.algorithm,
            seed=settings.seed,
            **found,
        )

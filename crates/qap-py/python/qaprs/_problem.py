"""A problem's numbers, and the user's words for its parts."""

from typing import Any, Self

import numpy as np

from ._arrays import FilePath, Numbers
from ._names import Names, Sides
from ._native import Problem as NativeProblem
from ._notes import warn


class Problem:
    """What `read` returns, for `solve` and `cost`. The numbers stay in the extension until asked for."""

    _native: NativeProblem
    _sides: Sides
    _start: list[int] | None
    _start_blocks: list[list[float]] | None = None
    # Only a problem from files has the rest. The cost and the cap of moves are added for each call, which may bring another start.
    _is_read = False
    _move_cost: float | None = None
    _max_moves: int | None = None
    _matrices: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("a problem comes from `qaprs.read`; `solve` takes matrices as they are")

    @classmethod
    def _of(cls, native: NativeProblem, sides: Sides) -> Self:
        self = cls.__new__(cls)
        self._native, self._sides, self._start = native, sides, native.start()
        return self

    @classmethod
    def _of_files(cls, native: NativeProblem, move_cost: float | None, max_moves: int | None) -> Self:
        facilities, locations = native.labels()
        names = locations.names()
        places = Names("location", tuple(filter(None, names)), locations).padded(len(names))
        self = cls._of(native, (Names("facility", tuple(facilities.names()), facilities), places))
        self._is_read, self._move_cost, self._max_moves, self._matrices = True, move_cost, max_moves, {}
        return self

    @property
    def facilities(self) -> list[Any]:
        """The labels, in the order of the matrices and of an assignment."""
        return list(self._sides[0].labels)

    @property
    def locations(self) -> list[Any]:
        """The labels, in the order of the matrices."""
        return list(self._sides[1].labels)

    @property
    def notes(self) -> list[str]:
        """What was read: a summary, then whatever was assumed or left out."""
        return self._native.notes()

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt that this is the problem that was meant. A sound one has none."""
        return self._native.warnings()

    @property
    def flow(self) -> Any:
        """An array, or a SciPy sparse array if there are over 5,000 facilities.

        With several terms, it is the weighted sum of those that have the first distances.
        """
        return self._matrix("flow")

    @property
    def distance(self) -> Numbers:
        """Infinite where no flow may pass. Over 5,000 locations, there is no such table."""
        distance: Numbers = self._matrix("distance")
        return distance

    @property
    def linear(self) -> Any:
        """Without the cost of moves. None, an array, or a SciPy sparse array if there are over 5,000 locations."""
        return self._matrix("linear")

    @property
    def size(self) -> list[float] | None:
        """The size of each facility, if the locations have capacities."""
        capacities = self._native.capacities()
        return capacities[0] if capacities else None

    @property
    def capacity(self) -> list[float] | None:
        """How much each location holds, if it may hold several facilities."""
        capacities = self._native.capacities()
        return capacities[1] if capacities else None

    def __repr__(self) -> str:
        return "<qaprs.Problem: {}>".format("\n  ".join(self.notes))

    def _matrix(self, name: str) -> Any:
        if name not in self._matrices:
            matrix = self._matrices[name] = self._native.matrix(name)
            if matrix is not None:
                (matrix if isinstance(matrix, np.ndarray) else matrix.data).flags.writeable = False
        return self._matrices[name]

    def _read_layout(self, name: str, path: FilePath) -> list[int]:
        if not self._is_read:
            raise TypeError(f"`{name}` can be a file only for a problem from `qaprs.read`")
        assignment, notes = self._native.read_layout(path)
        warn(*notes)
        return assignment

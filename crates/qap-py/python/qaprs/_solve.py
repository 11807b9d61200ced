"""`qap solve` and `qap eval` for Python."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from ._arrays import MatrixLike, Numbers, as_numbers
from ._distances import Metric, distances
from ._indices import PairsLike, as_assignment, as_pairs
from ._misreadings import check_labels, warn_of_triangle
from ._problem import Problem
from ._qaplib import Instance
from ._result import Progress, Result
from ._settings import Settings


def solve(
    flow: MatrixLike,
    distance: MatrixLike | None = None,
    *,
    coordinates: ArrayLike | None = None,
    metric: Metric | None = None,
    linear: MatrixLike | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    start: ArrayLike | None = None,
    maximize: bool = False,
    algorithm: str = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    prove: bool = True,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Give each facility i a location p[i] of its own, so as to minimise

        Σᵢ Σⱼ flow[i, j] · distance[p[i], p[j]] + Σᵢ linear[i, p[i]]

    The first limit met ends the search, and so does a proof of optimality. With neither `time_limit` nor
    `iterations`, it takes up to 10 to 60 s by size, and ends sooner when it stops improving.

    Args:
        flow: A square matrix over the facilities.
        distance: A square matrix over at least as many locations.
        coordinates: A row of 1 to 3 numbers for each location, in place of `distance`.
        metric: How to measure between coordinates: "manhattan" (the default) or "euclidean".
        linear: The cost of each facility (row) at each location (column).
        fix: (facility, location) pairs that must hold, or a dict of them. All indices count from 0.
        forbid: Pairs that must not hold.
        start: An assignment to improve on. The result is never worse.
        maximize: Seek the greatest cost.
        algorithm: Any that `qap solve` has, such as "tabu" or "faq".
        time_limit: Stop after this many seconds.
        iterations: Stop after this many, over all threads. With `threads`, this makes a call repeatable.
        target: Stop at a cost this good or better.
        seed: The seed of all random choices.
        threads: Searches side by side; by default, one for each core.
        prove: Spend part of the budget on a bound and, for a small problem, a proof of optimality.
            It also ends the search with a descent, so that no swap improves the result.
        progress: Called with new best costs. It may raise `StopIteration` to end with the best so far.

    Raises:
        TypeError, ValueError: For bad input, or constraints that cannot be met.
    """
    if progress is not None and not callable(progress):
        raise TypeError(f"`progress` must be a function, not {progress!r}")
    matrices = _matrices(flow, distance, coordinates, metric, linear)
    sizes = len(matrices[0]), len(matrices[1])
    problem = Problem(
        *matrices,
        fix=as_pairs("fix", fix, *sizes),
        forbid=as_pairs("forbid", forbid, *sizes),
        maximize=maximize,
    )
    settings = Settings(
        algorithm=algorithm,
        seed=seed,
        threads=threads,
        start=None if start is None else problem.as_start(start),
        prove=bool(prove),
        iterations=iterations,
        time_limit=time_limit,
        target=None if target is None else problem.as_target(target),
    )
    if progress is not None:
        settings.progress = lambda best, done, seconds: progress(
            Progress(cost=problem.number(best), iterations=done, seconds=seconds)
        )
    return problem.solve(settings)


def cost(
    assignment: ArrayLike,
    flow: MatrixLike,
    distance: MatrixLike | None = None,
    *,
    coordinates: ArrayLike | None = None,
    metric: Metric | None = None,
    linear: MatrixLike | None = None,
) -> float:
    """Return the cost of an assignment: the location of each facility. The other arguments are `solve`'s."""
    problem = Problem(*_matrices(flow, distance, coordinates, metric, linear))
    return problem.cost(
        as_assignment("assignment", assignment, problem.facilities, problem.locations).tolist()
    )


def _matrices(
    flow: MatrixLike,
    distance: MatrixLike | None,
    coordinates: ArrayLike | None,
    metric: Metric | None,
    linear: MatrixLike | None,
) -> tuple[Numbers, Numbers, Numbers | None]:
    """qap-core checks that their sizes fit together."""
    if isinstance(flow, str | Instance):
        raise TypeError("`flow` must be a matrix; for an instance, pass its `flow` and `distance`")
    check_labels(flow, distance, coordinates, linear)
    matrices = (
        as_numbers("flow", flow),
        distances(distance, coordinates, metric),
        None if linear is None else as_numbers("linear", linear),
    )
    for name, matrix in zip(("flow", "distance", "linear"), matrices, strict=True):
        if matrix is not None and (matrix.ndim != 2 or not matrix.size):
            raise ValueError(f"`{name}` has shape {matrix.shape}, but must have rows and columns")
    warn_of_triangle(matrices[1])
    return matrices

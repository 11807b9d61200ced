"""`qap solve`, `qap eval`, `qap prove` and `qap match` for Python. Each hands on its arguments by name."""

import os
from collections.abc import Callable, Iterable

from numpy.typing import ArrayLike

from ._arrays import FilePath, MatrixLike
from ._blocks import as_blocks
from ._capacities import AmountsLike, GroupsLike
from ._distances import Metric
from ._layouts import LayoutLike, as_assignment
from ._matrices import as_match, as_problem
from ._notes import warn
from ._pairs import PairsLike
from ._problem import Problem
from ._resources import ResourcesLike
from ._result import Progress, ProofStatus, Result
from ._settings import Proof
from ._task import run_search, with_rules
from ._terms import TermsLike


def solve(
    flow: MatrixLike | Problem | None = None,
    distance: MatrixLike | None = None,
    *,
    terms: TermsLike | None = None,
    coordinates: ArrayLike | None = None,
    metric: Metric | None = None,
    topology: str | None = None,
    linear: MatrixLike | None = None,
    capacity: AmountsLike | None = None,
    imbalance: float | None = None,
    size: AmountsLike | None = None,
    min_load: AmountsLike | None = None,
    resource: ResourcesLike | None = None,
    groups: GroupsLike | None = None,
    area: AmountsLike | None = None,
    floor: str | ArrayLike | None = None,
    max_aspect: float | None = None,
    min_side: float | None = None,
    length: AmountsLike | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    allow: PairsLike | None = None,
    together: PairsLike | None = None,
    apart: PairsLike | None = None,
    min_distance: PairsLike | None = None,
    max_distance: PairsLike | None = None,
    start: LayoutLike | None = None,
    move_cost: float | None = None,
    max_moves: int | None = None,
    maximize: bool | None = None,
    strict: bool = False,
    algorithm: str = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    prove: bool = True,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Give each facility i a location p[i], of its own unless there is a `capacity`, so as to minimise

        Σᵢ Σⱼ flow[i, j] · distance[p[i], p[j]] + Σᵢ linear[i, p[i]]

    The first limit met ends the search, and so does a proof of optimality. With neither `time_limit` nor
    `iterations`, it takes up to 10 to 60 s by size, and ends sooner when it stops improving.

    Args:
        flow: A square matrix over the facilities, or a whole problem from `read`. Data frames are
            matched by label, and the nodes of a NetworkX graph are labels. Large sparse arrays stay sparse.
            Without it, `linear` and the rules alone are the problem.
        distance: A square matrix over at least as many locations. `inf` means that no flow may pass.
        terms: (flow, distance, weight) for each of several terms, in place of those two or after them. The weight
            may be left out. A distance of None stands for the first distances.
        coordinates: A row of 1 to 3 numbers for each location, in place of `distance`.
        metric: How to measure between coordinates: "manhattan" (the default), "euclidean", "aisles" for aisles
            along y that are joined at both ends, or "great-circle" for kilometres between rows of latitude and longitude.
        topology: In place of `distance`: "line:N", "grid:AxB[xC]", "torus:AxB[xC]", or a tree such as
            "tree:4x16x64:1,10,100".
        linear: The cost of each facility (row) at each location (column).
        capacity: How much a location holds: a number, "unlimited", or one for each in a list, a dict or a
            series. Without distances, those are the locations, and they are 1 apart.
        imbalance: In place of `capacity`: each location holds this many percent more than an even share.
        size: How much each facility takes, given as `capacity` is; by default 1. Text names an attribute of a graph's nodes.
        min_load: The least that a location must hold, given as `capacity` is.
        resource: Further resources: a dict from each name to its (size, capacity) or (size, capacity, min_load). Or
            else names of columns, if `size` and `capacity` are data frames, which are then read as files are.
        groups: The group of each facility, such as its household, in a dict or a series. A group shares a location.
        area, floor: In place of locations: each facility's area, in a list, a dict or a series, and the floor's width and
            height. A data frame may also have the columns of a file of areas. Layouts are then a `Block` for each.
        max_aspect, min_side: Limits on the shape of each of those blocks.
        length: In place of locations: the length of each machine in one row.
        fix: (facility, location) pairs that must hold, or a dict of them. Each is a label, or a position
            counted from 0.
        forbid: Pairs that must not hold.
        allow: Pairs that give a facility its only locations, or a dict of lists.
        together, apart: Pairs of facilities that must share a location, or must not.
        min_distance, max_distance: (facility, facility, distance) for each limit on how far two are apart.
        start: An assignment to improve on, a layout by label, or a file of one. The result is never worse.
        move_cost: Added for each facility that leaves its place in `start`, which may then break constraints.
        max_moves: The most facilities that may leave their places in `start`, which may then break constraints too.
        maximize: Seek the greatest cost. By default, only if the problem was read so.
        strict: Make any reason to doubt the reading an error.
        algorithm: Any that `qap solve` has, such as "tabu" or "faq".
        time_limit: Stop after this many seconds.
        iterations: Stop after this many, over all threads. With `threads`, `prove=False` and no `time_limit`, a seed
            then gives the same layout on every processor. Bounds and proofs may round differently on each.
        target: Stop at a cost this good or better.
        seed: The seed of all random choices.
        threads: How many threads search together; by default, one for each core.
        prove: Spend part of the budget on a bound and, for a small problem, a proof of optimality.
            It also ends the search with a descent, so that no swap improves the result.
        progress: Called with each new best cost and its layout. It may raise `StopIteration` to end with the best so far.

    Raises:
        TypeError, ValueError: For bad input, or constraints that cannot be met.
        RuntimeError: If the search ends with a flow over an infinite distance, or finds no layout that meets
            the capacities and the rules.
    """
    arguments = dict(locals())
    return run_search(as_problem(arguments), arguments)


def cost(
    assignment: LayoutLike,
    flow: MatrixLike | Problem | None = None,
    distance: MatrixLike | None = None,
    *,
    terms: TermsLike | None = None,
    coordinates: ArrayLike | None = None,
    metric: Metric | None = None,
    topology: str | None = None,
    linear: MatrixLike | None = None,
    capacity: AmountsLike | None = None,
    imbalance: float | None = None,
    size: AmountsLike | None = None,
    min_load: AmountsLike | None = None,
    resource: ResourcesLike | None = None,
    groups: GroupsLike | None = None,
    area: AmountsLike | None = None,
    floor: str | ArrayLike | None = None,
    max_aspect: float | None = None,
    min_side: float | None = None,
    length: AmountsLike | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    allow: PairsLike | None = None,
    together: PairsLike | None = None,
    apart: PairsLike | None = None,
    min_distance: PairsLike | None = None,
    max_distance: PairsLike | None = None,
    start: LayoutLike | None = None,
    move_cost: float | None = None,
    max_moves: int | None = None,
    maximize: bool | None = None,
    strict: bool = False,
) -> float:
    """Return the cost of an assignment, written as a `start` may be. The other arguments are `solve`'s.

    It warns of broken constraints. A flow over an infinite distance makes the cost infinite.
    """
    arguments = dict(locals())
    problem = as_problem(arguments)
    native = with_rules(problem, arguments)
    if native.has_blocks():
        answer = native.evaluate_blocks(as_blocks("assignment", assignment, problem))
    else:
        answer = native.evaluate(as_assignment("assignment", assignment, problem))
    warn(*answer.warnings)
    return answer.cost


def prove(
    flow: MatrixLike | Problem | None = None,
    distance: MatrixLike | None = None,
    *,
    terms: TermsLike | None = None,
    coordinates: ArrayLike | None = None,
    metric: Metric | None = None,
    topology: str | None = None,
    linear: MatrixLike | None = None,
    capacity: AmountsLike | None = None,
    imbalance: float | None = None,
    size: AmountsLike | None = None,
    min_load: AmountsLike | None = None,
    resource: ResourcesLike | None = None,
    groups: GroupsLike | None = None,
    area: AmountsLike | None = None,
    floor: str | ArrayLike | None = None,
    max_aspect: float | None = None,
    min_side: float | None = None,
    length: AmountsLike | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    allow: PairsLike | None = None,
    together: PairsLike | None = None,
    apart: PairsLike | None = None,
    min_distance: PairsLike | None = None,
    max_distance: PairsLike | None = None,
    start: LayoutLike | None = None,
    move_cost: float | None = None,
    max_moves: int | None = None,
    maximize: bool | None = None,
    strict: bool = False,
    time_limit: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    search: bool = True,
    checkpoint: FilePath | None = None,
    shard: str | tuple[int, int] | None = None,
    merge: Iterable[FilePath] | FilePath | None = None,
    progress: Callable[[ProofStatus], object] | None = None,
) -> Result:
    """Find the best assignment, and prove that none is better. The problem is stated as for `solve`.

    It runs until it has a proof. Stopped earlier, the result has the best `bound` so far, and `optimal` is false.

    Args:
        time_limit: Stop after this many seconds.
        seed: The seed of the search for a first assignment.
        threads: How many threads work together; by default, one for each core.
        search: Whether to make that search. Without it, the proof begins from `start` or from any assignment.
        checkpoint: A folder in which the proof is saved as it goes. The same call then resumes it.
        shard: "I/N" or (I, N): do only part I, counted from 0, of N independent parts. It needs a `checkpoint`.
        merge: The checkpoint folders of all the parts, to join them. It warns of any part that is lacking.
        progress: Called several times a second. It may raise `StopIteration` to end with the best so far.

    Raises:
        TypeError, ValueError: For bad input, or a checkpoint that is damaged or of another problem.
        OSError: If the last checkpoint could not be written.
    """
    arguments = dict(locals())
    folders = [merge] if isinstance(merge, str | os.PathLike) else list(merge or [])
    if merge is not None and not folders:
        raise ValueError("`merge` names no folder")
    part = "/".join(map(str, shard)) if isinstance(shard, tuple | list) else shard
    proof = Proof(
        search=bool(search),
        checkpoint=None if checkpoint is None else os.fsdecode(checkpoint),
        shard=None if part is None else str(part),
        merge=[os.fsdecode(folder) for folder in folders],
    )
    return run_search(as_problem(arguments), arguments, proof)


def match(
    a: MatrixLike | None = None,
    b: MatrixLike | None = None,
    *,
    terms: TermsLike | None = None,
    undirected: bool = False,
    linear: MatrixLike | None = None,
    fix: PairsLike | None = None,
    forbid: PairsLike | None = None,
    allow: PairsLike | None = None,
    start: LayoutLike | None = None,
    move_cost: float | None = None,
    max_moves: int | None = None,
    strict: bool = False,
    algorithm: str = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    prove: bool = True,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Give each node i of `a` a partner p[i] in `b`, so as to maximise Σᵢ Σⱼ a[i, j] · b[p[i], p[j]].

    The nodes of `a` are the facilities, and those of `b` the locations. The other arguments are `solve`'s.

    Args:
        a, b: NetworkX graphs, sparse arrays, arrays or data frames. Either may be the larger.
        terms: (a, b, weight) for each of several layers, such as kinds of edge, in place of those two or after them.
        undirected: Give every edge both directions.
        linear: What each pair of a node of `a` (row) and a node of `b` (column) adds to the sum.

    Returns:
        A node that is left over has None in `layout`, and an index beyond the nodes of `b` in `assignment`.
    """
    arguments = dict(locals())
    return run_search(as_match(arguments), arguments)

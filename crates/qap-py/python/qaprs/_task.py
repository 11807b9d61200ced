"""The one path from a call's arguments to the solver. Functions here take those by name, as `locals()` gives them."""

from collections.abc import Mapping
from itertools import repeat
from typing import Any

from . import _native
from ._blocks import as_blocks, refuse_foreign
from ._capacities import together
from ._indices import Indices
from ._layouts import as_assignment
from ._notes import warn
from ._pairs import as_pairs, with_distances
from ._problem import Problem
from ._result import Progress, ProofStatus, Result
from ._settings import Proof, Settings, as_max_moves, as_move_cost

SEARCH = "algorithm", "seed", "threads", "iterations", "time_limit", "target"


def with_rules(problem: Problem, arguments: Mapping[str, Any]) -> _native.Problem:
    """Rules add to those that were read. A start, a cost or cap of moves and a direction replace what was read."""
    (facilities, locations), native = problem._sides, problem._native
    rules: list[tuple[str, int, int, float]] = []
    if has_blocks := native.has_blocks():
        refuse_foreign(arguments)
    for name, is_of_pair, has_distance in _native.rules():
        if (value := arguments.get(name)) is not None:
            value, distances = with_distances(name, value) if has_distance else (value, [])
            pairs = as_pairs(name, value, (facilities, facilities if is_of_pair else locations)).tolist()
            # qap-io refuses this too, but with a ValueError, and callers may rely on the TypeError.
            if pairs and is_of_pair and not has_distance and not native.has_capacities():
                raise TypeError(f"the rules in `{name}` need `capacity`")
            rules += [
                (name, a, b, limit) for (a, b), limit in zip(pairs, distances or repeat(0.0), strict=False)
            ]
    if (groups := arguments.get("groups")) is not None:
        if not native.has_capacities():
            raise TypeError("`groups` needs `capacity`")
        rules += [("together", *pair, 0.0) for pair in together(groups, facilities)]
    start, move_cost, max_moves, maximize = map(
        arguments.get, ("start", "move_cost", "max_moves", "maximize")
    )
    blocks = None
    if has_blocks:
        start, blocks = None, problem._start_blocks if start is None else as_blocks("start", start, problem)
    changed = native.changed(
        rules,
        problem._start if start is None else as_assignment("start", start, problem),
        problem._move_cost if move_cost is None else as_move_cost(move_cost),
        problem._max_moves if max_moves is None else as_max_moves(max_moves),
        native.maximizes() if maximize is None else bool(maximize),
        blocks,
    )
    if arguments.get("strict"):
        changed.check_no_warnings()
    warn(*(doubt for doubt in changed.further_warnings() if doubt not in native.further_warnings()))
    return changed


def run_search(problem: Problem, arguments: Mapping[str, Any], proof: Proof | None = None) -> Result:
    given: dict[str, Any] = {"algorithm": "auto"} | {
        name: arguments[name] for name in SEARCH if name in arguments
    }
    settings = Settings(**given, prove=bool(arguments.get("prove")), proof=proof)
    progress = arguments["progress"]
    if progress is not None and not callable(progress):
        raise TypeError(f"`progress` must be a function, not {progress!r}")

    def on_best(cost: float, iterations: int, seconds: float, assignment: Indices) -> None:
        progress(
            Progress(cost=cost, iterations=iterations, seconds=seconds)._with((assignment, problem._sides))
        )

    def on_status(cost: float, bound: float, nodes: int, seconds: float, left: float | None) -> None:
        progress(ProofStatus(cost=cost, bound=bound, nodes=nodes, seconds=seconds, seconds_left=left))

    if progress is not None:
        settings.progress = on_status if proof else on_best
    answer = with_rules(problem, arguments).solve(settings)
    warn(*answer.warnings)
    return Result._of(answer, problem._sides)

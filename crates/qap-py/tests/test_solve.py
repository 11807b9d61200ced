"""The arguments and the result of `solve`, `cost` and `qaplib`."""

import dataclasses
import itertools
import pickle

import numpy as np
import pytest

import qaprs


@pytest.fixture
def tai30a():
    instance = qaprs.qaplib("tai30a")
    return instance.flow, instance.distance


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("scale", [1, 0.25])
def test_the_optimum_is_that_of_brute_force(flow, distance, rng, maximize, scale):
    flow, linear = flow[:4, :4] * scale, rng.integers(-50, 50, (4, 6))
    allowed = (list(p) for p in itertools.permutations(range(6), 4) if p[2] == 5 and p[0] not in (1, 3))
    costs = [(flow * distance[p][:, p]).sum() + linear[range(4), p].sum() for p in allowed]
    result = qaprs.solve(
        flow, distance, linear=linear, fix={2: 5}, forbid={(0, 1), (0, 3)}, maximize=maximize
    )
    assert result.cost == result.bound == (max if maximize else min)(costs)
    assert result.cost == qaprs.cost(result.assignment, flow, distance, linear=linear)
    assert (result.optimal, result.stop, result.maximize) == (True, "optimal", maximize)


@pytest.mark.parametrize(
    "algorithm", ["auto", "tabu", "tempering", "memetic", "sa-ts", "grasp", "faq", "2opt", "ants"]
)
def test_a_seed_and_iterations_repeat(tai30a, algorithm):
    first, second = (
        qaprs.solve(*tai30a, algorithm=algorithm, iterations=60, seed=3, threads=2) for _ in range(2)
    )
    assert first.assignment.tolist() == second.assignment.tolist()
    assert (first.algorithm, first.seed, first.threads) == (algorithm, 3, 2)


def test_each_limit_stops_the_search(tai30a):
    assert qaprs.solve(*tai30a, time_limit=0.01).stop == "time"
    assert qaprs.solve(*tai30a, iterations=10, time_limit=np.inf).stop == "iterations"
    assert qaprs.solve(*tai30a, target=1_900_000.5).stop == "target"
    assert qaprs.solve(*tai30a, target=-np.inf, maximize=True).stop == "target"


def test_without_a_limit_or_a_proof_the_search_stalls(flow, distance):
    result = qaprs.solve(flow, distance, prove=False, threads=1)
    assert (result.stop, result.bound, result.optimal) == ("stalled", None, False)


def test_a_start_gives_a_saving(flow, distance):
    result = qaprs.solve(flow, distance, start=range(6))
    assert result.start_cost == (flow * distance).sum()
    assert result.saving == result.start_cost - result.cost > 0


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("move_cost", [7, 7.5])
def test_allow_and_move_cost_agree_with_brute_force(flow, distance, maximize, move_cost):
    terms = {"allow": {0: [2, 4]}, "start": range(6), "move_cost": move_cost, "maximize": maximize}
    each = -move_cost if maximize else move_cost
    allowed = (list(p) for p in itertools.permutations(range(6)) if p[0] in (2, 4))
    costs = [(flow * distance[p][:, p]).sum() + each * (p != np.arange(6)).sum() for p in allowed]
    result = qaprs.solve(flow, distance, **terms)
    assert (
        result.cost == (max if maximize else min)(costs) == qaprs.cost(result.layout, flow, distance, **terms)
    )
    assert (type(result.cost), result.moves) == (type(move_cost), (result.assignment != range(6)).sum())


def test_a_result_without_a_layout_gets_one(flow, distance):
    result = qaprs.solve(flow, distance)
    fields = {name: value for name, value in vars(result).items() if name not in ("layout", "moves")}
    stored = object.__new__(qaprs.Result)
    vars(stored).update(fields)
    for old in qaprs.Result(**fields), pickle.loads(pickle.dumps(stored)):
        assert (old.layout, old.moves) == (dict(enumerate(result.assignment)), None)


def test_the_result_is_frozen(flow, distance):
    with pytest.raises(dataclasses.FrozenInstanceError):
        qaprs.solve(flow, distance).cost = 0


@pytest.mark.parametrize(
    ("coordinates", "metric", "length"),
    [([[0, 4], [3, 0]], None, 7), ([[0, 4], [3, 0]], "euclidean", 5.0), ([2.5, 1], "manhattan", 1.5)],
)
def test_coordinates(coordinates, metric, length):
    cost = qaprs.solve([[0, 1], [0, 0]], coordinates=coordinates, metric=metric).cost
    assert (cost, type(cost)) == (length, type(length))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"distance": None}, TypeError, "either"),
        ({"coordinates": range(6)}, TypeError, "either"),
        ({"metric": "euclidean"}, TypeError, "needs `coordinates`"),
        ({"distance": None, "coordinates": range(6), "metric": "taxi"}, ValueError, "unknown metric"),
        ({"distance": None, "coordinates": np.eye(6)}, ValueError, "1 to 3"),
        ({"distance": None, "coordinates": [2**63 - 1, -(2**63)] * 3}, ValueError, "too large"),
        ({"distance": np.eye(5)}, ValueError, "6 facilities do not fit in 5 locations"),
        ({"linear": np.eye(5)}, ValueError, "must be 6 × 6"),
        ({"fix": {6: 0}}, ValueError, "has facility 6"),
        ({"fix": [0, 1]}, ValueError, "pairs"),
        ({"fix": {0: 3, 2: 3}}, ValueError, "facility 0 and facility 2 only location 3"),
        ({"forbid": [(0, -1)]}, ValueError, "has location -1"),
        ({"forbid": [(True, False)]}, TypeError, "booleans"),
        ({"start": [0, 1]}, ValueError, "there are 6 facilities"),
        ({"start": [0, 1, 2, 3, 4, 4]}, ValueError, "location 4 more than once"),
        ({"start": range(6), "fix": {0: 1}}, ValueError, "facility 0 must be at location 1"),
        ({"start": range(6), "forbid": {2: 2}}, ValueError, "facility 2 must not be at location 2"),
        (
            {"start": range(6), "allow": {2: [0, 1]}},
            ValueError,
            "2 is allowed only location 0 and location 1",
        ),
        ({"start": "today.csv"}, TypeError, "`qaprs.read`"),
        ({"fix": {"Cut": 0}}, TypeError, "no facility has a label"),
        ({"move_cost": 1}, ValueError, "needs `start`"),
        ({"algorithm": "magic"}, ValueError, "unknown algorithm"),
        ({"algorithm": None}, TypeError, "`algorithm`"),
        ({"time_limit": -1}, ValueError, "`time_limit`"),
        ({"time_limit": "1"}, TypeError, "`time_limit`"),
        ({"iterations": 1.5}, TypeError, "`iterations`"),
        ({"target": np.nan}, ValueError, "`target`"),
        ({"seed": -1}, ValueError, "`seed`"),
        ({"threads": 0}, ValueError, "`threads`"),
        ({"progress": True}, TypeError, "`progress`"),
    ],
)
def test_bad_arguments(flow, distance, arguments, error, message):
    with pytest.raises(error, match=message):
        qaprs.solve(**{"flow": flow, "distance": distance, **arguments})


def test_qaplib():
    instance = qaprs.qaplib("NUG12")
    assert (instance.name, instance.best_known, instance.proven_optimal) == ("nug12", 578, True)
    assert not qaprs.qaplib("tai100a").proven_optimal
    assert len(qaprs.qaplib_names()) == 136
    with pytest.raises(ValueError, match="similar names are .*tai100a"):
        qaprs.qaplib("tai100")


@pytest.mark.parametrize("never", [1e9, 1e18])
def test_one_large_entry_does_not_blind_the_search(never):
    rng = np.random.default_rng(0)
    flow, distance = rng.random((20, 20)) * (rng.random((20, 20)) < 0.3), rng.random((20, 20))
    distance[0, 1] = distance[1, 0] = never
    assert qaprs.solve(flow, distance, iterations=100_000, threads=1).cost < 19.15
    runs = [qaprs.quadratic_assignment(flow, distance, "2opt", {"rng": seed}).fun for seed in range(10)]
    assert np.median(runs) < 23

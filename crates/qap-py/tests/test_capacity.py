import itertools
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import qaprs

TIES = pd.DataFrame(
    [("Al", "Bo", 5), ("Bo", "Cy", 4), ("Al", "Cy", 3), ("Cy", "Di", 1), ("Di", "Ed", 6), ("Ed", "Flo", 7)],
    columns=["from", "to", "amount"],
)
TABLES = {"Oak": 3, "Elm": 3}


@pytest.mark.parametrize("seed", range(12))
def test_solve_agrees_with_enumeration(seed):
    rng = np.random.default_rng(seed)
    flow, distance, linear = (
        rng.integers(-5, 9, (5, 5)),
        rng.integers(0, 9, (3, 3)),
        rng.integers(0, 9, (5, 3)),
    )
    size, capacity, maximize = rng.integers(1, 4, 5), [4, 5, math.inf], seed % 2 == 1
    costs = [
        (flow * distance[np.ix_(p, p)]).sum() + linear[range(5), p].sum()
        for p in itertools.product(range(3), repeat=5)
        if (np.bincount(p, size, 3) <= capacity).all() and p[0] == p[1] and p[2] != p[3] and p[4] != 0
    ]
    terms = {
        "linear": linear,
        "size": size,
        "capacity": capacity,
        "together": [(0, 1)],
        "apart": [(2, 3)],
        "forbid": {4: 0},
    }
    result = qaprs.solve(flow, distance, maximize=maximize, **terms)
    assert (result.cost, result.optimal) == (max(costs) if maximize else min(costs), True)
    assert type(result.cost) is int and qaprs.cost(result.assignment, flow, distance, **terms) == result.cost


@pytest.mark.parametrize(
    "capacity", [TABLES, pd.Series(TABLES), pd.DataFrame(TABLES.items(), columns=["table", "seats"])]
)
def test_a_capacity_names_the_locations(capacity):
    result = qaprs.solve(TIES, capacity=capacity, fix={"Al": "Elm"})
    assert (result.cost, result.layout["Flo"], result.loads) == (1, "Oak", {"Oak": 3, "Elm": 3})
    assert qaprs.solve(TIES, capacity=capacity, start=result.layout, move_cost=1).moves == 0


def test_graphs_sparse_arrays_and_frames_of_distances():
    assert qaprs.solve(nx.path_graph(6), capacity=[2, 2, 2]).cost == 4
    assert qaprs.solve(nx.path_graph(6), topology="line:2", capacity="unlimited").cost == 0
    chain = scipy.sparse.eye_array(6_000, k=1, dtype=int)
    assert qaprs.solve(chain, np.array([[0, 3], [3, 0]]), capacity=3_100, iterations=100_000).cost <= 30
    distance = pd.DataFrame([[0, 2], [np.nan, 0]], index=["Elm", "Oak"], columns=["Elm", "Oak"])
    assert qaprs.solve(TIES, distance, capacity={"Oak": 4, "Elm": 2}, apart=["Al=Flo"]).cost == 12


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_decimals_that_exactly_fill_a_location_fit(dtype):
    assert qaprs.solve([[0, 1], [1, 0]], capacity=[0.3, 0], size=np.array([0.1, 0.2], dtype)).cost == 0


def test_a_problem_from_files_takes_more_rules(tmp_path):
    TIES.to_csv(flow := tmp_path / "ties.csv", index=False)
    problem = qaprs.read(flow=flow, topology="line:2", capacity=3, together=[("Al", "Bo")])
    assert (problem.capacity, problem.size, problem.locations) == ([3, 3], [1] * 6, ["1", "2"])
    assert (qaprs.solve(problem).cost, qaprs.solve(problem, apart=[("Al", "Cy")]).cost) == (1, 14)


def test_overloads_and_shortfalls_are_named():
    with pytest.warns(qaprs.ReadingWarning, match='"Oak" is overloaded: it holds 6, but its capacity is 3'):
        assert qaprs.cost([0] * 6, TIES, capacity=TABLES) == 0
    with pytest.raises(ValueError, match='facility "Bo" is 4.*1 short'):
        qaprs.solve(TIES, capacity=TABLES, size={"Bo": 4})
    with pytest.raises(ValueError, match="facilities 0, 1 and 2 is 3.*1 short"):
        qaprs.solve(np.ones((3, 3)), capacity=[1, 1])
    with pytest.raises(RuntimeError, match="found no layout"):
        qaprs.solve(
            np.ones((61, 61)), capacity=[40, 40], apart=list(nx.cycle_graph(61).edges), iterations=500
        )


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"capacity": 3}, "list each location's"),
        ({"capacity": [3, -1]}, "`capacity` of location 1 is -1"),
        ({"capacity": [3, math.nan]}, "is nan"),
        ({"capacity": [3, 3], "size": [1, 1]}, "`size` has 2 entries, but needs 6"),
        ({"capacity": [3, 3], "size": {9: 1}}, "`size` has facility 9"),
        ({"capacity": "tables.csv", "topology": "line:2"}, "qaprs.read"),
        ({"capacity": {0: 3}, "topology": "line:2"}, "lacks location 1"),
        ({"size": 1, "topology": "line:6"}, "`size` needs `capacity`"),
        ({"apart": ["Al=Bo"], "topology": "line:6"}, "need `capacity`"),
        ({"capacity": [3, 3], "algorithm": "tabu"}, "tabu does not apply"),
    ],
)
def test_bad_arguments_are_refused(terms, words):
    with pytest.raises((TypeError, ValueError), match=words):
        qaprs.solve(TIES, **terms)


def test_an_imbalance_and_a_partition_file(tmp_path):
    result = qaprs.solve(nx.path_graph(6), topology="line:3", imbalance=50, fix={0: 0})
    assert (result.cost, result.to_part()) == (2, "0\n0\n0\n1\n1\n1\n")
    assert qaprs.solve(nx.path_graph(6), topology="line:3", imbalance=49.9).cost == 4

    (tmp_path / "path.graph").write_text("6 5\n2\n1 3\n2 4\n3 5\n4 6\n5\n")
    (tmp_path / "map.part").write_text(result.to_part())
    problem = qaprs.read(
        flow=tmp_path / "path.graph", topology="line:3", imbalance=50, start=tmp_path / "map.part"
    )
    assert qaprs.solve(problem).start_cost == 2


@pytest.mark.parametrize(
    ("terms", "error"),
    [
        ({"imbalance": 3, "capacity": 4}, TypeError),
        ({"imbalance": "3"}, TypeError),
        ({"imbalance": -1}, ValueError),
    ],
)
def test_a_bad_imbalance_is_named(terms, error):
    with pytest.raises(error, match="imbalance"):
        qaprs.solve(TIES, topology="line:2", **terms)


@pytest.mark.parametrize("nothing", [None, math.nan, pd.NA, "nan", "", " ", "-", "N/A", "na", "none", "NULL"])
def test_guests_without_a_group_are_not_kept_together(nothing):
    assert qaprs.solve(TIES, capacity=TABLES, groups={"Al": nothing, "Flo": nothing}).cost == 1
    assert qaprs.solve(TIES, capacity=TABLES, groups={"Al": "Berg", "Flo": "Berg"}).cost > 1


def test_the_names_of_groups_ignore_case_and_spacing_as_in_files():
    assert qaprs.solve(TIES, capacity=TABLES, groups={"Al": "van Berg", "Flo": "Van  berg "}).cost > 1
    assert qaprs.solve(TIES, capacity=TABLES, groups={"Al": "Berg", "Flo": "Dahl"}).cost == 1


@pytest.mark.parametrize("headings", [["cpu", "ram"], ["CPU", "Max RAM"]])
def test_shared_headings_are_matched_as_in_files(headings):
    capacity = pd.DataFrame([[6, 3], [6, 3]], ["Oak", "Elm"], headings)
    size = pd.DataFrame(1, ["Al", "Bo", "Cy", "Di", "Ed", "Flo"], ["cpu", "ram"])
    assert qaprs.solve(TIES, capacity=capacity, size=size).cost == 1


@pytest.mark.parametrize("name", ["count", "Count"])
def test_each_facility_takes_one_of_the_count(name):
    assert qaprs.solve(TIES, resource={name: (None, TABLES)}).cost == 1

"""Sparse arrays, graphs, topologies and matching, also beyond the size of a full table."""

import signal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import qaprs

N = 6000
SAME = np.arange(N)
PATH = sparse.eye_array(N, k=1, dtype=int, format="csr")


@pytest.mark.parametrize(
    ("locations", "expected"),
    [
        ({"topology": "line:7000"}, N - 1),
        ({"topology": "grid:100x60"}, 60 * 99 + 59 * 100),
        ({"topology": "tree:4x1500:0.5,10"}, 1500 * 1.5 + 1499 * 10),
        ({"coordinates": np.outer(SAME, [3, 4])}, 7 * (N - 1)),
        ({"coordinates": np.outer(SAME, [3, 4]), "metric": "euclidean"}, 5.0 * (N - 1)),
        ({"distance": 2 * PATH}, 2 * (N - 1)),
        pytest.param(
            {"distance": nx.path_graph(N)},
            N - 1,
            marks=pytest.mark.filterwarnings("ignore:.*without an edge"),
        ),
    ],
)
def test_costs_and_their_types(locations, expected):
    cost = qaprs.cost(SAME, PATH, **locations)
    assert (cost, type(cost)) == (expected, type(expected))


@pytest.mark.parametrize("size", [30, 1100])
def test_sparse_and_dense_costs_agree(rng, size):
    flow, linear = (sparse.random_array((size, size), density=0.01, rng=rng) for _ in range(2))
    points, assignment, start = rng.random((size, 3)), rng.permutation(size), rng.permutation(size)
    terms = {"coordinates": points, "start": start, "move_cost": 2}
    dense = qaprs.cost(assignment, flow.toarray(), linear=linear.toarray(), **terms)
    assert qaprs.cost(assignment, flow, linear=linear, **terms) == pytest.approx(dense, rel=1e-12)


def test_constraints_moves_and_progress():
    costs = []
    rules = {"fix": {0: 9}, "forbid": [(1, 1)], "allow": {2: [20, 21]}, "start": SAME, "move_cost": 3}
    problem = {"flow": PATH, "topology": "line:6000", **rules}
    result = qaprs.solve(**problem, time_limit=0.2, threads=2, progress=lambda best: costs.append(best.cost))
    assert result.assignment[0] == 9 and result.assignment[1] != 1 and result.assignment[2] in (20, 21)
    assert type(result.cost) is int and result.cost == costs[-1] == qaprs.cost(result.assignment, **problem)


def test_ctrl_c():
    def interrupt(best):
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        qaprs.solve(PATH, topology="grid:100x60", time_limit=float("inf"), progress=interrupt)


@pytest.mark.parametrize("size", [4, N])
def test_nodes_are_labels_even_if_they_are_numbers(size):
    graph = nx.path_graph(range(size, 0, -1))
    bays = pd.DataFrame({"bay": [f"B{i}" for i in range(size)], "x": range(size), "y": 0})
    result = qaprs.solve(graph, coordinates=bays, fix={1: "B0"}, time_limit=0.1)
    assert result.layout[1] == "B0"
    assert qaprs.cost(result.layout, graph, coordinates=bays) == result.cost


def test_graphs_weigh_as_in_networkx():
    edges = [("a", "b", {"weight": 2.5}), ("a", "b", {}), ("b", "c", {}), ("c", "c", {"weight": 4})]
    distance = np.arange(1, 10).reshape(3, 3)
    for kind in nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph:
        graph = kind(edges)
        assert qaprs.cost([0, 1, 2], graph, distance) == (nx.to_numpy_array(graph) * distance).sum()


@pytest.mark.parametrize(
    "form", [nx.Graph, nx.to_scipy_sparse_array, nx.to_numpy_array, nx.to_pandas_adjacency]
)
def test_either_graph_may_be_the_larger(form):
    small, large = form(nx.lollipop_graph(3, 1)), form(nx.lollipop_graph(3, 2))
    assert qaprs.match(small, large).cost == 8
    result = qaprs.match(large, small)
    assert (result.cost, result.maximize, result.layout[4], result.assignment[4]) == (8, True, None, 4)
    for start in result.layout, result.assignment:
        assert qaprs.match(large, small, start=start).start_cost == 8


def test_large_matches():
    assert qaprs.match(PATH, PATH.T, undirected=True, start=SAME, time_limit=0.1).cost == 2 * (N - 1)
    layout = qaprs.match(PATH, nx.path_graph("xyz"), fix={7: "y"}, time_limit=0.1).layout
    assert layout[7] == "y" and list(layout.values()).count(None) == N - 3


def test_quadratic_assignment():
    result = qaprs.quadratic_assignment(PATH, PATH, options={"maximize": True, "iterations": 1})
    assert result.fun == (PATH * PATH[result.col_ind][:, result.col_ind]).sum()
    assert isinstance(result.fun, np.integer)
    with pytest.raises(ValueError, match="size limit is 5000.*auto"):
        qaprs.quadratic_assignment(PATH, PATH, "faq")


@pytest.mark.filterwarnings("ignore::qaprs.ReadingWarning")
def test_read(tmp_path):
    path = tmp_path / "path.edges"
    np.savetxt(path, np.c_[SAME[:-1], SAME[1:]], "%d")
    problem = qaprs.read(flow=path, topology="line:6000", undirected=True)
    assert qaprs.cost(SAME, problem, start=SAME[::-1], move_cost=1) == 2 * (N - 1) + N
    assert (problem.flow != PATH + PATH.T).nnz == 0 and problem.linear is None
    with pytest.raises(ValueError, match="limited to 5000"):
        _ = problem.distance
    np.savetxt(path, np.c_[SAME[:9], SAME[1:10]], "%d")
    problem = qaprs.read(flow=path, topology="line:1100")
    assert (problem.flow.shape, problem.distance[1099, 0]) == ((10, 10), 1099)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"flow": PATH * 2**50, "topology": "line:6000"}, "convert the matrices to floats"),
        ({"flow": PATH * np.inf, "topology": "line:6000"}, r"inf at \[0, 1\]"),
        ({"flow": PATH, "topology": "line:5999"}, "do not fit"),
        ({"flow": PATH, "topology": "ring:6000"}, "expected line:N"),
        ({"flow": PATH, "topology": "line:6000", "algorithm": "tabu"}, "use auto"),
        ({"flow": sparse.coo_array((10**10, 10**10)), "topology": "line:9"}, "size limit is 4194304"),
        ({"flow": nx.path_graph([1, "1"]), "topology": "line:9"}, "relabel"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        qaprs.solve(**arguments)

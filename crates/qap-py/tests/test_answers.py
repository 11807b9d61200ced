"""Infinite distances, facilities without flows, and what a result or a new best can show."""

import dataclasses
import json
import math
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import qaprs

PAIRS = [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0]]
ISLANDS = np.array(
    [[0, 1, np.inf, np.inf], [1, 0, np.inf, np.inf], [np.inf, np.inf, 0, 2], [np.inf, np.inf, 2, 0]]
)


@pytest.mark.parametrize("form", [np.ndarray.tolist, np.float32, pd.DataFrame, sparse.csr_array, nx.Graph])
def test_no_flow_crosses_an_infinite_distance(form):
    distance = form(ISLANDS)
    assert qaprs.solve(PAIRS, distance).cost == qaprs.solve(PAIRS, distance, maximize=True).cost == 3
    with pytest.warns(qaprs.ReadingWarning, match="no flow may pass from facility 0 at"):
        assert qaprs.cost([0, 2, 1, 3], PAIRS, distance) == math.inf
    with pytest.raises(ValueError, match="every layout"):
        qaprs.solve(PAIRS, distance, fix={0: 0, 1: 2})


@pytest.mark.parametrize("maximize", [False, True])
def test_no_cost_of_moves_outweighs_an_infinite_distance(maximize):
    result = qaprs.solve(PAIRS, ISLANDS, capacity=1, start=[0, 2, 1, 3], move_cost=10**6, maximize=maximize)
    assert result.cost == 3 + 2 * 10**6 * (-1 if maximize else 1)


def test_only_a_distance_may_be_infinite_and_only_upward():
    for arguments in (ISLANDS, PAIRS), (PAIRS, -ISLANDS):
        with pytest.raises(ValueError, match=r"inf at \[0, 2\]"):
            qaprs.solve(*arguments)


def test_a_finished_shard_is_no_error_even_if_no_flow_can_pass(tmp_path):
    with pytest.warns(qaprs.ReadingWarning, match="no flow may pass"):
        result = qaprs.prove(PAIRS, ISLANDS, fix={0: 0, 1: 2}, shard="0/2", checkpoint=tmp_path)
    assert (result.stop, result.cost, json.loads(result.to_json())["feasible"]) == (
        "finished",
        math.inf,
        False,
    )


@pytest.mark.parametrize(("first", "second", "lone"), [("Al", "Bo", "Zed"), (10, 20, 30)])
def test_a_size_adds_a_facility_to_a_list_or_a_graph(first, second, lone):
    ties = pd.DataFrame({"from": [first, second], "to": [second, first], "amount": 1})
    for flow in ties, ties[:1], nx.Graph([(first, second)]):
        with pytest.warns(qaprs.ReadingWarning, match="added as a facility without flows"):
            result = qaprs.solve(flow, capacity={"Oak": 2, "Elm": 3}, size={lone: 3})
        assert result.layout == {first: "Oak", second: "Oak", lone: "Elm"}


def test_linear_costs_add_no_node_to_a_graph():
    rents = pd.DataFrame(1, index=["Al", "Bo", "Zed"], columns=range(3))
    with pytest.raises(ValueError, match="Zed"):
        qaprs.solve(nx.Graph([("Al", "Bo")]), topology="line:3", linear=rents)


def test_a_proof_with_capacities_reports_progress(flow):
    seen = []
    result = qaprs.prove(flow, capacity=[2, 2, 2], progress=seen.append)
    assert seen and all(status.bound <= result.cost <= status.cost for status in seen)


def test_progress_has_the_layout(flow, distance):
    seen, frame = [], pd.DataFrame(flow, list("abcdef"), list("abcdef"))
    qaprs.solve(frame, distance, progress=seen.append)
    assert seen
    for best in seen:
        assert (
            qaprs.cost(best.layout, frame, distance)
            == qaprs.cost(best.assignment, flow, distance)
            == best.cost
        )
        assert pickle.loads(pickle.dumps(best)) == best


def test_a_pickled_result_has_its_json_but_no_picture(flow, distance):
    result = qaprs.solve(flow, distance)
    assert vars(result).keys() == dataclasses.asdict(result).keys()
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_json(), copy._repr_svg_()) == (result.to_json(), None)
    with pytest.raises(ValueError, match="only the original"):
        copy.to_svg()


def test_results_keep_their_own_problems(flow, distance):
    names = ["abcdef", "uvwxyz", "uvwxyz"]
    results = [qaprs.solve(pd.DataFrame(flow, [*it], [*it]), distance) for it in names]
    assert [
        "".join(row["facility"] for row in json.loads(it.to_json())["assignment"]) for it in results
    ] == names

"""A cap on moves, rules on distances, several resources and several terms."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import qaprs

FLOW = [[0, 10, 0], [0, 0, 3], [0, 0, 0]]
BAYS = [(0, 0), (1, 0), (3, 0), (7, 0)]
TIES = pd.DataFrame(
    [("Al", "Bo", 5), ("Bo", "Cy", 4), ("Al", "Cy", 3), ("Cy", "Di", 1)], columns=["from", "to", "tie"]
)


def test_a_cap_gives_the_moves_and_the_travel_saved():
    result = qaprs.solve(FLOW, coordinates=BAYS, start=[0, 3, 1], max_moves=1, move_cost=4)
    assert (result.cost, result.optimal, result.moved) == (40, True, {1: (3, 2)})
    assert (result.saving, result.travel_saved, result.parts) == (48, 52, {"flows": 36, "moves": 4})
    assert pickle.loads(pickle.dumps(result)).moved == result.moved
    with pytest.raises((TypeError, ValueError), match="start"):
        qaprs.solve(FLOW, coordinates=BAYS, max_moves=1)


@pytest.mark.parametrize("rule", [[(0, 1, 2)], {(0, 1): 2}, [((1, 0), 2.0)]])
def test_a_rule_on_a_distance_takes_several_forms(rule):
    assert qaprs.solve(FLOW, coordinates=BAYS, min_distance=rule).cost == 23
    with pytest.warns(UserWarning, match="at least 2"):
        assert qaprs.cost([0, 1, 2], FLOW, coordinates=BAYS, min_distance=rule) == 16


def test_rules_that_conflict_are_named():
    with pytest.raises(ValueError, match="at least 5.*at most 3"):
        qaprs.solve(FLOW, coordinates=BAYS, min_distance=[(0, 1, 5)], max_distance=[(0, 1, 3)])
    with pytest.raises(ValueError, match="facility, facility, distance"):
        qaprs.solve(FLOW, coordinates=BAYS, min_distance=[(0, 1)])


def test_resources_come_as_a_dict_or_as_columns():
    seats, hosts = {"Oak": 4, "Elm": 4}, {"Al": 1, "Bo": 1}
    assert qaprs.solve(TIES, capacity=seats, min_load=2).cost == 7
    assert qaprs.solve(TIES, capacity=seats, resource={"hosts": (hosts, None, 1)}).cost == 8
    tables = pd.DataFrame({"table": ["Oak", "Elm"], "capacity": 4, "minimum hosts": 1})
    guests = pd.DataFrame({"guest": ["Al", "Bo", "Cy", "Di"], "size": 1, "hosts": [1, 1, 0, 0]})
    assert qaprs.solve(TIES, capacity=tables, size=guests, resource="hosts").cost == 8


def test_terms_cost_what_the_formula_says():
    rng = np.random.default_rng(1)
    terms = [(*rng.integers(0, 9, (2, 7, 7)), weight) for weight in (1, 0.5, -2)]
    result = qaprs.prove(terms=terms)
    at = np.ix_(result.assignment, result.assignment)
    assert [*result.parts.values()] == [
        weight * (flow * distance[at]).sum() for flow, distance, weight in terms
    ]
    assert result.optimal
    assert result.cost == sum(result.parts.values()) == qaprs.cost(result.assignment, terms=terms)


def test_a_second_layer_tells_apart_the_ends_of_a_path():
    layer = nx.path_graph("pq"), nx.path_graph("yz"), 5
    result = qaprs.match(nx.path_graph("pqr"), nx.path_graph("xyz"), terms=[layer])
    assert (result.cost, result.layout) == (14, {"p": "z", "q": "y", "r": "x"})


def test_picks_are_read_from_files(tmp_path):
    (racks := tmp_path / "racks.csv").write_text("bay,x,y\nDock,0,0\nA1,0,4\nA2,0,10\nB1,3,3\n")
    (lines := tmp_path / "lines.csv").write_text("order,item\no1,Nut\no2,Nut\no2,Bolt\no3,Pin\n")
    with pytest.warns(qaprs.ReadingWarning, match="read with the orders in"):
        problem = qaprs.read(flow=lines, flow_shape="picks", depot="Dock", coordinates=racks, metric="aisles")
    assert qaprs.cost({"Nut": "A1", "Bolt": "B1", "Pin": "A2"}, problem) == 48
    assert "Dock" not in qaprs.solve(problem).layout.values()

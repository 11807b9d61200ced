"""Warnings, and the readings that came with them."""

import csv
import pickle
import shlex
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import qaprs

READING = Path(__file__).parents[2] / "qap-cli" / "tests" / "reading"
CASES = list(csv.DictReader((READING / "cases.csv").read_text(encoding="utf-8").splitlines()))
quiet = pytest.mark.filterwarnings("ignore::qaprs.ReadingWarning")


@quiet
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["arguments"])
def test_case(case, monkeypatch):
    monkeypatch.chdir(READING)
    flags = (shlex.split(flag) for flag in f" {case['arguments']}".split(" --")[1:])
    settings = {name.replace("-", "_"): value[0] if value else True for name, *value in flags}
    try:
        result = qaprs.solve(qaprs.read(**settings), threads=1)
        doubt = "\n".join(result.warnings)
    except ValueError as error:
        doubt = str(error)
    if doubt:
        assert case["expect"] != "cost"
        assert case["must_say"].lower().removeprefix("--") in doubt.lower()
        with pytest.raises(ValueError):
            qaprs.read(**settings, strict=True)
    else:
        assert case["expect"] != "doubt"
        assert result.cost == pytest.approx(float(case["cost"]))


def test_qaplib_has_no_warning():
    assert [name for name in qaprs.qaplib_names() if qaprs.read(name).warnings] == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"distance": nx.path_graph(3)}, "without an edge"),
        ({"capacity": [2, 2], "maximize": True}, "parts the pairs"),
        (
            {"distance": pd.DataFrame([[0, -1, 3], [2, 0, 4], [5, 6, 0]], list("abc"), list("abc"))},
            "write inf",
        ),
    ],
)
def test_a_doubt_is_raised_once_and_kept(arguments, cause):
    with pytest.warns(qaprs.ReadingWarning, match=cause) as raised:
        result = qaprs.solve(1 - np.eye(3), **arguments)
    assert pickle.loads(pickle.dumps(result)).warnings == [str(warning.message) for warning in raised]
    with warnings.catch_warnings(action="ignore"), pytest.raises(ValueError, match=cause):
        qaprs.solve(1 - np.eye(3), **arguments, strict=True)


@quiet
def test_frames_state_what_the_files_do():
    table = {name: pd.read_csv(READING / f"{name}.csv") for name in ("ties", "rooms", "households", "trips")}
    assert qaprs.solve(table["ties"], capacity=table["rooms"], groups=table["households"]).cost == 22
    ratings = pd.read_csv(READING / "ratings.csv", index_col=0)
    assert (
        qaprs.solve(linear=ratings, capacity=table["rooms"], together=[("Orla", "Pim")], maximize=True).cost
        == 22
    )
    assert qaprs.solve(linear=[[1, 5], [2, 9]]).cost == 7
    sites = pd.read_csv(READING / "sites.csv", names=["site", "lat", "lon"], index_col=0)
    for order in (["lat", "lon"], ["lon", "lat"]):
        result = qaprs.solve(table["trips"], coordinates=sites[order], metric="great-circle")
        assert result.cost == pytest.approx(830.1261106)


def test_size_names_an_attribute_of_the_nodes():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 3, "b": 2}, "weight")
    assert sorted(qaprs.solve(graph, capacity=[3, 3], size="weight").loads.values()) == [3, 3]
    with pytest.raises(ValueError, match="'mass'"):
        qaprs.solve(graph, capacity=[3, 3], size="mass")


def test_a_categorical_frame_may_have_gaps():
    flow = pd.DataFrame([[None, 2], [3, None]], list("ab"), list("ab")).astype("category")
    assert qaprs.solve(flow, [[0, 1], [1, 0]]).cost == 5


@quiet
def test_a_result_does_not_carry_the_warnings_of_an_earlier_problem(tmp_path):
    # The row "d" looks like a total, but is read as data either way, so only the notes differ.
    (flow := tmp_path / "flow.csv").write_text(",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\nd,7,5,9\n")
    doubted = qaprs.solve(qaprs.read(flow=flow, topology="line:4"))
    settled = qaprs.solve(qaprs.read(flow=flow, topology="line:4", totals="keep"))
    assert "looks like a total" in "".join(doubted.warnings)
    assert (settled.cost, settled.warnings) == (doubted.cost, [])

"""`read`, and what `solve` and `cost` do with its problem."""

import inspect
import math
import re
from pathlib import Path

import pytest

import qaprs

FILES = {
    "flow.csv": "from,to,trips\nReceive,Cut,10\nCut,Paint,20\nPaint,Ship,30\n",
    "bays.csv": "bay,x,y\nB1,0,0\nB2,1,0\nB3,2,0\nB4,3,0\n",
    "today.csv": "facility,location\nReceive,B2\nCut,B1\nPaint,B3\nShip,B4\n",
    "pairs.csv": "from,to,trips\na,b,1\nc,d,1\n",
    "islands.csv": ",P,Q,R,S\nP,0,1,inf,inf\nQ,1,0,inf,inf\nR,inf,inf,0,2\nS,inf,inf,2,0\n",
    "chart.csv": "from,to,rating\na,b,A\nb,c,E\n",
}
PLANT = {"flow": "flow.csv", "coordinates": Path("bays.csv"), "metric": "manhattan"}
TODAY = {"Receive": "B2", "Cut": "B1", "Paint": "B3", "Ship": "B4"}
BEST = {"Receive": "B1", "Cut": "B2", "Paint": "B3", "Ship": "B4"}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


@pytest.fixture
def plant():
    return qaprs.read(**PLANT)


def test_every_setting_is_a_keyword():
    source = (Path(__file__).parents[2] / "qap-io" / "src" / "request" / "mod.rs").read_text(encoding="utf-8")
    settings = {*re.findall(r'"(\w+)" => ', source), *(name for name, *_ in qaprs._native.rules())}
    assert settings == set(inspect.signature(qaprs.read).parameters)


def test_the_problem_shows_what_was_read(plant):
    assert (plant.facilities, plant.locations) == (list(BEST), list(BEST.values()))
    assert (plant.flow.sum(), plant.distance[0, 3], plant.linear) == (60, 3, None)
    assert "3 flows totalling 60" in repr(plant)
    with pytest.raises(ValueError, match="read-only"):
        plant.flow[0, 0] = 1


def test_notes_are_warnings_in_keywords():
    with pytest.warns(qaprs.ReadingWarning, match='metric="euclidean"') as caught:
        problem = qaprs.read(flow="flow.csv", coordinates="bays.csv")
    assert (caught[0].filename, problem.notes[1:]) == (__file__, [str(caught[0].message)])


@pytest.mark.parametrize("fix", [{"ship": "b4"}, [("Ship", "B4")], "Ship=B4", ["Ship=B4"], {"Ship": ["B4"]}])
@pytest.mark.parametrize("rule", ["fix", "allow"])
def test_constraints_by_label(plant, rule, fix):
    assert qaprs.solve(plant, **{rule: fix}).layout == BEST
    assert qaprs.solve(qaprs.read(**PLANT, **{rule: fix})).layout == BEST


def test_constraints_add_up():
    problem = qaprs.read(**PLANT, allow={"Ship": ["B2", "B4"]})
    assert qaprs.solve(problem, forbid={"Ship": "B4"}).layout["Ship"] == "B2"
    with pytest.raises(ValueError, match='conflict.*"Ship"'):
        qaprs.solve(problem, fix={"Ship": "B1"})
    with pytest.warns(qaprs.ReadingWarning, match="allowed only"):
        assert qaprs.cost([3, 2, 1, 0], problem) == 60


@pytest.mark.parametrize("start", [TODAY, "today.csv", Path("today.csv"), [1, 0, 2, 3], list(TODAY.values())])
def test_a_start_and_its_moves(plant, start):
    assert qaprs.cost(start, plant) == 80
    problem = qaprs.read(**PLANT, start=start, move_cost=3)
    for result in qaprs.solve(problem), qaprs.solve(plant, start=start, move_cost=3):
        assert (result.layout, result.cost, result.moves, result.saving) == (BEST, 66, 2, 14)
    assert qaprs.cost(BEST, problem) == 66
    assert qaprs.solve(problem, move_cost=11).moves == 0
    assert qaprs.solve(problem, start=BEST).cost == 60


def test_only_with_a_move_cost_may_a_start_break_constraints(plant):
    with pytest.raises(ValueError, match='"Cut" must not be at "B1"'):
        qaprs.solve(plant, start=TODAY, forbid="Cut=B1")
    result = qaprs.solve(plant, start=TODAY, forbid="Cut=B1", move_cost=100)
    assert (result.cost, result.moves, result.start_cost) == (260, 2, None)


def test_no_flow_crosses_an_infinite_distance():
    problem = qaprs.read(flow="pairs.csv", distance="islands.csv")
    split = {"a": "P", "b": "R", "c": "Q", "d": "S"}
    assert problem.distance[0, 2] == math.inf
    assert qaprs.solve(problem).cost == qaprs.solve(problem, maximize=True).cost == 3
    assert qaprs.solve(problem, start=split, move_cost=10**6).cost == 2 * 10**6 + 3
    with pytest.warns(qaprs.ReadingWarning, match="no flow may pass"):
        assert qaprs.cost(split, problem) == math.inf
    with pytest.raises(ValueError, match="every layout"):
        qaprs.solve(problem, fix=["a=P", "b=R"])


def test_settings_of_several_forms():
    chart = {**PLANT, "flow": "chart.csv"}
    for rating in {"A": 64, "E": 16}, "A=64,E=16":
        assert qaprs.read(**chart, rating=rating).flow.max() == 64
    assert qaprs.read(**PLANT, amount_column=["trips"]).flow.sum() == 60
    assert qaprs.solve(qaprs.read(**PLANT, maximize=True)).maximize


def test_an_instance_has_integer_costs_and_labels_from_one():
    nug12 = qaprs.read("nug12")
    result = qaprs.solve(nug12, fix={"1": "3"}, iterations=5, prove=False)
    assert (type(result.cost), result.layout["1"], result.assignment[0]) == (int, "3", 2)
    assert qaprs.cost(result.layout, nug12) == qaprs.cost(result.assignment, nug12) == result.cost


@pytest.mark.parametrize(
    ("settings", "error", "message"),
    [
        ({"flow": "none.csv"}, FileNotFoundError, "none.csv"),
        ({"flow": "none.xlsx#Flow"}, FileNotFoundError, "none.xlsx"),
        ({"start": "none.csv"}, FileNotFoundError, "none.csv"),
        ({"flow": "flow.csv#Flow"}, ValueError, "only a workbook"),
        ({"flow": [[0]]}, TypeError, "must be a path"),
        ({"flow_shape": "round"}, ValueError, "`flow_shape`"),
        ({"fix": {"Shop": "B1"}}, ValueError, "did you mean"),
        ({"fix": {1: 1}}, TypeError, "as strings"),
        ({"start": {"Cut": "B1"}}, ValueError, "'Receive' no location"),
        ({"move_cost": -1}, ValueError, "`move_cost`"),
    ],
)
def test_refusals(settings, error, message):
    with pytest.raises(error, match=message):
        qaprs.read(**PLANT | settings)

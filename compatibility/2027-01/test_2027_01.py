"""Uses what `qaprs` added in the release of January 2027. Never edit this file."""

import json
import subprocess
import sysconfig
from pathlib import Path

import pytest

import qaprs

INPUT = Path(__file__).parent / "input"
STORED = Path(__file__).parent / "stored"
TRIPS = [[0, 10, 0], [0, 0, 3], [0, 0, 0]]
NOISE = [[0, 0, 1], [0, 0, 0], [0, 0, 0]]
BAYS = [(0, 0), (1, 0), (3, 0), (7, 0)]
TIES = [[0, 5, 3, 0], [0, 0, 4, 0], [0, 0, 0, 1], [0, 0, 0, 0]]
PLAN = {0: qaprs.Block(0, 0, 2, 4), 1: qaprs.Block(2, 0, 2, 4), 2: qaprs.Block(x=4, y=0, width=2, height=2)}

pytestmark = pytest.mark.filterwarnings("ignore::qaprs.ReadingWarning")


def test_rules() -> None:
    assert qaprs.solve(TRIPS, coordinates=BAYS, min_distance=[(0, 1, 2)], strict=True).cost == 23
    assert qaprs.prove(TRIPS, coordinates=BAYS, max_distance=[(0, 2, 1)], strict=True).cost == 29
    assert qaprs.cost([1, 2, 3], TRIPS, coordinates=BAYS, min_distance={(0, 1): 2}, strict=True) == 32


def test_results() -> None:
    seen: list[qaprs.Progress] = []
    result = qaprs.solve(
        TRIPS, coordinates=BAYS, start=[0, 3, 1], max_moves=1, move_cost=4, progress=seen.append
    )
    assert (result.cost, result.optimal, result.moved, result.travel_saved) == (40, True, {1: (3, 2)}, 52)
    assert result.parts == {"flows": 36, "moves": 4} and result.warnings == []
    assert list(seen[-1].assignment) == list(seen[-1].layout.values())
    assert json.loads(result.to_json())["cost"] == 40 and result.to_part().split() == ["0", "2", "1"]
    assert "<svg" in result.to_svg() and result.to_xlsx().startswith(b"PK")


def test_terms() -> None:
    distance = [[abs(x - other) for other, _ in BAYS] for x, _ in BAYS]
    assert qaprs.solve(terms=[(TRIPS, distance), (NOISE, None, -4)]).cost == 0
    assert qaprs.prove(TRIPS, distance, terms=[(NOISE, distance, -4)]).cost == 0
    assert qaprs.cost([0, 1, 2], TRIPS, distance, terms=[(NOISE, None, -4)]) == 4
    assert qaprs.solve(linear=[[1, 5], [2, 9]]).cost == 7
    assert qaprs.match(TRIPS, TRIPS, terms=[(NOISE, NOISE, 5)], strict=True).cost == 114
    assert qaprs.match(TRIPS, TRIPS, start=[2, 1, 0], max_moves=0).moves == 0


def test_metrics() -> None:
    racks = [(0, 0), (0, 4), (0, 10), (3, 3)]
    assert qaprs.cost([1, 0, 3], NOISE, coordinates=racks, metric="aisles") == 10
    towns = [(0, 0), (2, 0), (1, 0)]
    assert round(qaprs.cost([0, 1, 2], NOISE, coordinates=towns, metric="great-circle")) == 111


def test_capacities() -> None:
    assert qaprs.solve(TIES, capacity=[4, 4], min_load=2).cost == 7
    assert qaprs.prove(TIES, topology="line:2", imbalance=0).cost == 7
    assert qaprs.solve(TIES, capacity=[4, 4], resource={"hosts": ([1, 1, 0, 0], None, 1)}).cost == 8
    assert qaprs.solve(TIES, capacity=[2, 2], groups={0: "Ash", 3: "Ash"}).cost == 9


def test_blocks() -> None:
    assert qaprs.cost(PLAN, TRIPS, area=[8, 8, 4], floor=(6, 4), max_aspect=3, min_side=2) == 29
    result = qaprs.solve(
        TRIPS, area=[8, 8, 4], floor="6x4", max_aspect=3, min_side=1, start=PLAN, iterations=500
    )
    block: qaprs.Block = result.layout[0]
    assert result.start_cost == 29 and result.assignment.shape == (3, 4)
    assert block.width * block.height == pytest.approx(8) and tuple(block)[:2] == (block.x, block.y)
    row = qaprs.prove(TRIPS, length=[2, 5, 3])
    assert (row.cost, row.optimal) == (47, True)


def test_read_rules_and_terms() -> None:
    trips, bays = INPUT / "trips.csv", INPUT / "bays.csv"
    both = qaprs.read(flow=[trips, INPUT / "noise.csv"], weight=[1, -4], coordinates=bays, strict=True)
    assert qaprs.solve(both).cost == 0 and not both.warnings
    spaced = qaprs.read(
        flow=trips, coordinates=bays, min_distance=[("Saw", "Drill", 2)], max_distance=[("Saw", "Paint", 3)]
    )
    assert qaprs.solve(spaced).cost == 23
    capped = qaprs.read(flow=trips, coordinates=bays, start=INPUT / "today.csv", max_moves=1)
    assert qaprs.cost(STORED / "moves.xlsx", capped) == 36
    hall = qaprs.read(
        flow=trips, distance=INPUT / "corridors.csv", distance_shape="links", locations=INPUT / "usable.csv"
    )
    assert qaprs.solve(hall).cost == 45
    picks = qaprs.read(
        flow=INPUT / "picks.csv",
        flow_shape="picks",
        depot="Dock",
        coordinates=INPUT / "racks.csv",
        metric="aisles",
    )
    assert qaprs.solve(picks).cost == 40


def test_read_capacities_and_blocks() -> None:
    trips, ties = INPUT / "trips.csv", INPUT / "ties.csv"
    hosts = qaprs.read(
        flow=ties, capacity=INPUT / "tables.csv", size=INPUT / "guests.csv", resource="hosts", min_load=1
    )
    assert qaprs.cost(STORED / "hosts.json", hosts) == 8
    households = qaprs.read(flow=ties, topology="line:2", imbalance=0, groups=INPUT / "households.csv")
    assert qaprs.solve(households).cost == 9
    shop = qaprs.read(flow=trips, area=INPUT / "areas.csv", floor=(6, 4), max_aspect=3, min_side=1)
    assert qaprs.cost(STORED / "blocks.json", shop) == pytest.approx(24.7320508076)
    assert qaprs.cost(STORED / "row.csv", qaprs.read(flow=trips, length=INPUT / "lengths.csv")) == 47


@pytest.mark.parametrize("name", ["qap", "qaprs"])
def test_the_package_installs_the_command(name: str) -> None:
    command = [
        str(Path(sysconfig.get_path("scripts")) / name),
        "solve",
        str(INPUT / "row.txt"),
        "--format",
        "json",
    ]
    assert json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["cost"] == 47


def test_ants() -> None:
    result = qaprs.solve(qaprs.read("nug12"), algorithm="ants", iterations=100)
    assert sorted(result.assignment) == list(range(12))

"""Departments with areas, and machines with lengths."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import qaprs

# A seeded search depends on the order of the facilities. Frames sort these names, and files keep them as they come.
FLOW = pd.DataFrame([("Cut", "Drill", 10), ("Drill", "Paint", 2.5)], columns=["from", "to", "trips"])
AREAS = pd.DataFrame(
    [{"name": name, "area": area} for name, area in [("Cut", 7), ("Drill", 4), ("Paint", 3)]]
    + [{"name": "Stairs", "x": 0, "y": 0, "width": 1, "height": 2}]
)
FLOOR = {"area": AREAS, "floor": (6, 4), "max_aspect": 3}
QUICK = {"iterations": 2000, "threads": 1}


def test_a_floor_is_the_same_from_frames_and_from_files(tmp_path):
    seen = []
    result = qaprs.solve(FLOW, **FLOOR, **QUICK, progress=lambda best: seen.append(best.layout))
    assert result.layout["Stairs"] == qaprs.Block(0, 0, 1, 2)
    assert result.assignment.shape == (4, 4)
    assert seen[-1] == result.layout == pickle.loads(pickle.dumps(result)).layout
    assert result.cost == qaprs.cost(result.layout, FLOW, **FLOOR) == json.loads(result.to_json())["cost"]
    assert "Stairs" in result.to_svg()
    assert qaprs.solve(FLOW, **FLOOR, **QUICK, start=result.assignment).saving >= 0

    FLOW.to_csv(flow := tmp_path / "flow.csv", index=False)
    AREAS.to_csv(area := tmp_path / "area.csv", index=False)
    with pytest.warns(qaprs.ReadingWarning, match="Stairs"):
        problem = qaprs.read(flow=flow, area=area, floor="6x4", max_aspect=3)
    assert list(problem.facilities) == list(result.layout)
    assert qaprs.solve(problem, **QUICK).layout == result.layout


def test_a_row_of_plain_arrays_is_proved():
    flow = np.array([[0, 10, 0], [0, 0, 2.5], [0, 0, 0]])
    result = qaprs.prove(flow, length=[4, 2, 1])
    assert (result.cost, result.optimal, result.layout[1].width) == (33.75, True, 2)
    assert qaprs.solve(terms=[(flow, None, 2)], length=[4, 2, 1], min_distance=[(0, 1, 4)]).cost == 87.5


def test_faults_and_foreign_arguments_are_named():
    with pytest.warns(UserWarning, match="overlaps"):
        qaprs.cost([[0, 0, 1, 2]] * 4, FLOW, **FLOOR)
    with pytest.raises(TypeError, match="`capacity` has no meaning"):
        qaprs.solve(FLOW, **FLOOR, capacity=2)
    with pytest.raises(ValueError, match="too little"):
        qaprs.solve(FLOW, area={"Cut": 7, "Drill": 4, "Paint": 3}, floor="3x4", max_aspect=3)


def test_a_gap_in_a_nullable_column_is_a_gap():
    nullable = FLOOR | {"area": AREAS.convert_dtypes()}
    assert qaprs.solve(FLOW, **nullable, **QUICK).layout == qaprs.solve(FLOW, **FLOOR, **QUICK).layout

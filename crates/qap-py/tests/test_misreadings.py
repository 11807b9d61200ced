import pandas as pd
import pytest

import qaprs

FLOW = pd.DataFrame([[0, 9, 1], [9, 0, 4], [1, 4, 0]], index=list("abc"), columns=list("abc"))
DISTANCE = pd.DataFrame([[0, 1, 2], [1, 0, 3], [2, 3, 0]], index=list("pqr"), columns=list("pqr"))
LINEAR = pd.DataFrame(0, index=list("abc"), columns=list("pqr"))


def test_frames_in_one_order_are_read():
    assert qaprs.solve(FLOW, DISTANCE, linear=LINEAR).cost == 40
    assert qaprs.solve(FLOW, coordinates=pd.DataFrame({"X": [0, 1, 3], "Y": 0, "Z": 0})).cost == 40


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"flow": FLOW[list("cab")], "distance": DISTANCE}, "flow.index.*flow.columns"),
        ({"flow": FLOW, "distance": DISTANCE.iloc[::-1]}, "distance.index.*distance.columns"),
        ({"flow": FLOW, "distance": DISTANCE, "linear": LINEAR.iloc[::-1]}, "linear.index"),
        ({"flow": FLOW, "distance": DISTANCE, "linear": LINEAR[list("rpq")]}, "linear.columns"),
        ({"flow": FLOW, "coordinates": pd.DataFrame({"id": [1, 2, 3], "x": 0, "y": 0})}, "z: id"),
    ],
)
def test_labels_that_contradict_positions_are_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        qaprs.solve(**arguments)
    with pytest.raises(ValueError, match=cause):
        qaprs.cost([0, 1, 2], **arguments)


@pytest.mark.parametrize("triangle", [[[0, 1, 2], [0, 0, 3], [0, 0, 0]], [[0, 0, 0], [1, 0, 0], [2, 3, 0]]])
def test_a_triangle_of_distances_is_kept_with_a_warning(triangle):
    with pytest.warns(UserWarning, match="triangle") as caught:
        assert qaprs.solve(FLOW, triangle).cost == 20
    assert caught[0].filename == __file__

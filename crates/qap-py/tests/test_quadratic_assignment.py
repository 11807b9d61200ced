"""What `quadratic_assignment` does beyond SciPy's."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import OptimizeWarning

import qaprs
from qaprs import quadratic_assignment

every_method = pytest.mark.parametrize("method", ["auto", "faq", "2opt"])


@pytest.fixture
def large(rng):
    return rng.integers(0, 100, (2, 40, 40))


def test_the_default_finds_a_small_optimum():
    instance = qaprs.qaplib("nug12")
    assert quadratic_assignment(instance.flow, instance.distance).fun == instance.best_known


def test_the_default_repeats_and_follows_its_generator(large):
    def run(rng):
        return quadratic_assignment(*large, options={"rng": rng, "iterations": 100}).col_ind.tolist()

    assert run(None) == run(None)
    assert run(5) == run(np.random.default_rng(5))
    assert run(np.random.RandomState(5)) == run(np.random.RandomState(5))
    shared = np.random.default_rng(5)
    assert len({tuple(run(shared)) for _ in range(5)}) > 1


def test_the_global_seed_repeats_a_random_start(large):
    def run(seed):
        np.random.seed(seed)
        return quadratic_assignment(*large, "2opt").col_ind.tolist()

    assert run(1) == run(1) != run(2)


def test_auto_takes_limits_and_a_guess(large):
    best = quadratic_assignment(*large, options={"time_limit": 0.05, "threads": 2})
    guess = list(enumerate(best.col_ind))
    result = quadratic_assignment(*large, options={"partial_guess": guess, "iterations": 3})
    assert result.nit == 3
    assert result.fun <= best.fun


@every_method
@pytest.mark.parametrize("count", [3, 5, 6])
def test_fixed_pairs_hold_in_any_order(flow, distance, method, count):
    pairs = np.array([[5, 0], [1, 4], [3, 2], [0, 1], [4, 5], [2, 3]])[:count]
    result = quadratic_assignment(flow, distance, method, {"partial_match": pairs})
    assert result.col_ind[pairs[:, 0]].tolist() == pairs[:, 1].tolist()
    assert result.fun == qaprs.cost(result.col_ind, flow, distance)


@pytest.mark.parametrize("method", ["auto", "2opt"])
def test_a_fixed_pair_overrides_guesses(flow, distance, method):
    options = {"partial_match": [[0, 1]], "partial_guess": [[2, 1], [0, 3], [4, 4]]}
    assignment = quadratic_assignment(flow, distance, method, options).col_ind
    assert assignment[0] == 1
    assert sorted(assignment) == list(range(6))


def test_shuffling_keeps_the_meaning_of_a_given_start(large, rng):
    options = {"P0": np.eye(40)[rng.permutation(40)], "rng": 1}
    plain = quadratic_assignment(*large, options=options)
    shuffled = quadratic_assignment(*large, options={"shuffle_input": True, **options})
    assert shuffled.col_ind.tolist() == plain.col_ind.tolist()


@every_method
def test_the_smallest_problems(method):
    assert quadratic_assignment(3, 4, method).fun == 12
    empty = quadratic_assignment(np.empty((0, 0)), np.empty((0, 0)), method)
    assert (empty.col_ind.size, empty.fun, empty.nit) == (0, 0, 0)


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("tabu", {}, "unknown method 'tabu'"),
        (None, {"partial_match": [[0.5, 1]]}, "has node 0.5"),
        (None, {"partial_match": [[np.nan, 1]]}, "has node nan"),
        (None, {"tol": np.nan}, "not NaN"),
        (None, {"iterations": 0}, "`iterations` is 0"),
    ],
)
def test_bad_options(flow, distance, method, options, message):
    with pytest.raises(ValueError, match=message):
        quadratic_assignment(flow, distance, method, options)


def test_the_result_is_a_dict_with_attributes(flow, distance):
    result = pickle.loads(pickle.dumps(quadratic_assignment(flow, distance)))
    assert list(result) == ["col_ind", "fun", "nit"]
    assert result.fun is result["fun"]
    result.note = "kept"
    assert result["note"] == "kept"
    del result.note
    assert not hasattr(result, "note")


def test_another_methods_option_warns_at_the_call(flow, distance):
    with pytest.warns(OptimizeWarning, match="maxiter") as caught:
        quadratic_assignment(flow, distance, "AUTO", {"maxiter": 3})
    assert caught[0].filename == __file__


def test_an_unknown_option_warns_without_scipy(flow, distance, monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.optimize", None)
    with pytest.warns(UserWarning, match="colour") as caught:
        quadratic_assignment(flow, distance, options={"colour": 3})
    assert caught[0].category is UserWarning


def test_scipy_is_not_imported():
    script = "import qaprs, sys; qaprs.quadratic_assignment(1, 1); print('scipy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"

"""The installed SciPy's own tests, with our function in place of its own."""

import numpy as np
import pytest
from scipy.optimize.tests import test_quadratic_assignment as suite

import qaprs

exempt = pytest.mark.skip(reason="it asserts SciPy's deprecation warnings")


@pytest.fixture(autouse=True)
def ours_in_its_place(monkeypatch):
    monkeypatch.setattr(suite, "quadratic_assignment", qaprs.quadratic_assignment)
    # One of the tests shuffles with the global generator.
    np.random.seed(1)


class TestFaq(suite.TestFAQ):
    @exempt
    def test_deprecation_future_warnings(self):
        super().test_deprecation_future_warnings()


class TestTwoOpt(suite.Test2opt):
    @exempt
    def test_deprecation_future_warnings(self):
        super().test_deprecation_future_warnings()


class TestOnce(suite.TestQAPOnce):
    pass

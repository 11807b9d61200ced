import numpy as np
import pytest


@pytest.fixture
def rng():
    return np.random.default_rng(7)


@pytest.fixture
def flow(rng):
    return rng.integers(0, 10, (6, 6))


@pytest.fixture
def distance(rng):
    return rng.integers(0, 10, (6, 6))

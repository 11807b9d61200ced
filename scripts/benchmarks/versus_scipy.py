"""qaprs beside SciPy, given the time of one default SciPy call, on one thread each."""

import itertools
import time
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import mean

import numpy as np
import scipy.optimize
from bench import Bench, Row
from graphs import Matrix, noisy_pair
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

import qaprs

LEAST_SECONDS = 0.01
QAPLIB_RUNS = 5
GRAPHS_BY_SIZE = {100: 10, 200: 5, 500: 1}
# None stands for a complete graph with uniform weights.
DENSITIES = [0.03, 0.1, 0.5, None]
NOISES = [0.05, 0.15]


@dataclass
class Race:
    """One run of each. A gap is to the best-known cost, or to the score of the planted match."""

    scipy_gap: float
    our_gap: float
    limit: float
    our_seconds: float


def race(reference: float, a: Matrix, b: Matrix, seed: int, maximize: bool) -> Race:
    started = time.perf_counter()
    theirs = scipy.optimize.quadratic_assignment(a, b, options={"maximize": maximize})
    halfway = time.perf_counter()
    limit = max(halfway - started, LEAST_SECONDS)
    ours = qaprs.quadratic_assignment(a, b, options={"maximize": maximize, "time_limit": limit, "rng": seed})
    seconds, scale = time.perf_counter() - halfway, (-100 if maximize else 100) / (reference or 1)
    return Race(
        scale * (float(theirs.fun) - reference), scale * (float(ours.fun) - reference), limit, seconds
    )


def summary(label: str, group: list[Race]) -> Row:
    return {
        "Problems": label,
        "Runs": len(group),
        "SciPy's gap (%)": f"{mean(it.scipy_gap for it in group):z.2f}",
        "Our gap (%)": f"{mean(it.our_gap for it in group):z.2f}",
        "Runs that we lose": sum(it.our_gap > it.scipy_gap + 1e-9 for it in group),
        "Our time ÷ the limit": f"{sum(it.our_seconds for it in group) / sum(it.limit for it in group):.2f}",
    }


def races(_: Bench) -> Iterator[Row]:
    rng, instances = np.random.default_rng(1), map(qaprs.qaplib, qaprs.qaplib_names())
    with threadpool_limits(1):
        group = [
            race(it.best_known, it.flow.astype(float), it.distance.astype(float), seed, maximize=False)
            for it, seed in itertools.product(instances, range(QAPLIB_RUNS))
        ]
        yield summary("QAPLIB", group)
        for (n, count), noise in itertools.product(GRAPHS_BY_SIZE.items(), NOISES):
            group = []
            for density, seed in itertools.product(DENSITIES, range(count)):
                first, second, planted = noisy_pair(n, density, noise, rng)
                group.append(race(planted, first, second, seed, maximize=True))
            yield summary(f"Graphs of {n} nodes, {noise:.0%} noise", group)

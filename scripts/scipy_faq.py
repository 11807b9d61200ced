#!/usr/bin/env python3
"""SciPy's quadratic_assignment as a qap-bench solver: FAQ with restarts, on one thread.

The first start is SciPy's default, the barycentre, and the others are random. Each improvement is
printed at once. The clock includes Python's start-up, as it does for any external solver.
"""

import argparse
import os
import time
from pathlib import Path
from typing import Literal


def main() -> None:
    started = time.monotonic()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, help="n, then two n × n matrices")
    parser.add_argument("seed", type=int)
    parser.add_argument("time_limit", type=float, help="seconds")
    options = parser.parse_args()

    # NumPy's linear algebra reads these as it loads.
    for library in ["OMP", "OPENBLAS", "MKL"]:
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    import numpy as np
    from scipy.optimize import quadratic_assignment

    size, *numbers = options.instance.read_text().split()
    flow, distance = np.array(numbers, dtype=float).reshape(2, int(size), int(size))
    rng, best = np.random.default_rng(options.seed), np.inf
    start: Literal["barycenter", "randomized"] = "barycenter"
    while True:
        result = quadratic_assignment(flow, distance, options={"P0": start, "rng": rng})
        is_late = time.monotonic() - started > options.time_limit
        # An answer that comes late counts only if there is no other.
        if result.fun < best and (not is_late or best == np.inf):
            best = result.fun
            print(*result.col_ind + 1, flush=True)
        if is_late:
            return
        start = "randomized"


if __name__ == "__main__":
    main()

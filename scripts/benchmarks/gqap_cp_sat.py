#!/usr/bin/env python3
"""OR-Tools CP-SAT on .gqap files, as the CSV of results/peers/cp-sat.csv. Needs `pip install ortools`.

The model has a Boolean for each placement, and for each pair of facilities an integer for their distance. Each
location of the first makes that a linear function of the placement of the second.
"""

import argparse
import itertools
from pathlib import Path

import numpy as np
from ortools.sat.python import cp_model  # type: ignore[import-not-found,unused-ignore]


def solve(file: Path, seconds: float, workers: int) -> list[object]:
    n, m, factor, *numbers = map(int, file.read_text().split())
    flow, distance, linear, sizes, limits = np.split(np.array(numbers), np.cumsum([n * n, m * m, n * m, n]))
    flow, distance, linear = factor * flow.reshape(n, n), distance.reshape(m, m), linear.reshape(n, m)
    if (distance != distance.T).any() or distance.diagonal().any():
        raise SystemExit(f"{file}: the model needs symmetric distances with an empty diagonal")

    model = cp_model.CpModel()
    placed = [[model.new_bool_var("") for _ in range(m)] for _ in range(n)]
    terms = [int(linear[i, k]) * placed[i][k] for i in range(n) for k in range(m)]
    for row in placed:
        model.add_exactly_one(row)
    for k in range(m):
        model.add(sum(int(size) * row[k] for size, row in zip(sizes, placed, strict=True)) <= int(limits[k]))
    for i, j in itertools.combinations(range(n), 2):
        if amount := int(flow[i, j] + flow[j, i]):
            length = model.new_int_var(0, int(distance.max()), "")
            for k in range(m):
                from_k = sum(
                    int(step) * is_there for step, is_there in zip(distance[k], placed[j], strict=True)
                )
                model.add(length == from_k).only_enforce_if(placed[i][k])
            terms.append(amount * length)
    model.minimize(sum(terms))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, workers
    status = solver.solve(model)
    cost = round(solver.objective_value) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else ""
    return [file.stem, workers, round(solver.wall_time, 1), cost]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--workers", type=int, default=8, help="fewer than 8 leave out some of its searches")
    options = parser.parse_args()
    print("instance,workers,seconds,cost")
    for file in options.files:
        print(*solve(file, options.seconds, options.workers), sep=",", flush=True)


if __name__ == "__main__":
    main()

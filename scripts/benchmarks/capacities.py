"""Locations that hold several facilities."""

import itertools
import math
from collections.abc import Iterator
from statistics import mean

import numpy as np
from bench import ROOT, Bench, Row, costs, gap, output_of, records, references, side_by_side
from graphs import FLAT_KINDS, Edges, adjacency, flat_graph, power_law_graph, shuffled, write_metis

TASKS, SERVERS, LOAD = 10_000, 100, 0.95


def task_graph(kind: str, seed: int, rng: np.random.Generator) -> Edges:
    if kind in FLAT_KINDS:
        return flat_graph(kind, TASKS, seed)
    if kind == "power law":
        return shuffled(power_law_graph(TASKS, 3, rng), TASKS, rng)
    # Services of about 40 tasks, with a tenth of the traffic between them.
    starts = np.unique([0, *rng.integers(TASKS, size=TASKS // 40), TASKS])
    first = rng.integers(TASKS, size=4 * TASKS)
    service = np.searchsorted(starts, first, side="right")
    inside, anywhere = (
        rng.integers(starts[service - 1], starts[service]),
        rng.integers(TASKS, size=len(first)),
    )
    second = np.where(rng.random(len(first)) < 0.1, anywhere, inside)
    return shuffled(np.column_stack([first, second])[first != second], TASKS, rng)


def published(bench: Bench) -> Iterator[Row]:
    instances = references("capacity")
    runs = bench.experiment(
        "capacities", *bench.problems(instances), "--algorithm", "auto", "--runs", 20, "--time-limit", 1
    )
    cp_sat = {row["instance"]: float(row["cost"]) for row in records(ROOT / "results/peers/cp-sat.csv")}
    for name, row in instances.items():
        reference = int(row["reference"])
        yield {
            "Instance": name,
            "Best known": reference,
            "Runs of 20 that reach it": sum(cost <= reference for cost in costs(runs, name)),
            "Mean seconds": f"{mean(float(run['seconds']) for run in runs if run['instance'] == name):.3f}",
            "CP-SAT's gap (%)": f"{gap(cp_sat[name], reference):.1f}",
        }


def cut_over_that_of_metis(bench: Bench, kind: str, is_weighted: bool) -> float:
    """METIS gets the same limit on a server's load, and its best of ten tries counts."""
    rng = np.random.default_rng(1)
    edges = task_graph(kind, 1, rng)
    traffic, sizes = (rng.integers(1, 11 if is_weighted else 2, count) for count in (len(edges), TASKS))
    capacity = math.floor(sizes.sum() / SERVERS / LOAD)
    graph = write_metis(bench.new_file("tasks.graph"), adjacency(edges, TASKS, traffic), sizes)

    imbalance = math.floor(1000 * (capacity * SERVERS / sizes.sum() - 1))
    output_of("gpmetis", f"-ufactor={imbalance}", "-ncuts=10", graph, SERVERS)
    parts = np.loadtxt(f"{graph}.part.{SERVERS}", int)
    cut = 2 * int(traffic[parts[edges[:, 0]] != parts[edges[:, 1]]].sum())
    problem = "--flow", graph, "--topology", f"tree:{SERVERS}:1", "--capacity", capacity
    return float(
        bench.solve(*problem, *bench.table("size", "task,size", enumerate(sizes, 1)), seconds=5)["cost"] / cut
    )


def tasks(bench: Bench) -> Iterator[Row]:
    kinds = [*FLAT_KINDS, "services", "power law"]
    ratios = side_by_side(
        lambda it: cut_over_that_of_metis(bench, *it), itertools.product(kinds, [False, True])
    )
    for kind, equal, weighted in zip(kinds, ratios[::2], ratios[1::2], strict=True):
        yield {
            "Traffic": kind,
            "Equal tasks and traffic": f"{equal:.2f}",
            "Sizes and traffic from 1 to 10": f"{weighted:.2f}",
        }

"""Large sparse problems: time and memory, graphs on a line, and matching."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from bench import Bench, Row, Word, gap, references, side_by_side
from graphs import adjacency, flat_graph, noisy_pair, power_law_graph, shuffled, write_metis
from scipy.io import mmwrite
from scipy.sparse import coo_array

LINE_FILES = [f"{name}.graph" for name in references("line")]
MATCH_FILES = [f"{name}-{side}.edges" for name in references("match") for side in "ab"]


def growth(bench: Bench) -> Iterator[Row]:
    for side, seconds in (32, 1), (100, 1), (316, 10), (1024, 30):
        n = side * side
        edges = flat_graph("del", n, 1)
        file = write_metis(bench.new_file("flat.graph"), adjacency(edges, n))
        result = bench.solve("--flow", file, "--topology", f"grid:{side}x{side}", seconds=seconds)
        yield {
            "Nodes": n,
            "Time limit, s": seconds,
            "Whole command, s": f"{result['whole_seconds']:.1f}",
            "MB": result["mb"],
            "Mean length of an edge": f"{result['cost'] / 2 / len(edges):.2f}",
        }


def on_a_line(bench: Bench) -> Iterator[Row]:
    def measure(name: str) -> Row:
        file, reference = bench.find(f"{name}.graph"), int(references("line")[name]["reference"])
        n = next(line for line in file.read_text().splitlines() if not line.startswith("%")).split()[0]
        cost = bench.solve("--flow", file, "--topology", f"line:{n}", seconds=10)["cost"]
        return {"Graph": name, "Reference": reference, "Gap (%)": f"{gap(cost, reference):z.2f}"}

    yield from side_by_side(measure, references("line"))


def matching(bench: Bench) -> Iterator[Row]:
    """A run stops if it reaches the score of the true match."""

    def match(score: float, *words: Word) -> dict[str, Any]:
        target = score * (1 - 1e-12)
        result = bench.run("match", *words, "--target", target, "--time-limit", 10, "--threads", 1)
        return result | {"is_hit": result["cost"] >= target}

    def summary(label: str, results: list[dict[str, Any]]) -> Row:
        return {
            "Graphs": label,
            "Runs": len(results),
            "Runs that reach the true match's score": sum(it["is_hit"] for it in results),
            "Slowest, s": f"{max(it['seconds'] for it in results):.2f}",
            "MB": max(it["mb"] for it in results),
        }

    rng = np.random.default_rng(1)
    for n, noise in (200, 0.15), (1000, 0.05):
        results = []
        for density in [0.03, 0.1, 0.5, None] * 3:
            first, second, planted = noisy_pair(n, density, noise, rng)
            files = [bench.new_file("graph.mtx") for _ in range(2)]
            for file, matrix in zip(files, [first, second], strict=True):
                mmwrite(file, coo_array(matrix), symmetry="symmetric")
            results.append(match(planted, *files))
        yield summary(f"Random, {n:,} nodes, {noise:.0%} noise", results)
    n, edges = 20_000, power_law_graph(20_000, 3, rng)
    copy = edges[rng.random(len(edges)) >= 0.05]
    files = [
        write_metis(bench.new_file("nodes.graph"), adjacency(shuffled(it, n, rng), n)) for it in (copy, edges)
    ]
    yield summary(
        "Power law, 20,000 nodes, against a copy without 5% of its edges", [match(2 * len(copy), *files)]
    )
    for name, row in references("match").items():
        files = [bench.find(f"{name}-{side}.edges") for side in "ab"]
        yield summary(name, [match(float(row["reference"]), *files, "--undirected")])

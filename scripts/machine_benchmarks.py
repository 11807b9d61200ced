#!/usr/bin/env python3
"""Maps graphs onto machines beside Scotch and METIS, and prints one row of CSV for each run.

The cases are rows of graph, topology and imbalance (blank for one-to-one), as in results/machines/cases.csv.
Each graph is a METIS file NAME.graph. Needs NumPy, SciPy, Scotch, METIS and GNU time.
"""

import argparse
import csv
import math
import re
import statistics
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from graphs import read_metis, write_weighted_metis
from numpy.typing import NDArray
from runner import Row, Word, measured, output_of, print_rows
from scipy.sparse import csr_array

Locations = NDArray[np.int64]
SHORTEST_LIMIT = 0.2


@dataclass
class Machine:
    """A tree, from its smallest groups up, or a grid or a torus."""

    kind: str
    sides: list[int]
    lengths: list[int]

    @classmethod
    def parse(cls, topology: str) -> "Machine":
        kind, sides, *lengths = topology.split(":")
        return cls(kind, [*map(int, sides.split("x"))], [int(x) for text in lengths for x in text.split(",")])

    def steps(self) -> list[int]:
        """What each level of a tree adds to the distance."""
        return [int(step) for step in np.diff([0, *self.lengths])]

    def between(self, a: Locations, b: Locations) -> Locations:
        total = np.zeros(np.broadcast(a, b).shape, np.int64)
        for axis, side in enumerate(self.sides):
            if self.kind == "tree":
                total += self.steps()[axis] * (a != b)
            else:
                direct = abs(a % side - b % side)
                total += np.minimum(direct, side - direct) if self.kind == "torus" else direct
            a, b = a // side, b // side
        return total

    def scotch_target(self) -> str:
        if self.kind == "tree":
            levels = zip(self.sides[::-1], self.steps()[::-1], strict=True)
            return f"tleaf {len(self.sides)} " + " ".join(f"{side} {step}" for side, step in levels)
        name = "torus" if self.kind == "torus" else "mesh"
        return f"{name}{len(self.sides)}D " + " ".join(map(str, self.sides))


@dataclass
class Case:
    file: Path
    graph: csr_array
    machine: Machine
    capacity: int
    folder: Path

    def cost(self, locations: Locations) -> int:
        """The cost once overloads are mended, each time by the cheapest move to a location with room."""
        loads = np.bincount(locations, minlength=math.prod(self.machine.sides))
        for full in np.flatnonzero(loads > self.capacity):
            while loads[full] > self.capacity:
                nodes, roomy = np.flatnonzero(locations == full), np.flatnonzero(loads < self.capacity)
                edges, targets = self.graph[nodes], np.append(roomy, full)
                ends = np.unique(edges.indices)
                costs = edges[:, ends] @ self.machine.between(locations[ends, None], targets[None])
                node, target = divmod(int(np.argmin(costs[:, :-1] - costs[:, -1:])), len(roomy))
                locations[nodes[node]] = roomy[target]
                loads[[full, roomy[target]]] += [-1, 1]
        flows = self.graph.tocoo()
        return int(flows.data @ self.machine.between(locations[flows.row], locations[flows.col]))

    def slack(self) -> float:
        return float(self.capacity * math.prod(self.machine.sides) / self.graph.shape[0] - 1)

    def scotch(self) -> Row:
        """The seconds are the median of three runs, as Scotch reports them for mapping alone."""
        files = [self.folder / name for name in ("graph.grf", "machine.tgt", "result.map")]
        output_of("gcv", "-ic", self.file, files[0])
        files[1].write_text(self.machine.scotch_target() + "\n")
        balance = [f"-b{0.95 * self.slack():.4f}"] if self.capacity > 1 else []
        logs = [output_of("scotch_gmap", "-Cd", "-vt", *balance, *files) for _ in range(3)]
        seconds = statistics.median(float(re.findall(r"Mapping\s+(\S+)", log)[0]) for log in logs)
        pairs = np.loadtxt(files[2], dtype=np.int64, skiprows=1)
        return {"scotch": self.cost(pairs[np.argsort(pairs[:, 0]), 1]), "scotch_seconds": round(seconds, 3)}

    def metis(self) -> Row:
        """Partitions a tree level by level from the top. Each level gets an equal part of the imbalance."""
        if self.machine.kind != "tree":
            return {"metis": "", "metis_seconds": ""}
        locations, seconds = np.zeros(self.graph.shape[0], np.int64), 0.0
        tolerance = max(1, math.floor(1000 * self.slack() / len(self.machine.sides)))
        for parts in self.machine.sides[::-1]:
            for nodes in [np.flatnonzero(locations == group) for group in np.unique(locations)[::-1]]:
                part, found = self.graph[nodes][:, nodes], np.arange(len(nodes)) % parts
                if len(nodes) > 2 * parts and part.nnz > 0:
                    file = write_weighted_metis(self.folder / "part.graph", part)
                    # Its direct method leaves very small parts far from equal.
                    method = "-ptype=rb" if self.capacity == 1 else "-ptype=kway"
                    log = output_of("gpmetis", method, f"-ufactor={tolerance}", file, parts)
                    seconds += float(re.findall(r"Partitioning:\s+(\S+)", log)[0])
                    found = np.loadtxt(f"{file}.part.{parts}", np.int64)
                locations[nodes] = locations[nodes] * parts + found
        return {"metis": self.cost(locations), "metis_seconds": round(seconds, 3)}


def rows(options: argparse.Namespace, folder: Path) -> Iterator[Row]:
    for row in csv.DictReader(options.cases.read_text().splitlines()):
        file, machine = options.graphs / f"{row['graph']}.graph", Machine.parse(row["topology"])
        graph, capacity = read_metis(file), 1
        problem: list[Word] = ["--flow", file, "--topology", row["topology"]]
        if row["imbalance"]:
            even = math.ceil(graph.shape[0] / math.prod(machine.sides))
            capacity = even * (100 + int(row["imbalance"])) // 100
            problem += ["--imbalance", row["imbalance"]]
        case = Case(file, graph, machine, capacity, folder)
        peers = case.scotch() | case.metis()
        for limit in options.limits:
            seconds = max(SHORTEST_LIMIT, float(str(peers["scotch_seconds"]))) if limit == "scotch" else limit
            for seed in options.seeds:
                flags = "--time-limit", seconds, "--threads", options.threads, "--seed", seed
                result, _, megabytes = measured(folder, options.qap, "solve", *problem, *flags)
                found = {"cost": result["cost"], "seconds": round(result["seconds"], 3), "mb": megabytes}
                yield row | peers | {"limit": limit, "threads": options.threads, "seed": seed} | found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--graphs", type=Path, default=Path(), help="their folder")
    parser.add_argument("--qap", default="qap", help="the program, from a release build")
    parser.add_argument(
        "--limits", nargs="*", default=["scotch", "10"], help="seconds, or `scotch` for its time"
    )
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_rows(rows(options, Path(folder)))


if __name__ == "__main__":
    main()

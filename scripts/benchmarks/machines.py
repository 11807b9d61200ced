"""Maps graphs onto machines, beside Scotch and METIS."""

import itertools
import math
import re
import shutil
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from bench import Bench, Row, Word, output_of, side_by_side
from graphs import FLAT_KINDS, adjacency, flat_graph, read_metis, stencil, write_metis
from numpy.typing import NDArray
from scipy.sparse import csr_array

Locations = NDArray[np.int64]
SHORTEST_LIMIT, LONG_LIMIT, SEEDS = 0.2, 3, 3
SMALL_TREE, LARGE_TREE = "tree:4x8x6:1,10,100", "tree:4x16x64:1,10,100"
REAL_FILES = [f"{graph}.graph" for graph in ["4elt", "wing", "copter2", "mdual", "pgp"]]
# The points of each stencil, and whether it is periodic.
STENCILS = {"stencil7": (7, False), "stencil27": (27, False), "stencil27-periodic": (27, True)}
# A graph, a machine, and the percentage of imbalance. Without that, each location gets one node.
REAL_CASES: list[tuple[str, str, int | None]] = [
    *((graph, SMALL_TREE, 3) for graph in ["4elt", "wing", "copter2", "mdual", "pgp"]),
    *((graph, "torus:8x8x8", 3) for graph in ["4elt", "wing", "copter2"]),
    *((graph, LARGE_TREE, None) for graph in ["copter2-4096", "stencil7", "stencil27-periodic"]),
    *((graph, "torus:16x16x16", None) for graph in ["stencil27", "stencil27-periodic"]),
]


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

    def scotch(self) -> tuple[int, float]:
        """Its cost and its seconds. Those are the median of three runs, as Scotch reports them for mapping alone."""
        files = [self.folder / name for name in ("graph.grf", "machine.tgt", "result.map")]
        output_of("gcv", "-ic", self.file, files[0])
        files[1].write_text(self.machine.scotch_target() + "\n")
        balance = [f"-b{0.95 * self.slack():.4f}"] if self.capacity > 1 else []
        logs = [
            output_of("scotch_gmap", "-Cd", "-vt", *balance, *files, SCOTCH_PTHREAD_NUMBER="1")
            for _ in range(3)
        ]
        seconds = statistics.median(float(re.findall(r"Mapping\s+(\S+)", log)[0]) for log in logs)
        pairs = np.loadtxt(files[2], dtype=np.int64, skiprows=1)
        return self.cost(pairs[np.argsort(pairs[:, 0]), 1]), seconds

    def metis(self) -> int:
        """Partitions a tree level by level from the top. Each level gets an equal part of the imbalance."""
        locations = np.zeros(self.graph.shape[0], np.int64)
        tolerance = max(1, math.floor(1000 * self.slack() / len(self.machine.sides)))
        for parts in self.machine.sides[::-1]:
            for nodes in [np.flatnonzero(locations == group) for group in np.unique(locations)[::-1]]:
                part, found = self.graph[nodes][:, nodes], np.arange(len(nodes)) % parts
                if len(nodes) > 2 * parts and part.nnz > 0:
                    file = write_metis(self.folder / "part.graph", part)
                    # Its direct method leaves very small parts far from equal.
                    method = "-ptype=rb" if self.capacity == 1 else "-ptype=kway"
                    output_of("gpmetis", method, f"-ufactor={tolerance}", file, parts)
                    found = np.loadtxt(f"{file}.part.{parts}", np.int64)
                locations[nodes] = locations[nodes] * parts + found
        return self.cost(locations)


def compare(bench: Bench, file: Path, topology: str, imbalance: int | None) -> Row:
    """The costs of METIS and our mean costs, over Scotch's."""
    graph, machine, capacity = read_metis(file), Machine.parse(topology), 1
    problem: list[Word] = ["--flow", file, "--topology", topology]
    if imbalance is not None:
        capacity = math.ceil(graph.shape[0] / math.prod(machine.sides)) * (100 + imbalance) // 100
        problem += ["--imbalance", imbalance]
    case = Case(file, graph, machine, capacity, bench.new_file("case").parent)
    scotch, seconds = case.scotch()

    def ours(limit: float) -> str:
        runs = [bench.solve(*problem, seconds=limit, seed=seed) for seed in range(1, SEEDS + 1)]
        return f"{statistics.mean(run['cost'] for run in runs) / scotch:.2f}"

    return {
        "Graph": file.stem,
        "Machine": f"`{topology.removesuffix(':1,10,100')}`",
        "Scotch's cost": scotch,
        "Its seconds": f"{seconds:.2f}",
        "METIS": f"{case.metis() / scotch:.2f}" if machine.kind == "tree" else "",
        f"Ours, in that time or {SHORTEST_LIMIT} s": ours(max(SHORTEST_LIMIT, seconds)),
        f"Ours, in {LONG_LIMIT} s": ours(LONG_LIMIT),
    }


def with_means(rows: list[Row]) -> Iterator[Row]:
    yield from rows
    ours = [heading for heading in rows[0] if heading.startswith("Ours")]
    means = {it: f"{statistics.geometric_mean(float(str(row[it])) for row in rows):.2f}" for it in ours}
    yield {**dict.fromkeys(rows[0], ""), "Graph": "Geometric mean", **means}


def graph_of_parts(bench: Bench, file: Path, count: int) -> csr_array:
    """METIS cuts a graph into parts, which get shuffled labels. An edge weighs as much as those that it stands for."""
    # METIS writes its result beside the graph.
    copy = shutil.copyfile(file, bench.new_file(file.name))
    output_of("gpmetis", copy, count)
    labels = np.argsort(np.random.default_rng(1).permutation(count))
    parts, flows = labels[np.loadtxt(f"{copy}.part.{count}", np.int64)], read_metis(file).tocoo()
    edges = np.column_stack([parts[flows.row], parts[flows.col]])
    is_cut = edges[:, 0] < edges[:, 1]
    return adjacency(edges[is_cut], count, flows.data[is_cut])


def real_graphs(bench: Bench) -> Iterator[Row]:
    files = {file.stem: file for file in map(bench.find, REAL_FILES)}
    made = {name: stencil(16, *shape) for name, shape in STENCILS.items()}
    made["copter2-4096"] = graph_of_parts(bench, files["copter2"], 4096)
    files |= {name: write_metis(bench.new_file(f"{name}.graph"), graph) for name, graph in made.items()}
    return with_means(side_by_side(lambda it: compare(bench, files[it[0]], it[1], it[2]), REAL_CASES))


def generated_graphs(bench: Bench) -> Iterator[Row]:
    graphs = {kind: adjacency(flat_graph(kind, 4096, 1), 4096) for kind in FLAT_KINDS}
    files = [write_metis(bench.new_file(f"{kind}.graph"), graph) for kind, graph in graphs.items()]
    cases = itertools.product(["grid:64x64", LARGE_TREE], files)
    return with_means(side_by_side(lambda it: compare(bench, it[1], it[0], None), cases))

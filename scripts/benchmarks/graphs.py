"""Generated graphs for the benchmarks, and their files."""

import itertools
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array
from scipy.spatial import Delaunay, KDTree

FLAT_KINDS = ("grid", "del", "rgg")
# Each row is an edge, which is listed once.
Edges = NDArray[np.int64]
Matrix = NDArray[np.float64]


def flat_graph(kind: str, n: int, seed: int) -> Edges:
    """A square grid, a Delaunay triangulation or a random geometric graph, with shuffled labels."""
    rng = np.random.default_rng([seed, FLAT_KINDS.index(kind), n])
    if kind == "grid":
        nodes = np.arange(n).reshape(math.isqrt(n), -1)
        pairs = [(nodes[:, :-1], nodes[:, 1:]), (nodes[:-1], nodes[1:])]
        edges = np.concatenate([np.column_stack([a.ravel(), b.ravel()]) for a, b in pairs])
    elif kind == "del":
        triangles = Delaunay(rng.random((n, 2))).simplices
        edges = np.concatenate([triangles[:, side] for side in ([0, 1], [1, 2], [0, 2])]).astype(np.int64)
    else:
        # The radius is that of the tenth DIMACS challenge.
        radius = 0.55 * math.sqrt(math.log(n) / n)
        edges = KDTree(rng.random((n, 2))).query_pairs(radius, output_type="ndarray")
    return shuffled(edges, n, rng)


def stencil(side: int, points: int, is_periodic: bool) -> csr_array:
    """A cube of nodes with shuffled labels, each linked to the others of its 7 or 27 points."""
    n, cells = side**3, np.indices((side, side, side)).reshape(3, -1).T
    labels = np.argsort(np.random.default_rng(7).permutation(n)).reshape(side, side, side)
    edges = []
    for step in itertools.product([-1, 0, 1], repeat=3):
        if step > (0, 0, 0) and (points == 27 or np.count_nonzero(step) == 1):
            ends = cells + step
            is_kept = (ends == ends % side).all(axis=1) | is_periodic
            edges.append(np.column_stack([labels.ravel(), labels[tuple(ends.T % side)]])[is_kept])
    return adjacency(np.concatenate(edges), n)


def power_law_graph(n: int, degree: int, rng: np.random.Generator) -> Edges:
    """Each node links to `degree` earlier ones, chosen by their degrees (Barabási and Albert)."""
    ends = [0]
    for node in range(1, n):
        for other in {ends[index] for index in rng.integers(len(ends), size=degree)}:
            ends += [node, other]
    return np.array(ends[1:], dtype=np.int64).reshape(-1, 2)


def random_graph(n: int, density: float | None, rng: np.random.Generator) -> Matrix:
    """Without a density, a complete graph with uniform weights."""
    weights = rng.random((n, n))
    upper: Matrix = np.triu(weights if density is None else weights < density, 1).astype(float)
    return upper + upper.T


def noisy_pair(
    n: int, density: float | None, noise: float, rng: np.random.Generator
) -> tuple[Matrix, Matrix, float]:
    """A graph, a shuffled copy with a share of its pairs drawn afresh, and the score of the planted match."""
    first, order = random_graph(n, density, rng), rng.permutation(n)
    second = np.where(random_graph(n, noise, rng), random_graph(n, density, rng), first)
    return first, second[order][:, order], float(np.sum(first * second))


def shuffled(edges: Edges, n: int, rng: np.random.Generator) -> Edges:
    return np.unique(np.sort(rng.permutation(n)[edges], axis=1), axis=0)


def adjacency(edges: Edges, n: int, weights: NDArray[np.int64] | None = None) -> csr_array:
    amounts = np.ones(len(edges), np.int64) if weights is None else weights
    one_way = coo_array((amounts, (edges[:, 0], edges[:, 1])), shape=(n, n))
    return csr_array(one_way + one_way.T)


def write_metis(file: Path, graph: csr_array, sizes: NDArray[np.int64] | None = None) -> Path:
    """Weights are left out if all are 1 and the nodes have no sizes."""
    code = " 011" if sizes is not None else " 001" if (graph.data != 1).any() else ""
    ends = np.column_stack([graph.indices + 1, graph.data]) if code else graph.indices + 1
    rows = (row.ravel().tolist() for row in np.split(ends, graph.indptr[1:-1]))
    if sizes is not None:
        rows = ([size, *row] for size, row in zip(sizes, rows, strict=True))
    lines = (" ".join(map(str, row)) + "\n" for row in rows)
    file.write_text(f"{graph.shape[0]} {graph.nnz // 2}{code}\n" + "".join(lines))
    return file


def read_metis(file: Path) -> csr_array:
    """A graph whose edges may have weights, but not its nodes."""
    header, *lines = (line.split() for line in file.read_text().splitlines() if not line.startswith("%"))
    n, step = int(header[0]), 2 if header[2:] and header[2].endswith("1") else 1
    numbers = np.array([word for line in lines[:n] for word in line], np.int64)
    starts = np.cumsum([0, *(len(line) // step for line in lines[:n])])
    weights = numbers[1::2] if step == 2 else np.ones_like(numbers)
    return csr_array((weights, numbers[::step] - 1, starts), shape=(n, n))

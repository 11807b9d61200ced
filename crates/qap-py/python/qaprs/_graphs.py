"""NetworkX's graphs, known by their methods, so that it need not be installed."""

from typing import Any

import numpy as np

from ._arrays import Numbers
from ._entries import Entries, of_entries
from ._names import text_of


class Nodes(list[Any]):
    """The labels of a graph's rows and columns, with what is needed of a pandas index."""

    name = None

    def tolist(self) -> list[Any]:
        return self


def is_graph(value: object) -> bool:
    return all(hasattr(value, name) for name in ("nodes", "edges", "is_directed"))


def adjacency(name: str, graph: Any) -> tuple[Entries | Numbers, Nodes]:
    """As in NetworkX, an edge without a `weight` counts 1, and an undirected one has both directions."""
    nodes = Nodes(graph.nodes)
    if not nodes:
        raise ValueError(f"`{name}` has no nodes")
    if len(set(map(text_of, nodes)) - {""}) < len(nodes):
        raise ValueError(
            f"`{name}` has nodes that are empty or alike as text, as 1 and '1' are; relabel them"
        )
    index = {node: position for position, node in enumerate(nodes)}
    edges = list(graph.edges(data="weight", default=1))
    if not graph.is_directed():
        edges += [(second, first, weight) for first, second, weight in edges if first != second]
    rows, columns = ([index[edge[end]] for edge in edges] for end in (0, 1))
    weights = [edge[2] for edge in edges] or np.empty(0, np.int64)
    return of_entries(name, (len(nodes), len(nodes)), rows, columns, weights), nodes

"""The length of a picker's tours in a warehouse of parallel aisles, by the routes that pickers really take.

Bays with one x share an aisle, and cross aisles run at y = 0 and at the greatest y. The depot is at 0, 0.
"""

import csv
import itertools
from collections import Counter, defaultdict
from pathlib import Path

Point = tuple[float, float]
Layout = dict[str, str]


def rows_of(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def tour(stops: list[Point], depth: float) -> float:
    """The shortest of three usual routes: return, S-shape and largest gap."""
    aisles = defaultdict(list)
    for x, y in sorted(stops):
        aisles[x].append(y)
    picks = list(aisles.values())
    pairs, odd = divmod(len(picks), 2)
    routes = [2 * sum(ys[-1] for ys in picks), 2 * depth * pairs + 2 * odd * picks[-1][-1]]
    if len(picks) > 1:
        gaps = [max(b - a for a, b in itertools.pairwise([0, *ys, depth])) for ys in picks[1:-1]]
        routes.append(2 * depth + 2 * sum(depth - gap for gap in gaps))
    return 2 * max(aisles) + min(routes)


def mean_tour(lines: list[list[str]], bays: dict[str, Point], layout: Layout) -> float:
    """Items that have no bay are left out."""
    orders, depth = defaultdict(list), max(y for _, y in bays.values())
    for order, item in lines:
        if item in layout:
            orders[order].append(bays[layout[item]])
    return sum(tour(stops, depth) for stops in orders.values()) / len(orders)


def abc_layouts(lines: list[list[str]], bays: dict[str, Point], capacity: int) -> list[Layout]:
    """The most ordered items first: nearest bay first, and aisle by aisle. The first bay is the depot."""
    items, names = [item for item, _ in Counter(item for _, item in lines).most_common()], list(bays)[1:]
    orders = sorted(names, key=lambda bay: sum(bays[bay])), sorted(names, key=bays.__getitem__)
    return [{item: order[rank // capacity] for rank, item in enumerate(items)} for order in orders]

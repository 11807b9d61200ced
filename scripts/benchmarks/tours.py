"""Slots a warehouse of parallel aisles, and measures its tours by the routes that pickers really take.

Bays with one x share an aisle, and cross aisles run at y = 0 and at the greatest y. The depot is at 0, 0.
"""

import csv
import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from bench import Bench, Row, Word

FILES = ["orders-aug-oct.csv", "orders-nov.csv", "today.csv"]
AISLES, BAYS_PER_AISLE, AISLE_SPACING, PER_BAY = 18, 25, 3, 8
Point = tuple[float, float]
Layout = dict[str, str]


def rows_of(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def racks() -> dict[str, Point]:
    """The depot, and then the bays from A01-B01, which are a metre apart along an aisle."""
    bays: dict[str, Point] = {"Dock": (0, 0)}
    for aisle, y in itertools.product(range(AISLES), range(1, BAYS_PER_AISLE + 1)):
        bays[f"A{aisle + 1:02}-B{y:02}"] = AISLE_SPACING * aisle, y
    return bays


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


def warehouse(bench: Bench) -> Iterator[Row]:
    """Slot on past orders, and walk the later ones."""
    past, later, today = map(bench.find, FILES)
    bays, lines = racks(), rows_of(later)
    problem = bench.table("coordinates", "bay,x,y", [(bay, *point) for bay, point in bays.items()])
    problem += ["--flow", past, "--flow-shape", "picks", "--depot", "Dock"]
    problem += ["--metric", "aisles", "--capacity", PER_BAY]

    def row(label: str, tours: list[float], megabytes: object = "") -> Row:
        spread = f"{min(tours):.1f} to {max(tours):.1f}" if len(tours) > 1 else ""
        return {
            "Layout": label,
            "Mean tour, m": f"{mean(tours):.1f}",
            "Range of the seeds": spread,
            "MB": megabytes,
        }

    yield row(
        "ABC slotting", [min(mean_tour(lines, bays, it) for it in abc_layouts(rows_of(past), bays, PER_BAY))]
    )
    yield row("Today's layout", [mean_tour(lines, bays, {item: bay for item, bay in rows_of(today)})])
    capped: list[Word] = ["--start", today, "--max-moves", 300]
    for label, flags in ("Ours", []), ("Ours, at most 300 moves from today's", capped):
        runs = bench.solve_with_seeds(*problem, *flags, seconds=20, seeds=4)
        layouts = ({it["facility"]: it["location"] for it in run["assignment"]} for run in runs)
        yield row(label, [mean_tour(lines, bays, it) for it in layouts], max(run["mb"] for run in runs))

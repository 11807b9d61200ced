#!/usr/bin/env python3
"""Measures `qap` on problems with rules and terms. Each part prints one row of CSV for each run.

Needs NumPy, SciPy and GNU time.
"""

import argparse
import itertools
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from runner import Row, Word, measured, print_rows
from scipy.sparse import coo_array
from tours import abc_layouts, mean_tour, rows_of

INSTANCES = Path(__file__).parent.parent / "instances"
GUESTS, TABLES = 200, 27
ITEMS, PER_BAY = 2_000, 8
Integers = NDArray[np.int64]


def qaplib(name: str) -> Integers:
    """Return the flows and the distances."""
    numbers = np.array(next(INSTANCES.rglob(f"{name}.dat")).read_text().split(), np.int64)
    return numbers[-2 * numbers[0] ** 2 :].reshape(2, numbers[0], numbers[0])


def greedy_cost(flow: Integers, distance: Integers, today: Integers, price: int, most: int) -> int:
    """Make the best shift or swap until none pays. The last item is the depot, which stays in the last bay."""
    at, sparse = today.copy(), coo_array(flow).tocsr()
    away = (np.arange(len(distance)) != today[:, None]).astype(int)
    while True:
        field, here = np.asarray(sparse @ distance[at]), (np.arange(len(at)), at)
        moves, left = away - away[here][:, None], most - (at != today).sum()
        shift = (field - field[here][:, None] + price * moves).astype(float)
        shift[-1] = shift[:, -1] = np.inf
        swap = shift[:, at] + shift[:, at].T + 2 * flow * distance[at][:, at]
        swap[moves[:, at] + moves[:, at].T > left] = np.inf
        shift[(moves > left) | (np.bincount(at, minlength=len(distance)) >= PER_BAY)] = np.inf
        if min(shift.min(), swap.min()) >= 0:
            return int(field[here].sum() // 2 + price * (at != today).sum())
        # Where the moves are limited, a swap uses two of them.
        if shift.min() <= swap.min() / (1 if price else 2):
            item, bay = np.unravel_index(shift.argmin(), shift.shape)
            at[item] = bay
        else:
            first, second = np.unravel_index(swap.argmin(), swap.shape)
            at[[first, second]] = at[[second, first]]


class Benchmarks:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options, self.folder, self.seeds = options, folder, range(1, options.seeds + 1)

    def table(self, name: str, heading: str, rows: Iterable[Iterable[object]]) -> list[Word]:
        """Return the flag of this name, with a file of these rows."""
        file = self.folder / f"{name}.csv"
        file.write_text(heading + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))
        return [f"--{name}", file]

    def solve(self, seed: int, limit: float, *words: Word) -> dict[str, Any]:
        flags = "--threads", 1, "--seed", seed, "--time-limit", limit
        result, _, megabytes = measured(self.folder, self.options.qap, "solve", *words, *flags)
        return result | {"mb": megabytes}

    def guests(self) -> Iterator[Row]:
        """Guests are planted at tables of 7 or 8. A table seats 7 to 9, of whom 3 to 5 are hosts."""
        for seed in self.seeds:
            rng = np.random.default_rng(seed)
            seat, pairs = rng.permutation(GUESTS), itertools.combinations(range(GUESTS), 2)
            home, is_host = seat % TABLES, seat // TABLES < 4
            ties = [
                (i, j, int(rng.integers(1, 6)))
                for i, j in pairs
                if rng.random() < (0.4 if home[i] == home[j] else 0.02)
            ]
            ties += [(i, (i + 1) % GUESTS, 1) for i in range(GUESTS)]
            ruled = rng.permutation(np.array(ties))[:30]
            rules = [(f"g{i}", f"g{j}", "together" if home[i] == home[j] else "apart") for i, j, _ in ruled]
            tables = [(f"T{table}", 7, 9, 3, 5) for table in range(TABLES)]
            problem = [
                *self.table("flow", "from,to,amount", [(f"g{i}", f"g{j}", tie) for i, j, tie in ties]),
                *self.table(
                    "size", "facility,size,hosts", [(f"g{i}", 1, int(it)) for i, it in enumerate(is_host)]
                ),
                *self.table("capacity", "table,minimum,capacity,minimum hosts,hosts", tables),
                *self.table("constraints", "facility,location,rule", rules),
            ]
            planted = sum(tie for i, j, tie in ties if home[i] != home[j])
            yield {
                "seed": seed,
                "planted": planted,
                "cost": self.solve(seed, 1, *problem, "--resource", "hosts")["cost"],
            }

    def reslot(self) -> Iterator[Row]:
        """A warehouse that was slotted at random is improved by few moves."""
        for seed in self.seeds:
            rng, bays, popularity = np.random.default_rng(seed), ITEMS // 7, 1 / (np.arange(ITEMS) + 5)
            pairs: Counter[tuple[int, int]] = Counter()
            for order in rng.choice(ITEMS, (2 * ITEMS, 5), p=popularity / popularity.sum()):
                pairs.update(itertools.combinations([*sorted(set(order)), ITEMS], 2))
            pairs.update((item, ITEMS) for item in range(ITEMS))
            names = [*(f"Item{item}" for item in range(ITEMS)), "Depot"]
            places = [*(f"Bay{bay}" for bay in range(bays)), "Dock"]
            points = np.array([*((3 * (bay // 25), 1 + bay % 25) for bay in range(bays)), (0, 0)])
            today = np.append(rng.permutation(np.repeat(np.arange(bays), PER_BAY))[:ITEMS], bays)
            problem = [
                *self.table(
                    "flow", "from,to,amount", [(names[a], names[b], it) for (a, b), it in pairs.items()]
                ),
                *self.table(
                    "coordinates", "bay,x,y", [(it, *at) for it, at in zip(places, points, strict=True)]
                ),
                *self.table(
                    "capacity", "bay,capacity", [(it, 1 if it == "Dock" else PER_BAY) for it in places]
                ),
                *self.table(
                    "start",
                    "facility,location",
                    [(it, places[at]) for it, at in zip(names, today, strict=True)],
                ),
                "--fix=Depot=Dock",
            ]
            flow, distance = np.zeros((ITEMS + 1, ITEMS + 1), np.int64), abs(points[:, None] - points).sum(2)
            for (a, b), amount in pairs.items():
                flow[a, b] = flow[b, a] = amount
            for rule, price, most in [("--move-cost=4000", 4_000, ITEMS), ("--max-moves=50", 0, 50)]:
                costs = {
                    f"in_{limit}_s": self.solve(seed, limit, *problem, rule)["cost"] for limit in (1, 10)
                }
                yield {
                    "seed": seed,
                    "rule": rule,
                    "greedy": greedy_cost(flow, distance, today, price, most),
                } | costs

    def distances(self) -> Iterator[Row]:
        """Ten rules, by turns least and greatest, which our best layout meets with nothing to spare."""
        for name in "tai50b", "sko100a":
            best, distance, rules = self.solve(0, 20, name), qaplib(name)[1], []
            at = [int(it["location"]) - 1 for it in best["assignment"]]
            for first in range(0, 20, 2):
                both_ways = distance[at[first], at[first + 1]], distance[at[first + 1], at[first]]
                flag, limit = ("max", max(both_ways)) if first % 4 else ("min", min(both_ways))
                rules += [f"--{flag}-distance={first + 1}={first + 2}:{limit}"]
            for seed in self.seeds:
                cost = self.solve(seed, 10, name, *rules)["cost"]
                gap = round(100 * (cost / best["cost"] - 1), 3)
                yield {
                    "instance": name,
                    "seed": seed,
                    "without_rules": best["cost"],
                    "cost": cost,
                    "gap": gap,
                }

    def terms(self) -> Iterator[Row]:
        """The iterations of tabu search in a second, with the first instance alone and with both as terms."""
        for names in (
            ("tai100a", "sko100a"),
            ("sko100a", "wil100"),
            ("tai100b", "sko100b"),
            ("tai100a", "tai100a"),
        ):
            flags: list[Word] = []
            for term, name in enumerate(names):
                # An instance that comes twice has its matrices exchanged, or the two terms would add up to one.
                matrices = qaplib(name)[:: -1 if name in names[:term] else 1]
                for role, matrix in zip(["flow", "distance"], matrices, strict=True):
                    np.savetxt(file := self.folder / f"{role}{term}.txt", matrix, "%d")
                    flags += [f"--{role}", file]
            for seed in self.seeds:
                runs = [
                    self.solve(seed, 1, *it, "--algorithm", "tabu") for it in (flags[:4], flags[4:], flags)
                ]
                first, second, both = (round(it["iterations"] / it["seconds"]) for it in runs)
                yield {
                    "instances": " ".join(names),
                    "seed": seed,
                    "first": first,
                    "second": second,
                    "both": both,
                }

    def warehouse(self) -> Iterator[Row]:
        """Slot on past orders, and walk the later ones."""
        past, later, places, today = self.options.files
        bays = {bay: (float(x), float(y)) for bay, x, y in rows_of(places)}
        lines, capacity = rows_of(later), self.options.capacity
        problem = [
            "--flow",
            past,
            "--flow-shape",
            "picks",
            "--depot",
            next(iter(bays)),
            "--coordinates",
            places,
        ]
        problem += ["--metric", "aisles", "--capacity", capacity]
        abc = min(mean_tour(lines, bays, it) for it in abc_layouts(rows_of(past), bays, capacity))
        before = mean_tour(lines, bays, {item: bay for item, bay in rows_of(today)})
        for seed, most in itertools.product(self.seeds, [None, self.options.max_moves]):
            found = self.solve(
                seed, 20, *problem, *([] if most is None else ["--start", today, "--max-moves", most])
            )
            ours = mean_tour(lines, bays, {it["facility"]: it["location"] for it in found["assignment"]})
            tours = {"today": round(before, 1), "abc": round(abc, 1), "ours": round(ours, 1)}
            yield {"seed": seed, "max_moves": most, **tours, "mb": found["mb"]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["guests", "reslot", "distances", "terms", "warehouse"])
    about = "of a warehouse: past order lines, later ones, bays with the depot first, and today's layout"
    parser.add_argument("files", nargs="*", type=Path, help=about)
    parser.add_argument("--capacity", type=int, default=PER_BAY, help="of a warehouse's bays")
    parser.add_argument("--max-moves", type=int, default=300, help="in a warehouse")
    parser.add_argument("--qap", default="qap", help="the program, from a release build")
    parser.add_argument("--seeds", type=int, default=3, help="how many, for the problems and the searches")
    options = parser.parse_args()
    if len(options.files) != 4 * (options.part == "warehouse"):
        parser.error("a warehouse takes four files, and the other parts none")
    with tempfile.TemporaryDirectory() as folder:
        print_rows(getattr(Benchmarks(options, Path(folder)), options.part)())


if __name__ == "__main__":
    main()

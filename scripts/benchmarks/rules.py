"""Problems with rules and terms."""

import itertools
import json
from collections import Counter
from collections.abc import Iterator
from statistics import mean

import numpy as np
from bench import CORES, ROOT, Bench, Row, gap, output_of, rate, records, side_by_side
from numpy.typing import NDArray
from scipy.sparse import coo_array

SEEDS = range(1, 4)
GUESTS, TABLES = 200, 27
ITEMS, PER_BAY = 2_000, 8
Integers = NDArray[np.int64]


def qaplib(name: str) -> Integers:
    """Return the flows and the distances."""
    numbers = np.array((ROOT / "instances" / "data" / f"{name}.dat").read_text().split(), np.int64)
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


def gap_to_planted_seating(bench: Bench, seed: int) -> float:
    """Guests are planted at tables of 7 or 8. A table seats 7 to 9, of whom 3 to 5 are hosts."""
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
        *bench.table("flow", "from,to,amount", [(f"g{i}", f"g{j}", tie) for i, j, tie in ties]),
        *bench.table("size", "facility,size,hosts", [(f"g{i}", 1, int(it)) for i, it in enumerate(is_host)]),
        *bench.table("capacity", "table,minimum,capacity,minimum hosts,hosts", tables),
        *bench.table("constraints", "facility,location,rule", rules),
    ]
    planted = sum(tie for i, j, tie in ties if home[i] != home[j])
    return gap(bench.solve(*problem, "--resource", "hosts", seconds=1, seed=seed)["cost"], planted)


def guests(bench: Bench) -> Iterator[Row]:
    gaps = side_by_side(lambda seed: gap_to_planted_seating(bench, seed), range(1, 11))
    yield {
        "Problems": len(gaps),
        "Mean gap to the planted seating (%)": f"{mean(gaps):.1f}",
        "Worst gap (%)": f"{max(gaps):.1f}",
    }


def reslotting(bench: Bench, seed: int, price: int, most: int) -> Row:
    """A warehouse that was slotted at random is improved by moves that have a price, or else a cap."""
    rng, bays, popularity = np.random.default_rng(seed), ITEMS // 7, 1 / (np.arange(ITEMS) + 5)
    pairs: Counter[tuple[int, int]] = Counter()
    for order in rng.choice(ITEMS, (2 * ITEMS, 5), p=popularity / popularity.sum()):
        pairs.update(itertools.combinations([*sorted(set(order)), ITEMS], 2))
    pairs.update((item, ITEMS) for item in range(ITEMS))
    names = [*(f"Item{item}" for item in range(ITEMS)), "Depot"]
    places = [*(f"Bay{bay}" for bay in range(bays)), "Dock"]
    points = np.array([*((3 * (bay // 25), 1 + bay % 25) for bay in range(bays)), (0, 0)])
    today = np.append(rng.permutation(np.repeat(np.arange(bays), PER_BAY))[:ITEMS], bays)
    rule = f"--move-cost={price}" if price else f"--max-moves={most}"
    problem = [
        *bench.table("flow", "from,to,amount", [(names[a], names[b], it) for (a, b), it in pairs.items()]),
        *bench.table("coordinates", "bay,x,y", [(it, *at) for it, at in zip(places, points, strict=True)]),
        *bench.table("capacity", "bay,capacity", [(it, 1 if it == "Dock" else PER_BAY) for it in places]),
        *bench.table(
            "start", "facility,location", [(it, places[at]) for it, at in zip(names, today, strict=True)]
        ),
        "--fix=Depot=Dock",
        rule,
    ]
    flow, distance = np.zeros((ITEMS + 1, ITEMS + 1), np.int64), abs(points[:, None] - points).sum(2)
    for (a, b), amount in pairs.items():
        flow[a, b] = flow[b, a] = amount
    greedy = greedy_cost(flow, distance, today, price, most)
    found = {limit: bench.solve(*problem, seconds=limit, seed=seed)["cost"] for limit in (1, 10)}
    gaps = {f"Gap in {limit} s (%)": f"{gap(cost, greedy):z.3f}" for limit, cost in found.items()}
    return {"Rule": f"`{rule}`", "Seed": seed, "Greedy cost": greedy, **gaps}


def few_moves(bench: Bench) -> Iterator[Row]:
    cases = itertools.product([(4_000, ITEMS), (0, 50)], SEEDS)
    yield from side_by_side(lambda it: reslotting(bench, it[1], *it[0]), cases)


def distances(bench: Bench) -> Iterator[Row]:
    """Ten rules, by turns least and greatest, which our best layout meets with nothing to spare."""

    def measure(name: str) -> Row:
        best, distance, rules = bench.solve(name, seconds=10, seed=0), qaplib(name)[1], []
        at = [int(it["location"]) - 1 for it in best["assignment"]]
        for first in range(0, 20, 2):
            both_ways = distance[at[first], at[first + 1]], distance[at[first + 1], at[first]]
            flag, limit = ("max", max(both_ways)) if first % 4 else ("min", min(both_ways))
            rules += [f"--{flag}-distance={first + 1}={first + 2}:{limit}"]
        cost = mean(bench.solve(name, *rules, seconds=10, seed=seed)["cost"] for seed in SEEDS)
        return {
            "Instance": name,
            "Cost without the rules": best["cost"],
            "Mean gap (%)": f"{gap(cost, best['cost']):z.3f}",
        }

    yield from side_by_side(measure, ["tai50b", "sko100a"])


def rate_with_both(bench: Bench, names: tuple[str, str]) -> float:
    """Runs qap-bench, since the seconds of `qap solve` include those of its bound."""
    files: dict[str, list[str]] = {"flow": [], "distance": []}
    for term, name in enumerate(names):
        # An instance that comes twice has its matrices exchanged, or the two terms would add up to one.
        matrices = qaplib(name)[:: -1 if name in names[:term] else 1]
        for role, matrix in zip(files, matrices, strict=True):
            np.savetxt(file := bench.new_file(f"{role}{term}.txt"), matrix, "%d")
            files[role].append(str(file))
    lines = ["version = 2"]
    for problem, count in ("first", 1), ("both", 2):
        lines += [f"[problems.{problem}]", *(f"{role} = {json.dumps(files[role][:count])}" for role in files)]
    experiment, out = bench.new_file("terms.toml"), bench.new_file("runs")
    experiment.write_text("\n".join(lines) + "\n")
    flags = "--algorithm", "tabu", "--runs", 2, "--time-limit", 1, "--threads", CORES
    output_of(bench.qap_bench, "--experiment", experiment, *flags, "--out", out)
    runs = records(out / "runs.csv")
    first, both = (mean(rate(run) for run in runs if run["instance"] == it) for it in ("first", "both"))
    return both / first


def terms(bench: Bench) -> Iterator[Row]:
    """The rate of tabu search with two instances as terms, over that with the first alone."""
    for names in (
        ("sko100a", "wil100"),
        ("tai100b", "sko100b"),
        ("tai100a", "tai100a"),
        ("tai100a", "sko100a"),
    ):
        yield {
            "First term": names[0],
            "Second term": names[1],
            "Rate with both": f"{rate_with_both(bench, names):.2f}",
        }

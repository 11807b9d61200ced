"""Departments of unequal size."""

import csv
import math
import random
from collections.abc import Iterator
from statistics import mean

from bench import ROOT, Bench, Row, Word, gap, references

CHANGES_PER_ITERATION = 64
# References are rounded to hundredths.
ROUNDING = 0.01
FILES = [
    f"{row['file']}-{it}.csv"
    for flag in ("area", "length")
    for row in references(flag).values()
    for it in ("flow", flag)
]


def published(bench: Bench) -> Iterator[Row]:
    """Keeps an instance's best layout in results/areas if it is below the reference and the layout that is there."""
    for flag in "area", "length":
        for name, row in references(flag).items():
            flow, sizes = (bench.find(f"{row['file']}-{it}.csv") for it in ("flow", flag))
            problem: list[Word] = ["--flow", flow, f"--{flag}", sizes, *row["arguments"].split()]
            reference, seconds = float(row["reference"]), int(row["seconds"])
            stored, to_beat = ROOT / "results" / "areas" / f"{name}.csv", reference
            if stored.exists():
                to_beat = min(reference, bench.run("eval", *problem, "--solution", stored)["cost"])
            runs = bench.solve_with_seeds(*problem, seconds=seconds, seeds=5)
            best = min(runs, key=lambda run: run["cost"])
            if best["cost"] < to_beat - ROUNDING:
                with stored.open("w") as file:
                    writer = csv.DictWriter(file, best["assignment"][0], lineterminator="\n")
                    writer.writeheader()
                    writer.writerows(best["assignment"])
            rate = mean(CHANGES_PER_ITERATION * run["iterations"] / run["seconds"] for run in runs)
            yield {
                "Instance": name,
                "Seconds": seconds,
                "Reference": f"{reference:,.2f}",
                "Mean gap (%)": f"{gap(mean(run['cost'] for run in runs), reference):z.3f}",
                "Runs at or below it": sum(run["cost"] <= reference + ROUNDING for run in runs),
                "Best cost": f"{best['cost']:,.2f}",
                "Million changes tried a second": f"{rate / 1e6:.1f}" if rate else "",
            }


def generated(bench: Bench) -> Iterator[Row]:
    """Sizes from 10 to 100, and flows from 1 to 20 between random pairs. A floor has a tenth to spare."""
    for flag, count, flows in ("area", 200, 800), ("area", 200, 6_000), ("length", 1_000, 4_000):
        rng = random.Random(1)
        sizes = [rng.randint(10, 100) for _ in range(count)]
        pairs = (rng.sample(range(count), 2) for _ in range(flows))
        problem = [
            *bench.table(flag, f"facility,{flag}", [(f"d{index}", size) for index, size in enumerate(sizes)]),
            *bench.table(
                "flow", "from,to,amount", [(f"d{a}", f"d{b}", rng.randint(1, 20)) for a, b in pairs]
            ),
        ]
        if flag == "area":
            side = math.ceil(math.sqrt(1.1 * sum(sizes)))
            problem += ["--floor", f"{side}x{side}", "--max-aspect", 4]
        runs = bench.solve_with_seeds(*problem, seconds=30, seeds=2)
        yield {
            "Problem": f"{count:,} {'departments on a floor' if flag == 'area' else 'machines in a row'}",
            "Flows": flows,
            "Difference between two seeds (%)": f"{abs(gap(runs[0]['cost'], runs[1]['cost'])):.2f}",
            "MB": max(run["mb"] for run in runs),
        }

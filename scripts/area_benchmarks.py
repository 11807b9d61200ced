#!/usr/bin/env python3
"""Measures `qap` on departments of unequal size, on one thread. It prints one row of CSV for each run.

It runs each row of a table with the columns instance, arguments, reference and seconds, in the working directory.
An instance's best layout is kept beside the table if it is below the reference.
Without a table, it makes large problems of its own. Needs GNU time.
"""

import argparse
import csv
import math
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from runner import Row, Word, measured, print_rows

CHANGES_PER_ITERATION = 64


def runs(
    options: argparse.Namespace, folder: Path, seconds: float, *problem: Word
) -> Iterator[tuple[Row, list[Row]]]:
    """Each seed's figures and layout."""
    for seed in range(1, options.seeds + 1):
        flags = "--threads", 1, "--seed", seed, "--time-limit", seconds
        result, _, megabytes = measured(folder, options.qap, "solve", *problem, *flags)
        rate = round(CHANGES_PER_ITERATION * result["iterations"] / result["seconds"])
        figures = {
            "seed": seed,
            "cost": result["cost"],
            "seconds_to_best": result["seconds_to_best"],
            "changes_a_second": rate,
            "mb": megabytes,
        }
        yield figures, result["assignment"]


def cases(options: argparse.Namespace, folder: Path) -> Iterator[Row]:
    for case in csv.DictReader(options.table.read_text().splitlines()):
        least = float(case["reference"]) - 0.01
        for run, layout in runs(options, folder, float(case["seconds"]), *case["arguments"].split()):
            if (cost := float(str(run["cost"]))) < least:
                least = cost
                with (options.table.parent / f"{case['instance']}.csv").open("w") as file:
                    writer = csv.DictWriter(file, layout[0], lineterminator="\n")
                    writer.writeheader()
                    writer.writerows(layout)
            yield {name: case[name] for name in ("instance", "seconds", "reference")} | run


def large(options: argparse.Namespace, folder: Path) -> Iterator[Row]:
    """Sizes from 10 to 100, and flows from 1 to 20 between random pairs. A floor has a tenth to spare."""
    for flag, count, flows in (
        ("area", 200, 800),
        ("area", 200, 6_000),
        ("length", 1_000, 4_000),
        ("length", 1_000, 100_000),
    ):
        rng, sizes_file, flows_file = random.Random(1), folder / "sizes.csv", folder / "flows.csv"
        sizes = [rng.randint(10, 100) for _ in range(count)]
        sizes_file.write_text(
            f"facility,{flag}\n" + "".join(f"d{index},{size}\n" for index, size in enumerate(sizes))
        )
        pairs = (rng.sample(range(count), 2) for _ in range(flows))
        flows_file.write_text(
            "from,to,amount\n" + "".join(f"d{a},d{b},{rng.randint(1, 20)}\n" for a, b in pairs)
        )
        side = math.ceil(math.sqrt(1.1 * sum(sizes)))
        floor = ["--floor", f"{side}x{side}", "--max-aspect", "4"] if flag == "area" else []
        for run, _ in runs(options, folder, 30, "--flow", flows_file, f"--{flag}", sizes_file, *floor):
            yield {"kind": flag, "departments": count, "flows": flows} | run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", type=Path, help="of cases; without one, the large problems run")
    parser.add_argument("--qap", default="qap", help="the program, from a release build")
    parser.add_argument("--seeds", type=int, default=5, help="how many")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_rows((cases if options.table else large)(options, Path(folder)))


if __name__ == "__main__":
    main()

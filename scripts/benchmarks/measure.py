#!/usr/bin/env python3
"""Measures the tables of docs/benchmarks.md on this machine, and writes them into that page.

It takes about 40 minutes on two idle cores. The page says what must be installed, and where the instances come from.
"""

import argparse
import re
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import areas
import capacities
import dense
import large
import machines
import paper
import proofs
import rules
import speed
import versus_scipy
from bench import ROOT, Bench, Row

PAGE = ROOT / "docs" / "benchmarks.md"
TABLES: dict[str, Callable[[Bench], Iterable[Row]]] = {
    "hard": dense.hard,
    "hard-instances": dense.hard_instances,
    "families": dense.families,
    "unseen-families": dense.unseen_families,
    "planted": dense.planted,
    "qaplib": dense.qaplib,
    "paper": paper.suites,
    "ants": paper.equal_time,
    "scipy": versus_scipy.races,
    "machines": machines.real_graphs,
    "generated-machines": machines.generated_graphs,
    "growth": large.growth,
    "line": large.on_a_line,
    "matching": large.matching,
    "capacities": capacities.published,
    "tasks": capacities.tasks,
    "warehouse": rules.warehouse,
    "few-moves": rules.few_moves,
    "distances": rules.distances,
    "terms": rules.terms,
    "guests": rules.guests,
    "areas": areas.published,
    "large-areas": areas.generated,
    "proofs": proofs.bounds_and_proofs,
    "speed": speed.iterations,
    "page": speed.page,
}


def as_markdown(rows: list[Row]) -> str:
    """The keys of the first row are the headings. Columns of numbers are aligned to the right."""
    headings = list(rows[0])
    cells = [[f"{it:,}" if isinstance(it, int) else str(it) for it in map(row.get, headings)] for row in rows]
    is_number = [all(re.fullmatch(r"[-\d.,]*", it) for it in column) for column in zip(*cells, strict=True)]
    lines = ["| " + " | ".join(line) + " |\n" for line in [headings, *cells]]
    return lines[0] + "".join("|--:" if it else "|---" for it in is_number) + "|\n" + "".join(lines[1:])


def write_table(name: str, table: str) -> None:
    """Replace the table that follows the comment with its name."""
    marker = f"<!-- table: {name} -->\n"
    before, after = PAGE.read_text(encoding="utf-8").split(marker)
    PAGE.write_text(before + marker + table + re.sub(r"\A(\|.*\n)*", "", after), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"only these of: {', '.join(TABLES)}")
    parser.add_argument(
        "--data", type=Path, required=True, help="a folder with the instances that are not built in"
    )
    parser.add_argument("--baseline", type=Path, required=True, help="the qap-bench of release 5b2b551")
    parser.add_argument("--qap", type=Path, default=ROOT / "target/release/qap")
    parser.add_argument("--qap-bench", type=Path, default=ROOT / "target/debug/qap-bench")
    parser.add_argument(
        "--runs",
        type=Path,
        default=ROOT / "target/benchmarks",
        help="keeps qap-bench's runs, and resumes them",
    )
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"there is no table {min(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        paths = options.qap, options.qap_bench, options.baseline, options.data, options.runs, Path(scratch)
        bench = Bench(*(path.resolve() for path in paths))
        for name in options.tables or TABLES:
            started = time.monotonic()
            table = as_markdown(list(TABLES[name](bench)))
            write_table(name, table)
            print(f"{name}, in {time.monotonic() - started:.0f} s:\n{table}", flush=True)


if __name__ == "__main__":
    main()

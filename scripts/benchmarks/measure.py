#!/usr/bin/env python3
"""Measures the tables of docs/benchmarks.md on this machine, and writes them into that page.

It takes about an hour on two idle cores. The page says what must be installed, and where the instances come from.
"""

import argparse
import re
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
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
import tours
import versus_scipy
from bench import ROOT, Bench, Failure, Row, files_of


@dataclass
class Table:
    rows: Callable[[Bench], Iterable[Row]]
    files: Sequence[str] = ()
    needs_baseline: bool = False

    def lacks(self, bench: Bench) -> list[str]:
        lacking = []
        if missing := [name for name in dict.fromkeys(self.files) if not bench.files_named(name)]:
            lacking.append(f"these files under --data: {', '.join(missing)}")
        if self.needs_baseline and not (bench.baseline and bench.baseline.is_file()):
            lacking.append("the program of --baseline")
        return lacking


PAGE = ROOT / "docs" / "benchmarks.md"
TABLES = {
    "hard": Table(dense.hard, needs_baseline=True),
    "hard-instances": Table(dense.hard_instances),
    "families": Table(dense.families, files_of("family"), needs_baseline=True),
    "unseen-families": Table(dense.unseen_families, files_of("unseen"), needs_baseline=True),
    "planted": Table(dense.planted, files_of("planted")),
    "qaplib": Table(dense.qaplib),
    "paper": Table(paper.suites, needs_baseline=True),
    "ants": Table(paper.equal_time),
    "scipy": Table(versus_scipy.races),
    "machines": Table(machines.real_graphs, machines.REAL_FILES),
    "generated-machines": Table(machines.generated_graphs),
    "growth": Table(large.growth),
    "line": Table(large.on_a_line, large.LINE_FILES),
    "matching": Table(large.matching, large.MATCH_FILES),
    "capacities": Table(capacities.published, files_of("capacity")),
    "tasks": Table(capacities.tasks),
    "warehouse": Table(tours.warehouse, tours.FILES),
    "few-moves": Table(rules.few_moves),
    "distances": Table(rules.distances),
    "terms": Table(rules.terms),
    "guests": Table(rules.guests),
    "areas": Table(areas.published, areas.FILES),
    "large-areas": Table(areas.generated),
    "proofs": Table(proofs.bounds_and_proofs),
    "speed": Table(speed.iterations),
    "page": Table(speed.page),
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


def measure(bench: Bench, names: list[str]) -> list[str]:
    """Write each table that can be measured, and return the names of the others. What is lacking is said first."""
    failed = []
    for name in names:
        if lacking := TABLES[name].lacks(bench):
            print(f"{name} is skipped, as it lacks {'; and '.join(lacking)}", file=sys.stderr)
            failed.append(name)
    for name in [name for name in names if name not in failed]:
        started = time.monotonic()
        try:
            table = as_markdown(list(TABLES[name].rows(bench)))
            print(f"{name}, in {time.monotonic() - started:.0f} s:\n{table}", flush=True)
            write_table(name, table)
        except Exception as error:  # noqa: BLE001 (no fault of one table may cost the others)
            reason = error if isinstance(error, Failure) else traceback.format_exc()
            print(f"{name} failed: {reason}", file=sys.stderr)
            failed.append(name)
    return failed


def absolute(text: str) -> Path:
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"only these of: {', '.join(TABLES)}")
    parser.add_argument("--data", type=absolute, help="a folder with the instances that are not built in")
    parser.add_argument("--baseline", type=absolute, help="the qap-bench of the previous release")
    parser.add_argument("--qap", type=absolute, default=ROOT / "target/release/qap")
    parser.add_argument("--qap-bench", type=absolute, default=ROOT / "target/debug/qap-bench")
    parser.add_argument(
        "--runs", type=absolute, help="keep qap-bench's runs in this folder, and reuse those that are there"
    )
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"there is no table {min(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        scratch = absolute(folder)
        runs = options.runs or scratch / "runs"
        bench = Bench(options.qap, options.qap_bench, options.baseline, options.data, runs, scratch)
        failed = measure(bench, options.tables or list(TABLES))
    if failed:
        sys.exit(f"These tables keep their old figures: {' '.join(failed)}")


if __name__ == "__main__":
    main()

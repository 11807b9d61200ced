#!/usr/bin/env python3
"""Rewrite instances/data and instances/tests/permutations.txt from Debian's r-cran-qap.

Only QAPLIB's numbers are taken from the package. Needs apt-get and dpkg-deb, but not root.
"""

import argparse
import csv
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

INSTANCES = Path(__file__).resolve().parent.parent / "instances"
PACKAGE = "r-cran-qap"
QAPLIB = "usr/lib/R/site-library/qap/qaplib"


def download(folder: Path) -> Path:
    subprocess.run(["apt-get", "download", PACKAGE], cwd=folder, check=True)
    return next(folder.glob("*.deb"))


def read_numbers(path: Path, n: int, count: int) -> list[int]:
    """The `count` numbers that follow the size."""
    size, *numbers = map(int, path.read_text().replace(",", " ").split())
    if size != n or len(numbers) != count:
        raise SystemExit(
            f"{path.name}: expected size {n} and {count} numbers, found {size} and {len(numbers)}"
        )
    return numbers


def line(words: Iterable[object]) -> str:
    return " ".join(map(str, words)) + "\n"


def instance_text(path: Path, n: int) -> str:
    """The layout of qap_core::qaplib::write_instance."""
    entries = read_numbers(path, n, 2 * n * n)
    rows = [line(entries[start : start + n]) for start in range(0, len(entries), n)]
    return "".join([line([n]), "\n", *rows[:n], "\n", *rows[n:]])


def solution_line(path: Path, n: int) -> str:
    """The name, size, stated cost and permutation, counted from 1."""
    cost, *permutation = read_numbers(path, n, n + 1)
    base = min(permutation)
    return line([path.stem, n, cost, *(location - base + 1 for location in permutation)])


def convert(source: Path) -> None:
    with (INSTANCES / "catalogue.csv").open(newline="") as catalogue:
        sizes = {row["instance"]: int(row["n"]) for row in csv.DictReader(catalogue)}
    (INSTANCES / "data").mkdir(exist_ok=True)
    for name, n in sizes.items():
        (INSTANCES / "data" / f"{name}.dat").write_text(instance_text(source / f"{name}.dat", n))
    solutions = [solution_line(path, sizes[path.stem]) for path in sorted(source.glob("*.sln"))]
    (INSTANCES / "tests" / "permutations.txt").write_text("".join(solutions))
    print(f"Wrote {len(sizes)} instances and {len(solutions)} permutations to {INSTANCES}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--deb", type=Path, help="a copy of the package, instead of downloading it")
    deb = parser.parse_args().deb
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        subprocess.run(["dpkg-deb", "--extract", deb or download(folder), folder / "files"], check=True)
        convert(folder / "files" / QAPLIB)


if __name__ == "__main__":
    main()

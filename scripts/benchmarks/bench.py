"""Runs the programs that the benchmarks measure."""

import csv
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CORES = 2

Row = dict[str, object]
"""One row of a table, by heading."""
Record = dict[str, str]
"""One row of a CSV file."""
Word = str | Path | float
Case = TypeVar("Case")
Result = TypeVar("Result")


class Failure(Exception):
    """A table cannot be measured, for a reason that needs no traceback."""


def output_of(*command: Word, **environment: str) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, env=os.environ | environment, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Failure(f"{' '.join(words)} failed:\n{done.stderr}")
    return done.stdout


def records(file: Path) -> list[Record]:
    return list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))


def references(kind: str) -> dict[str, Record]:
    """The rows of references.csv for one kind of instance, by name."""
    return {row["instance"]: row for row in records(HERE / "references.csv") if row["kind"] == kind}


def files_of(kind: str) -> list[str]:
    return [row["file"] for row in references(kind).values()]


def best_known() -> dict[str, Record]:
    """The rows of QAPLIB's catalogue, by name."""
    return {row["instance"]: row for row in records(ROOT / "instances" / "catalogue.csv")}


def gap(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)


def rate(run: Mapping[str, str]) -> float:
    return float(run["iterations"]) / float(run["seconds"])


def side_by_side(run: Callable[[Case], Result], cases: Iterable[Case]) -> list[Result]:
    """Run cases that take one core each."""
    with ThreadPoolExecutor(CORES) as pool:
        return list(pool.map(run, cases))


@dataclass
class Bench:
    qap: Path
    qap_bench: Path
    baseline: Path | None
    data: Path | None
    runs: Path
    scratch: Path

    def files_named(self, name: str) -> list[Path]:
        """They may be anywhere under the folder of data."""
        return sorted(file for file in self.data.rglob(name) if file.is_file()) if self.data else []

    def find(self, name: str) -> Path:
        for file in self.files_named(name):
            return file
        raise Failure(f"--data has no file {name}")

    def new_file(self, name: str) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch)) / name

    def table(self, flag: str, heading: str, rows: Iterable[Iterable[object]]) -> list[Word]:
        """The flag, with a CSV file of these rows."""
        file = self.new_file(f"{flag}.csv")
        file.write_text(heading + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))
        return [f"--{flag}", file]

    def run(self, *words: Word) -> dict[str, Any]:
        """The JSON of a run of `qap`, with the `whole_seconds` and the `mb` of the whole command."""
        usage = self.new_file("usage")
        result = json.loads(
            output_of("time", "-f", "%e %M", "-o", usage, self.qap, *words, "--format", "json")
        )
        seconds, kilobytes = map(float, usage.read_text().split())
        return {**result, "whole_seconds": seconds, "mb": round(kilobytes / 1024)}

    def solve(self, *words: Word, seconds: float, seed: int = 1, threads: int = 1) -> dict[str, Any]:
        return self.run("solve", *words, "--time-limit", seconds, "--seed", seed, "--threads", threads)

    def solve_with_seeds(self, *words: Word, seconds: float, seeds: int) -> list[dict[str, Any]]:
        """One run on one thread for each seed from 1."""
        return side_by_side(lambda seed: self.solve(*words, seconds=seconds, seed=seed), range(1, seeds + 1))

    def experiment(
        self, name: str, *words: Word, is_baseline: bool = False, threads: int = CORES
    ) -> list[Record]:
        """The runs of qap-bench, today's or the previous release's."""
        program, out = (self.baseline, f"{name}-baseline") if is_baseline else (self.qap_bench, name)
        if program is None:
            raise Failure("--baseline is not given")
        output_of(program, *words, "--threads", threads, "--out", self.runs / out)
        return records(self.runs / out / "runs.csv")

    def problems(self, instances: Mapping[str, Record]) -> list[Word]:
        """The flags of an experiment on these rows of references.csv. A run ends at a reference whose `stop` is yes."""
        lines = ["version = 2"]
        for name, row in instances.items():
            lines += [f'[problems."{name}"]', f"instance = {json.dumps(str(self.find(row['file'])))}"]
            if row["reference"]:
                lines += [f"reference = {row['reference']}", f"optimal = {row['stop'] == 'yes'}".lower()]
        file = self.new_file("experiment.toml")
        file.write_text("\n".join(lines) + "\n")
        return ["--experiment", file]


def costs(runs: Iterable[Record], instance: str, algorithm: str = "auto") -> list[float]:
    return [
        float(run["cost"]) for run in runs if (run["instance"], run["algorithm"]) == (instance, algorithm)
    ]

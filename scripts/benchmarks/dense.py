"""The quality of `auto` on full matrices."""

import tomllib
from collections.abc import Iterator
from statistics import mean

from bench import ROOT, Bench, Record, Row, best_known, costs, gap, records, references

PARTS = ["tempering", "memetic"]
PREVIOUS_AUTO = "`auto` of the previous release"
HARD = ROOT / "experiments" / "hard.toml"


def hard_references() -> dict[str, Record]:
    return {row["instance"]: row for row in records(ROOT / "crates/qap-bench/data/published-hard.csv")}


def hard_runs(bench: Bench, algorithm: str, is_baseline: bool = False) -> list[Record]:
    """A second call finds the runs of the first in their folder."""
    flags = "--experiment", HARD, "--algorithm", algorithm
    return bench.experiment(f"hard-{algorithm}", *flags, is_baseline=is_baseline)


def hard(bench: Bench) -> Iterator[Row]:
    published, settings = hard_references(), tomllib.loads(HARD.read_text(encoding="utf-8"))
    for label, algorithm, is_baseline in (
        ("`auto`", "auto", False),
        ("`memetic`", "memetic", False),
        (PREVIOUS_AUTO, "auto", True),
    ):
        runs = hard_runs(bench, algorithm, is_baseline)
        gaps = (
            gap(mean(costs(runs, name, algorithm)), float(row["reference_cost"]))
            for name, row in published.items()
        )
        yield {
            "Solver": label,
            "Time limit": f"{settings['time_limit']:g} s",
            "Runs": settings["runs"],
            "Mean gap (%)": f"{mean(gaps):.3f}",
        }
    for solver in "fpbs", "bma", "bls":
        published_gap = mean(float(row[f"{solver}_gap"]) for row in published.values())
        yield {
            "Solver": solver.upper(),
            "Time limit": "120 min",
            "Runs": 30,
            "Mean gap (%)": f"{published_gap:.3f}",
        }


def hard_instances(bench: Bench) -> Iterator[Row]:
    """The runs of `hard` on the instances that the public codes were measured on."""
    runs, peers = hard_runs(bench, "auto"), records(ROOT / "results/peers/runs.csv")
    for name in dict.fromkeys(run["instance"] for run in peers if run["instance"] in hard_references()):
        reference = float(best_known()[name]["best_known"])
        row: Row = {"Instance": name, "`auto`": f"{gap(mean(costs(runs, name)), reference):.3f}"}
        for solver in "fpbs", "bls", "mmas":
            theirs = mean(
                float(run["cost"]) for run in peers if (run["instance"], run["solver"]) == (name, solver)
            )
            row[solver.upper()] = f"{gap(theirs, reference):.2f}"
        yield row


def costs_by_solver(bench: Bench, kind: str, count: int, seconds: float) -> dict[str, dict[str, list[float]]]:
    """For each instance of a kind, the costs of `auto`, of its parts and of the baseline's `auto`."""
    flags = *bench.problems(references(kind)), "--runs", count, "--time-limit", seconds, "--algorithm"
    today = bench.experiment(kind, *flags, ",".join(["auto", *PARTS]))
    before = bench.experiment(kind, *flags, "auto", is_baseline=True)
    return {
        name: {f"`{it}`": costs(today, name, it) for it in ["auto", *PARTS]}
        | {PREVIOUS_AUTO: costs(before, name)}
        for name in references(kind)
    }


def families(bench: Bench) -> Iterator[Row]:
    for name, found in costs_by_solver(bench, "family", 5, 10).items():
        reference = int(references("family")[name]["reference"])
        gaps = {solver: f"{gap(mean(values), reference):.3f}" for solver, values in found.items()}
        yield {"Instance": name, "Reference": reference, **gaps}


def unseen_families(bench: Bench) -> Iterator[Row]:
    for name, found in costs_by_solver(bench, "unseen", 3, 3).items():
        least = round(min(min(values) for values in found.values()))
        gaps = {solver: f"{gap(mean(values), least):.3f}" for solver, values in found.items()}
        yield {"Instance": name, "Least cost of all runs": least, **gaps}


def planted(bench: Bench) -> Iterator[Row]:
    instances = references("planted")
    runs = bench.experiment(
        "planted", *bench.problems(instances), "--algorithm", "auto", "--runs", 5, "--time-limit", 10
    )
    for name, row in instances.items():
        reference, found = int(row["reference"]), costs(runs, name)
        seconds = mean(float(run["seconds_to_best"]) for run in runs if run["instance"] == name)
        yield {
            "Instance": name,
            "Reference": reference,
            "Mean gap (%)": f"{gap(mean(found), reference):z.2f}",
            "Runs at or below it": sum(cost <= reference for cost in found),
            "Mean seconds to a run's best": f"{seconds:.2f}",
        }


def qaplib(bench: Bench) -> Iterator[Row]:
    runs = bench.experiment("qaplib", "--experiment", ROOT / "experiments" / "qaplib.toml")
    for label, sizes in ("Up to 32", range(33)), ("Over 32", range(33, 257)):
        known = {
            name: float(row["best_known"]) for name, row in best_known().items() if int(row["n"]) in sizes
        }
        gaps = [
            gap(mean(costs(runs, name)), cost) if cost else mean(costs(runs, name))
            for name, cost in known.items()
        ]
        yield {
            "Facilities": label,
            "Instances": len(known),
            "Mean gap (%)": f"{mean(gaps):.3f}",
            "Instances on which every run reaches the best known": sum(it <= 0 for it in gaps),
            "Slowest run, s": f"{max(float(run['seconds']) for run in runs if run['instance'] in known):.2f}",
        }

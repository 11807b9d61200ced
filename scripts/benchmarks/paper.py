"""The paper's hybrid: its speed, and other algorithms on its instances."""

from collections.abc import Iterator
from statistics import mean

from bench import ROOT, Bench, Failure, Record, Row, best_known, costs, gap, records, side_by_side

# The runs on each instance that are timed beside the baseline.
TIMED_RUNS = {"had": 5, "rou": 20, "tai": 1, "nug": 5, "scr": 20, "sko": 1, "chr": 4, "kra": 4}
ALGORITHMS = ["sa-ts", "ants", "memetic", "auto"]


def permutations(runs: list[Record]) -> dict[tuple[str, str], str]:
    return {(run["instance"], run["run"]): run["permutation"] for run in runs}


def suites(bench: Bench) -> Iterator[Row]:
    """Fails unless the runs give the permutations of results/paper."""
    stored = permutations(records(ROOT / "results/paper/runs.csv"))
    for suite, count in TIMED_RUNS.items():

        def timed(is_baseline: bool, suite: str = suite, count: int = count) -> float:
            runs = bench.experiment(
                suite, "--suite", suite, "--runs", count, is_baseline=is_baseline, threads=1
            )
            if not permutations(runs).items() <= stored.items():
                raise Failure(f"the permutations of {suite} differ from those in results/paper")
            return sum(float(run["seconds"]) for run in runs)

        today, before = side_by_side(timed, [False, True])
        yield {
            "Suite": f"`{suite}`",
            "Runs on each instance": count,
            "Seconds": f"{today:.2f}",
            "Time ÷ the previous release's": f"{today / before:.2f}",
        }


def equal_time(bench: Bench) -> Iterator[Row]:
    flags = "--suite", "paper", "--runs", 5, "--time-limit", 1, "--stop-at-best-known"
    runs, known = bench.experiment("equal-time", *flags, "--algorithm", ",".join(ALGORITHMS)), best_known()
    names = {run["instance"] for run in runs}
    for algorithm in ALGORITHMS:
        gaps = {it: gap(mean(costs(runs, it, algorithm)), float(known[it]["best_known"])) for it in names}
        own = [run for run in runs if run["algorithm"] == algorithm]
        yield {
            "Algorithm": f"`{algorithm}`",
            "Mean gap (%)": f"{mean(gaps.values()):.3f}",
            "On `tai`": f"{mean(gaps[it] for it in names if it.startswith('tai')):.3f}",
            "On the others": f"{mean(gaps[it] for it in names if not it.startswith('tai')):.3f}",
            f"Runs of {len(own)} that reach the best known": sum(
                int(run["cost"]) <= int(known[run["instance"]]["best_known"]) for run in own
            ),
        }

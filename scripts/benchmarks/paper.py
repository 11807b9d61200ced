"""The paper's hybrid: its speed, and other algorithms on its instances."""

from collections.abc import Iterator
from statistics import mean

from bench import ROOT, Bench, Record, Row, best_known, costs, gap, records, side_by_side

# The runs on each instance that are timed beside the baseline.
TIMED_RUNS = {"had": 5, "rou": 20, "tai": 2, "nug": 5, "scr": 20, "sko": 1, "chr": 5, "kra": 5}
ALGORITHMS = ["sa-ts", "ants", "memetic", "auto"]


def permutations(runs: list[Record]) -> dict[tuple[str, str], str]:
    return {(run["instance"], run["run"]): run["permutation"] for run in runs}


def seconds(runs: list[Record], suite: str) -> float:
    return sum(float(run["seconds"]) for run in runs if run["instance"].startswith(suite))


def suites(bench: Bench) -> Iterator[Row]:
    """Fails unless the whole job gives the permutations of results/paper."""
    whole = bench.experiment("paper", "--suite", "paper")
    if permutations(whole) != permutations(records(ROOT / "results/paper/runs.csv")):
        raise SystemExit("the permutations differ from those in results/paper")
    for suite, count in TIMED_RUNS.items():

        def timed(is_baseline: bool, suite: str = suite, count: int = count) -> float:
            flags = "--suite", suite, "--runs", count
            return seconds(
                bench.experiment(f"timed-{suite}", *flags, is_baseline=is_baseline, threads=1), suite
            )

        today, before = side_by_side(timed, [False, True])
        yield {
            "Suite": f"`{suite}`",
            "Seconds of all 20 runs": f"{seconds(whole, suite):.1f}",
            "Runs timed beside 5b2b551": count,
            "Time over that of 5b2b551": f"{today / before:.2f}",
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

#!/usr/bin/env python3
"""Iterations a second beside scripts/textbook.c, as a Markdown table.

The two programs take turns on one core, and each figure is the median of the rounds, so that a
noisy machine slows both sides of a ratio alike.
"""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
CASES = {"sa-ts": ["tai100a", "sko56", "nug30"], "tabu": ["tai100a", "sko100a", "tai50a", "tai100b"]}
LEVELS = ["avx512", "avx2", "portable"]


def output_of(*command: str | Path | float, simd: str = "") -> str:
    environment = os.environ | {"QAP_SIMD": simd}
    arguments = [str(argument) for argument in command]
    done = subprocess.run(arguments, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(arguments)} failed:\n{done.stderr}")
    return done.stdout


def textbook_rate(program: Path, algorithm: str, instance: str, seconds: float, seed: int) -> float:
    file = ROOT / "instances" / "data" / f"{instance}.dat"
    run = json.loads(output_of(program, algorithm, file, seconds, seed))
    return float(run["iterations"] / run["seconds"])


def our_rate(simd: str, algorithm: str, instance: str, seconds: float, seed: int) -> float:
    command = ["cargo", "run", "--quiet", "--release", "--example", "speed", "--"]
    run = json.loads(output_of(*command, algorithm, instance, seconds, seed, simd=simd))
    return float(run["iterations"] / run["seconds"]) if run["simd"] == simd else 0.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--algorithm", choices=list(CASES), help="only this one")
    parser.add_argument("--seconds", type=float, default=1.0, help="length of each run")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        textbook = Path(folder) / "textbook"
        output_of("cc", "-O3", "-march=native", "scripts/textbook.c", "-o", textbook, "-lm")
        print(f"| Algorithm | Instance | textbook | {' | '.join(LEVELS)} |")
        print("|---|---|" + "--:|" * (1 + len(LEVELS)))
        for algorithm in [options.algorithm] if options.algorithm else CASES:
            for instance in CASES[algorithm]:
                rounds = []
                for seed in range(1, options.rounds + 1):
                    case = (algorithm, instance, options.seconds, seed)
                    rounds.append(
                        [textbook_rate(textbook, *case), *(our_rate(level, *case) for level in LEVELS)]
                    )
                baseline, *ours = map(median, zip(*rounds, strict=True))
                cells = [
                    f"{rate:,.0f} ({rate / baseline:.0f}×)" if rate else "not available" for rate in ours
                ]
                print(f"| {algorithm} | {instance} | {baseline:,.0f} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

"""The speed of the kernel beside textbook.c, and that of the page."""

import json
import re
from collections.abc import Iterator
from statistics import median

from bench import HERE, ROOT, Bench, Row, Word, output_of, rate, records

CASES = {"sa-ts": ["tai100a", "sko56", "nug30"], "tabu": ["tai100a", "sko100a", "tai100b"]}
LEVELS = ["avx512", "avx2", "portable"]
ROUNDS, SECONDS = 3, 0.3


def our_rate(bench: Bench, level: str, *flags: Word) -> float:
    """Iterations a second, or 0 if the processor lacks the instruction set."""
    out = bench.new_file("run")
    output_of(bench.qap_bench, *flags, "--runs", 1, "--time-limit", SECONDS, "--out", out, QAP_SIMD=level)
    return rate(records(out / "runs.csv")[0]) if f'"{level}"' in (out / "manifest.json").read_text() else 0.0


def iterations(bench: Bench) -> Iterator[Row]:
    """The programs take turns on one core, so that a noisy machine slows both sides of a ratio alike."""
    textbook = bench.new_file("textbook")
    output_of("cc", "-O3", "-march=native", HERE / "textbook.c", "-o", textbook, "-lm")
    for algorithm, names in CASES.items():
        for name in names:
            rounds, file = [], ROOT / "instances" / "data" / f"{name}.dat"
            for seed in range(1, ROUNDS + 1):
                flags = "--algorithm", algorithm, "--instance", file, "--seed", seed
                theirs = rate(json.loads(output_of(textbook, algorithm, file, SECONDS, seed)))
                rounds.append([theirs, *(our_rate(bench, level, *flags) for level in LEVELS)])
            plain, *rates = map(median, zip(*rounds, strict=True))
            ratios = {f"`{level}`": round(it / plain) or "" for level, it in zip(LEVELS, rates, strict=True)}
            yield {
                "Algorithm": f"`{algorithm}`",
                "Instance": name,
                "Textbook, iterations a second": round(plain),
                **ratios,
            }


def page(bench: Bench) -> Iterator[Row]:
    """Each line of measure.js that is not indented is a measure and its result. Its freezes make one row."""
    output = output_of("node", ROOT / "crates/qap-web/tools/measure.js", QAP=str(bench.qap))
    # It caps the command at AVX2, and an indented line names the instruction set that was used.
    level = " with AVX2" if "\n  avx2: " in output else ""
    for measure, result in re.findall(r"^(\S.*?): (.*)$", output, re.MULTILINE):
        if "longest freeze" not in result:
            yield {
                "Measure": measure + (level if measure.endswith("the command's") else ""),
                "Result": re.sub(r"median (\S+), from (.*)", r"\1 (\2)", result),
            }
    freeze = max(map(int, re.findall(r"longest freeze (\d+) ms", output)))
    yield {"Measure": "20,000 facilities, the longest freeze, ms", "Result": freeze}

"""Bounds and proofs on QAPLIB, with all cores."""

from collections.abc import Iterator

from bench import Bench, Row, best_known, gap


def bounds_and_proofs(bench: Bench) -> Iterator[Row]:
    known = best_known()
    small = {name: bench.run("solve", name) for name, row in known.items() if int(row["n"]) <= 18}
    slowest = max(small, key=lambda name: small[name]["seconds"])
    proved = sum(result["optimal"] for result in small.values())
    yield {
        "Command": f"`qap solve`, on the {len(small)} instances with up to 18 facilities",
        "Result": f"{proved} are proved optimal. The slowest is {slowest}",
        "Seconds": f"{small[slowest]['seconds']:.1f}",
    }
    commands = [["prove", "nug20"], ["prove", "nug22"]]
    commands += [["solve", name, "--time-limit", "10"] for name in ("sko100a", "tho150", "tai50b")]
    for words in commands:
        result = bench.run(*words)
        below = -gap(result["bound"], float(known[words[1]]["best_known"]))
        yield {
            "Command": f"`qap {' '.join(words)}`",
            "Result": "Proved optimal"
            if result["optimal"]
            else f"A bound {below:.1f}% below the best-known cost",
            "Seconds": f"{result['seconds']:.1f}",
        }

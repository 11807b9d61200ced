"""Tiny problems with a mix of every setting get one answer from the command, Python and an experiment file."""

import csv
import itertools
import json
import math
import operator
import re
import subprocess
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import qaprs

REFUSED = "refused"
PAIRS = {"fix": 0.2, "forbid": 0.4, "allow": 0.3, "together": 0.2, "apart": 0.2}
LIMITS = {"min_distance": operator.ge, "max_distance": operator.le}


@pytest.fixture(scope="module")
def programs():
    """Those that the Rust tests use, so that nothing more is built after them."""
    command = ["cargo", "test", "--workspace", "--no-run", "--message-format=json"]
    built = subprocess.run(command, cwd=Path(__file__).parent, stdout=subprocess.PIPE, check=True, text=True)
    artifacts = (json.loads(line) for line in built.stdout.splitlines())
    return {
        it["target"]["name"]: it["executable"]
        for it in artifacts
        if it.get("executable") and not it["profile"]["test"]
    }


def draw(rng):
    """Return the arguments of `qaprs.solve`."""
    has_capacities, n = rng.random() < 0.5, rng.integers(3, 5)
    m = rng.integers(2, 4) if has_capacities else n + rng.integers(0, 2)
    names, places = ["Saw", "Drill", "Paint", "Weld"][:n], ["North", "East", "Yard", "Dock", "Loft"][:m]
    unit = rng.choice([1, 1, 0.25])
    pairs = [*itertools.pairwise(names), rng.choice(names, 2, replace=False)]
    amounts = rng.integers(1, 9, n) * unit * np.where(rng.random(n) < 0.05, -1, 1)
    flow = pd.DataFrame(
        [(*pair, amount) for pair, amount in zip(pairs, amounts)], columns=["from", "to", "trips"]
    )
    distance = rng.integers(1, 9, (m, m)) * (1 - np.eye(m, dtype=int))
    if rng.random() < 0.4:
        distance = np.where((rng.random((m, m)) < 0.3) & (distance > 0), np.inf, distance)
    case = {
        "flow": flow,
        "distance": pd.DataFrame(distance, places, places),
        "maximize": bool(rng.random() < 0.3),
    }
    if has_capacities:
        if rng.random() < 0.4:
            names = [*names, "Office"]
        case["capacity"] = dict(zip(places, rng.integers(2, 6, m).tolist()))
        case["size"] = dict(zip(names, rng.integers(1, 3, len(names)).tolist()))
    if rng.random() < 0.4:
        case["linear"] = pd.DataFrame(rng.integers(-9, 9, (len(names), m)), names, places)
    for rule, chance in PAIRS.items():
        is_of_pair = rule in ("together", "apart")
        if rng.random() < chance / (5 if is_of_pair and not has_capacities else 1):
            first, *others = rng.permutation(names).tolist()
            targets = others if is_of_pair else rng.permutation(places).tolist()
            case[rule] = [f"{first}={target}" for target in targets[: 1 + (rule == "allow")]]
    if rng.random() < 0.5:
        case["start"] = dict(zip(names, rng.choice(places, len(names), replace=has_capacities).tolist()))
        if rng.random() < 0.7:
            case["move_cost"] = [3, 0.5, 1000][rng.integers(3)]
        if rng.random() < 0.4:
            case["max_moves"] = int(rng.integers(1, 4))
    for rule in LIMITS:
        if rng.random() < 0.2:
            first, second = rng.permutation(names)[:2]
            case[rule] = [
                f"{first}={second}:{rng.integers(1, 4) if rule == 'min_distance' else rng.integers(4, 8)}"
            ]
    if has_capacities and rng.random() < 0.3:
        case["min_load"] = 1
    if np.isfinite(distance).all() and rng.random() < 0.4:
        noise = pd.DataFrame([(*rng.choice(names[:n], 2, replace=False), 3)], columns=flow.columns)
        walls = pd.DataFrame(rng.integers(1, 9, (m, m)) * (1 - np.eye(m, dtype=int)), places, places)
        case["terms"] = [(noise, walls, [2, -0.5][rng.integers(2)])]
    return case, names, places


def enumerated(case, names, places):
    """The optimum by the plain formula."""
    has_capacities, distance = "capacity" in case, case["distance"].to_dict("index")
    flows, sign = list(case["flow"].itertuples(index=False)), -1 if case["maximize"] else 1
    rules = {rule: [text.split("=") for text in case.get(rule, [])] for rule in PAIRS}
    signs = set(np.sign(case["flow"].groupby(["from", "to"])["trips"].sum())) - {0}
    if (rules["together"] or rules["apart"]) and not has_capacities:
        return REFUSED
    if len(signs) > 1 and np.isinf(case["distance"]).any(axis=None):
        return REFUSED

    def cost(at):
        sizes, limits = (
            case.get("size", dict.fromkeys(names, 1)),
            case.get("capacity", dict.fromkeys(places, 1)),
        )
        total = sum(amount * distance[at[a]][at[b]] for a, b, amount in flows)
        for further, lengths, weight in case.get("terms", []):
            total += sum(weight * amount * lengths.at[at[a], at[b]] for a, b, amount in further.values)
        loads = {place: sum(sizes[name] for name in names if at[name] == place) for place in places}
        moves = sum(at[name] != place for name, place in case.get("start", {}).items())
        is_feasible = (
            all(case.get("min_load", 0) <= loads[place] <= limits[place] for place in places)
            and all(
                holds(distance[at[a]][at[b]], int(limit)) and holds(distance[at[b]][at[a]], int(limit))
                for rule, holds in LIMITS.items()
                for a, b, limit in (re.split("[=:]", text) for text in case.get(rule, []))
            )
            and moves <= case.get("max_moves", moves)
            and all(at[name] == place for name, place in rules["fix"])
            and all(at[name] != place for name, place in rules["forbid"])
            and (not rules["allow"] or any(at[name] == place for name, place in rules["allow"]))
            and all(at[a] == at[b] for a, b in rules["together"])
            and all(at[a] != at[b] for a, b in rules["apart"])
            and math.isfinite(total)
        )
        rents = sum(case["linear"].at[name, at[name]] for name in names) if "linear" in case else 0
        return total + rents + sign * case.get("move_cost", 0) * moves if is_feasible else None

    if "start" in case and not {"move_cost", "max_moves"} & case.keys() and cost(case["start"]) is None:
        return REFUSED
    costs = (cost(dict(zip(names, at))) for at in itertools.product(places, repeat=len(names)))
    return min((it for it in costs if it is not None), key=lambda it: sign * it, default=REFUSED)


def as_files(case):
    """Return the settings, with each table in a file of the working directory."""
    headings = {"capacity": "location", "size": "facility", "start": "facility"}
    settings = dict(case)
    for name, value in case.items():
        if isinstance(value, dict):
            value = pd.DataFrame(
                value.items(), columns=[headings[name], "location" if name == "start" else name]
            )
        if isinstance(value, pd.DataFrame):
            settings[name] = f"{name}.csv"
            value.to_csv(settings[name], index=name in ("distance", "linear"))
    for flow, distance, weight in settings.pop("terms", []):
        flow.to_csv("noise.csv", index=False)
        distance.to_csv("walls.csv")
        settings |= {
            "flow": ["flow.csv", "noise.csv"],
            "distance": ["distance.csv", "walls.csv"],
            "weight": [1, weight],
        }
    return settings


def from_command(program, settings, verb):
    flags = ["--maximize"] * settings["maximize"]
    for name, value in settings.items():
        for word in value if isinstance(value, list) else [] if name == "maximize" else [value]:
            flags += ["--" + name.replace("_", "-"), str(word)]
    done = subprocess.run(
        [program, verb, *flags, "--format", "json"], capture_output=True, text=True, check=False
    )
    assert done.returncode in (0, 2), done.stderr
    return REFUSED if done.returncode else json.loads(done.stdout)["cost"]


def from_experiment(program, settings):
    lines = ["runs = 1", "iterations = 5000", "algorithms.auto.algorithm = 'auto'", "[problems.p]"]
    Path("e.toml").write_text(
        "\n".join([*lines, *(f"{name} = {json.dumps(it)}" for name, it in settings.items())])
    )
    done = subprocess.run(
        [program, "--experiment", "e.toml", "--out", "out"], capture_output=True, check=False
    )
    assert done.returncode in (0, 2), done.stderr
    if done.returncode:
        return REFUSED
    # A run has no proof, so where no layout exists, it can only fail to find one.
    (run,) = csv.DictReader(Path("out/runs.csv").read_text().splitlines())
    return REFUSED if "found no layout" in run["failure"] else float(run["cost"])


def from_python(solve):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", qaprs.ReadingWarning)
        try:
            return solve().cost
        except (TypeError, ValueError):
            return REFUSED


@pytest.mark.parametrize("seed", range(200))
def test_every_front_end_gives_the_optimum_or_refuses(programs, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    case, names, places = draw(np.random.default_rng(seed))
    settings = as_files(case)
    answers = {
        "qap solve": from_command(programs["qap"], settings, "solve"),
        "qap prove": from_command(programs["qap"], settings, "prove"),
        "experiment": from_experiment(programs["qap-bench"], settings),
        "solve on frames": from_python(lambda: qaprs.solve(**case)),
        "prove on frames": from_python(lambda: qaprs.prove(**case)),
        "solve on files": from_python(lambda: qaprs.solve(qaprs.read(**settings))),
    }
    assert answers == dict.fromkeys(answers, enumerated(case, names, places))


def test_most_of_those_problems_have_an_optimum():
    optima = [enumerated(*draw(np.random.default_rng(seed))) for seed in range(200)]
    assert 20 < optima.count(REFUSED) < 100


def test_a_result_writes_what_the_command_does(programs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flow, bays = [[0, 9, 1], [9, 0, 4], [1, 4, 0]], [(0, 0), (1, 0), (3, 0), (3, 4)]
    np.savetxt("flow.txt", flow)
    np.savetxt("bays.txt", bays)
    flags = "solve --flow flow.txt --coordinates bays.txt --threads 1 -o plan.json --plot plan.svg"
    subprocess.run([programs["qap"], *flags.split()], check=True)
    result = qaprs.solve(flow, coordinates=bays, threads=1)
    work = dict.fromkeys(["seconds", "seconds_to_best", "iterations", "nodes"])
    assert json.loads(result.to_json()) | work == json.loads(Path("plan.json").read_text()) | work
    assert result.to_svg() == result._repr_svg_() == Path("plan.svg").read_text()

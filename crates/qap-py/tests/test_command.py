"""The command that the wheel installs."""

import io
import json
import signal
import subprocess
import sysconfig
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import qaprs

PROGRAMS = Path(sysconfig.get_path("scripts"))
CLINIC = Path(__file__).parents[3] / "docs/clinic"


def run(name, *words, **options):
    return subprocess.run(
        [PROGRAMS / name, *words], capture_output=True, env={"PATH": str(PROGRAMS)}, check=False, **options
    )


def rows(workbook, sheet):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        texts = [
            "".join(text.itertext()) for text in ElementTree.fromstring(archive.read("xl/sharedStrings.xml"))
        ]
        lines = ElementTree.fromstring(archive.read(f"xl/worksheets/sheet{sheet}.xml")).findall(".//{*}row")
    return [
        [texts[int(cell[0].text)] if cell.get("t") == "s" else float(cell[0].text) for cell in line]
        for line in lines
    ]


@pytest.mark.parametrize("name", ["qap", "qaprs"])
def test_results_and_statuses(name):
    assert json.loads(run(name, "solve", "nug12", "--format", "json").stdout)["cost"] == 578
    for words, status in [(["--help"], 0), (["solve", "--bogus"], 2), (["solve", b"\xff.dat"], 2)]:
        done = run(name, *words)
        assert (done.returncode, b"Traceback" in done.stderr) == (status, False)


def test_ctrl_c_keeps_the_best():
    words = [PROGRAMS / "qap", "solve", "tai50a", "--time-limit", "1000", "--format", "json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if line.startswith("Searching"))
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate()
    assert (process.returncode, json.loads(output)["stop"], "Traceback" in errors) == (
        130,
        "interrupted",
        False,
    )


def test_the_workbook_is_the_commands_and_serves_as_a_start(tmp_path):
    files = {"flow": CLINIC / "trips.csv", "coordinates": CLINIC / "rooms.csv", "metric": "manhattan"}
    flags = [f"--{name}={value}" for name, value in files.items()]
    written = run(
        "qap", "solve", *flags, "--start", CLINIC / "today.csv", "--threads=1", "--format=xlsx"
    ).stdout
    result = qaprs.solve(qaprs.read(**files, start=CLINIC / "today.csv"), threads=1)
    assert [rows(result.to_xlsx(), sheet) for sheet in (1, 2)] == [rows(written, sheet) for sheet in (1, 2)]
    assert dict(rows(written, 1)[1:]) == result.layout
    costs = dict(rows(written, 2))
    assert [costs[name] for name in ("Cost", "Proved optimal", "Cost of the start", "Saving")] == [
        55425,
        "yes",
        100310,
        44885,
    ]
    assert sum(costs[name] for name in result.layout) == 55425

    (tmp_path / "plan.xlsx").write_bytes(written)
    assert qaprs.solve(qaprs.read(**files, start=tmp_path / "plan.xlsx")).saving == 0

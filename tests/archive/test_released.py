"""What users stored with a released format opens, whole, and what they wrote against the commands still runs."""

import gzip
import json

import h5py
import pytest
import typer.main

import quakespan
from quakespan.cli import app
from quakespan.postproc.queries.results import open_response
from quakespan.postproc.report.page import render
from quakespan.postproc.view import page

from tests.support.helpers import ROOT

RELEASED = ROOT / "tests" / "released"
FORMATS = sorted(int(path.name.removeprefix("format-").split(".")[0]) for path in RELEASED.glob("format-*.h5.gz"))
FLAGS = {
    "init": "--starter --units",
    "view": "--out -o --motion --set",
    "run": "--out -o --only --set --sweep --jobs -j --scheduler --strict --quiet -q",
    "check": "--code --strict --quiet -q",
    "report": "--out -o",
    "export": "--out -o --format --motion",
    "compare": "",
    "deck": "--out -o --format --set",
    "section": "--axial --across --sense --set",
    "record": "--periods --dt --unit --channel --damping --figure -o --units",
    "csm": "--weight --as --sds --sd1 --site-class --participation --mass-ratio "
           "--first-yield --displacement-unit --force-unit --record --dt --unit --channel --figure -o --units",
    "design": "--method --out -o --set",
    "fragility": "--out -o --method --levels --set --jobs -j --scheduler --quiet -q",
    "cases": "--out -o",
    "validate": "--data --saved --page --out -o --jobs -j",
    "schema": "",
}  # fmt: skip


@pytest.fixture(params=FORMATS)
def archive(request, tmp_path):
    path = tmp_path / f"format-{request.param}.h5"
    path.write_bytes(gzip.decompress((RELEASED / f"{path.name}.gz").read_bytes()))
    with h5py.File(path) as file:
        return path, json.loads(file["summary"][()])


def keys(value, path=""):
    if isinstance(value, dict):
        return {path, *(key for name, each in value.items() for key in keys(each, f"{path}.{name}"))}
    return {path}.union(*(keys(each, path) for each in value)) if isinstance(value, list) else {path}


def test_an_archive_opens_whole(archive):
    """A rule may be corrected later, so the checks' ratios are not held."""
    path, then = archive
    results = quakespan.open(path)
    now = results.summary
    assert keys(then) <= keys(now)
    assert (now["weight"], now["modes"]) == (then["weight"], then["modes"])
    for history, stored in zip(now["history"], then["history"], strict=True):
        assert history == {**history, **stored, "column_law": "stable"}
    for name, support in then["supports"].items():
        for direction, capacity in support["capacity"].items():
            assert now["supports"][name]["capacity"][direction] == pytest.approx({"sense": "positive", **capacity})
    made = [{(c["code"], c["id"], c["component"]) for c in each["checks"] if c["demand"]} for each in (then, now)]
    assert made[0] and made[0] <= made[1]
    assert results.history("Pulse").displacement.abs().max() > 0.01
    response = open_response(path)
    assert "Pier 1/A" in render(response, now) and "Pulse" in page.render(response.archive)


def test_an_archive_of_one_sense_says_so_and_earns_no_whole_pass(tmp_path):
    (path := tmp_path / "old.h5").write_bytes(gzip.decompress((RELEASED / "format-1.h5.gz").read_bytes()))
    summary = quakespan.open(path).summary
    assert any("holds one sense" in warning for warning in summary["warnings"])
    unmade = {(c["direction"], c["status"]) for c in summary["checks"] if c["id"] == "both-senses"}
    assert unmade == {("longitudinal", "not-checked"), ("transverse", "not-checked")}


def test_a_description_means_what_it_meant(archive, analyse):
    path, then = archive
    now = analyse(RELEASED / f"{path.stem}.yaml", "model.column_law=stable", only=["history"]).summary
    assert (now["weight"], now["modes"][0]["period"]) == pytest.approx(
        (then["weight"], then["modes"][0]["period"]), 1e-3
    )
    assert now["history"][0]["peak"]["Pier 1/A"] == pytest.approx(then["history"][0]["peak"]["Pier 1/A"], rel=0.03)


def test_these_are_all_the_commands_and_flags():
    commands = typer.main.get_command(app).commands
    found = {name: {flag for p in each.params for flag in p.opts if flag[0] == "-"} for name, each in commands.items()}
    assert found == {name: {"--json", *flags.split()} for name, flags in FLAGS.items()}

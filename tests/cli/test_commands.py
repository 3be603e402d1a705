"""The command line and the Python API, as users call them."""

import json

import pytest

import quakespan

from tests.support.helpers import CASES, FT, KIP_FT, LONE_PIER, STARTER, command, python

FOUR_SPAN = CASES / "four-span-box.yaml"
FILES = {"results.h5", "report.html", "checks.csv", "summary.json", "decks", ".jobs"}

THIN = "{type: circular, diameter: 3 ft, concrete: concrete, cover: 2 in, bars: {count: 12, size: 1 in, steel: rebar}}"
OVERLOADED = ("--set", "deck.weight=120 kip/ft", "--set", f"sections.column={THIN}")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and ".jobs" not in path.parts}


@pytest.mark.long
def test_init_then_run_and_bad_input_loses_nothing(tmp_path):
    assert command("init", cwd=tmp_path).returncode == 0
    done = command("run", "bridge.yaml", "--strict", cwd=tmp_path)
    assert done.returncode == 0
    assert done.stdout.startswith("PASS") and "0 not checked" in done.stdout and "report.html" in done.stdout
    assert {path.name for path in (tmp_path / "bridge-results").iterdir()} == FILES

    before = contents(tmp_path)
    for arguments, complaint in [
        (("init",), "exists"),
        (("run", "bridge.yaml", "--set", "deck.weight=900 kip/ft"), "this is not plausible"),
        (("run", "bridge.yaml", *OVERLOADED), "cannot carry its dead load"),  # found mid-run
        (("run", "bridge.yaml", "--only", "pushovr"), "did you mean 'pushover'"),
        (("run", "bridge.yaml", "-o", "bridge.yaml"), "cannot write here"),
        (("check", "bridge.yaml"), "not a whole quakespan archive"),
        (("check", "bridge-results", "--code", "japn"), "did you mean 'japan'"),
        (("report", "bridge-results", "-o", "bridge-results/results.h5"), "take the place"),
    ]:
        done = command(*arguments, cwd=tmp_path)
        assert (done.returncode, done.stdout) == (2, "")
        assert complaint in done.stderr and "Fix: " in done.stderr
    assert contents(tmp_path) == before


@pytest.mark.long
def test_exit_statuses_and_several_files(tmp_path):
    done = command("run", FOUR_SPAN, STARTER, "-o", tmp_path, "--json")
    assert (done.returncode, [run["status"] for run in json.loads(done.stdout)["runs"]]) == (1, ["fail", "pass"])
    assert command("run", STARTER, "-o", tmp_path / "overpass", "--only", "modal").returncode == 0
    assert command("check", tmp_path / "overpass", "--strict").returncode == 1
    assert {path.stem for path in (tmp_path / "overpass" / "decks").glob("*.py")} == {"modal"}


@pytest.mark.long
def test_check_and_report_need_no_engine(finished, tmp_path):
    absent = {"without": "openseespy", "tmp_path": tmp_path}
    done = command("check", finished / "results.h5", "--json", **absent)
    assert json.loads(done.stdout) == json.loads((finished / "summary.json").read_text())
    assert command("report", finished / "results.h5", "-o", tmp_path / "again.html", **absent).returncode == 0
    assert (tmp_path / "again.html").read_text() == (finished / "report.html").read_text()


def test_section_needs_only_materials_and_sections(tmp_path):
    text = FOUR_SPAN.read_text()
    (tmp_path / "s.yaml").write_text(text[text.index("materials:") : text.index("deck:")])
    result = json.loads(command("section", tmp_path / "s.yaml", "column", "--axial", "1755 kip", "--json").stdout)
    assert (result["plastic_moment"] / KIP_FT, result["effective_inertia"] / FT**4) == pytest.approx(
        (25_500, 53.05), 0.01
    )
    assert result["curve"]["curvature"][-1] == result["ultimate_curvature"]
    assert "25,501" in command("section", FOUR_SPAN, "column", "--axial", "1755 kip").stdout
    assert command("section", FOUR_SPAN, "column", "--axial", "1755").returncode == 2


def test_schema_is_json():
    assert "supports" in json.loads(command("schema").stdout)["properties"]


@pytest.mark.long
def test_a_script_needs_no_main_guard(tmp_path):
    script = f"import quakespan\nbridge = quakespan.load({str(LONE_PIER)!r})\n"
    script += "print(len(quakespan.run(bridge, out='o', only=['modal']).modes))"
    (tmp_path / "script.py").write_text(script)
    done = python("script.py", cwd=tmp_path)
    assert (done.stdout, done.stderr) == ("7\n", "")


def test_results_are_data_frames(finished):
    results = quakespan.open(finished / "results.h5")
    assert results.modes.period.is_monotonic_decreasing
    assert results.checks.status.value_counts()["pass"] == results.summary["counts"]["pass"]
    counts = results.summary["counts"]  # its one motion can pass no history check
    assert f"PASS, IN PART ({counts['pass']} pass, 0 fail, {counts['not-checked']} not checked)" in repr(results)

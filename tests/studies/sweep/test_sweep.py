"""Several runs from one command."""

import json
from contextlib import nullcontext
from pathlib import Path

import pytest

import quakespan
from quakespan.studies.sweep import Sweep
from quakespan.studies.sweep.runs import plan_runs

from tests.support.helpers import LONE_PIER, command, described


def test_a_sweep_gives_one_table(tmp_path):
    (tmp_path / "b.json").write_text(json.dumps(described(LONE_PIER, motions={}, model={"p_delta": False})))
    heights = "supports.0.columns.height=5 m, 10 m"
    arguments = ("run", "b.json", "--only", "modal", "--set", "model.strain_penetration=false", "--sweep", heights)
    done = command(*arguments, "-j", "1", cwd=tmp_path)
    assert done.returncode == 0 and "10 m" in done.stdout and "\x1b" not in done.stdout
    header, *rows = (line.split(",") for line in (tmp_path / "b-results" / "comparison.csv").read_text().splitlines())
    short, tall = (float(row[header.index("period (s)")]) for row in rows)
    assert tall / short == pytest.approx(2**1.5, rel=0.03)  # a cantilever's, but for the column's own mass
    assert (tmp_path / "b-results" / "2-10-m" / "report.html").is_file()


@pytest.mark.parametrize(
    ("sweeps", "complaint"),
    [
        (["model.damping=0.02"], "two or more"),
        (["a=1,2", "a=3,4"], "twice"),
        ([f"k{n}=1,2" for n in range(10)], "1,024"),
    ],
)
def test_a_sweep_that_cannot_run_is_refused(sweeps, complaint):
    with pytest.raises(quakespan.InputError, match=complaint):
        plan_runs([LONE_PIER], sweeps, None)


@pytest.mark.parametrize(
    ("files", "sweeps", "out", "shared"),
    [
        (["a.yaml"], [], Path("out"), None),
        (["a.yaml"], ["k=1,2"], None, Path("a-results")),
        (["a.yaml", "b.yaml"], ["k=1,2"], None, None),
        (["a.yaml", "b.yaml"], [], Path("out"), Path("out")),
    ],
)
def test_the_table_goes_above_the_runs_where_they_share_a_folder(files, sweeps, out, shared):
    assert Sweep(plan_runs(list(map(Path, files)), sweeps, out), out).shared_folder == shared


def test_a_bad_last_run_is_found_before_anything_is_written(tmp_path):
    sweep = Sweep(plan_runs([LONE_PIER], ["model.damping=0.05,much"], tmp_path), tmp_path, only="modal")
    with pytest.raises(quakespan.InputError, match="damping"):
        next(sweep.carry_out(1, None, nullcontext))
    assert list(tmp_path.iterdir()) == []

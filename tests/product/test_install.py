"""The package as users install it, away from the checkout."""

import json
import subprocess
import sys

import pytest

from tests.support.helpers import ROOT


@pytest.mark.validation
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_runs_its_starter(tmp_path, source):
    def run(*command):
        return subprocess.run(command, cwd=tmp_path / "empty", check=True, capture_output=True, text=True).stdout

    (tmp_path / "empty").mkdir()
    requirement = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", ROOT)
        (requirement,) = (tmp_path / "dist").glob("*.whl")
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(tmp_path / "venv/bin/pip", "install", requirement)
    run(tmp_path / "venv/bin/quakespan", "init")
    counts = json.loads(run(tmp_path / "venv/bin/quakespan", "run", "bridge.yaml", "--json"))["counts"]
    print(source, counts)
    assert counts["pass"] >= 15 and counts["fail"] == counts["not-checked"] == 0

import itertools
import json
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test processes already fill the cores

import pytest
from hypothesis import HealthCheck, settings

import quakespan
from quakespan.jobs.workers import Workers
from quakespan.studies.run.pipeline import build_archive, prepare

from tests.support.helpers import STARTER, Run, command, described, motion

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def workers():
    with Workers(1) as pool:
        yield pool


@pytest.fixture(scope="session")
def analyse(workers, tmp_path_factory):
    """Analyses and checks on the real engine, without the decks and the report. A job that recurs is run once."""
    folder, numbers = tmp_path_factory.mktemp("archives"), itertools.count()
    shared = tmp_path_factory.getbasetemp().parent if "PYTEST_XDIST_WORKER" in os.environ else folder

    def run(description, *overrides, only=None):
        path = folder / f"{next(numbers)}.h5"
        plan = prepare(quakespan.load(description, overrides=overrides), only)
        with workers.keeping_jobs(shared):
            return Run.of(path, build_archive(plan, path, workers))

    return run


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """The output folder of the starter bridge, run from the command line under a record that yields it."""
    folder = tmp_path_factory.mktemp("finished")
    description = described(STARTER, motions={"records": [motion(scale=7, z="SYL-UP")]}, model={"accuracy": "draft"})
    (folder / "bridge.json").write_text(json.dumps(description, indent="\t"))
    done = command("run", "bridge.json", "--json", "-j", "1", cwd=folder)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == json.loads((folder / "bridge-results" / "summary.json").read_text())
    return folder / "bridge-results"

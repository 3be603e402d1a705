"""Jobs are addressed by content, outlive a killed run, and give the same numbers wherever they run."""

import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace

import h5py
import numpy as np
import psutil
import pytest

import quakespan
from quakespan.generator.job import Block, Command, Job
from quakespan.jobs.cache import JobCache, job_key
from quakespan.jobs.workers import Workers
from quakespan.studies.run.pipeline import build_archive, prepare

from tests.support.helpers import LONE_PIER, X, command, described, record_values, write_at2


def pier(folder, count=2, seconds=3, **changes):
    """Under pieces of a real record that yield it."""
    step, values = record_values("SYL090")
    file = write_at2(folder / "record.AT2", step, values[150 : 150 + round(seconds / step)])
    records = [{"name": f"m{n}", X: file, "scale": 5 + n / 4} for n in range(count)]
    return described(LONE_PIER, motions={"records": records}, **{"codes": [], **changes})


def reused(path):
    found = {}
    with h5py.File(path) as file:
        file.visititems(lambda name, item: found.update({name: "reused" in item.attrs} if "log" in item.attrs else {}))
    return found


def run_into(folder, description, workers, *overrides):
    plan = prepare(quakespan.load(description, overrides=overrides), ["history"])
    with workers.keeping_jobs(folder):
        summary = build_archive(plan, folder / "results.h5", workers)
    return summary["history"], reused(folder / "results.h5")


def test_only_what_reaches_the_model_is_run_again(tmp_path, workers):
    description = pier(tmp_path, count=1, codes=["caltrans-sdc"])
    first, fresh = run_into(tmp_path, description, workers)
    assert len(fresh) >= 3 and not any(fresh.values())
    again, kept = run_into(tmp_path, description, workers, "name=Other", "units=us", "codes=[aashto-guide]")
    assert again == first and all(kept.values())

    for change in ("model.damping=0.04", "motions.records.0.scale=5.01", "supports.0.weight=3001 kN"):
        changed, kept = run_into(tmp_path, description, workers, change)
        assert not kept["history/m0"] and changed != first
    record = tmp_path / "record.AT2"
    before, lines = record.stat(), record.read_text().splitlines(keepends=True)
    lines[40], lines[41] = lines[41], lines[40]
    record.write_text("".join(lines))
    os.utime(record, ns=(before.st_atime_ns, before.st_mtime_ns))
    changed, kept = run_into(tmp_path, description, workers)
    assert kept["gravity"] and not kept["history/m0"] and changed != first


def test_a_key_covers_commands_procedure_and_settings_but_no_title():
    job = Job("a", "A", [Block("b", [Command("node", (1, 0.5), "c")])], "history", {"time": np.arange(4.0), "n": [1]})
    others = [
        replace(job, procedure="modal"),
        replace(job, blocks=[Block("b", [Command("node", (1, 0.5000000001))])]),
        replace(job, settings={**job.settings, "time": np.arange(4.0).reshape(2, 2)}),
        replace(job, settings={**job.settings, "time": np.arange(4.0) + 1e-12}),
        replace(job, settings={**job.settings, "n": [2]}),
    ]
    assert len({job_key(each) for each in (job, *others)}) == 6
    assert job_key(Job("x", "X", [Block("y", [Command("node", (1, 0.5))])], "history", job.settings)) == job_key(job)


@pytest.mark.parametrize("damage", [lambda b: b[: len(b) // 2], lambda b: b"", lambda b: b[:500] + b"x" * 9 + b[509:]])
def test_a_damaged_entry_is_not_served(tmp_path, damage):
    cache = JobCache(tmp_path)
    cache.put("k", {"status": "completed", "responses": {"nodes": np.arange(500.0)}})
    assert cache.get("k")["responses"]["nodes"][-1] == 499
    (tmp_path / "k.npz").write_bytes(damage((tmp_path / "k.npz").read_bytes()))
    assert cache.get("k") is None


@pytest.mark.long
def test_one_worker_two_workers_and_a_cluster_agree(tmp_path, workers):
    from distributed import LocalCluster

    description, found = pier(tmp_path, count=4), []
    plan = prepare(quakespan.load(description), ["history"])
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        with Workers(2) as two, Workers(scheduler=cluster.scheduler_address) as remote:
            for number, pool in enumerate((workers, two, remote)):
                found.append(build_archive(plan, tmp_path / f"{number}.h5", pool))
        assert cluster.scheduler.n_tasks >= 6
    assert found[0] == found[1] == found[2]
    assert [history["status"] for history in found[2]["history"]] == ["completed"] * 4


@pytest.mark.validation
def test_a_missing_scheduler_or_extra_is_explained(tmp_path):
    import socket

    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        (tmp_path / "b.json").write_text(json.dumps(pier(tmp_path)))
        arguments = ("run", tmp_path / "b.json", "--scheduler", f"tcp://127.0.0.1:{unanswered.getsockname()[1]}")
        absent, silent = command(*arguments, without="distributed", tmp_path=tmp_path), command(*arguments)
    assert (absent.returncode, silent.returncode) == (2, 2)
    assert "[cluster]" in absent.stderr and "no scheduler answers" in silent.stderr


class Running:
    """A run of the real command, caught in the middle of its histories."""

    def __init__(self, folder, more_jobs):
        self.jobs, arguments = folder / "out" / ".jobs", ("run", "b.json", "-o", "out", "--only", "history", "-j", "1")
        wanted = len(self.finished()) + more_jobs
        self.process = psutil.Popen(
            [sys.executable, "-m", "quakespan", *arguments],
            cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )  # fmt: skip
        while len(self.finished()) < wanted:
            assert self.process.poll() is None, self.process.stderr.read()
            time.sleep(0.005)
        (self.worker,) = (each for each in self.process.children() if "popen_loky" in " ".join(each.cmdline()))

    def finished(self):
        return {path.name: path.stat().st_mtime_ns for path in self.jobs.glob("*.npz")}

    def end(self):
        errors = self.process.communicate(timeout=120)[1]
        assert "Traceback" not in errors, errors
        return self.process.returncode, errors


@pytest.mark.long
def test_killed_runs_lose_nothing_and_repeat_nothing(tmp_path, workers):
    description, archive = pier(tmp_path, count=9, seconds=8), tmp_path / "out" / "results.h5"
    (tmp_path / "b.json").write_text(json.dumps(description))
    expected, _ = run_into(tmp_path, description, workers)

    run = Running(tmp_path, 4)
    run.worker.kill()
    status, errors = run.end()
    lost = [history["status"] for history in quakespan.open(archive).summary["history"]]
    assert (status, lost.count("completed")) == (3, 8) and "worker process died" in errors

    for path in sorted(run.jobs.iterdir(), key=os.path.getmtime)[3:]:
        path.unlink()
    old, run = archive.read_bytes(), Running(tmp_path, 1)
    with pytest.raises(quakespan.InputError, match="another run is writing here"):
        run.process.suspend()
        quakespan.run(description, tmp_path / "out")
    run.process.kill()
    run.end()
    assert not psutil.wait_procs([run.worker], timeout=10)[1] or run.worker.status() == psutil.STATUS_ZOMBIE

    run = Running(tmp_path, 1)
    run.process.send_signal(signal.SIGINT)
    status, errors = run.end()
    assert status == 130 and "Stopped" in errors and not run.worker.is_running()
    assert archive.read_bytes() == old and len(quakespan.open(archive).summary["history"]) == 9

    before = run.finished()
    assert {path.name for path in archive.parent.glob(".*")} == {".jobs"}
    histories, kept = run_into(archive.parent, description, workers)
    assert histories == expected and not all(kept.values())
    assert sum(kept.values()) >= len(before) and before.items() <= run.finished().items()

"""Running a job on OpenSees. This is called in worker processes only: the engine can end its process."""

import hashlib
import importlib
import importlib.metadata
import os
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO

from quakespan.generator.analyses.opensees import import_opensees
from quakespan.generator.analyses.retake import run_with_retakes
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome
from quakespan.generator.job import Job

WORKER_DIED = "its worker process died: the engine crashed, or the process was killed or ran out of memory"
_LOG_BYTES = 20_000
_ENGINE = threading.Lock()  # it has one model to a process


@cache
def fingerprint() -> str:
    """Hash the code that turns a job into its outcome: the procedures' source, and the versions that they run on."""
    digest = hashlib.sha256()
    for path in sorted((Path(__file__).parent / "analyses").glob("*.py")):
        digest.update(path.read_text(encoding="utf-8").encode())
    for package in ("openseespy", "openseespylinux", "openseespywin", "openseespymac", "numpy"):
        digest.update(
            " ".join(sorted({each.version for each in importlib.metadata.distributions(name=package)})).encode()
        )
    return digest.hexdigest()


def failure(reason: str) -> Outcome:
    """Make the outcome of a job that did not finish, for this reason."""
    return {"status": "not-converged", "reason": reason}


def prepare_worker(parent: int) -> None:
    """Set up a worker process: silence its output, leave Ctrl-C to the parent, and end it when the parent ends."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.getppid() == parent:  # not so behind a launcher, as in a virtual environment on Windows
        threading.Thread(target=exit_with_parent, daemon=True).start()


def execute_alone(job: Job, expected: str) -> Outcome:
    """Run a job on a cluster's worker, one at a time, and only if that worker's `fingerprint` is the expected one."""
    if fingerprint() != expected:
        return failure("its worker has another quakespan, OpenSeesPy or numpy; install the same on every machine")
    with _ENGINE:
        return execute(job)


def execute(job: Job) -> Outcome:
    """Run a job in this process, and return its outcome with the engine's log and the processor time."""
    start = time.process_time()
    with tempfile.TemporaryFile() as log:
        with _streams_to(log):
            outcome = _execute(job)
        log.seek(max(log.seek(0, os.SEEK_END) - _LOG_BYTES, 0))
        text = log.read().decode(errors="replace").replace("\x00", "")
    return {**outcome, "log": text, "seconds": time.process_time() - start}


def _execute(job: Job) -> Outcome:
    try:
        ops = import_opensees()
    except (ImportError, RuntimeError, OSError, ValueError) as error:
        cause = error.__context__ or error  # openseespy hides the real error behind its own
        return failure(f"OpenSeesPy cannot be imported ({cause}); reinstall quakespan with pip, on 64-bit Python")
    procedure = getattr(
        importlib.import_module(f"quakespan.generator.analyses.{job.procedure}"), f"run_{job.procedure}"
    )

    def build(ops: Engine) -> None:
        for block in job.blocks:
            for command in block.commands:
                getattr(ops, command.name)(*command.arguments)

    try:
        return {**run_with_retakes(ops, build, procedure, job.settings), "engine": ops.version()}
    except AnalysisError as error:
        return failure(str(error))
    except Exception as error:  # the engine's own error class cannot be imported
        return failure(f"the engine failed ({type(error).__name__}: {error}); its log is in the archive")
    finally:
        ops.wipe()


@contextmanager
def _streams_to(file: IO[bytes]) -> Iterator[None]:
    """Send standard output and error to a file. The engine writes both to Python's streams and to the process's own."""
    saved = [os.dup(descriptor) for descriptor in (1, 2)]
    for descriptor in (1, 2):
        os.dup2(file.fileno(), descriptor)
    try:
        yield
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        for descriptor, copy in zip((1, 2), saved, strict=True):
            os.dup2(copy, descriptor)
            os.close(copy)

"""Local worker processes. Each has an executor of its own, so that one crash loses one job."""

import os
import queue
from typing import Any

import loky

from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import WORKER_DIED, execute, failure, prepare_worker
from quakespan.generator.job import Job

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Processes:
    """A pool of local worker processes, started as they are needed: by default one for each core, up to 8.

    loky starts processes without importing the user's script again, so scripts need no main guard.
    """

    def __init__(self, count: int | None) -> None:
        self.count: int = count or min(loky.cpu_count(), 8)
        self._idle: queue.LifoQueue[Any] = queue.LifoQueue()
        self._started: list[Any] = []

    def run(self, job: Job) -> Outcome:
        """Run one job in a worker process and wait for its outcome. A crash gives a failed outcome."""
        try:
            process = self._idle.get_nowait()
        except queue.Empty:
            process = loky.ProcessPoolExecutor(1, initializer=prepare_worker, initargs=(os.getpid(),), env=_ONE_THREAD)
            self._started.append(process)
        try:
            outcome: Outcome = process.submit(execute, job).result()
        except loky.BrokenProcessPool:
            return failure(WORKER_DIED)
        self._idle.put(process)
        return outcome

    def close(self, *, at_once: bool) -> None:
        """Stop the worker processes: after their jobs, or with `at_once` by killing them."""
        for process in self._started:
            process.shutdown(wait=True, kill_workers=at_once)

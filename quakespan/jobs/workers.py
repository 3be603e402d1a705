"""Where jobs run: from the cache if they have been run before, else in local processes or on a cluster."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Self, TypeVar

from quakespan.archive.layout import Result
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import failure
from quakespan.generator.job import Job
from quakespan.generator.tasks import Task
from quakespan.jobs.cache import FOLDER, JobCache, job_key
from quakespan.jobs.cluster import Cluster
from quakespan.jobs.processes import Processes

Label = TypeVar("Label")


class Workers:
    """Runs jobs, `count` at a time, in local processes or on the Dask cluster at `scheduler`.

    Use it in a `with` block, whose end stops the workers.
    """

    def __init__(self, count: int | None = None, scheduler: str | None = None) -> None:
        self._backend = Cluster(scheduler, count) if scheduler else Processes(count)
        self.count = self._backend.count
        self._threads = ThreadPoolExecutor(self.count)
        self._cache: JobCache | None = None
        self._stopping = False

    @contextmanager
    def keeping_jobs(self, folder: Path) -> Iterator[None]:
        """Cache finished jobs under `folder` within this block, unless an outer block has chosen another folder."""
        if self._cache:
            yield
            return
        self._cache = JobCache(folder / FOLDER)
        try:
            yield
            self._cache.trim()
        finally:
            self._cache = None

    def submit(self, job: Job) -> Future[Outcome]:
        """Start a job, or find it in the cache, and return its future outcome."""
        return self._threads.submit(self._run, job, self._cache)

    def finish(self, task: Task) -> Result:
        """Run one task, wait for it, and return its result."""
        return task.result(self.submit(task.job).result())

    def each(self, work: Iterable[tuple[Label, Job | None]]) -> Iterator[tuple[Label, Outcome]]:
        """Run labelled jobs in parallel, and yield each label with its outcome as it finishes.

        Only a few jobs are in flight, so memory does not grow with their number. A label without a job is yielded at
        once, with an empty outcome.
        """
        running: dict[Future[Outcome], Label] = {}

        def drain(down_to: int) -> Iterator[tuple[Label, Outcome]]:
            while len(running) > down_to:
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running.pop(future), future.result()

        for label, job in work:
            if job is None:
                yield label, {}
            else:
                running[self.submit(job)] = label
                yield from drain(2 * self.count)
        yield from drain(0)

    def _run(self, job: Job, cache: JobCache | None) -> Outcome:
        if self._stopping:
            return failure("the run was stopped")
        key = job_key(job) if cache else ""
        if cache and (cached := cache.get(key)):
            return {**cached, "reused": True}
        outcome = self._backend.run(job)
        if cache and "engine" in outcome:  # its procedure ran to an end; a crash may not recur
            cache.put(key, outcome)
        return outcome

    def __enter__(self) -> Self:
        return self

    def __exit__(self, exception_type: object, *_: object) -> None:
        self._stopping = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._backend.close(at_once=exception_type is not None)

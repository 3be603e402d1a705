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
    def __init__(self, count: int | None = None, scheduler: str | None = None) -> None:
        self._place = Cluster(scheduler, count) if scheduler else Processes(count)
        self.count = self._place.count
        self._threads = ThreadPoolExecutor(self.count)
        self._cache: JobCache | None = None
        self._stopping = False

    @contextmanager
    def keeping_jobs(self, folder: Path) -> Iterator[None]:
        """Within this block, finished jobs are kept under `folder`, unless an outer block has chosen another."""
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
        return self._threads.submit(self._run, job, self._cache)

    def finish(self, task: Task) -> Result:
        """Waits for it."""
        return task.result(self.submit(task.job).result())

    def each(self, work: Iterable[tuple[Label, Job | None]]) -> Iterator[tuple[Label, Outcome]]:
        """Outcomes as they come. Only a few jobs are in flight, so memory does not grow with their number.

        A label without a job is handed back at once.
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
        if cache and (kept := cache.get(key)):
            return {**kept, "reused": True}
        outcome = self._place.run(job)
        if cache and "engine" in outcome:  # its procedure ran to an end; a crash may not recur
            cache.put(key, outcome)
        return outcome

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        self._stopping = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._place.close(at_once=kind is not None)

"""Running jobs on a Dask cluster. They travel as values, so no disk is shared."""

import logging
from concurrent.futures import CancelledError

from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import WORKER_DIED, execute_alone, failure, fingerprint
from quakespan.generator.job import Job
from quakespan.inputs.errors import InputError, Problem

_TIMEOUT = 10  # s, for the scheduler and for its first worker
_LEAST_SUBMITTED = 16  # jobs at a time, so that workers who join later find some


class Cluster:
    """A connection to a Dask scheduler, which is given `count` jobs at a time."""

    def __init__(self, address: str, count: int | None) -> None:
        try:
            import distributed
        except ImportError:
            raise _scheduler_error(
                "Dask is not installed", 'install quakespan with its extra: pip install ".[cluster]"'
            ) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = distributed.Client(address, timeout=_TIMEOUT, set_as_default=False)
        except (OSError, ValueError, AssertionError) as error:
            fix = "give the address that 'dask scheduler' prints, such as tcp://localhost:8786"
            raise _scheduler_error(f"no scheduler answers at {address} ({error})", fix) from None
        try:
            self._client.wait_for_workers(1, timeout=_TIMEOUT)
        except (TimeoutError, OSError):
            self._client.close()
            raise _scheduler_error(
                "the scheduler has no worker", f"start one: dask worker {address} --nthreads 1"
            ) from None
        self.count: int = count or max(len(self._client.nthreads()), _LEAST_SUBMITTED)

    def run(self, job: Job) -> Outcome:
        """Run one job on the cluster and wait for its outcome. A lost worker or scheduler gives a failed outcome."""
        from distributed import KilledWorker

        try:
            outcome: Outcome = self._client.submit(execute_alone, job, fingerprint(), pure=False).result()
        except KilledWorker:
            return failure(WORKER_DIED)
        except (Exception, CancelledError) as error:  # whatever a lost scheduler or a worker without quakespan raises
            return failure(f"the cluster could not run it ({type(error).__name__}: {error})")
        return outcome

    def close(self, *, at_once: bool) -> None:
        """Disconnect from the scheduler, which drops any unfinished jobs whatever `at_once` says."""
        self._client.close()


def _scheduler_error(message: str, fix: str) -> InputError:
    return InputError(Problem(message, fix, "--scheduler"))

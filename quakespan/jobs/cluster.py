"""The same jobs on a Dask cluster. They travel as values, so no disk is shared."""

import logging
from concurrent.futures import CancelledError

from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import WORKER_DIED, execute_alone, failure, fingerprint
from quakespan.generator.job import Job
from quakespan.inputs.errors import InputError, Problem

_PATIENCE = 10  # s, for the scheduler and for its first worker
_LEAST_IN_HAND = 16  # jobs, so that workers who join later find some


class Cluster:
    def __init__(self, address: str, count: int | None) -> None:
        try:
            import distributed
        except ImportError:
            raise _refusal(
                "Dask is not installed", 'install quakespan with its extra: pip install ".[cluster]"'
            ) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError, AssertionError) as error:
            cure = "give the address that 'dask scheduler' prints, such as tcp://localhost:8786"
            raise _refusal(f"no scheduler answers at {address} ({error})", cure) from None
        try:
            self._client.wait_for_workers(1, timeout=_PATIENCE)
        except (TimeoutError, OSError):
            self._client.close()
            raise _refusal("the scheduler has no worker", f"start one: dask worker {address} --nthreads 1") from None
        self.count: int = count or max(len(self._client.nthreads()), _LEAST_IN_HAND)

    def run(self, job: Job) -> Outcome:
        from distributed import KilledWorker

        try:
            outcome: Outcome = self._client.submit(execute_alone, job, fingerprint(), pure=False).result()
        except KilledWorker:
            return failure(WORKER_DIED)
        except (Exception, CancelledError) as error:  # whatever a lost scheduler or a worker without quakespan raises
            return failure(f"the cluster could not run it ({type(error).__name__}: {error})")
        return outcome

    def close(self, *, at_once: bool) -> None:
        self._client.close()


def _refusal(message: str, cure: str) -> InputError:
    return InputError(Problem(message, cure, "--scheduler"))

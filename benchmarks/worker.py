"""One worker's memory over many jobs. The engine is wiped between them, and its process lives on."""

from itertools import cycle, islice
from pathlib import Path

import psutil

import quakespan
from quakespan.generator.tasks import Task
from quakespan.jobs.workers import Workers
from quakespan.studies.run.pipeline import prepare

from benchmarks.bridges import BOX
from benchmarks.records import peer_record

MEASURED_AFTER = (20, 100, 200)  # jobs


def memory(scratch: Path) -> None:
    """Print a worker's memory as it runs every kind of job of the four-span box, over and over.

    The history is under the first two seconds of a record.
    """
    head, _, _, _, *rows = peer_record("PUL164").read_text().splitlines()
    short = scratch / "short.AT2"
    short.write_text("\n".join([head, "", "ACCELERATION IN UNITS OF G", "NPTS= 200, DT= 0.01 SEC", *rows[:40]]))
    bridge = quakespan.load(BOX, overrides=[f"motions.records=[{{transverse: {short}}}]", "model.accuracy=draft"])
    with Workers(1) as workers:
        steps = prepare(bridge, None).steps(workers.finish)
        tasks = filter(None, [step if isinstance(step, Task) else step.task for step in steps])
        for count, task in enumerate(islice(cycle(tasks), MEASURED_AFTER[-1]), 1):
            workers.submit(task.job).result()
            if count in MEASURED_AFTER:
                largest = max(child.memory_info().rss for child in psutil.Process().children())
                print(f"A worker after {count} jobs: {largest / 1e6:.1f} MB")

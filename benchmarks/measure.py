"""Timing a command, and the memory of all its processes."""

import shutil
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

import psutil

QUAKESPAN = (sys.executable, "-m", "quakespan")


@dataclass(frozen=True)
class Measurement:
    """The time by the clock, the peak memory and the standard output of a command."""

    seconds: float
    megabytes: float  # the peak of the largest single process
    total_megabytes: float  # the peak of all its processes together
    main_megabytes: float  # the peak of its main process
    output: str


def against(target: str, met: bool) -> str:
    """Say whether a target was met, in words to print after a figure."""
    return f"(target {target}: {'met' if met else 'MISSED'})"


def measure(*command: str | Path, repeats: int = 3, fresh: Path | None = None) -> Measurement:
    """Run a command `repeats` times, and give its median time, start-up included, and its peak memory.

    `fresh` is an output folder to empty before each run.
    """
    runs = [_once(list(map(str, command)), fresh) for _ in range(repeats)]
    memory = max(r.megabytes for r in runs), max(r.total_megabytes for r in runs), max(r.main_megabytes for r in runs)
    return Measurement(statistics.median(r.seconds for r in runs), *memory, runs[-1].output)


def _once(command: list[str], fresh: Path | None) -> Measurement:
    if fresh:
        shutil.rmtree(fresh, ignore_errors=True)
        command = [*command, "-o", str(fresh)]
    with TemporaryFile("w+") as output:
        peak = total = main = 0
        start = time.perf_counter()
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                sizes = [each.memory_info().rss for each in [process, *process.children(recursive=True)]]
                peak = max(peak, *sizes)
                total = max(total, sum(sizes))
                main = max(main, sizes[0])
            # Looking takes processor time from what is measured, but a short command must be timed closely.
            time.sleep(min(0.1, (time.perf_counter() - start) / 50))
        seconds = time.perf_counter() - start
        if process.returncode not in (0, 1):
            raise RuntimeError(f"exit {process.returncode}: {' '.join(command)}")
        output.seek(0)
        return Measurement(seconds, peak / 1e6, total / 1e6, main / 1e6, output.read())

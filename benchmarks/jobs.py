"""How a run grows with its spans, its motions and its workers, and what a rerun costs."""

from pathlib import Path

from benchmarks.bridges import BOX, PAIRS, long_box, suite_of
from benchmarks.measure import QUAKESPAN, against, measure


def spans(scratch: Path) -> None:
    """Time a whole check of 5 spans, and of 50."""
    short, long = (
        measure(*QUAKESPAN, "run", long_box(count, scratch / f"{count}.json"), fresh=scratch / "out", repeats=repeats)
        for count, repeats in ((5, 3), (50, 1))
    )
    ratio = long.seconds / short.seconds
    print(f"A whole check of 5 spans: {short.seconds:.1f} s; of 50: {long.seconds:.1f} s")
    print(f"  ratio: {ratio:.1f}", against("12 or less", ratio <= 12))


def suites(scratch: Path) -> None:
    """Measure how memory grows from 20 histories to 200, and what a second worker saves."""

    def run(count: int, workers: int):
        arguments = ("run", BOX, "--set", suite_of(count), "-j", str(workers))
        return measure(*QUAKESPAN, *arguments, fresh=scratch / "out", repeats=1)

    few = run(20, 2)
    alone = run(200, 1)
    together = run(200, 2)
    growth = together.main_megabytes / few.main_megabytes
    gain = alone.seconds / together.seconds
    print(f"The main process, for 20 histories: {few.main_megabytes:.0f} MB; for 200: {together.main_megabytes:.0f} MB")
    print(f"  ratio: {growth:.2f}", against("1.5 or less", growth <= 1.5))
    print(f"200 histories on one worker: {alone.seconds:.0f} s; on two: {together.seconds:.0f} s")
    print(f"  ratio: {gain:.2f}", against("1.7 or more", gain >= 1.7))


def rerun(scratch: Path) -> None:
    """Time a run of 17 pairs, and the same run again from its cached jobs."""
    for workers in ("1", "2"):
        arguments = (*QUAKESPAN, "run", BOX, "--set", f"motions.suite={PAIRS}", "-j", workers)
        first = measure(*arguments, fresh=scratch / "out", repeats=1)
        second = measure(*arguments, "-o", scratch / "out")
        share = second.seconds / first.seconds
        print(f"17 pairs with -j {workers}: {first.seconds:.1f} s; again: {second.seconds:.1f} s")
        print(f"  ratio: {share:.2f}", against("under 0.4", share < 0.4))

"""What a response history costs with columns that lose their strength, beside one with columns that keep it."""

from pathlib import Path

import quakespan
from quakespan.archive.layout import history_group
from quakespan.archive.reader import Archive
from quakespan.jobs.workers import Workers
from quakespan.studies.run.pipeline import build_archive, prepare

from benchmarks.bridges import BOX, ROOT, records
from benchmarks.measure import against

# Each is shaken hard enough for its columns to lose strength.
_RUNS = (
    (BOX, (("RSN1063", 2.5),)),
    (ROOT / "cases" / "retrofit-before.yaml", (("RSN753", 1.1),)),
)


def _seconds_per_second(case: Path, settings: list[str], path: Path, workers: Workers) -> tuple[float, int]:
    """Give the engine's processor time for each second of shaking, and count the histories that lost strength.

    A history that collapses ends early, so whole histories would flatter the law that collapses sooner.
    """
    build_archive(prepare(quakespan.load(case, overrides=settings), ["history"]), path, workers)
    archive = Archive(path)
    results = [archive.read(history_group(motion), lambda name: name == "time") for motion in archive.plan["motions"]]
    cost = sum(each.attributes["seconds"] for each in results) / sum(each["time"][-1] for each in results)
    return cost, sum("weakened" in each.attributes or "mechanism" in each.attributes for each in results)


def column_law(scratch: Path) -> None:
    """Time histories under the degrading column law, against the stable one."""
    with Workers(1) as workers:
        for case, pairs in _RUNS:
            (stable, _), (degrading, weakened) = (
                _seconds_per_second(case, [records(*pairs), f"model.column_law={law}"], scratch / "a.h5", workers)
                for law in ("stable", "degrading")
            )
            ratio = degrading / stable
            print(f"{case.stem}: columns lose strength in {weakened} of {len(pairs)} histories")
            print(f"  the degrading law costs {ratio:.2f} times the stable one", against("1.5", ratio <= 1.5))

"""What a response history costs beside the conventional script, and what that costs in accuracy."""

import json
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

import quakespan
from quakespan.archive.layout import history_group
from quakespan.archive.reader import Archive
from quakespan.generator.options import FINENESS, FiberMesh
from quakespan.jobs.workers import Workers
from quakespan.studies.run.pipeline import build_archive, prepare

from benchmarks.bridges import BASELINE, BOX, CLOSING_GAPS, FIVE_PAIRS, OTHER_PAIRS, pair, records
from benchmarks.measure import against

MEASURES = ("deck displacement", "column shear", "hinge curvature")


def _analysed(path: Path, workers: Workers, *settings: str) -> tuple[Archive, float]:
    """Run the box's histories, and return the archive and the processor time.

    The time covers reading the records, gravity and modes, the histories, the archive and the checks.
    """
    start = time.process_time()
    build_archive(prepare(quakespan.load(BOX, overrides=settings), ["history"]), path, workers)
    own = time.process_time() - start
    archive = Archive(path)
    return archive, own + sum(archive.attributes_of(group).get("seconds", 0) for group in archive.plan["groups"])


def _peaks(archive: Archive) -> list[np.ndarray]:
    """Collect each measure's peaks over every motion and bent: in both directions, or at the top and the base."""
    peaks: list[list[float]] = [[], [], []]
    for motion in archive.plan["motions"]:
        history = archive.read(history_group(motion))
        assert history.completed
        for bent in (f"supports/{bent.name}" for bent in archive.bridge.bents):
            peaks[0] += np.abs(history[f"{bent}/displacement"][:, :2]).max(0).tolist()
            peaks[1] += np.abs(history[f"{bent}/columns/1/base/force"][:, :2]).max(0).tolist()
            peaks[2] += [np.hypot(*history[f"{bent}/columns/1/{end}/curvature"].T).max() for end in ("base", "top")]
    return [np.array(values) for values in peaks]


def _differences(label: str, peaks: Sequence[np.ndarray], reference: Sequence[np.ndarray]) -> float:
    errors = [np.abs(ours / theirs[: len(ours)] - 1) for ours, theirs in zip(peaks, reference, strict=True)]
    parts = (f"{name} {error.max():.1%} ({error.mean():.1%})" for name, error in zip(MEASURES, errors, strict=True))
    print(f"  {label}, worst (mean): {', '.join(parts)}")
    return float(errors[0].max())


def speed(scratch: Path) -> None:
    """Time five response histories, beside the conventional script."""
    costs = dict.fromkeys(("conventional", "standard", "draft"), 0.0)
    with Workers(1) as workers:
        _analysed(scratch / "a.h5", workers, records(("RSN1063", 0.1)), "model.accuracy=draft")  # start-up
        for name, scale in FIVE_PAIRS.items():
            files = pair(name, scale)
            arguments = [sys.executable, BASELINE, files["longitudinal"], files["transverse"], "--scale", str(scale)]
            output = subprocess.run(arguments, capture_output=True, text=True, check=True).stdout
            costs["conventional"] += json.loads(output)["seconds"]
            # A shared machine's speed drifts, so all five of ours run after each of its own, and are averaged.
            for level in ("standard", "draft"):
                settings = records(*FIVE_PAIRS.items()), f"model.accuracy={level}"
                costs[level] += _analysed(scratch / "a.h5", workers, *settings)[1] / len(FIVE_PAIRS)
    print("Five pairs, processor time:", ", ".join(f"{name} {seconds:.2f} s" for name, seconds in costs.items()))
    gain = costs["conventional"] / costs["standard"]
    print(f"  standard is {gain:.1f} times as fast", against("10", gain >= 10), against("30", gain >= 30))
    print(f"  draft is {costs['conventional'] / costs['draft']:.1f} times as fast")


def accuracy(scratch: Path) -> None:
    """Print how far the peaks at `standard` and `draft` accuracy lie from those at `fine`."""
    pairs = sorted(FIVE_PAIRS.items(), key=lambda item: item[0] != "RSN1063")
    with Workers() as workers:

        def peaks(level: str, *settings: str, count: int = 5) -> list[np.ndarray]:
            settings = (*settings, records(*pairs[:count]), f"model.accuracy={level}")
            return _peaks(_analysed(scratch / "a.h5", workers, *settings)[0])

        for title, settings in (("Five pairs", ()), ("The same with gaps of 1 in that close", CLOSING_GAPS)):
            print(f"{title}, against fine:")
            fine = peaks("fine", *settings)
            worst = _differences("standard", peaks("standard", *settings), fine)
            print("   ", against("displacement within 3%", worst <= 0.03))
            _differences("draft", peaks("draft", *settings), fine)
            usual = FINENESS["fine"]
            steps = {"steps_per_period": 2 * usual.steps_per_period, "longest_step": usual.longest_step / 2}
            FINENESS["fine"] = replace(usual, deck_elements=16, fibers=FiberMesh(48, 12, 4, 3, 64), **steps)
            _differences("twice as fine, under RSN1063", peaks("fine", *settings, count=1), fine)
            FINENESS["fine"] = usual
        print("Six other pairs, against fine:")
        pairs = list(OTHER_PAIRS.items())
        _differences("standard", peaks("standard", count=6), peaks("fine", count=6))

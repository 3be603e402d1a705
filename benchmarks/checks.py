"""What a whole code check costs, and how soon the command answers."""

import json
import sys
import time
from pathlib import Path

from quakespan.archive.reader import Archive
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.estimates import site_hazard
from quakespan.postproc.csm.methods import METHODS
from quakespan.postproc.csm.solver import solve
from quakespan.postproc.response.response import Response

from benchmarks.bridges import BASELINE, BOX, ROOT
from benchmarks.measure import QUAKESPAN, against, measure
from benchmarks.records import peer_record


def whole_check(out: Path) -> float:
    """Time a run of the four-span box beside one history of the conventional script, and return its seconds."""
    check = measure(*QUAKESPAN, "run", BOX, fresh=out)
    print(f"Whole code check of four-span-box, with its report: {check.seconds:.2f} s")
    print(f"  largest process: {check.megabytes:.0f} MB", against("500", check.megabytes < 500))
    if not BASELINE.exists():
        print(f"  no comparison: the baseline script is not at {BASELINE}")
        return check.seconds
    baseline = measure(sys.executable, BASELINE, peer_record("ELC180"), peer_record("ELC270"))
    own = json.loads(baseline.output)["seconds"]
    print(f"One history of the conventional script under RSN6: {baseline.seconds:.2f} s, {own:.2f} s without imports")
    print(f"  ratio: {check.seconds / own:.2f}", against("under 1", check.seconds < own))
    return check.seconds


def capacity_spectra(out: Path, whole_run: float) -> None:
    """Time every capacity spectrum method in both directions, on the archive that `whole_check` left."""
    response = Response(Archive(out / "results.h5"))
    start = time.perf_counter()
    hazard = site_hazard(response)
    for direction in ("longitudinal", "transverse"):
        curve = BridgePushover.read(response, response.result(f"pushover/bridge/{direction}"), direction).curve
        for method in METHODS:
            solve(curve, method, hazard)
    seconds = time.perf_counter() - start
    share = seconds / (whole_run - seconds)
    print(
        f"Sixteen capacity spectrum methods: {seconds:.3f} s, {share:.1%} of the rest",
        against("under 5%", share < 0.05),
    )


def five_codes(out: Path, one_code: float) -> None:
    """Time the same run under five codes, against its seconds under one."""
    codes = "codes=[aashto-guide, aashto-lrfd, caltrans-sdc, nchrp-12-49, aashto-division-1a]"
    seconds = measure(*QUAKESPAN, "run", BOX, "--set", codes, fresh=out).seconds
    print(
        f"The same under five codes: {seconds:.2f} s, {seconds / one_code:.2f} times one",
        against("under 2", seconds < 2 * one_code),
    )


def ravenna(out: Path) -> None:
    """Measure the time and memory of all Ravenna's analyses, with one real pair of records of 20 s."""
    files = {"longitudinal": str(peer_record("SYL090")), "transverse": str(peer_record("SYL360"))}
    records = f"motions.records={json.dumps([{**files, 'scale': 5}])}"
    case = ROOT / "cases" / "ravenna.yaml"
    run = measure(*QUAKESPAN, "run", case, "-o", out, "--set", records, "--set", "model.accuracy=draft", repeats=1)
    print(f"Ravenna, with one history: {run.seconds / 60:.1f} min")
    size = (out / "report.html").stat().st_size / 1e6
    print(f"  its report: {size:.1f} MB", against("under 20", size < 20))
    print(f"  all processes together: {run.total_megabytes:.0f} MB", against("2,000", run.total_megabytes < 2000))


def code_check(scratch: Path) -> None:
    """Time a whole code check, its capacity spectrum methods, and the same under five codes."""
    seconds = whole_check(scratch / "out")
    capacity_spectra(scratch / "out", seconds)
    five_codes(scratch / "out", seconds)


def start(scratch: Path) -> None:
    """Time `--help`, and a first run of the starter bridge."""
    ratio = (
        measure(*QUAKESPAN, "--help", repeats=9).seconds
        / measure(sys.executable, "-c", "import numpy", repeats=9).seconds
    )
    print(f"--help, over importing numpy: {ratio:.2f}", against("under 3", ratio < 3))
    measure(*QUAKESPAN, "init", scratch / "bridge.yaml", repeats=1)
    run = measure(*QUAKESPAN, "run", scratch / "bridge.yaml", repeats=1)
    size = (scratch / "bridge-results" / "report.html").stat().st_size / 1e6
    print(f"The starter: {run.seconds:.1f} s, and a report of {size:.2f} MB", against("under 8", size < 8))

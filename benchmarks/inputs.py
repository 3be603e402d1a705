"""How time and memory grow with the size of an input."""

import json
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import quakespan
from quakespan.bridge.sanity.plausibility import cautions
from quakespan.bridge.sanity.stability import mechanisms
from quakespan.postproc.csm.curve_file import read_curve


def viaduct(spans: int) -> dict[str, Any]:
    """Describe a viaduct with spans of 40 m on single columns. Every third span has a hinge."""
    hinge = {"length": "40 m", "hinge": {"at": "8 m", "gap": "50 mm", "seat": "900 mm"}}
    column = {
        "type": "circular",
        "diameter": "2 m",
        "concrete": "concrete",
        "cover": "50 mm",
        "bars": {"count": 44, "size": "40 mm", "steel": "rebar"},
        "transverse": {"type": "hoop", "size": "25 mm", "spacing": "100 mm", "steel": "rebar"},
    }
    box = {"type": "box", "cells": 2, "slab": "220 mm", "soffit": "180 mm", "web": "300 mm", "overhang": "1.5 m"}
    deck = {"concrete": "concrete", "width": "11 m", "depth": "2 m", "weight": "170 kN/m", "shape": box}
    bents = [{"type": "bent", "columns": {"height": f"{9 + n % 4 / 2} m"}} for n in range(spans - 1)]
    return {
        "site": {"as": 0.4, "sds": 1.0, "sd1": 0.6},
        "materials": {"concrete": {"type": "concrete", "fc": "30 MPa"}, "rebar": {"type": "rebar", "grade": "A706"}},
        "sections": {"column": column},
        "deck": {**deck, "spans": [hinge if n % 3 == 2 else "40 m" for n in range(spans)]},
        "defaults": {"bent": {"columns": {"section": "column"}}, "abutment": {"seat": "1.2 m"}},
        "supports": [{"type": "abutment"}, *bents, {"type": "abutment"}],
    }


def cost(work: Callable[[Path], object], path: Path) -> tuple[float, float]:
    """Measure work on a file: its processor seconds, the least of three, and Python's peak allocation in MB."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work(path)
        times.append(time.process_time() - start)
    tracemalloc.start()
    work(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak / 1e6


def load_and_screen(path: Path) -> object:
    """Load a description, and look for implausible values and for mechanisms."""
    bridge = quakespan.load(path)
    return cautions(bridge), list(mechanisms(bridge))


def print_costs(title: str, costs: dict[int, tuple[float, float]]) -> None:
    """Print the time and memory at each size, and their growth from the size before."""
    print(title)
    before = None
    for size, (seconds, megabytes) in costs.items():
        ratio = f"  ({seconds / before[0]:.1f} and {megabytes / before[1]:.1f} times the last)" if before else ""
        print(f"  {size:>7,}: {seconds:7.3f} s {megabytes:7.1f} MB{ratio}")
        before = seconds, megabytes


def write_file(path: Path, text: str) -> Path:
    """Write text to a file, and return its path."""
    path.write_text(text)
    return path


def curve_text(rows: int) -> str:
    """Make a pushover curve of so many rows, as CSV with decimal commas."""
    return "displacement (mm);base shear (kN)\n" + "".join(f"{n},5;{1000 + n % 7},25\n" for n in range(rows))


def growth(folder: Path) -> None:
    """Print how loading a description and reading a pushover curve grow with their size."""
    bridges = {n: write_file(folder / f"{n}.json", json.dumps(viaduct(n))) for n in (5, 50, 500)}
    print_costs("Loading a description, by spans", {n: cost(load_and_screen, path) for n, path in bridges.items()})
    curves = {n: write_file(folder / f"{n}.csv", curve_text(n)) for n in (1000, 10_000)}
    print_costs("Reading a pushover curve, by rows", {n: cost(read_curve, path) for n, path in curves.items()})

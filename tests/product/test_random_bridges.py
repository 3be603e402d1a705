"""200 seeded random bridges: each is valid, together they hold every component, and all of them run."""

import json
import math
import re
from collections import Counter

import h5py
import numpy as np
import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.bridge.description import CODE_IDS
from quakespan.postproc.response.response import Response
from quakespan.studies.run.pipeline import build_archive, carry_out, prepare
from quakespan.studies.run.runnable import require_runnable

from tests.support.bearing_law import worst_misfit_of_all
from tests.support.random_bridges import random_bridge

SEEDS = range(200)
COMPONENTS = [
    *(f"column.type={kind}" for kind in ("circular", "rectangular", "wall", "hollow", "steel-tube", "filled-tube")),
    *(f"shape.type={kind}" for kind in ("slab", "box", "i-girder", "steel-girder")),
    *(f"bearings.type={kind}" for kind in ("fixed", "elastomeric", "sliding", "friction-pendulum", "lead-rubber")),
    *(f"foundation.type={kind}" for kind in ("springs", "spread", "shaft", "piles")),
    *(f"layers.type={kind}" for kind in ("sand", "clay", "stiff-clay", "linear")),
    *(f"codes={code}" for code in CODE_IDS),
    "column.type=elastic", "column.prestress", "jacket.type=steel", "jacket.type=frp", "bars.lap",
    "transverse.lapped=True", "deck.properties", "deck.radius", "deck.grade", "supports.skew", "spans.hinge",
    "hinge.restrainers", "hinge.bearings", "supports.joint", "joint.restrainers", "joint.ahead", "supports.restrainers",
    "bearings.bounds", "bearings.slip", "supports.dampers", "transverse.shear_keys", "shear_keys.fuse",
    "longitudinal.backwall", "supports.connection=integral", "supports.connection=pinned", "supports.embankment",
    "cap.depth", "supports.foundation=fixed", "supports.foundation=pinned", "foundation.coupling",
    "foundation.section=shaft", "foundation.tip=pinned", "layers.spt", "spreading.displacement", "spreading.slope",
    "supports.weight", "columns.count=2", "columns.count=3", "columns.head=pinned", "design", "records.vertical",
    "criteria.method=single-mode", "criteria.method=uniform-load",
]  # fmt: skip


def stated(value, path=()):
    """Each key under its parent, as `shear_keys.fuse`, and again with its value, as `jacket.type=frp`."""
    if isinstance(value, dict):
        return {text for key, each in value.items() for text in stated(each, (*path, key))} | {".".join(path[-2:])}
    if isinstance(value, list):
        return {text for each in value for text in stated(each, path)}
    return {".".join(path[-2:]), f"{'.'.join(path[-2:])}={value}"}


def not_finite(path):
    """The names of an archive's datasets that are not finite, and of its attributes that are not numbers."""
    found = []

    def look(name, item):
        found.extend(f"{name}@{key}" for key, v in item.attrs.items() if isinstance(v, float) and math.isnan(v))
        if isinstance(item, h5py.Dataset) and item.dtype.kind == "f" and not np.isfinite(item[()]).all():
            found.append(name)

    with h5py.File(path) as file:
        file.visititems(look)
    return found


def run_seed(seed, folder, workers):
    """Every tenth bridge also gets its decks and its report."""
    return run_description(random_bridge(seed, folder), folder, workers, with_report=seed % 10 == 0)


def run_description(description, folder, workers, with_report):
    plan, archive = prepare(quakespan.load(description), None), folder / "results.h5"
    summary = carry_out(plan, folder, workers) if with_report else build_archive(plan, archive, workers)
    assert not not_finite(archive)
    assert not re.findall(r".{0,80}\bnan\b", json.dumps(summary), re.IGNORECASE)
    assert worst_misfit_of_all(Response(Archive(archive))) < 0.01
    return summary


def test_all_are_valid_and_every_component_is_drawn(tmp_path):
    drawn = Counter()
    for seed in SEEDS:
        description = random_bridge(seed, tmp_path)
        require_runnable(quakespan.load(description))
        drawn.update(stated(description))
    assert not [name for name in COMPONENTS if drawn[name] < 2]


@pytest.mark.validation
def test_none_fails_and_99_percent_finish(workers, tmp_path):
    unfinished = []
    for seed in SEEDS:
        summary = run_seed(seed, tmp_path, workers)
        if summary["status"] == "incomplete":
            unfinished.append(seed)
        print(f"Seed {seed}:", summary["warnings"][0] if seed in unfinished else "finished", flush=True)
    print(f"{len(SEEDS) - len(unfinished)} of {len(SEEDS)} random bridges finished")
    assert len(unfinished) <= 0.01 * len(SEEDS)


@pytest.mark.validation
def test_a_push_goes_on_past_a_step_that_only_seemed_to_converge(workers, tmp_path):
    """On this bridge's pendulums, KrylovNewton stalls 66 kN short of equilibrium."""
    assert run_seed(31, tmp_path, workers)["status"] != "incomplete"

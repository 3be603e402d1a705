"""The verdict on a bridge does not depend on how the bridge was written down."""

import copy

import numpy as np
import pytest

import quakespan
from quakespan.bridge.alignment import alignment
from quakespan.bridge.geometry import column_offsets

from tests.support.random_bridges import random_bridge
from tests.support.safer import SERVED, worsened
from tests.support.symmetry import REWRITINGS, Mapping, differences, from_other_end, in_other_units, mirrored

QUICK_SEEDS = (5, 9, 18, 32, 40, 41)  # a joint, skews, curves, a grade, unequal columns and a design


def disagreements(description, analyse):
    """Every difference that any rewriting makes."""
    summary, found = analyse(description).summary, []
    assert summary["checks"]
    for rewrite in REWRITINGS:
        rewritten, mapping = rewrite(description)
        found += [f"{rewrite.__name__}: {line}" for line in differences(summary, analyse(rewritten).summary, mapping)]
    return found


def column_feet(description):
    """Where each column stands, seen from the middle of the bridge's chord, by its bent's name."""
    bridge = quakespan.load(description)
    places = dict(zip((support.name for support in bridge.supports), alignment(bridge), strict=True))
    ends = [(place.x, place.y, place.z) for place in (alignment(bridge)[0], alignment(bridge)[-1])]
    feet = {}
    for bent in bridge.bents:
        columns = zip(column_offsets(bent), bent.columns.heights, strict=True)
        own = [places[bent.name].turned(bent.skew).shifted(left=offset, up=-height) for offset, height in columns]
        feet[bent.name] = np.array([(foot.x, foot.y, foot.z) for foot in own]) - np.mean(ends, axis=0)
    return feet


@pytest.mark.parametrize(
    ("rewrite", "signs", "order"),
    [(mirrored, (1, -1, 1), -1), (from_other_end, (-1, -1, 1), -1), (in_other_units, (1, 1, 1), 1)],
)
def test_a_rewritten_bridge_stands_where_it_should(rewrite, signs, order, tmp_path):
    for seed in range(20):
        description = random_bridge(seed, tmp_path)
        untouched = copy.deepcopy(description)
        feet, rewritten = column_feet(description), column_feet(rewrite(description)[0])
        assert description == untouched and feet.keys() == rewritten.keys()
        for name, own in feet.items():
            assert rewritten[name][::order] == pytest.approx(own * signs, abs=1e-6)


def test_differences_finds_a_status_a_ratio_and_a_missing_check():
    def summary(*rows):
        keys = ("id", "component", "status", "ratio")
        common = {"code": "c", "direction": None, "support": "B", "note": ""}
        return {"status": "pass", "checks": [{**common, **dict(zip(keys, row, strict=True))} for row in rows]}

    first = summary(("a", "B, column 1", "pass", 0.5), ("b", "B", "pass", 0.5), ("c", "B", "pass", 0.999))
    same = summary(("a", "B, column 3", "pass", 0.509), ("b", "B", "pass", 0.5), ("c", "B", "pass", 0.999))
    other = summary(("a", "B, column 3", "pass", 0.511), ("c", "B", "fail", 1.001))
    mapping = Mapping(column_counts={"B": 3})
    assert differences(first, same, mapping) == []
    assert sorted(line.split()[1] for line in differences(first, other, mapping)) == ["a", "b", "c"]


@pytest.mark.long
@pytest.mark.parametrize("seed", QUICK_SEEDS)
def test_a_few_bridges_check_alike_however_they_are_written(seed, analyse, tmp_path):
    assert disagreements({**random_bridge(seed, tmp_path), "codes": "all"}, analyse) == []


@pytest.mark.validation
@pytest.mark.parametrize("seed", range(60))
def test_sixty_bridges_check_alike_under_every_code(seed, analyse, tmp_path):
    assert disagreements({**random_bridge(seed, tmp_path), "codes": "all"}, analyse) == []


# Where a rule or the mechanics itself runs the other way: the seeds, the change and the code.
REVERSALS = {
    "Division I-A caps soft ground at 2 A from A = 0.3, and at 2.5 A below": [
        (seed, "weaker_shaking", "aashto-division-1a") for seed in (1, 2, 50)
    ],
    "the Guide's SDC C assumes a ductility of 3, where SDC D computes a smaller one": [
        (seed, "weaker_shaking", "aashto-guide") for seed in (34, 38, 40, 45, 52)
    ],
    "a key's secant stiffness changes with the shaking, and moves load between the supports": [
        (27, "weaker_shaking", "ntc-2008"), (45, "weaker_shaking", "caltrans-sdc"), (45, "weaker_shaking", "ec8"),
    ],
    "a mode falls below 0.8 of the isolated period, and loses the isolators' damping": [
        (46, "weaker_shaking", "ntc-2008")
    ],
    "where the bars' strain governs, a stronger core lowers the ultimate curvature": [
        (5, "more_hoops", "caltrans-sdc")
    ],
    "the pushover is scaled to nominal strengths, and not pushed again": [(24, "more_hoops", "nchrp-12-49")],
}  # fmt: skip


@pytest.mark.parametrize(
    "seed",
    [pytest.param(seed, marks=pytest.mark.long if seed in (1, 9) else pytest.mark.validation) for seed in range(60)],
)
def test_more_hoops_longer_seats_and_weaker_shaking_worsen_no_check_that_they_serve(seed, analyse, tmp_path):
    description = {**random_bridge(seed, tmp_path), "codes": "all"}
    summary, found = analyse(description).summary, {}
    for change, served in SERVED.items():
        if (safer := change(description)) != description:
            for line in worsened(summary, analyse(safer).summary, served):
                found[seed, change.__name__, line.split()[0]] = line
    assert set(found) == {case for cases in REVERSALS.values() for case in cases if case[0] == seed}, found
